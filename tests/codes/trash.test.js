import { expect, test } from "vitest";
import { entry, link } from "../support/exports.js";
import { ASSENT, Device } from "../support/programs.js";
import { enrolled } from "../support/sandbox.js";

const MAIL = entry("Mail");
const DOOR = entry("Door", { type: "hotp", counter: 5, period: undefined });

async function holding(...entries) {
  const device = new Device();
  for (const it of entries) await device.text(["enroll", link(it)]);
  return device;
}

test("a removed code comes back as it was, at its place and with its counter", async () => {
  const device = await holding(DOOR, MAIL);
  await device.text(["set", "Door", "--label", "Gate", "--note", "Back door"]);
  await device.text(["code", "Gate"]);
  const before = await device.json(["accounts"]);
  expect(await device.text(["unenroll", "Gate"])).toMatch("assent trash restore");
  await device.fails(["code", "Gate"], "unknown_account", /Gate/);
  expect(await device.json(["trash"])).toMatchObject([{ label: "Gate" }]);
  await device.text(["trash", "restore", "Gate"]);
  expect([await device.json(["accounts"]), await device.json(["trash"])]).toEqual([before, []]);
  expect(await device.json(["code", "Gate"])).toMatchObject({ counter: 6 });
});

test("a code is destroyed when asked, or after 30 days", async () => {
  const device = await holding(DOOR, MAIL);
  const keys = () => Object.keys(device.files()).filter((name) => name.startsWith("keys")).length;
  const inDays = (days) =>
    Object.assign(new Device({}, device.home), { command: ["faketime", "-f", `+${days}d`, ASSENT] });
  const before = keys();
  for (const name of ["Door", "Mail"]) await device.text(["unenroll", name]);
  await device.text(["trash", "delete", "Door"]);
  await device.fails(["trash", "restore", "Door"], "unknown_account", /trash/);
  expect(await inDays(29).json(["trash"])).toMatchObject([{ label: "Mail" }]);
  expect(await inDays(31).json(["trash"])).toEqual([]);
  expect(keys()).toBe(before - 4);
});

test("a code that is added again leaves the trash", async () => {
  const device = await holding(MAIL);
  await device.text(["unenroll", "Mail"]);
  await device.text(["enroll", link(MAIL)]);
  expect([await device.json(["accounts"]), await device.json(["trash"])]).toMatchObject([
    [{ label: "Mail" }],
    [],
  ]);
});

test("an account that gets pushes never reaches the trash", async () => {
  const { device } = await enrolled();
  const [{ id }] = await device.json(["accounts"]);
  await device.text(["unenroll", id]);
  expect(await device.json(["trash"])).toEqual([]);
});

test("in a terminal, unenroll asks first", async () => {
  const device = await holding(MAIL);
  for (const [answer, left] of [
    ["n", 1],
    ["y", 0],
  ]) {
    const terminal = device.inTerminal("unenroll Mail");
    await terminal.answer("to the trash?", answer);
    await terminal.ended;
    expect(await device.json(["accounts"])).toHaveLength(left);
  }
});
