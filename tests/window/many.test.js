// The app with many accounts.
import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { entry, links, many, openAegis } from "../support/exports.js";
import { application, sevensRejected } from "../support/fleet.js";
import { Device, file, folder } from "../support/programs.js";
import { startSandbox } from "../support/sandbox.js";
import { KEY, openApp } from "../support/window.js";

const ROWS = "ul.card";

async function opened(entries) {
  const device = new Device();
  await device.text(["import", file("list.txt", links(entries)), "--yes"]);
  return { device, app: await openApp(device) };
}

async function looks(app, name) {
  expect(await app.faults()).toEqual([]);
  if (process.env.ASSENT_SCREENSHOTS)
    await app.screenshot(path.join(process.env.ASSENT_SCREENSHOTS, `${name}.png`));
}

test("a search takes its words in any order, Back keeps it, and Escape keeps a new name", async () => {
  const { device, app } = await opened([
    entry("GitHub", { user: "work" }),
    entry("GitLab", { user: "work" }),
  ]);
  await app.type("Search accounts", "work github");
  await expect.poll(() => app.text(ROWS)).not.toMatch("GitLab");
  await app.click("GitHub");
  await app.type("Name", " Office");
  await app.press(KEY.escape);
  await app.shows("Office", ROWS);
  expect(await app.text(ROWS)).not.toMatch("GitLab");
  expect((await device.json(["accounts"]))[0].label).toMatch("Office");
});

test("Back from an answer keeps History's longer list and its place", async () => {
  const sandbox = await startSandbox();
  const device = new Device(application(sandbox));
  await device.text(["fleet", "enroll", "--sandbox", sandbox.url, "--count", "3", "--key", "es256"]);
  await device.text(["fleet", "load", "--requests", "30", "--rules", sevensRejected()]);
  const app = await openApp(device);
  const list = () =>
    app.run(() => ({
      rows: document.querySelectorAll("main li").length,
      top: document.querySelector("main").scrollTop,
    }));
  await app.click("History");
  await expect.poll(list).toEqual({ rows: 20, top: 0 });
  await app.click("Show more");
  await expect.poll(list).toMatchObject({ rows: 30 });
  const before = await list();
  expect(before.top).toBeGreaterThan(500);

  await app.run(() => document.querySelectorAll("main li button")[19].click());
  await expect.poll(list).not.toMatchObject({ rows: 30 });
  await app.click("Back");
  await expect.poll(list).toEqual(before);
});

test("a removal is undone from the list or from the trash", async () => {
  const { device, app } = await opened([entry("Mail"), entry("Bank")]);
  await app.click("Mail", "Remove account", "Remove");
  await app.shows("Mail is in the trash");
  await looks(app, "undo");
  await app.click("Undo");
  await app.shows("Mail", ROWS);

  await app.click("Bank", "Remove account", "Remove", "Settings", "Trash");
  await app.shows("Kept until");
  await looks(app, "trash");
  await app.click("Restore");
  await app.shows("Bank", ROWS);
  expect(await device.json(["trash"])).toEqual([]);
});

test("a link with no label asks for a name, and the new account is marked and in view", async () => {
  const { app } = await opened(many(50));
  await app.click("Add account");
  await app.type("Or paste the link", `otpauth://totp/?secret=${entry("Nameless").secret}`);
  await app.click("Continue");
  await app.shows("does not say whose code");
  expect(await app.isEnabled("Add account")).toBe(false);
  await app.type("Name", "Router");
  await app.click("Add account");
  await app.shows("Router", "li.marked");
  const isInView = () => document.querySelector("li.marked").getBoundingClientRect().bottom <= innerHeight;
  await expect.poll(() => app.run(isInView)).toBe(true);
});

