// Backups, read by code that is not Assent's.
import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { codesByPyotp, ENTRIES, link, links, openAegis, PASSWORD } from "../support/exports.js";
import { Device, file, folder } from "../support/programs.js";
import { enrolled, USER } from "../support/sandbox.js";
import { traced } from "../support/syscalls.js";

const TIME = 1_700_000_000;
const env = { ASSENT_FILE_PASSWORD: PASSWORD };
const opened = (backup) => openAegis(JSON.parse(fs.readFileSync(backup)), PASSWORD);

async function withCodes(device = new Device()) {
  await device.text(["import", file("links", links(ENTRIES))]);
  return device;
}

test("a backup opens without Assent, holds no push key, and restores the codes and names the rest", async () => {
  const { sandbox, device, account } = await enrolled();
  await withCodes(device);
  await device.text(["set", "Mail", "--label", "Post", "--colour", "rose"]);
  await device.text(["code", "Door"]);
  const backup = `${folder()}/backup.json`;
  const push = { label: account.label, user: USER, host: new URL(sandbox.url).host };
  expect(await device.json(["export", backup], { env })).toEqual({
    codes: 6,
    counted: 1,
    push_accounts: [push],
    left_out: [],
  });
  expect(fs.statSync(backup).mode & 0o777).toBe(0o600);
  expect(fs.readFileSync(backup, "utf8")).not.toMatch(new RegExp(`Payroll|${ENTRIES[0].secret}`));

  const content = opened(backup);
  expect(content.assent).toEqual({ push_accounts: [push] });
  expect(
    content.entries.slice(1).map(({ type, issuer, name, info }) => ({ type, issuer, name, info })),
  ).toEqual(
    ENTRIES.map(({ type, issuer, user, algorithm, counter, ...info }) => ({
      type,
      issuer,
      name: user,
      info: { ...info, algo: algorithm, counter: counter && counter + 1 },
    })),
  );
  // An RSA key alone would take 1,600 characters.
  expect(JSON.stringify(content)).not.toMatch(/[\w+/=-]{60}/);
  expect(await device.json(["import", backup], { env })).toMatchObject({ added: [], add_again: [] });

  const restored = new Device(env);
  expect(await restored.text(["import", backup])).toMatch(/enroll these anew:\n.*auth0\|.*\nAdded 6 codes/);
  const looks = async (it) =>
    (await it.json(["accounts"])).map(({ label, user, colour }) => [label, user, colour]);
  expect(await looks(restored)).toEqual(await looks(device));
  for (const label of ["Post", "Door", "Games"])
    expect(await restored.codeAt(label, TIME)).toBe(await device.codeAt(label, TIME));
});

test("links come after a warning, and PyOTP reads them", async () => {
  const [device, saved] = [await withCodes(), `${folder()}/links.txt`];
  const terminal = device.inTerminal(`export ${saved} --format links`);
  await terminal.answer(/not encrypted[^]*Write it\?/, "n");
  expect([(await terminal.ended).code, fs.existsSync(saved)]).toEqual([2, false]);
  expect(await device.run(["export", saved, "--format", "links"])).toMatchObject({
    code: 0,
    stderr: expect.stringMatching("not encrypted"),
  });
  const written = fs.readFileSync(saved, "utf8").trim().split("\n");
  expect(await codesByPyotp(written, TIME)).toEqual(await codesByPyotp(ENTRIES.map(link), TIME));
  expect(fs.statSync(saved).mode & 0o777).toBe(0o600);
});

test("exporting demands the passphrase and a password, and replaces a file only when told to", async () => {
  const device = await withCodes(new Device({ ASSENT_PASSPHRASE: "four calm blue herons" }));
  const backup = `${folder()}/backup`;
  const fails = (kind, message, more, args = [backup]) =>
    device.fails(["export", ...args], kind, message, { env: { ...env, ...more } });
  await fails("locked", "ASSENT_PASSPHRASE", { ASSENT_PASSPHRASE: "" });
  await fails("wrong_passphrase", "import your backup", { ASSENT_PASSPHRASE: "a guess" });
  await fails("locked", "passphrase", { ASSENT_PASSPHRASE: "" }, [backup, "--format", "links"]);
  await fails("usage", "ASSENT_FILE_PASSWORD", { ASSENT_FILE_PASSWORD: "" });
  await fails("usage", "standard output", {}, ["-"]);
  await fails("bad_file", "not a plain file", {}, [path.dirname(backup), "--force"]);
  await fails("bad_file", "Could not write", {}, [`${backup}/in/nothing`]);
  await new Device(env).fails(["export", backup], "unsupported", "no codes");
  expect(fs.readdirSync(path.dirname(backup))).toEqual([]);

  fs.writeFileSync(backup, "older", { mode: 0o644 });
  await fails("bad_file", /there already.*--force/);
  const terminal = device.inTerminal(`export ${backup} --force`);
  await terminal.answer("New backup password", PASSWORD);
  await terminal.answer("Once more", PASSWORD);
  expect((await terminal.ended).code).toBe(0);
  expect([opened(backup).entries.length, fs.statSync(backup).mode & 0o777]).toEqual([5, 0o600]);
});

test("a write that fails, or that the disk loses, keeps the backup that was there", async () => {
  const [device, backup] = [await withCodes(new Device(env)), file("backup", "older")];
  for (const [call, fault, message] of [
    ["renameat", "error=EIO", "Input/output"],
    ["renameat", "retval=0", "did not keep"],
  ]) {
    const { code, stderr } = await traced(device, ["export", backup, "--force"], call, { inject: fault });
    expect([code, stderr]).toEqual([10, expect.stringMatching(message)]);
    expect(fs.readFileSync(backup, "utf8")).toBe("older");
  }
});

test("a damaged account is named, and the others are backed up", async () => {
  const [device, backup] = [await withCodes(new Device(env)), `${folder()}/backup`];
  fs.rmSync(
    path.join(
      device.home,
      Object.keys(device.files()).find((name) => name.startsWith("keys/secrets")),
    ),
  );
  const { left_out, codes } = await device.json(["export", backup]);
  const names = [...left_out, ...opened(backup).entries.map(({ issuer }) => issuer)];
  expect([codes, names.sort()]).toEqual([4, ENTRIES.map(({ issuer }) => issuer).sort()]);
  const { skipped } = await device.json(["import", file("links", links(ENTRIES))]);
  expect(skipped.filter(({ reason }) => reason === "damaged_here")).toHaveLength(1);
});
