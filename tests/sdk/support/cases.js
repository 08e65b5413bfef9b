// What the SDK must do, the same in each language.
import fs from "node:fs";
import path from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { expect, test } from "vitest";
import { Asker, sandboxRelay } from "../../support/direct.js";
import { enrollElsewhere } from "../../support/guardian.js";
import { startStandIn } from "../../support/privacyidea.js";
import { Device, folder, ROOT, start } from "../../support/programs.js";
import { startSandbox, USER } from "../../support/sandbox.js";
import { App, makeKey } from "./driver.js";

const PASSPHRASE = "four calm blue herons";
const ANSWERS = "/resolve-transaction";

/** As a tenant gives it, so that pushes come only through the app. */
const tenantLink = async (sandbox, user) => (await sandbox.uri(user)).replace("&push=stream", "");

export async function enrolledApp(language, options) {
  const [sandbox, app] = [await startSandbox(), new App(language)];
  await app.launch(options);
  await app.call("setPushToken", "first-token");
  const account = await app.call("enroll", await tenantLink(sandbox));
  const ask = async (form) => {
    const { id, push } = await sandbox.ask(form);
    return { id, push: language.envelope(push) };
  };
  const received = async (form) => {
    const asked = await ask(form);
    return { ...asked, request: await app.call("receive", asked.push) };
  };
  return { sandbox, app, account, ask, received };
}

export function sameCases(language) {
  programs(language);
  mainJob(language);
  hostKeys(language);
  faults(language);
  cancelling(language);
}

function programs(language) {
  test.for(["guide", "example"])(
    "the %s's program enrolls, shows a review, and takes y and n",
    async (kind) => {
      const example = path.join(ROOT, "examples", language.name, "run");
      const [program, ...args] = kind === "guide" ? language.guide : [example];
      const sandbox = await startSandbox();
      const options = { input: null, env: { CARGO_TARGET_DIR: process.env.CARGO_TARGET_DIR } };
      const running = start(program, [...args, folder(), await sandbox.uri()], options);
      await running.says("Enrolled");
      for (const [key, status] of Object.entries({ y: "approved", n: "rejected" })) {
        const { id } = await sandbox.ask({ binding_message: `KEY-${key}` });
        await running.says(new RegExp(`KEY-${key}[^]*2,480.70 EUR[^]*Approve\\?`));
        running.stdin.write(`${key}\n`);
        await running.says(new RegExp(status, "i"));
        expect(await sandbox.status(id)).toBe(status);
      }
    },
  );

  test("the example has under 80 lines, unlocks a home, and asks again after a wrong code", async () => {
    const at = (name) => path.join(ROOT, "examples", language.name, name);
    const source = at(language.name === "kotlin" ? "Approver.kt" : "main.swift");
    expect(fs.readFileSync(source, "utf8").split("\n").length).toBeLessThan(81);
    const [sandbox, device] = [await startSandbox(), new Device({ ASSENT_PASSPHRASE: PASSPHRASE })];
    await sandbox.enroll(device);
    await device.text(["set", USER, "--typed-matching", "on"]);
    const { id } = await sandbox.ask({ binding_message: "KX-83" });
    const input = ["a slip", PASSPHRASE, "y", "1", "y", "kx83", ""].join("\n");
    const env = { CARGO_TARGET_DIR: process.env.CARGO_TARGET_DIR };
    const running = start(at("run"), [device.home], { input, env });
    await running.says("Approved");
    expect([await sandbox.status(id), running.stdout]).toEqual(["approved", expect.not.stringMatching("KX")]);
  });
}

