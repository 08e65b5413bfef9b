// Damage stays with what it hits, and old files open nothing new.
import { createDecipheriv, createHmac } from "node:crypto";
import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { Device, EXIT_CODES, folder } from "../support/programs.js";
import { enrolled, USER } from "../support/sandbox.js";
import { traced } from "../support/syscalls.js";

const enroll = ["--key", "es256"];
const OTHER = "auth0|other";
const keyFiles = (device, kind) =>
  Object.keys(device.files()).filter((name) => name.startsWith(`keys/${kind}`));
const approve = async (sandbox, device, user) =>
  device.text(["approve", "-"], { input: (await sandbox.ask({ user })).push });

test.for([
  [["account"], fs.rmSync],
  [["account"], (at) => fs.writeFileSync(at, "noise")],
  [["secrets"], fs.rmSync],
  [["secrets"], fs.truncateSync],
  [["account", "secrets"], fs.rmSync],
])(
  "an account whose key file for %j is damaged is named and can be removed, and the other works (%#)",
  async ([kinds, damage]) => {
    const { sandbox, device, account } = await enrolled({ enroll });
    const names = kinds.flatMap((kind) => keyFiles(device, kind));
    await sandbox.enroll(device, OTHER, enroll);
    for (const name of names) damage(path.join(device.home, name));
    await device.text(["lock", "file"]);

    const { stdout, stderr } = await device.run(["accounts", "--json"]);
    const [sound, damaged] = JSON.parse(stdout);
    expect([sound.user_id, sound.problem, damaged.problem.error]).toEqual([OTHER, undefined, "home_damaged"]);
    expect(damaged.id).toMatch(kinds.length === 1 ? account.id : /^damaged_/);
    expect(stderr).toMatch(damaged.id);
    await device.fails(["code", account.id], "home_damaged", account.id);
    expect((await device.run(["doctor"])).code).toBe(EXIT_CODES.home_damaged);

    const pushes = [(await sandbox.ask()).push, (await sandbox.ask({ user: OTHER })).push];
    const input = pushes.map((push) => JSON.stringify(push)).join("\n");
    expect(await device.json(["listen", "--stdin", "--approve-all"], { input })).toMatchObject({
      user_id: OTHER,
      outcome: "confirmed",
    });

    await device.fails(["unenroll", damaged.id], "home_damaged", "--local");
    await device.text(["unenroll", "--local", damaged.id]);
    expect(await device.json(["accounts"])).toEqual([sound]);
    expect([...keyFiles(device, "account"), ...keyFiles(device, "secrets")]).toHaveLength(2);
  },
);

test("a damaged day of history is left out, stops no answer, and comes back with its key", async () => {
  const { sandbox, device } = await enrolled({ enroll });
  await approve(sandbox, device, USER);
  const key = path.join(device.home, keyFiles(device, "history")[0]);
  const bytes = fs.readFileSync(key);
  fs.rmSync(key);
  await approve(sandbox, device, USER);
  const { stdout, stderr } = await device.run(["history", "--json"]);
  expect([JSON.parse(stdout).length, stderr]).toEqual([1, expect.stringMatching("left out: 1")]);
  fs.writeFileSync(key, bytes);
  expect(await device.json(["history"])).toHaveLength(2);
  await device.text(["history", "--clear"]);
  expect(keyFiles(device, "history")).toEqual([]);
});

test("a database that has lost one account is kept aside, and the other account works", async () => {
  const { sandbox, device } = await enrolled({ enroll });
  const [database, earlier] = [path.join(device.home, "db"), folder()];
  fs.cpSync(database, earlier, { recursive: true });
  await sandbox.enroll(device, OTHER, enroll);
  fs.rmSync(database, { recursive: true });
  fs.cpSync(earlier, database, { recursive: true });
  expect((await device.run(["accounts"])).stderr).toMatch(/lost some records[^]*damaged_/);
  expect(device.files()["db.damaged/db"].equals(fs.readFileSync(path.join(earlier, "db")))).toBe(true);
  await approve(sandbox, device, USER);
});

