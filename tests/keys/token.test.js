// Keys on a PKCS #11 token: SoftHSM, and OpenSC's tool to look at it.
import fs from "node:fs";
import { expect, test } from "vitest";
import { makeToken, PIN, SOFTHSM } from "../support/hardware.js";
import { startStandIn } from "../support/privacyidea.js";
import { Device, EXIT_CODES, file, folder } from "../support/programs.js";
import { startSandbox, USER } from "../support/sandbox.js";

const [NO_PIN, WRONG] = [{ ASSENT_PIN: "" }, { ASSENT_PIN: "a-slip" }];

async function onToken(options) {
  const [sandbox, token] = [await startSandbox(), await makeToken(options)];
  const device = new Device({ ...token.env, ASSENT_PIN: PIN });
  const account = await sandbox.enroll(device, USER, token.store);
  const push = async (request) => file("push", JSON.stringify((await sandbox.ask(request)).push));
  const refuses = async (kind, message, env, which = device) => {
    const { id, push } = await sandbox.ask();
    await which.fails(["approve", "-"], kind, message, { input: push, env });
    expect(await sandbox.status(id)).toBe("pending");
  };
  return { sandbox, token, device, account, push, refuses };
}

test("a key on a token does the whole job, can't be read out, and goes with its account", async () => {
  const { sandbox, token, device, account, refuses } = await onToken();
  expect(account).toMatchObject({ key_store: "pkcs11", key_token: { label: "Work key" } });
  expect(await device.text(["accounts"])).toMatch('on the hardware token "Work key"');
  const { id, push } = await sandbox.ask();
  await device.text(["approve", "-"], { input: push });
  expect((await sandbox.tokens(id)).id.sub).toBe(USER);
  await device.text(["rename", account.id, "Desk"]);

  const [key] = (await token.objects()).filter((it) => it.startsWith("Private"));
  expect(key).toMatch(/Usage: +sign\n +Access: +sensitive, always sensitive, never extractable, local/);
  const read = await token.tool("--read-object", "--type", "privkey", "--id", key.match(/ID: +(\w+)/)[1]);
  expect(read.stdout).toBe("");

  // Another machine, with a token of the same name and PIN.
  const [other, copy] = [await makeToken(), `${folder()}/home`];
  fs.cpSync(device.home, copy, { recursive: true });
  await refuses(
    "key_store_unavailable",
    "not there",
    {},
    new Device({ ...other.env, ASSENT_PIN: PIN }, copy),
  );

  await device.text(["unenroll", account.id]);
  expect([await token.objects(), await sandbox.control("devices")]).toEqual([[], []]);
});

test("an account that polls signs with it, and enrolling anew moves its key and leaves none behind", async () => {
  const [server, token] = [await startStandIn(), await makeToken()];
  const device = new Device({ ...token.env, ASSENT_PIN: PIN });
  for (let round = 0; round < 2; round++) {
    server.keys.clear();
    await device.text(["enroll", server.link(), ...token.store]);
    const challenge = server.ask();
    await device.text(["listen", "--approve-all", "--count", "1"]);
    expect([challenge.status, (await token.objects()).length]).toEqual(["accept", 2]);
  }
  server.keys.clear();
  expect(await device.json(["enroll", server.link()])).toMatchObject({ key_store: "software" });
  expect(await token.objects()).toEqual([]);
});

