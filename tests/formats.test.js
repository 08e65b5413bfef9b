// Homes that releases wrote. They are never rewritten: a new format adds a folder beside the old ones.
// With `ASSENT_WRITE_HOMES=tests/fixtures/format-N`, this first writes that folder. Its keys are throwaways.
// `ASSENT_WRITE_POLLED=tests/fixtures/polled-format-N` does the same for an account that polls, and
// `ASSENT_WRITE_TPM=tests/fixtures/tpm-format-N` for a key in a TPM and the other kinds of code.
import fs from "node:fs";
import path from "node:path";
import { importJWK, jwtVerify } from "jose";
import { expect, test } from "vitest";
import { codesByPyotp, ENTRIES, link, links } from "./support/exports.js";
import { FIREBASE, startFcm } from "./support/fcm.js";
import { startTpm } from "./support/hardware.js";
import { startStandIn } from "./support/privacyidea.js";
import { ASSENT, canMount, Device, EXIT_CODES, folder, ROOT, run } from "./support/programs.js";
import { PAYMENT } from "./support/sandbox.js";
import { reply, startServer } from "./support/server.js";
import { atEachCall } from "./support/syscalls.js";
import { openApp } from "./support/window.js";

const FIXTURES = path.join(ROOT, "tests/fixtures");
/** An account talks only to the address that it enrolled with. */
const PORT = 18_427;
const CODES = "otpauth://totp/Example:codes?secret=JBSWY3DPEHPK3PXP";
const PASSPHRASES = { file: "", passphrase: "a throwaway passphrase" };
const SETTINGS = { lock_after_minutes: 15, confirm_each_approval: true, history_days: 36_500 };

function startTenant() {
  const answer = ({ url, headers }, _, response) => {
    const id = `dev_${headers.authorization?.match(/id="(\w+)"/)?.[1]}`;
    const requested_details = { binding_message: "40-17", authorization_details: [PAYMENT] };
    if (url.endsWith("/enroll")) reply(response, 201, { id, user_id: `auth0|${id}`, issuer: "example" });
    else if (url.includes("/rich-consents/")) reply(response, 200, { requested_details });
    else reply(response, 204);
  };
  return startServer(answer, "utf8", PORT);
}

const push = (dai, c) => ({
  input: { dai, c, txtkn: "a.b.c", d: new Date().toISOString(), sh: "unused", txlnkid: "cns_1" },
});

async function unlockedApp(device, passphrase) {
  const app = await openApp(device);
  if (passphrase) await app.invoke("unlock", { passphrase });
  await expect.poll(() => app.invoke("snapshot")).toMatchObject({ stage: "ready" });
  return app;
}

function copyOf(format, lock) {
  const device = new Device({ ASSENT_PASSPHRASE: PASSPHRASES[lock] }, folder());
  fs.cpSync(path.join(FIXTURES, format, lock), device.home, { recursive: true });
  return device;
}

test.runIf(process.env.ASSENT_WRITE_HOMES).for(Object.keys(PASSPHRASES))(
  "writes a home with a %s",
  async (lock) => {
    const [tenant, fcm, home] = [
      await startTenant(),
      await startFcm(),
      path.resolve(process.env.ASSENT_WRITE_HOMES, lock),
    ];
    expect(fs.existsSync(home)).toBe(false);
    const device = new Device({ ...fcm.env, ASSENT_PASSPHRASE: PASSPHRASES[lock] }, home);
    await device.text(["fcm", "setup", "-"], { input: FIREBASE });
    await device.text(["enroll", "rsa", "--domain", tenant.url, "--name", "Desk"]);
    await device.text(["enroll", "ec", "--domain", tenant.url, "--key", "es256", "--push-token", "token"]);
    await device.text(["enroll", CODES]);
    await device.text(["approve", "-"], push("dev_rsa", "1"));
    await device.text(["reject", "-", "--reason", "hack"], push("dev_ec", "2"));
    const app = await unlockedApp(device, PASSPHRASES[lock]);
    await app.invoke("change_account", {
      id: "dev_ec",
      change: { label: "Büro", colour: "rose", typed_matching: true },
    });
    await app.invoke("set_settings", { settings: SETTINGS });
    await app.quit();
    const enrollments = tenant.seen
      .filter(({ path }) => path.endsWith("/enroll"))
      .map(({ body }) => JSON.parse(body));
    const expected = {
      accounts: await device.json(["accounts"]),
      history: await device.json(["history"]),
      keys: { dev_rsa: enrollments[0].public_key, dev_ec: enrollments[1].public_key },
    };
    fs.writeFileSync(`${home}.json`, `${JSON.stringify(expected, null, 2)}\n`);
  },
);

