// What must hold through any relay. `make test` runs these with the sandbox's, and `make test-peers` with ntfy.
import { createHash } from "node:crypto";
import fs from "node:fs";
import path from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { compactVerify, importJWK } from "jose";
import { expect, test } from "vitest";
import { approving, Asker, meddler, paired, payloadOf, rejecting } from "../support/direct.js";
import { ASSENT, Device, file, folder, run, TARGET } from "../support/programs.js";

const DEPLOY = ["ask", "alice", "Deploy 4.2 to production?"];
const PYJWT = `import json, sys, jwt
print(json.dumps(jwt.decode(sys.argv[1], jwt.PyJWK(json.loads(sys.argv[2])), algorithms=["ES256"])))`;

export function directCases(startRelay) {
  pairing(startRelay);
  asking(startRelay);
  meddling(startRelay);
}

function pairing(startRelay) {
  test("both sides show one check code, only a yes pairs, and the link then opens nothing", async () => {
    const asker = new Asker(await startRelay());
    for (const [typed, code, count] of [
      ["n", 35, 0],
      ["y", 0, 1],
    ]) {
      const [pairing, device] = [await asker.invite("alice", [], { input: null }), new Device()];
      const account = await device.json(["enroll", pairing.link, "--name", "Laptop"]);
      expect(account).toMatchObject({ label: "Build host", user: "alice", channel: "relay" });
      await pairing.says("same code?");
      expect(pairing.lines()[1]).toEqual({ device: "Laptop", check_code: account.check_code });
      expect(account.check_code).toMatch(/^(\w{4}-){3}\w{4}$/);
      await new Device().fails(["enroll", pairing.link], "ticket_refused", "has been used");
      pairing.stdin.end(`${typed}\n`);
      expect([(await pairing.ended).code, (await asker.json(["approvers"])).length]).toEqual([code, count]);
    }
    const late = await asker.invite("bob", ["--yes", "--timeout", "1"]);
    expect((await late.ended).code).toBe(30);
    await new Device().fails(["enroll", late.link], "ticket_refused", "has expired");
    await new Device().fails(["enroll", late.link.slice(0, -9)], "bad_link", "cut short");
  });

  test("a device that is removed can't approve the request that is already open", async () => {
    const relay = await meddler(await startRelay());
    const { asker, alice } = await paired(relay.url);
    const before = relay.seen.length;
    const asking = asker.start([...DEPLOY, "--timeout", "5"]);
    await expect.poll(() => relay.seen.length).toBeGreaterThan(before);
    const [{ id }] = await asker.json(["approvers"]);
    expect(await asker.json(["approvers", "remove", id])).toEqual({ removed: [id] });
    const listening = approving(alice);
    expect((await asking.ended).code).toBe(30);
    await listening.says("was not taken");
    await asker.fails(DEPLOY, "unknown_account", "not paired");
  });
}

