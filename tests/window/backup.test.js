// Bringing codes in and taking them out, in the real window.
import fs from "node:fs";
import path from "node:path";
import sharp from "sharp";
import { expect, test } from "vitest";
import { aegis, ENTRIES, entry, google, links, many, openAegis, PASSWORD } from "../support/exports.js";
import { qr } from "../support/pictures.js";
import { Device, file, folder, start } from "../support/programs.js";
import { enrolled } from "../support/sandbox.js";
import { KEY, openApp } from "../support/window.js";

const PASSPHRASE = "four calm blue herons";
const labels = async (device) => (await device.json(["accounts"])).map(({ label }) => label);

test("a vault is chosen, unlocked and previewed, and only a yes adds it", async () => {
  const device = new Device();
  const vault = file(
    "vault.json",
    JSON.stringify(aegis([...ENTRIES, entry("Old", { type: "motp" })], "plain words")),
  );
  const app = await openApp(device);
  await app.click("Add account", "Import or restore");
  await app.type("Choose files", file("other.json", '{"tokens": []}'));
  await app.shows(/can’t read that.*Aegis, 2FAS/);
  for (const answer of ["Cancel", "Add 5 codes"]) {
    await app.type("Choose files", vault);
    await app.type("The file’s password", `a slip${KEY.enter}`);
    await app.shows("does not open the file");
    await app.type("The file’s password", `plain words${KEY.enter}`);
    await app.shows(/Skipped: 1\s+Old[^]*To add: 5\s+Mail/);
    const id = (await app.invoke("snapshot")).import;
    expect(JSON.stringify(await app.invoke("import_step", { id }))).not.toMatch(ENTRIES[0].secret);
    expect(await app.invoke("accept_import", { id: id - 1 })).toHaveProperty("refused");
    expect(await labels(device)).toEqual([]);
    await app.click(answer);
  }
  await app.shows("5 codes added");
  await app.click("Done");
  await app.shows(/Games[^]*5 codes are in no backup/);

  // Drawing a counted account, however often, uses no code up.
  await app.click("Settings", "Back", "Make and copy the next code");
  const shown = await app.desktop.run("xclip", "-o", "-selection", "clipboard");
  await expect.poll(async () => (await app.text("main")).replace(/\s/g, "")).toMatch(shown);
  expect(await device.json(["code", "Door"])).toMatchObject({ counter: 42 });
});

test("Google's parts are dropped and pasted in any order, and the window says which are missing", async () => {
  const [device, entries] = [new Device(), many(9)];
  const parts = [0, 1, 2].map((index) => google(entries.slice(index * 3, index * 3 + 3), index, 3));
  const app = await openApp(device);
  const files = [file("3.png", await qr(parts[2])), file("1.txt", parts[0])];
  start("/usr/bin/python3", [path.join(import.meta.dirname, "drag.py"), ...files], { env: app.env });
  const xdotool = (line) => app.desktop.run("xdotool", ...line.split(" "));
  await xdotool(`mousemove --window ${await app.desktop.window("^Files$")} 50 50 mousedown 1`);
  const over = await app.id();
  for (const step of [
    "mousemove_relative 30 0",
    "mousemove_relative 30 0",
    `mousemove --window ${over} 200 300`,
    "mousemove_relative 5 5",
    "mouseup 1",
  ])
    await xdotool(`sleep 0.4 ${step}`);
  await app.shows(/Still missing: QR code 2 of 3[^]*Add only these \(6\)/);

  start("xclip", ["-quiet", "-selection", "clipboard", "-t", "image/png"], {
    env: app.env,
    input: await qr(parts[1]),
  });
  await expect
    .poll(() => app.desktop.run("xclip", "-o", "-selection", "clipboard", "-t", "TARGETS"))
    .toMatch("png");
  await app.click("Paste", "Add 9 codes");
  await app.shows("9 codes added");
  expect((await labels(device)).sort()).toEqual(entries.map(({ issuer }) => issuer));
});

test("a backup takes the passphrase, quiets the reminder until a key is typed in, and restores after a reset", async () => {
  const { device } = await enrolled();
  await device.text(["import", file("links", links(ENTRIES))]);
  await device.text(["lock", "passphrase"], { env: { ASSENT_NEW_PASSPHRASE: PASSPHRASE } });
  const [app, saved] = [await openApp(device), `${folder()}/backup.json`];
  await app.type("Passphrase", PASSPHRASE + KEY.enter);
  await app.shows("6 codes are in no backup");
  for (const command of ["back_up", "google_codes"])
    expect(await app.invoke(command, { password: "x", passphrase: null })).toMatchObject({
      refused: { error: "locked" },
    });
  await app.click("Back up");
  for (const name of ["Password for the backup", "That password again"]) await app.type(name, "plain words");
  await app.type("Current passphrase", `a guess${KEY.enter}`);
  await app.shows("passphrase is wrong");
  await app.type("Current passphrase", PASSPHRASE + KEY.enter);
  await app.saveAs(saved, "6 codes backed up");
  expect(openAegis(JSON.parse(fs.readFileSync(saved)), "plain words").entries).toHaveLength(6);
  await app.click("Done");
  await app.shows("Games");
  expect(await app.text()).not.toMatch("no backup");

  await app.click("Add account", "Type in a key");
  await app.type("Service", "Forum");
  await app.type("Key", `gezd gnbv gy3t q0jq${KEY.enter}`);
  await app.shows("That key can’t be right");
  await app.type("Key", `gezd gnbv gy3t qojq${KEY.enter}`);
  await app.shows(/Forum[^]*1 code is in no backup/);

  await app.click("Lock now", "I forgot");
  await app.shows("If you have a backup");
  await app.click("I understand", "Erase everything", "Add account", "Import or restore");
  await app.type("Choose files", saved);
  await app.type("The file’s password", `plain words${KEY.enter}`);
  await app.click("Add 6 codes");
  await app.shows(/6 codes added[^]*Add these again[^]*Sandbox/);
  expect(await app.invoke("backup_status")).toMatchObject({ not_held: 0 });
});

test("the QR codes on the screen carry every code that Google's format can", async () => {
  const [device, entries] = [new Device({ ASSENT_FILE_PASSWORD: PASSWORD }), [...ENTRIES, ...many(8)]];
  await device.text(["import", file("links", links(entries))]);
  const app = await openApp(device);
  await app.click("Settings", "Move to a phone");
  await app.shows("Anyone who sees");
  await app.click("Show the QR codes");
  await app.shows(/QR code 1 of 2[^]*Left out[^]*Payroll[^]*Games/);
  const pictures = [];
  for (const next of ["Next", "Done"]) {
    const picture = Buffer.from(await app.call("GET", "/screenshot"), "base64");
    pictures.push(file("code.jpg", await sharp(picture).jpeg().toBuffer()));
    await app.click(next);
  }
  expect((await new Device().json(["import", ...pictures])).added).toHaveLength(11);
  const { skipped } = await device.json(["import", ...pictures]);
  expect(skipped.filter(({ reason }) => reason === "already_here")).toHaveLength(11);
});