test.runIf(process.env.ASSENT_WRITE_POLLED)("writes a home whose account polls", async () => {
  const home = path.resolve(process.env.ASSENT_WRITE_POLLED, "passphrase");
  expect(fs.existsSync(home)).toBe(false);
  const [server, { ca }] = [await startStandIn({ port: PORT }), await startStandIn({ tls: true })];
  const device = new Device({ ASSENT_PASSPHRASE: PASSPHRASES.passphrase }, home);
  await device.text(["enroll", server.link({ app_force_unlock: "pin" }), "--account-ca", ca]);
  server.ask({ require_presence: "A,B", right: "B" });
  await device.text(["listen", "--approve-all", "--choice", "B", "--count", "1"]);
  const expected = {
    accounts: await device.json(["accounts"]),
    history: await device.json(["history"]),
    serverKey: server.privateKey.export({ type: "pkcs8", format: "pem" }),
    deviceKey: server.keys.get("PIPU0001").export({ type: "spki", format: "pem" }),
  };
  fs.writeFileSync(`${home}.json`, `${JSON.stringify(expected, null, 2)}\n`);
});

test.runIf(process.env.ASSENT_WRITE_TPM)("writes a home whose key is in a TPM", async () => {
  const at = path.resolve(process.env.ASSENT_WRITE_TPM);
  expect(fs.existsSync(at)).toBe(false);
  const [tenant, tpm] = [await startTenant(), await startTpm()];
  const device = new Device(tpm.env, `${at}/file`);
  await device.text(["enroll", "tpm", "--domain", tenant.url, "--push-token", "token", "--key-store", "tpm"]);
  await device.text(["import", "-"], { input: links(ENTRIES.slice(3)) });
  await tpm.stop();
  fs.cpSync(tpm.state, `${at}/tpm/${path.basename(tpm.state)}`);
  const expected = {
    accounts: await device.json(["accounts"]),
    key: JSON.parse(tenant.seen[0].body).public_key,
  };
  fs.writeFileSync(`${at}/file.json`, `${JSON.stringify(expected, null, 2)}\n`);
});

test("a home of format 2 whose key is in a TPM still signs there, and makes its HOTP and Steam codes", async () => {
  const at = path.join(FIXTURES, "tpm-format-2");
  const [tenant, tpm, device] = [
    await startTenant(),
    await startTpm(`${at}/tpm`),
    copyOf("tpm-format-2", "file"),
  ];
  const { accounts, key } = JSON.parse(fs.readFileSync(`${at}/file.json`));
  expect(await device.json(["accounts"])).toMatchObject(accounts);
  await device.text(["approve", "-"], { ...push("dev_tpm", "1"), env: tpm.env });
  const answer = JSON.parse(tenant.seen.at(-1).body).challenge_response;
  expect((await jwtVerify(answer, await importJWK(key))).payload.auth0_guardian_accepted).toBe(true);
  const codes = [await device.codeAt("Door", 1e9), await device.codeAt("Games", 1e9)];
  expect(codes).toEqual(await codesByPyotp(ENTRIES.slice(3).map(link), 1e9));
});