function asking(startRelay) {
  test("an approval is a signature over the very request, which jose, PyJWT and verify accept", async () => {
    const { asker, alice } = await paired(await startRelay());
    const listening = approving(alice, "--count", "1");
    const plan = '{"type":"deploy","cost":12345678901234567890.10}';
    const output = await asker.json([...DEPLOY, "--details", file("plan.json", plan)]);
    expect(payloadOf(output.request)).toMatchObject({
      binding_message: DEPLOY[2],
      nonce: expect.any(String),
    });
    expect((await listening.ended).lines()).toMatchObject([
      { binding_message: DEPLOY[2], outcome: "confirmed" },
    ]);
    expect(listening.stdout).toMatch(plan);

    const [{ jwk }] = await asker.json(["approvers"]);
    const signed = {
      answer: "approve",
      request_sha256: createHash("sha256").update(output.request).digest("base64url"),
    };
    const { payload } = await compactVerify(output.receipt, await importJWK(jwk), { algorithms: ["ES256"] });
    const python = await run(`${TARGET}/venv/bin/python`, ["-c", PYJWT, output.receipt, JSON.stringify(jwk)]);
    expect([Buffer.from(payload), python.stdout].map(JSON.parse), python.stderr).toMatchObject([
      signed,
      signed,
    ]);

    const jwks = ["--jwks", file("keys.json", await asker.text(["approvers", "--jwks"]))];
    for (const [machine, flags] of [
      [asker, []],
      [new Device(), jwks],
    ])
      expect(await machine.text(["verify", "-", ...flags], { input: output })).toMatch(
        /Approved by alice[^]*Deploy 4.2[^]*12345678901234567890.10/,
      );

    rejecting(alice);
    const refused = await asker.run([...DEPLOY, "--json"]);
    const [no] = refused.lines();
    expect([refused.code, no.answer, (await asker.run(["verify", "-"], { input: no })).code]).toEqual([
      35,
      "reject",
      35,
    ]);
    for (const input of [
      { ...no, answer: "approve" },
      { ...output, request: no.request },
      { ...output, receipt: output.request, receipts: [] },
      { ...output, request: output.request.replace(".ey", ".eyA") },
    ])
      for (const flags of [[], jwks])
        await asker.fails(["verify", "-", ...flags], "bad_receipt", "", { input });
    await new Device().fails(["verify", "-"], "bad_receipt", "no trusted device", { input: output });
  });

  test("a command runs only once it is approved, and is shown with every argument", async () => {
    const { asker, alice } = await paired(await startRelay());
    const [cwd, command] = [fs.realpathSync(folder()), ["sh", "-c", "touch ran; exit 7", "a  b", ""]];
    const ask = (...flags) => asker.run(["ask", "alice", ...flags, "--", ...command], { cwd });
    expect((await ask("--timeout", "1")).code).toBe(30);
    const no = rejecting(alice);
    expect([(await ask()).code, fs.readdirSync(cwd)]).toEqual([35, []]);
    await no.says("confirmed");
    await no.stop();
    const yes = approving(alice, "--count", "1");
    expect([(await ask()).code, fs.existsSync(path.join(cwd, "ran"))]).toEqual([7, true]);
    const [entry] = (await yes.ended).lines()[0].authorization_details;
    expect(entry).toMatchObject({
      command: "sh -c 'touch ran; exit 7' $'a\\x20\\x20b' ''",
      arguments: command,
      folder: cwd,
    });
    expect(Object.keys(entry)).toEqual(expect.arrayContaining(["user", "host"]));
    expect(await alice.json(["history"])).toHaveLength(2);
  });

  test("--need counts people and not devices, and one rejection ends it", async () => {
    const { asker, alice } = await paired(await startRelay());
    const [phone, bob] = [await asker.pair("Alice"), await asker.pair("bob")];
    const both = ["ask", "alice,bob", "Go?", "--need", "2"];
    [alice, phone].forEach((it) => approving(it));
    await asker.fails([...both, "--timeout", "3"], "expired", "within 3 seconds");
    await asker.fails(["ask", "alice,ALICE", "Go?", "--need", "2"], "usage", "fewer are named");
    expect((await asker.json(["ask", "bob,alice", "Go?"])).by).toEqual(["alice"]);
    const yes = approving(bob, "--count", "1");
    const output = await asker.json(both);
    expect((await asker.json(["verify", "-"], { input: output })).by.sort()).toEqual(["alice", "bob"]);
    await asker.fails(["verify", "-"], "bad_receipt", "Fewer people", { input: { ...output, receipts: [] } });
    await yes.ended;
    rejecting(bob);
    expect((await asker.run(both)).code).toBe(35);
  });

  test("a review closes when another device answers, and when the asker is interrupted", async () => {
    const { asker, alice } = await paired(await startRelay());
    const [phone, terminal] = [await asker.pair("alice"), alice.inTerminal("listen")];
    const closings = () => terminal.stdout.split("answered elsewhere").length - 1;
    const first = asker.start(["ask", "alice", "First?"]);
    await terminal.says("First?");
    await approving(phone, "--count", "1").ended;
    await expect.poll(closings).toBe(1);
    const second = asker.start(["ask", "alice", "Second?"]);
    await terminal.says("Second?");
    expect([(await first.ended).code, (await second.stop("SIGINT")).code]).toEqual([0, 1]);
    await expect.poll(closings).toBe(2);
  });

  test("64 KiB of details arrive whole, and more than the limit is never sent", async () => {
    const relay = await meddler(await startRelay());
    const { asker, alice } = await paired(relay.url);
    const details = (size) => [
      "--details",
      file("plan.json", JSON.stringify({ plan: "é€x".repeat(size / 6) })),
    ];
    const before = relay.seen.length;
    await asker.fails([...DEPLOY, ...details(82_002)], "too_large", "81,920");
    expect(relay.seen).toHaveLength(before);
    const listening = approving(alice, "--count", "1");
    await asker.text([...DEPLOY, ...details(81_600)]);
    expect((await listening.ended).lines()[0].authorization_details).toEqual([
      { plan: "é€x".repeat(13_600) },
    ]);
  });

  test.for(["asker", "alice"])("it works while %s's clock is a year out, either way", async (who) => {
    const sides = await paired(await startRelay());
    sides[who].env.FAKETIME_DONT_FAKE_MONOTONIC = "1";
    for (const offset of ["+365d", "-365d"]) {
      sides[who].command = ["faketime", "-f", offset, ASSENT];
      const listening = approving(sides.alice, "--count", "1");
      await sides.asker.text(DEPLOY);
      expect((await listening.ended).code).toBe(0);
    }
  });

  test("ten pairings on one relay share one connection", async () => {
    const [relay, alice] = [await meddler(await startRelay()), new Device()];
    const asker = new Asker(relay.url);
    for (let count = 0; count < 10; count++) await asker.pair(`person${count}`, alice);
    const listening = approving(alice);
    await asker.text(["ask", "person7", "Go?"]);
    await listening.says("person7");
    await expect.poll(relay.listeners).toBe(1);
  });
}