test("an enrollment that fails leaves no key, falls back to nothing, and spends no ticket", async () => {
  const [sandbox, token] = [await startSandbox(), await makeToken({ faulty: true })];
  const [device, link] = [new Device({ ...token.env, ASSENT_PIN: PIN }), await sandbox.uri()];
  const fails = (store, kind, message, env) =>
    device.fails(["enroll", link, "--key-store", store], kind, message, { env });
  const [, uri] = token.store;
  await fails("hardware", "usage", "software, tpm, system");
  await fails("pkcs11:token=Work%20key", "usage", "no module-path");
  await fails(`${uri}&pin-value=${PIN}`, "usage", /^(?!.*heron).*names a PIN/);
  await fails(uri.replace("?", ";token=B?"), "usage", "twice");
  await fails(uri.replace("Work%20key", "Home"), "key_store_unavailable", /not there.*"Work key"/);
  for (const module of ["/nonexistent.so", file("text.so", "text")])
    await fails(`pkcs11:?module-path=${module}`, "key_store_unavailable", "can't be loaded");
  await fails("tpm", "key_store_unavailable", "No TPM can be reached");
  await fails("system", "key_store_unavailable", "no key store of its own");
  await fails(uri, "pin_needed", "ASSENT_PIN", NO_PIN);
  await fails(uri, "wrong_pin", "refused that PIN", WRONG);
  await device.fails(
    ["enroll", "otpauth://totp/a?secret=MFRGG", ...token.store],
    "unsupported",
    "one-time codes",
  );
  await device.fails(["enroll", link, ...token.store, "--key", "es256"], "unsupported", "only RSA");
  for (const [fault, kind, message] of [
    ["blocked", "pin_blocked", "PUK"],
    ["full", "key_store_full", "is full"],
    ["pulled", "key_store_unavailable", "taken out"],
    ["glitch", "key_store_unavailable", "signature that is wrong"],
  ]) {
    token.fault(fault);
    await fails(uri, kind, message);
    token.mend(fault);
  }
  expect([await sandbox.calls("/api/enroll"), token.tries("a-slip")]).toEqual([[], 1]);

  await sandbox.control("faults", { route: "/enroll", fault: "status", status: 403, times: 1 });
  await fails(uri, "refused", /./);
  expect([await token.objects(), await device.json(["accounts"])]).toEqual([[], []]);
  await device.text(["enroll", link, ...token.store]);

  await token.add("Work key");
  await device.fails(["enroll", await sandbox.uri("auth0|2"), ...token.store], "usage", /Several.*serial=/);
});

test("each fault of a token has its own exit code, approves nothing, and costs no other account", async () => {
  const { sandbox, token, device, account, push, refuses } = await onToken({ faulty: true });
  await sandbox.enroll(device, "auth0|2", ["--key", "es256"]);
  await refuses("pin_needed", "needs its PIN", NO_PIN);
  await refuses("wrong_pin", "will not try it again", WRONG);
  for (const [fault, kind] of [
    ["blocked", "pin_blocked"],
    ["pulled", "key_store_unavailable"],
    ["glitch", "key_store_unavailable"],
  ]) {
    token.fault(fault);
    await refuses(kind, /./);
    token.mend(fault);
  }
  token.unplug();
  await refuses("key_store_unavailable", "Plug it in");
  await device.text(["approve", await push({ user: "auth0|2" })]);
  await device.fails(["unenroll", account.id], "key_store_unavailable", /account was kept.*--local/);
  expect((await device.run(["doctor"])).code).toBe(EXIT_CODES.key_store_unavailable);
  token.plugIn();
  await device.text(["approve", await push()]);
  expect(await device.text(["doctor"])).toMatch(
    /ok +Key dev_.*signs[^]*ok +KeyStore pkcs11: .*token=Work%20key;serial=/,
  );
  expect(await device.text(["doctor"], { env: NO_PIN })).toMatch(/note +Key dev_.*not tried/);

  // The server is told, and then the token goes. A second run finishes the job.
  await device.fails(["unenroll", "--local", account.id], "pin_needed", "take the hardware token out", {
    env: NO_PIN,
  });
  token.fault("stuck");
  await device.fails(["unenroll", account.id], "key_store_unavailable", "taken out");
  token.mend("stuck");
  await device.text(["unenroll", account.id]);
  expect(await token.objects()).toEqual([]);
});

test("a key that was deleted is named as gone, and a lost token does not keep its account", async () => {
  const { token, device, account, refuses } = await onToken();
  const [id] = (await token.objects())[0].match(/(?<=ID: +)\w+/);
  await token.tool("--delete-object", "--type", "privkey", "--id", id);
  await refuses("key_gone", "add it again");
  token.unplug();
  expect(await device.run(["unenroll", "--local", account.id])).toMatchObject({
    code: 0,
    stderr: expect.stringMatching(/The key "Assent \w+" stays/),
  });
  expect(await device.json(["accounts"])).toEqual([]);
});