test("a home of format 2 whose account polls opens whole, and both its keys work", async () => {
  const [server, device] = [await startStandIn({ port: PORT }), copyOf("polled-format-2", "passphrase")];
  const { accounts, history, serverKey, deviceKey } = JSON.parse(
    fs.readFileSync(path.join(FIXTURES, "polled-format-2/passphrase.json")),
  );
  expect([accounts, history]).toMatchObject([[{ demands_lock: true, has_own_ca: true }], [{ choice: "B" }]]);
  expect(await device.json(["accounts"])).toMatchObject(accounts);
  expect(await device.json(["history"])).toMatchObject(history);

  server.privateKey = serverKey;
  server.keys.set("PIPU0001", deviceKey);
  const challenge = server.ask();
  await device.text(["listen", "--approve-all", "--count", "1"]);
  expect(challenge.status).toBe("accept");
});

const homes = fs
  .readdirSync(FIXTURES)
  .filter((name) => name.startsWith("format-"))
  .flatMap((format) => Object.keys(PASSPHRASES).map((lock) => [format, lock]));

test.for(homes)("a home of %s with a %s opens whole, and signs with its keys", async ([format, lock]) => {
  const [tenant, device] = [await startTenant(), copyOf(format, lock)];
  const { accounts, history, keys } = JSON.parse(
    fs.readFileSync(path.join(FIXTURES, format, `${lock}.json`)),
  );
  expect([accounts.length, history.length]).toEqual([3, 2]);
  expect(await device.json(["lock"])).toEqual({ lock });
  expect(await device.json(["accounts"])).toMatchObject(accounts);
  expect(await device.json(["history"])).toMatchObject(history);

  for (const [id, key] of Object.entries(keys)) {
    await device.text(["approve", "-", "--code", "40-17"], push(id, "a new challenge"));
    const { payload } = await jwtVerify(
      JSON.parse(tenant.seen.at(-1).body).challenge_response,
      await importJWK(key),
    );
    expect(payload).toMatchObject({ sub: "a new challenge", auth0_guardian_accepted: true });
  }

  const fresh = new Device();
  await fresh.text(["enroll", CODES]);
  await expect
    .poll(async () => (await device.text(["code", "codes"])) === (await fresh.text(["code", "codes"])))
    .toBe(true);

  const app = await unlockedApp(device, PASSPHRASES[lock]);
  expect((await app.invoke("snapshot")).settings).toMatchObject(SETTINGS);
  expect(await app.invoke("set_up_fcm")).toBe(FIREBASE.projectId);
});

test.for(homes)("a home of %s with a %s, marked as newer, is refused untouched", async ([format, lock]) => {
  const device = copyOf(format, lock);
  const header = path.join(device.home, "home.json");
  fs.writeFileSync(header, JSON.stringify({ ...JSON.parse(fs.readFileSync(header)), format: 1000 }));
  const before = device.digest();
  for (const command of [["accounts"], ["enroll", CODES], ["lock", "file"], ["history", "--clear"]]) {
    await device.fails(command, "home_too_new", /newer version/);
  }
  expect(device.digest()).toEqual(before);
});

const CHANGES = ["/^mkdir", "/^rename", "/^unlink", "/^rmdir", "fsync", "fdatasync", "write", "pwrite64"];
const SWEEP = { timeout: 900_000 };
const formatOf = (device) => JSON.parse(fs.readFileSync(path.join(device.home, "home.json"))).format;

/** The home has all that the fixture had, signs with its key, and holds nothing half-done. */
async function expectWhole(tenant, device, fixture, when) {
  const { accounts, history, keys } = JSON.parse(fs.readFileSync(path.join(FIXTURES, `${fixture}.json`)));
  const listed = await device.json(["accounts"]);
  expect(listed, when).toMatchObject(accounts);
  expect(
    listed.filter(({ problem }) => problem),
    when,
  ).toEqual([]);
  expect(await device.json(["history"]), when).toMatchObject(history);
  await device.text(["reject", "-"], push("dev_ec", "3"));
  await jwtVerify(JSON.parse(tenant.seen.at(-1).body).challenge_response, await importJWK(keys.dev_ec));
  expect(
    [formatOf(device), fs.readdirSync(device.home).filter((name) => name.startsWith("next-"))],
    when,
  ).toEqual([2, []]);
}

