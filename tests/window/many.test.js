// The app with many accounts.
import path from "node:path";
import { expect, test } from "vitest";
import { entry, links, many } from "../support/exports.js";
import { Device, file } from "../support/programs.js";
import { KEY, openApp } from "../support/window.js";

const ROWS = "ul.card";

async function opened(entries) {
  const device = new Device();
  await device.text(["import", file("list.txt", links(entries)), "--yes"]);
  return { device, app: await openApp(device) };
}

async function looks(app, name) {
  expect(await app.faults()).toEqual([]);
  if (process.env.ASSENT_SCREENSHOTS) await app.screenshot(path.join(process.env.ASSENT_SCREENSHOTS, `${name}.png`));
}

test("a search takes its words in any order, Back keeps it, and Escape keeps a new name", async () => {
  const { device, app } = await opened([entry("GitHub", { user: "work" }), entry("GitLab", { user: "work" })]);
  await app.type("Search accounts", "work github");
  await expect.poll(() => app.text(ROWS)).not.toMatch("GitLab");
  await app.click("GitHub");
  await app.type("Name", " Office");
  await app.press(KEY.escape);
  await app.shows("Office", ROWS);
  expect(await app.text(ROWS)).not.toMatch("GitLab");
  expect((await device.json(["accounts"]))[0].label).toMatch("Office");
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