function meddling(startRelay) {
  const flipped = (text) => text.slice(0, 90) + (text[90] === "A" ? "B" : "A") + text.slice(91);
  /** Each gets a message, how many came before it, and the relay. */
  const TRICKS = {
    drops: (message, count, { pass }) => void ([0, 2, 5, 8].includes(count) || pass(message)),
    "delays and reorders": (message, count, { pass }) => void pass(message, count % 2 ? 0 : 700),
    doubles: (message, _, { pass }) => [0, 0, 300].forEach((delay) => pass(message, delay)),
    alters: (message, count, { pass }) =>
      void pass(count % 3 || count > 8 ? message : { ...message, text: flipped(message.text) }),
    "reflects and replays": (message, _, { pass, seen }) => {
      for (const { topic } of seen.slice(-4)) pass({ ...message, topic });
      for (const { text } of seen.slice(-12)) pass({ ...message, text }, 20);
    },
    "answers 429": (message, count, { pass }) => (count % 3 < 2 ? 429 : void pass(message)),
    "answers 429, and delivers": (message, count, { pass }) => (pass(message), count % 2 ? 429 : 200),
  };

  test.for(Object.keys(TRICKS))("a relay that %s changes no answer, and learns nothing", async (trick) => {
    const relay = await meddler(await startRelay());
    const { asker, alice } = await paired(relay.url);
    const first = approving(alice, "--count", "1");
    await asker.text(DEPLOY);
    await first.ended;
    let count = 0;
    relay.onPublish = (message) => TRICKS[trick](message, count++, relay);
    const listening = rejecting(alice);
    expect((await asker.run([...DEPLOY, "--timeout", "60"])).code).toBe(35);
    await listening.says('"answer":"reject"');
    await sleep(1000);
    expect(listening.lines()).toHaveLength(1);
    const parts = relay.seen.flatMap(({ topic, text }) => [topic, ...text.split(".")]);
    const readable = parts.map((it) => it + Buffer.from(it, "base64url")).join();
    expect(readable).not.toMatch(/alice|Deploy|Build host|approve|reject/);
  });

  test("a device that was off gets what is open, and nothing whose asker has gone", async () => {
    const relay = await meddler(await startRelay());
    const { asker, alice } = await paired(relay.url);
    const published = async (message) => {
      const [before, asking] = [relay.seen.length, asker.start(["ask", "alice", message])];
      await expect.poll(() => relay.seen.length).toBeGreaterThan(before);
      return asking;
    };
    await (await published("Killed?")).stop("SIGKILL");
    await asker.run(["ask", "alice", "Expired?", "--timeout", "1"]);
    const [open, listening] = [await published("Open?"), approving(alice)];
    expect((await open.ended).code).toBe(0);
    for (const message of relay.seen.slice()) await relay.pass(message);
    await sleep(1000);
    expect(listening.lines().map((it) => it.binding_message)).toEqual(["Open?"]);
  });

  test("a request outlasts a relay that refuses listeners, and then restarts with nothing in it", async () => {
    const relay = await meddler(await startRelay());
    const { asker, alice } = await paired(relay.url);
    const [before, asking] = [relay.seen.length, asker.start(DEPLOY)];
    await expect.poll(() => relay.seen.length).toBeGreaterThan(before);
    relay.refusesListeners = true;
    relay.cut();
    approving(alice);
    relay.upstream = await startRelay();
    relay.refusesListeners = false;
    expect((await asking.ended).code).toBe(0);
  });

  test("an answer is unconfirmed until the asker's own word comes, however late", async () => {
    const relay = await meddler(await startRelay());
    const { asker, alice } = await paired(relay.url);
    const held = [];
    // The closing is the one message that follows the receipt, which is the second on its topic.
    relay.onPublish = (message, pass) => {
      const replies = relay.seen.filter(({ topic }) => topic !== toDevice && !early.has(topic));
      return void (replies.length > 1 && message.topic === toDevice ? held.push(message) : pass(message));
    };
    const [toDevice, early] = [relay.seen.at(-1).topic, new Set(relay.seen.map((it) => it.topic))];
    const listening = approving(alice);
    await asker.text(DEPLOY);
    // A script tries three times, and waits 12 seconds for each.
    await expect.poll(() => listening.stderr, { timeout: 60_000 }).toMatch("has not confirmed it");
    expect(await alice.json(["history"])).toMatchObject([{ outcome: "unconfirmed" }]);
    held.forEach((it) => relay.pass(it));
    await expect.poll(() => alice.json(["history"])).toMatchObject([{ outcome: "confirmed" }]);
  });
}
