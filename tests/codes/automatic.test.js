// A backup after every change.
import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { aegis, entry, link, openAegis, PASSWORD } from "../support/exports.js";
import { Device, file, folder } from "../support/programs.js";

const withPassword = { env: { ASSENT_FILE_PASSWORD: PASSWORD } };
const listed = (place) =>
  fs
    .readdirSync(place)
    .sort()
    .map((name) => path.join(place, name));
const latest = (place) => openAegis(JSON.parse(fs.readFileSync(listed(place).at(-1))), PASSWORD);

async function backingUp(place = folder()) {
  const device = new Device();
  await device.text(["enroll", link(entry("Mail"))]);
  await device.text(["settings", "--backup-folder", place], withPassword);
  return { device, place };
}

test("each change makes one with no password at hand, reading makes none, and ten are kept", async () => {
  const { device, place } = await backingUp();
  for (const command of ["accounts", "code", "trash"]) await device.text([command]);
  expect(listed(place)).toHaveLength(1);
  for (let count = 1; count <= 11; count++)
    await device.text(["set", "pat+1@example.com", "--label", `Mail ${count}`]);
  expect(listed(place)).toHaveLength(10);
  const restored = new Device();
  await restored.text(["import", listed(place).at(-1), "--yes"], withPassword);
  expect(await restored.json(["accounts"])).toMatchObject([{ label: "Mail 11" }]);
});

test("another home's backups in the same folder are left alone", async () => {
  const { place } = await backingUp();
  const [theirs] = listed(place);
  const { device } = await backingUp(place);
  for (let count = 1; count <= 11; count++)
    await device.text(["set", "pat+1@example.com", "--label", `Mail ${count}`]);
  expect(listed(place)).toHaveLength(11);
  expect(listed(place)).toContain(theirs);
});

test("one that fails is shown, does not block its change, and is made up for", async () => {
  const { device, place } = await backingUp();
  fs.rmSync(place, { recursive: true });
  const added = await device.run(["enroll", link(entry("Shop"))]);
  expect(added).toMatchObject({ code: 0, stderr: expect.stringMatching(/backup failed/) });
  expect(await device.json(["settings"])).toHaveProperty("backup_problem");
  fs.mkdirSync(place);
  await device.text(["unenroll", "Mail"]);
  expect(latest(place).entries).toMatchObject([{ issuer: "Shop" }]);
  expect(await device.json(["settings"])).not.toHaveProperty("backup_problem");

  await device.text(["settings", "--backup-folder", "none"]);
  await device.text(["trash", "restore", "Mail"]);
  expect(listed(place)).toHaveLength(1);
});

test("notes and groups pass from an import to a backup, in the places where Aegis has them", async () => {
  const { device, place } = await backingUp();
  const vault = aegis([entry("Bank")]);
  vault.db.groups = [{ uuid: "7f3c1a52-0b6e-4d19-9a44-2c8e5d7b1f60", name: "Money" }];
  Object.assign(vault.db.entries[0], { note: "Branch 12", groups: [vault.db.groups[0].uuid] });
  await device.text(["import", file("vault.json", JSON.stringify(vault)), "--yes"]);
  const { entries, groups } = latest(place);
  expect(groups).toMatchObject([{ name: "Money" }]);
  expect(entries.at(-1)).toMatchObject({ note: "Branch 12", groups: [groups[0].uuid] });
});