function mainJob(language) {
  test("it enrolls, reviews, approves, rejects, makes a code, renames and unenrolls", async () => {
    const { sandbox, app, account, ask, received } = await enrolledApp(language);
    const [following, first] = [app.call("nextRequest"), await ask()];
    const stranger = language.envelope({ offer: "Half price" });
    expect([await app.call("isOurs", first.push), await app.call("isOurs", stranger)]).toEqual([true, false]);
    expect(await app.attempt("receive", stranger)).toMatchObject({ error: "BadInput", kind: "bad_push" });
    const request = await app.call("receive", first.push);
    expect(await following).toEqual(request);
    expect(request.text).toMatch(/Approve this payment\?[^]*12-34-56[^]*2,480.70 EUR[^]*Example Joinery/);
    expect(await app.call("approve", request.id)).toBe("Approved");
    expect((await sandbox.tokens(first.id)).id.sub).toBe(USER);
    expect(await app.call("receive", first.push)).toBeUndefined();

    const second = await received();
    await app.call("reject", second.request.id);
    expect(await sandbox.request(second.id)).toMatchObject({ status: "rejected", reason: "hack" });
    expect(await app.call("history")).toEqual(["rejected", "approved"]);

    const [otp] = await app.call("code", account);
    const login = await sandbox.control("mfa-tokens", { user_id: USER });
    const grant_type = "http://auth0.com/oauth/grant-type/mfa-otp";
    expect((await sandbox.token({ grant_type, otp, ...login })).status).toBe(200);
    await app.call("rename", account, "Work phone");
    await app.call("setPushToken", "second-token");
    const device = { name: "Work phone", push_token: language.token("second-token") };
    expect(await sandbox.control("devices")).toMatchObject([device]);
    await app.call("unenroll", account);
    expect([await sandbox.control("devices"), (await app.call("snapshot")).accounts]).toEqual([[], []]);

    const codes = await app.call("enroll", "otpauth://totp/Mail:pat?secret=GEZDGNBVGY3TQOJQ");
    for (const [verb, accounts, trash] of [
      ["unenroll", [], [codes]],
      ["restore", [codes], []],
      ["unenroll", [], [codes]],
      ["deleteForGood", [], []],
    ]) {
      await app.call(verb, codes);
      expect(await app.call("snapshot")).toMatchObject({ accounts, trash });
    }
  });

  test("it pairs with an asker, and the host's signer signs the receipt", async () => {
    const [asker, app] = [new Asker(await sandboxRelay()), new App(language)];
    await app.launch({ signer: "host" });
    const pairing = await asker.invite("alice");
    await app.call("enroll", pairing.link);
    await pairing.ended;
    expect(await app.call("checkCode")).toBe(pairing.lines()[1].check_code);
    const [asked, request] = [asker.json(["ask", "alice", "Deploy 4.2?"]), await app.call("nextRequest")];
    expect([request.text, await app.call("approve", request.id)]).toEqual([
      expect.stringMatching("Deploy 4.2"),
      "Approved",
    ]);
    expect(await asker.text(["verify", "-"], { input: await asked })).toMatch("Approved by alice");
  });

  test("it matches a number for privacyIDEA, and speaks the person's language", async () => {
    const [server, app] = [await startStandIn(), new App(language)];
    await app.launch({ signer: "host", languages: ["xx", "de-AT"] });
    await app.call("enroll", server.link());
    const challenge = server.ask({ require_presence: "68,95,03", right: "95" });
    const request = await app.call("nextRequest");
    expect(request).toMatchObject({ options: ["68", "95", "03"], needs: ["choice"] });
    expect([await app.call("approve", request.id, "", "95"), challenge.status]).toEqual([
      "Freigegeben",
      "accept",
    ]);
  });

  test("after it is killed, the request still waits, behind the lock, and erasing leaves nothing", async () => {
    const { sandbox, app, account, received } = await enrolledApp(language);
    const { id } = await received();
    await app.call("setPassphrase", PASSPHRASE);
    expect(await app.launch()).toMatchObject({ stage: "locked", accounts: [], requests: [] });
    expect(await app.attempt("code", account)).toMatchObject({ error: "Locked" });
    expect(await app.attempt("unlock", "a slip")).toMatchObject({ error: "WrongProof" });
    await app.call("unlock", PASSPHRASE);
    await app.call("approve", (await app.call("nextRequest")).id);
    expect(await sandbox.status(id)).toBe("approved");
    await app.call("lock");
    await app.call("erase");
    expect([await app.launch(), app.secrets.size]).toMatchObject([{ stage: "ready", accounts: [] }, 0]);
  });

  test("no secret shows when a value is printed", async () => {
    const { app, account } = await enrolledApp(language);
    const [code, printedCode] = await app.call("code", account);
    const printedLock = await app.call("setPassphrase", PASSPHRASE);
    const { recoveryCodes, printed } = await app.call("snapshot");
    expect(recoveryCodes).toHaveLength(1);
    const all = [printedCode, printedLock, printed];
    expect(all).toEqual(
      [/secondsLeft/, /passphrase/i, new RegExp(account)].map((it) => expect.stringMatching(it)),
    );
    expect([code, PASSPHRASE, ...recoveryCodes].filter((it) => all.join().includes(it))).toEqual([]);
  });
}