test("rows move by key with no press lost, and by dragging, and Back returns to the same place", async () => {
  const { device, app } = await opened(many(40));
  const order = async () =>
    (await device.json(["accounts"]))
      .slice(0, 7)
      .map(({ label }) => label.slice(5))
      .join("");
  await app.shows("Shop 6", ROWS);
  await app.run(() => document.querySelector("li button").focus());
  const down = ["keyDown", "keyUp"].map((type) => ({ type, value: KEY.down }));
  const keys = [
    { type: "keyDown", value: KEY.alt },
    ...Array(5).fill(down).flat(),
    { type: "keyUp", value: KEY.alt },
  ];
  await app.call("POST", "/actions", { actions: [{ type: "key", id: "keyboard", actions: keys }] });
  await expect.poll(order).toBe("1234506");

  const [from, , to] = await app.run(() =>
    [...document.querySelectorAll("li")].map((it) => Math.round(it.getBoundingClientRect().y + 20)),
  );
  const at = (y) => ({ type: "pointerMove", x: 120, y });
  const actions = [
    at(from),
    { type: "pointerDown", button: 0 },
    at(from + 20),
    at(to),
    { type: "pointerUp", button: 0 },
  ];
  await app.call("POST", "/actions", { actions: [{ type: "pointer", id: "mouse", actions }] });
  await expect.poll(order).toBe("2314506");

  const top = () => app.run(() => document.querySelector("main").scrollTop);
  const scrollOn = () => app.run(() => document.querySelector("main").scrollTo(0, 1e9));
  await expect.poll(() => scrollOn().then(() => app.text(ROWS))).toMatch("Shop 39");
  await scrollOn();
  const before = await top();
  await app.click("Shop 39", "Back");
  await app.shows("Shop 39", ROWS);
  await expect.poll(top).toBe(before);
});

test("a group filters the list, automatic backups follow each change, and everything can be erased", async () => {
  const [{ device, app }, place] = [await opened([entry("Mail"), entry("Bank")]), folder()];
  await app.click("Settings", "Automatic backups");
  for (const name of ["Password for the backup", "That password again"]) await app.type(name, "plain words");
  await looks(app, "automatic-backup");
  await app.click("Choose a folder");
  await app.chooseFolder(place, "Last backup");

  await app.click("Back", "Back", "Bank");
  await app.type("Groups", "Money");
  await app.type("Note", "Branch 12");
  await looks(app, "note");
  await app.click("Back");
  await app.shows("Mail", ROWS);
  await app.select("Group", "Money");
  await expect.poll(() => app.text(ROWS)).toMatch(/^(?![^]*Mail)[^]*Bank/);
  const latest = path.join(place, fs.readdirSync(place).sort().at(-1));
  expect(openAegis(JSON.parse(fs.readFileSync(latest)), "plain words").entries[1].note).toBe("Branch 12");

  const backup = file("backup.json", fs.readFileSync(latest));
  fs.rmSync(place, { recursive: true });
  await app.click("Bank");
  await app.type("Note", "Branch 13");
  await app.click("Back");
  await app.shows("The last automatic backup failed");
  await looks(app, "backup-failed");

  await app.click("Settings", "Erase everything", "I understand", "Erase everything");
  await expect.poll(() => app.text()).not.toMatch("Erase");
  expect(await device.json(["accounts"])).toEqual([]);
  await app.click("Add account", "Import or restore");
  await app.type("Choose files", backup);
  await app.shows("It is in the format of Assent.");
});

test("a QR code for a phone is whole on a screen of 360 by 640, at the largest text", async () => {
  const device = new Device();
  await device.text(["import", file("list.txt", links(many(12))), "--yes"]);
  await device.text(["settings", "--text-size", "200"]);
  const app = await openApp(device);
  await app.resize(360, 640);
  await app.click("Settings", "Move to a phone", "Show the QR codes");
  await app.shows("QR code 1 of 2");
  const isWhole = () => {
    const [code, main] = ["svg[role=img]", "main"].map((it) =>
      document.querySelector(it).getBoundingClientRect(),
    );
    return code.top >= main.top && code.bottom <= main.bottom && code.width >= 200;
  };
  await expect.poll(() => app.run(isWhole)).toBe(true);
  await looks(app, "move-small");
});