test.for([
  ["file", [...CHANGES, "openat"], 200],
  ["passphrase", ["/^rename", "/^rmdir"], 5],
])("a migration behind a %s survives a kill at each step", SWEEP, async ([lock, calls, least]) => {
  const [tenant, formats] = [await startTenant(), new Set()];
  const kills = await atEachCall(calls, "signal=KILL", {
    fresh: () => copyOf("format-1", lock),
    args: ["accounts"],
    check(device, _, when) {
      formats.add(formatOf(device));
      return expectWhole(tenant, device, `format-1/${lock}`, when);
    },
  });
  expect(kills).toBeGreaterThanOrEqual(least);
  expect(formats).toEqual(new Set([1, 2]));
});

test("a migration survives a disk that fills at any write", SWEEP, async () => {
  const tenant = await startTenant();
  const faults = await atEachCall(["/^mkdir", "/^rename", "fsync", "fdatasync", "pwrite64"], "error=ENOSPC", {
    fresh: () => copyOf("format-1", "file"),
    args: ["accounts"],
    check(device, { code, stderr }, when) {
      expect([0, EXIT_CODES.disk_full], `${when}: ${stderr}`).toContain(code);
      return expectWhole(tenant, device, "format-1/file", when);
    },
  });
  expect(faults).toBeGreaterThan(50);
});

test.runIf(canMount)(
  "a migration that the disk has no room for leaves format 1, and works once there is room",
  async () => {
    const script = `mount -t tmpfs -o size=8m none "$1" && cp -a "$ASSENT_HOME" "$1/home" && export ASSENT_HOME="$1/home" &&
    head -c 5M /dev/zero > "$1/ballast"; "$2" accounts; echo "exit $?"; grep format "$1/home/home.json"
    rm "$1/ballast"; "$2" accounts; grep format "$1/home/home.json"`;
    const { env } = copyOf("format-1", "file");
    const { stdout } = await run("unshare", ["-rm", "sh", "-c", script, "sh", folder(), ASSENT], { env });
    expect(stdout).toMatch(/exit 56\s+"format": 1[^]*dev_rsa[^]*"format": 2/);
  },
);

test("a change of lock survives a kill at each step", SWEEP, async () => {
  const tenant = await startTenant();
  const kills = await atEachCall(["/^rename", "/^unlink", "/^rmdir"], "signal=KILL", {
    fresh: () => copyOf("format-2", "file"),
    args: ["lock", "file"],
    check: (device, _, when) => expectWhole(tenant, device, "format-2/file", when),
  });
  expect(kills).toBeGreaterThan(15);
});

test("processes that open a format 1 home together all get it whole", async () => {
  const [tenant, device] = [await startTenant(), copyOf("format-1", "file")];
  const listed = await Promise.all(Array.from({ length: 6 }, () => device.json(["accounts"])));
  expect(listed.map((accounts) => accounts.length)).toEqual(Array(6).fill(3));
  await expectWhole(tenant, device, "format-1/file");
});

test("an account whose key file is missing at the migration comes back with that file", async () => {
  const [tenant, device] = [await startTenant(), copyOf("format-1", "file")];
  const [name, bytes] = Object.entries(device.files()).find(([name]) => name.startsWith("keys/account"));
  fs.rmSync(path.join(device.home, name));
  expect((await device.json(["accounts"])).map(({ problem }) => problem?.error)).toEqual([
    undefined,
    undefined,
    "home_damaged",
  ]);
  fs.writeFileSync(path.join(device.home, name), bytes);
  await expectWhole(tenant, device, "format-1/file");
});