test("no file of a backup opens what is stored after a change of lock", async () => {
  const { sandbox, device } = await enrolled({ enroll });
  await approve(sandbox, device, USER);
  const backup = device.files();
  await device.text(["lock", "passphrase"], { env: { ASSENT_NEW_PASSPHRASE: "new" } });
  device.env.ASSENT_PASSPHRASE = "new";
  const later = await sandbox.enroll(device, OTHER, enroll);
  await approve(sandbox, device, OTHER);

  // The old header, key and key files around today's database.
  const thief = new Device({}, folder());
  fs.cpSync(device.home, thief.home, { recursive: true });
  for (const [name, bytes] of Object.entries(backup))
    if (!name.startsWith("db/")) fs.writeFileSync(path.join(thief.home, name), bytes);
  await thief.fails(["code", later.id], "home_damaged", "another time");

  // Each partition has a new key too, or an old key file would open that day's later answers.
  const master = Buffer.from(backup["home.key"].toString(), "base64url");
  await device.text(["lock", "file"]);
  const now = device.files();
  const newMaster = Buffer.from(now["home.key"].toString(), "base64url");
  const partitions = Object.keys(backup).filter((name) => name.startsWith("keys/"));
  expect(partitions).toHaveLength(3);
  for (const name of partitions)
    expect(partitionKey(now, newMaster, name)).not.toEqual(partitionKey(backup, master, name));
});

/** By the format in the manual. */
function partitionKey(files, master, name) {
  const [sealed, key] = [files[name], createHmac("sha256", master).update("records").digest()];
  const cipher = createDecipheriv("chacha20-poly1305", key, sealed.subarray(0, 12), { authTagLength: 16 });
  cipher.setAAD(Buffer.from(path.basename(name))).setAuthTag(sealed.subarray(-16));
  return Buffer.concat([cipher.update(sealed.subarray(12, -16)), cipher.final()]).toString("hex");
}

test("a listener goes on after a new key, and stops with a message after a new passphrase", async () => {
  const { sandbox, device } = await enrolled({ enroll });
  const listener = device.start(["listen", "--approve-all"]);
  await listener.says("Listening");
  await device.text(["lock", "file"]);
  await sandbox.ask();
  await listener.says("Approved");
  await device.text(["lock", "passphrase"], { env: { ASSENT_NEW_PASSPHRASE: "new" } });
  await sandbox.ask();
  expect(await listener.ended).toMatchObject({
    code: EXIT_CODES.locked,
    stderr: expect.stringMatching("new passphrase"),
  });
});

// A kill leaves the system's cache whole, so only the calls themselves can show these.
test("an account's keys and records are synced before it is reported", async () => {
  const { sandbox, device } = await enrolled({ enroll });
  const { calls } = await traced(
    device,
    ["enroll", await sandbox.uri(OTHER), ...enroll],
    "pwrite64,fsync,fdatasync,write,/^rename",
  );
  const marks = {
    K: /fsync\(\d+<.*keys\/(account|secrets)-\w+\.pending>/,
    F: /fsync\(\d+<.*\/keys>/,
    W: /pwrite64\(\d+<.*\/db\/db>/,
    S: /fdatasync\(\d+<.*\/db\/db>/,
    C: /rename.*(account|secrets)-\w+\.pending", .*-\w+"/,
    P: /write\(1</,
  };
  const order = calls.flatMap((line) => Object.keys(marks).filter((mark) => marks[mark].test(line)));
  expect(order.join("")).toMatch(/KKF[WS]*WS+CCFP/);
});

test("every file of a new generation is synced before the header names it, and that before the old ones go", async () => {
  const { device } = await enrolled({ enroll });
  const { calls } = await traced(
    device,
    ["lock", "file"],
    "pwrite64,write,fsync,fdatasync,/^unlink,/^rename",
  );
  const commit = calls.findIndex((line) => /rename.*home\.draft", .*home\.json"/.test(line));
  const last = (pattern) => calls.slice(0, commit).findLastIndex((line) => pattern.test(line));
  const written = Object.keys(device.files()).filter((name) =>
    /^(keys\/|db\/(db|conf)$|home\.key)/.test(name),
  );
  expect(written).toHaveLength(5);
  for (const name of [...written, "keys", "db"]) {
    const file = `\\(\\d+<.*/next-\\w+/${name}>`;
    expect(last(new RegExp(`sync${file}`)), name).toBeGreaterThan(last(new RegExp(`write(64)?${file}`)));
  }
  expect(calls[commit + 1]).toMatch(`fsync(`);
  expect(calls[commit + 1]).toMatch(`<${device.home}>`);
  expect(last(/unlink.*home\/(keys\/|db\/db"|home\.key)/)).toBe(-1);
});