function hostKeys(language) {
  test("a host's signer keeps the key, and a host that throws is an error that loses nothing", async () => {
    const { sandbox, app, account, received } = await enrolledApp(language, { signer: "host" });
    expect([app.keys.size, app.secrets.size]).toEqual([1, 1]);
    const { id, request } = await received();
    app.onQuestion = () => Promise.reject(new Error());
    expect(await app.attempt("approve", request.id)).toMatchObject({ error: "KeyUnavailable" });
    expect([(await app.launch({ signer: "host" })).stage, await sandbox.status(id)]).toEqual([
      "failed",
      "pending",
    ]);
    app.onQuestion = () => {};
    await app.launch({ signer: "host" });
    await app.call("approve", (await app.call("nextRequest")).id);
    expect(await sandbox.status(id)).toBe("approved");
    await app.call("unenroll", account);
    expect(app.keys.size).toBe(0);
  });

  test.for(["exported", "in the signer"])("an enrollment is adopted with its key %s", async (place) => {
    const [sandbox, app, key] = [await startSandbox(), new App(language), makeKey()];
    const { id, user_id } = await enrollElsewhere(sandbox, key);
    app.keys.set("old", key).set("other", makeKey());
    await app.launch({ signer: "host" });
    const exported = (name) => app.keys.get(name).export({ type: "pkcs1", format: "der" }).toString("base64");
    const adopt = (name) => {
      const given = place === "exported" ? [exported(name), ""] : ["", name];
      return app.attempt("adopt", { id, userId: user_id }, sandbox.url, ...given, "old-phone");
    };
    expect(await adopt("other")).toMatchObject({ error: "Refused" });
    expect([await adopt("old"), await adopt("old")]).toEqual([{ value: id }, { value: id }]);
    expect((await app.launch({ signer: "host" })).accounts).toEqual([id]);
    const asked = await sandbox.ask();
    await app.call("approve", (await app.call("receive", language.envelope(asked.push))).id);
    expect(await sandbox.status(asked.id)).toBe("approved");
    await app.call("unenroll", id);
    expect([...app.keys.keys()]).toEqual(["old", "other"]);
  });
}

function faults(language) {
  test("it approves with a clock that is a day out, either way", async () => {
    const { sandbox, app, received } = await enrolledApp(language);
    for (const advance_seconds of [-90_000, 180_000]) {
      await sandbox.control("clock", { advance_seconds });
      const { id, request } = await received();
      await app.call("approve", request.id);
      expect(await sandbox.status(id)).toBe("approved");
    }
  });

  test("an approval whose reply is lost is unconfirmed, and never a failure", async () => {
    const { sandbox, app, received } = await enrolledApp(language);
    const { id, request } = await received();
    await sandbox.control("faults", { fault: "drop_reply", route: ANSWERS, times: 1 });
    const ending = { error: "Unconfirmed", kind: "unconfirmed", outcome: expect.stringMatching(/confirm/i) };
    expect(await app.attempt("approve", request.id)).toMatchObject(ending);
    expect([await sandbox.status(id), await app.call("history")]).toEqual(["approved", ["unconfirmed"]]);
  });

  test("of two threads that answer one request, one wins, and other requests go side by side", async () => {
    const { sandbox, app, ask } = await enrolledApp(language);
    const asked = [];
    for (let count = 0; count < 4; count++) asked.push(await ask());
    const race = async ({ id, push }) => {
      const [one, same] = await Promise.all([app.call("receive", push), app.call("receive", push)]);
      expect(same.id).toBe(one.id);
      const endings = await Promise.all(["approve", "reject"].map((verb) => app.attempt(verb, one.id)));
      const won = ["approved", "rejected"].filter((_, index) => !endings[index].error);
      expect(won, JSON.stringify(endings)).toEqual([await sandbox.status(id)]);
      return won[0];
    };
    const verdicts = await Promise.all(asked.map(race));
    expect((await app.call("history")).sort()).toEqual(verdicts.sort());
    expect(await sandbox.calls(ANSWERS)).toHaveLength(4);
  });
}

