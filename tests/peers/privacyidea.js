// Logins at real privacyIDEA and eduMFA. Each test ends with the server's own verdict.
import { beforeAll, describe, expect, test } from "vitest";
import { afterwards, lasting } from "../support/cleanup.js";
import { makeToken, PIN, startTpm } from "../support/hardware.js";
import { STARTING, startMfaServer } from "../support/peers.js";
import { Device, file } from "../support/programs.js";
import { openApp } from "../support/window.js";

const servers = {};
beforeAll(
  () =>
    lasting(() =>
      Promise.all(
        ["privacyidea", "edumfa"].map(async (name) => (servers[name] = await startMfaServer(name))),
      ),
    ),
  STARTING,
);

async function enrolled(server, type, device = new Device()) {
  const { serial, link } = await server.invite(type);
  return { device, serial, link, account: await device.json(["enroll", link]) };
}

async function withPolicy(server, scope, action) {
  await server.call("POST", `/policy/${scope}`, { scope, realm: "", action });
  afterwards(() => server.call("DELETE", `/policy/${scope}`));
}

async function withValidity(server, seconds) {
  const set = (value) =>
    server.call("POST", "/system/setConfig", {
      DefaultChallengeValidityTime: value,
      PushChallengeValidityTime: value,
    });
  await set(seconds);
  afterwards(() => set(120));
}

const ONE = ["--count", "1"];
const rule = (text) => ["--rules", file("rules.toml", `[[rule]]\n${text}`)];

describe.for([
  ["privacyidea", "push"],
  ["edumfa", "push"],
  ["edumfa", "edupush"],
])("%s, with a token of the type %s", ([name, type]) => {
  test("a login is approved, and another rejected", async () => {
    const server = servers[name];
    await withPolicy(
      server,
      "authentication",
      `${type}_text_on_mobile=Pay 12 € | Zoë?, ${type}_title_on_mobile=Till 4`,
    );
    const { device, serial, account } = await enrolled(server, type);
    expect(account).toMatchObject({ channel: "poll", user_id: serial, host: new URL(server.url).host });

    const first = await server.login(serial);
    expect(await device.json(["listen", "--approve-all", ...ONE])).toMatchObject({
      title: "Till 4",
      question: "Pay 12 € | Zoë?",
      outcome: "confirmed",
    });
    expect([await first.status(), await first.succeeds()]).toEqual(["accept", true]);

    const second = await server.login(serial);
    await device.text(["listen", "--reject-all", ...ONE]);
    expect([await second.status(), await second.succeeds()]).toEqual(["declined", false]);
    expect(await device.json(["history"])).toMatchObject([
      { answer: "reject", outcome: "confirmed" },
      { answer: "approve", outcome: "confirmed", question: "Pay 12 € | Zoë?" },
    ]);
  });

  test("a login is approved with a key in a TPM, and with one on a token", async () => {
    const [server, tpm, token] = [servers[name], await startTpm(), await makeToken()];
    for (const store of [["--key-store", "tpm"], token.store]) {
      const device = new Device({ ...tpm.env, ...token.env, ASSENT_PIN: PIN });
      const { serial, link } = await server.invite(type);
      await device.text(["enroll", link, ...store]);
      const login = await server.login(serial);
      await device.text(["listen", "--approve-all", ...ONE]);
      expect([await login.status(), await login.succeeds()]).toEqual(["accept", true]);
    }
  });

  test("a login that is left expires, and its review closes", async () => {
    const server = servers[name];
    const { device, serial } = await enrolled(server, type);
    await withValidity(server, 8);
    const listener = device.start(["listen"], { input: null });
    await listener.says("Listening for");
    const login = await server.login(serial);
    await listener.says("Your answer");
    await listener.says("has expired");
    expect(await login.succeeds()).toBe(false);
    expect(await device.json(["history"])).toEqual([]);
  });

  test("an approval that comes too late is never reported as taken", async () => {
    const server = servers[name];
    const { device, serial } = await enrolled(server, type);
    // Before any poll: a call that overlaps a change can leave the server's cache with the old settings.
    await withValidity(server, 8);
    const listener = device.start(["listen", ...rule('answer = "approve"\ndelay_ms = 8100')]);
    await listener.says("Listening for");
    const login = await server.login(serial);
    await expect.poll(() => listener.stderr, { timeout: 40_000 }).toMatch("no longer open");
    expect([await login.succeeds(), listener.stdout]).toEqual([false, expect.not.stringMatching("Approved")]);
  });

  test("the server's own picture enrolls once, and a deleted token is reported", async () => {
    const [server, device] = [servers[name], new Device()];
    const { serial, link, picture } = await server.invite(type);
    await device.fails(["enroll", link.replace("credential=", "credential=0")], "ticket_refused", "new one");
    await device.text(["enroll", file("code.png", picture)]);
    await new Device().fails(["enroll", link], "ticket_refused", "already used");
    expect((await device.json(["doctor"])).filter(({ error }) => error)).toEqual([]);

    await server.call("DELETE", `/token/${serial}`);
    expect(await device.run(["doctor"])).toMatchObject({
      code: 24,
      stdout: expect.stringMatching("token was deleted"),
    });
    await device.start(["listen"], { input: null }).says("token was deleted");
  });

  test("a link that demands a PIN needs a passphrase", async () => {
    const server = servers[name];
    await withPolicy(server, "enrollment", `${type}_force_app_pin`);
    const { serial, link } = await server.invite(type);
    await new Device().fails(["enroll", link], "lock_required", "assent lock passphrase");

    const device = new Device({ ASSENT_PASSPHRASE: "four calm blue herons" });
    expect(await device.json(["enroll", link])).toMatchObject({ demands_lock: true });
    const login = await server.login(serial);
    await device.text(["listen", "--approve-all", ...ONE]);
    expect(await login.succeeds()).toBe(true);
  });

  test("the reason for a rejection reaches a server that takes one", async () => {
    const server = servers[name];
    const { device, serial } = await enrolled(server, type);
    const takesOne = name === "privacyidea";
    for (const [reason, status] of [
      ["mistake", takesOne ? "cancelled" : "declined"],
      ["hack", "declined"],
    ]) {
      const login = await server.login(serial);
      await device.text(["listen", ...rule(`answer = "reject"\nreason = "${reason}"`), ...ONE]);
      expect([await login.status(), await login.succeeds()]).toEqual([status, false]);
    }
    const audit = await server.call("GET", `/audit/?serial=${serial}&page_size=100`);
    expect(JSON.stringify(audit).includes("unknown_trigger")).toBe(takesOne);
  });
});