test("a wrong PIN is sent once, however many requests and polls want it", async () => {
  const [{ sandbox, token, device }, server] = [await onToken({ faulty: true }), await startStandIn()];
  await device.text(["enroll", server.link(), ...token.store]);
  await sandbox.enroll(device, "auth0|2", ["--key", "es256"]);
  for (let count = 0; count < 3; count++) await sandbox.ask();
  const listener = device.start(["listen", "--approve-all"], { env: WRONG });
  await listener.says(/can't poll.*refused that PIN/);
  await sandbox.ask({ details: null });
  const { id } = await sandbox.ask({ user: "auth0|2" });
  await expect.poll(() => sandbox.status(id)).toBe("approved");
  await expect.poll(() => listener.stderr.match(/refused that PIN/g).length).toBeGreaterThanOrEqual(5);
  expect(token.tries("a-slip")).toBe(1);
});

test("a token that hangs or is pulled out holds up no other account, and its request is answered once it is back", async () => {
  const { sandbox, token, device } = await onToken({ faulty: true });
  await sandbox.enroll(device, "auth0|2", ["--key", "es256"]);
  const approved = ({ id }) => expect.poll(() => sandbox.status(id)).toBe("approved");
  const listener = device.start(["listen", "--approve-all"]);
  await listener.says(/Listening[^]*Listening/);
  for (const [fail, mend] of [
    [() => token.fault("slow"), () => token.mend("slow")],
    [token.unplug, token.plugIn],
  ]) {
    fail();
    const held = await sandbox.ask();
    await approved(await sandbox.ask({ user: "auth0|2" }));
    expect(await sandbox.status(held.id)).toBe("pending");
    mend();
    await approved(held);
  }
});

test("in a terminal the PIN is asked for once, and not before a request has come", async () => {
  const [sandbox, token] = [await startSandbox(), await makeToken()];
  const device = new Device(token.env);
  const enrolling = device.inTerminal(
    `enroll '${await sandbox.uri()}' --key-store 'pkcs11:?module-path=${SOFTHSM}'`,
  );
  await enrolling.answer("PIN: ", PIN);
  expect(await enrolling.ended).toMatchObject({
    code: 0,
    stdout: expect.stringMatching("key is on the hardware token"),
  });

  const terminal = device.inTerminal("listen --count 2");
  await terminal.says("Listening");
  expect(terminal.stdout).not.toMatch("PIN");
  token.unplug();
  const first = await sandbox.ask();
  await terminal.says("Plug it in");
  token.plugIn();
  await terminal.answer(/A request waits[^]*PIN: /, "a-slip");
  await terminal.answer(/refused that PIN[^]*PIN: /, PIN);
  await terminal.answer(/Example Joinery[^]*Your answer/, "y");
  const second = await sandbox.ask({ binding_message: "Second" });
  await terminal.answer(/Second[^]*Your answer/, "y");
  await terminal.ended;
  expect([await sandbox.status(first.id), await sandbox.status(second.id)]).toEqual(["approved", "approved"]);
  expect(terminal.stdout.match(/PIN: /g)).toHaveLength(2);
  expect(terminal.stdout).not.toMatch(PIN);
});

test("with keys on two tokens, a PIN from the environment goes only to its own", async () => {
  const { sandbox, token, device } = await onToken({ faulty: true });
  await token.add("Home key");
  const store = token.store.map((it) => it.replace("Work", "Home"));
  await sandbox.enroll(device, "auth0|2", store);
  const tries = token.tries(PIN);
  const asked = [await sandbox.ask(), await sandbox.ask({ user: "auth0|2" })];
  const input = asked.map(({ push }) => JSON.stringify(push)).join("\n");
  const listen = (env) => device.run(["listen", "--stdin", "--approve-all"], { input, env });

  expect((await listen()).stderr).toMatch("may be another token's");
  expect(token.tries(PIN)).toBe(tries);
  await listen({ ASSENT_PIN_TOKEN: "Home key" });
  expect(await Promise.all(asked.map(({ id }) => sandbox.status(id)))).toEqual(["pending", "approved"]);
});