function cancelling(language) {
  test("an enrollment that is cancelled at any step is on both sides or on neither", async () => {
    const { sandbox, app } = await enrolledApp(language, { signer: "host" });
    const onServer = async () => (await sandbox.control("devices")).map((it) => it.id).sort();
    for (const step of ["generate", "publicKey", "the server's reply"]) {
      const isTheHosts = !step.includes(" ");
      const link = await tenantLink(sandbox, `auth0|${step.length}`);
      const delay = { fault: "delay", route: "/api/enroll", delay_ms: 1000, times: 1 };
      if (!isTheHosts) await sandbox.control("faults", delay);
      const [held, call] = [isTheHosts && app.hold(step), app.attempt("enroll", link)];
      const letGo = await (held || sleep(700));
      const ended = call.cancel();
      await sleep(50);
      letGo?.();
      await ended;
      // The key is made first, so it is one too many until the enrollment has ended either way.
      await expect.poll(async () => (await onServer()).length - app.keys.size).toBe(0);
      await expect.poll(async () => (await app.call("snapshot")).accounts.sort()).toEqual(await onServer());
    }
  });

  test("a push or an approval that is cancelled at any step can be finished, and is sent once", async () => {
    const { sandbox, app, ask } = await enrolledApp(language, { signer: "host" });
    const steps = ["signing", "the server's reply", 0, 1, 2, 4, 8, 16];
    const cancelAt = async (step, route, ...words) => {
      if (step === steps[1])
        await sandbox.control("faults", { fault: "delay", route, delay_ms: 400, times: 1 });
      const [held, call] = [step === "signing" && app.hold("sign"), app.attempt(...words)];
      const letGo = await (held || sleep(step === steps[1] ? 150 : step));
      const ended = call.cancel();
      await sleep(20);
      letGo?.();
      expect([undefined, "Cancelled"]).toContain((await ended).error);
      await app.call("pause");
      await app.call("resume");
    };
    for (const [index, step] of steps.entries()) {
      const { id, push } = await ask();
      await cancelAt(step, "/rich-consents", "receive", push);
      await cancelAt(step, ANSWERS, "approve", (await app.call("receive", push)).id);
      if ((await sandbox.status(id)) === "pending") {
        expect(await app.call("history")).toHaveLength(index);
        await app.call("approve", (await app.call("receive", push)).id);
      }
      expect(await sandbox.status(id)).toBe("approved");
      expect(await app.call("history")).toEqual(Array(index + 1).fill("approved"));
    }
    expect(await sandbox.calls(ANSWERS)).toHaveLength(steps.length);
  });

  test("the snapshots end for a reader that is cancelled, and for all at the shut-down", async () => {
    const app = new App(language);
    await app.launch();
    const [cancelled, other] = [app.attempt("watchToTheEnd"), app.attempt("watchToTheEnd")];
    await app.call("snapshot");
    expect([undefined, "Cancelled"]).toContain((await cancelled.cancel()).error);
    expect(await Promise.race([other, sleep(200, "goes on")])).toBe("goes on");
    await app.call("shutDown");
    expect(await other).toEqual({});
  });
}