describe("privacyidea", () => {
  test("number matching takes the right choice, guesses none, and gives no second try", async () => {
    const server = servers.privacyidea;
    await withPolicy(server, "authentication", "push_require_presence, push_presence_options=NUMERIC");
    const { device, serial } = await enrolled(server);

    const first = await server.login(serial);
    expect(await device.run(["listen", "--approve-all", ...ONE])).toMatchObject({
      code: 33,
      stderr: expect.stringMatching("--choice"),
    });
    expect(await first.status()).toBe("pending");
    await device.text(["listen", "--approve-all", "--choice", first.shown, ...ONE]);
    expect(await first.succeeds()).toBe(true);

    const second = await server.login(serial);
    const { options } = await device.json(["listen", ...rule('answer = "ignore"'), ...ONE]);
    expect(options).toContain(second.shown);
    const wrong = options.find((option) => option !== second.shown);
    expect(await device.run(["listen", ...ONE], { input: `y\n${wrong}\n` })).toMatchObject({ code: 39 });
    expect([await second.status(), await second.succeeds()]).toEqual(["declined", false]);
  });

  test("code to phone shows the code that finishes the login", async () => {
    const server = servers.privacyidea;
    await withPolicy(server, "authentication", "push_code_to_phone");
    const { device, serial } = await enrolled(server);
    const login = await server.login(serial);
    const [, code] = (await device.text(["listen", "--approve-all", ...ONE])).match(
      /type (\d+) on the other screen/,
    );
    expect(await login.succeeds(code)).toBe(true);
  });

  test("its own scheme enrolls, and a demand for biometrics alone is refused", async () => {
    const server = servers.privacyidea;
    await withPolicy(server, "enrollment", "push_use_pia_scheme");
    expect((await enrolled(server)).link).toMatch(/^pia:/);
    await server.call("POST", "/policy/enrollment", {
      scope: "enrollment",
      realm: "",
      action: "push_app_force_unlock=biometric",
    });
    await new Device().fails(
      ["enroll", (await server.invite()).link],
      "lock_required",
      "fingerprint or a face",
    );
  });

  test("a server that forbids polling says so", async () => {
    const server = servers.privacyidea;
    const { device } = await enrolled(server);
    await withPolicy(server, "authentication", "push_allow_polling=deny");
    expect(await device.run(["doctor"])).toMatchObject({
      code: 46,
      stdout: expect.stringMatching("Polling not allowed"),
    });
  });

  test("in the window, an account is added from the picture, and a login approved by number", async () => {
    const server = servers.privacyidea;
    await withPolicy(server, "authentication", "push_require_presence, push_presence_options=NUMERIC");
    const [{ serial, picture }, app] = [await server.invite(), await openApp(new Device())];
    await app.click("Add account");
    await app.type("Choose picture", file("code.png", picture));
    await app.shows(new URL(server.url).host);
    await app.click("Add account");
    await app.shows("Ready for requests");

    const login = await server.login(serial);
    await app.shows("Do you want to confirm the login?");
    await app.click(login.shown);
    await app.approve();
    await app.shows("privacyIDEA has confirmed your answer");
    expect(await login.succeeds()).toBe(true);
  });
});
