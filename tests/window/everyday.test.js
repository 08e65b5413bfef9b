// The home screen with many accounts, and the settings around it.
import { setTimeout as pass } from "node:timers/promises";
import { expect, test } from "vitest";
import { Device, start } from "../support/programs.js";
import { enrolled, USER } from "../support/sandbox.js";
import { KEY, openApp } from "../support/window.js";

async function addCodes(device, names, period = 3600) {
  for (const [number, name] of names.entries())
    await device.text([
      "enroll",
      `otpauth://totp/${name}:me?secret=GEZDGNBVGY3TQOJ${"ABCDEFGHIJ"[number]}&period=${period}`,
    ]);
  return device;
}

const NAMES = ["Mail", "Shop", "Forum", "Cloud", "Payroll", "Photos", "Router", "School", "Taxes", "Wiki"];
const clipboard = (app) => app.desktop.run("xclip", "-o", "-selection", "clipboard");
const codeOf = async (device, name) => (await device.json(["code", name])).code;
const tops = (app) =>
  app.run(() =>
    [...document.querySelectorAll("main li:has(.code)")].map((it) => it.getBoundingClientRect().top),
  );

test(
  "eight accounts fit, typing searches, Enter copies, and the code leaves the clipboard but another text stays",
  { timeout: 120_000 },
  async () => {
    const [device, other] = [await addCodes(new Device(), NAMES), await addCodes(new Device(), ["Mail"])];
    const [app, second] = [await openApp(device), await openApp(other)];
    await app.shows("Wiki");
    const whole = await app.run(() => {
      const { bottom } = document.querySelector("main").getBoundingClientRect();
      return [...document.querySelectorAll("main li")].filter(
        (it) => it.getBoundingClientRect().bottom <= bottom,
      ).length;
    });
    expect(whole).toBeGreaterThanOrEqual(8);
    expect(await app.faults()).toEqual([]);

    await second.click("Copy the one-time code");
    await expect.poll(() => clipboard(second)).toMatch(/^\d{6}$/);
    start("xclip", ["-quiet", "-selection", "clipboard"], { env: second.env, input: "a letter" });
    await expect.poll(() => clipboard(second)).toBe("a letter");
    await app.press(..."tax", KEY.enter);
    await expect.poll(async () => (await clipboard(app)) === (await codeOf(device, "Taxes"))).toBe(true);
    expect(await app.text("main")).not.toMatch("Mail");
    await expect.poll(() => clipboard(app), { timeout: 60_000, interval: 500 }).toBe("");
    expect(await clipboard(second)).toBe("a letter");
  },
);

test("the next code is the one that comes, and a hidden code is not in the page until it is asked for", async () => {
  const device = await addCodes(new Device(), ["Mail"], 12);
  const app = await openApp(device);
  const digits = async (selector) => (await app.text(selector)).replace(/\D/g, "");
  let next;
  await expect.poll(async () => (next = await digits(".next"))).toMatch(/^\d{6}$/);
  await expect.poll(() => digits(".digits"), { timeout: 30_000 }).toBe(next);

  await app.click("Settings", "Hide one-time codes");
  await expect.poll(() => device.json(["settings"])).toMatchObject({ hide_codes: true });
  await app.click("Back");
  await app.shows("•••");
  await pass(500);
  expect(await digits("main ul")).toBe("");
  await app.click("Copy the one-time code");
  await expect.poll(() => digits(".digits")).toMatch(/^\d{6}$/);
});

test("the language is picked at once, and is kept for the lock screen", async () => {
  const device = await addCodes(new Device({ ASSENT_PASSPHRASE: "four calm blue herons" }), ["Mail"]);
  await device.text(["settings", "--language", "de"]);
  const app = await openApp(device);
  expect(await app.run(() => document.documentElement.lang)).toBe("de");
  await app.type("Passphrase", `four calm blue herons${KEY.enter}`);
  await app.click("Einstellungen");
  await app.select("Sprache", "العربية");
  await expect
    .poll(() => app.run(() => [document.documentElement.lang, document.dir]))
    .toEqual(["ar", "rtl"]);
  expect(await device.json(["settings"])).toMatchObject({ language: "ar" });
});

test("requests and a warning move no row under the pointer, and are then on top", async () => {
  const { sandbox, device } = await enrolled();
  const app = await openApp(await addCodes(device, NAMES));
  await app.shows("Ready for requests");
  await app.press("o");
  await expect.poll(() => app.text("main")).not.toMatch("Taxes");
  const move = { type: "pointerMove", x: 100, y: 250 };
  await app.call("POST", "/actions", { actions: [{ type: "pointer", id: "mouse", actions: [move] }] });
  const before = await tops(app);
  for (const binding_message of ["1", "2", "3"]) await sandbox.ask({ binding_message });
  await app.shows(/3 waiting[^]*Reject all/);
  expect(await tops(app)).toEqual(before);
  await app.click("3 waiting");
  await app.shows("2,480.70", "main > * li");
});

test("history rows say what was asked, and are filtered by account and outcome", async () => {
  const { sandbox, device } = await enrolled();
  await sandbox.enroll(device, "auth0|2", ["--key", "es256"]);
  const answer = async (command, request) =>
    device.text([command, "-"], { input: (await sandbox.ask(request)).push });
  await answer("approve", {
    details: null,
    binding_message: "Buy 3 shares now",
    scope: "openid stock:trade",
  });
  await answer("reject", {});
  await answer("approve", { user: "auth0|2", details: null });
  const app = await openApp(device);
  const rows = () =>
    app.run(() =>
      [...document.querySelectorAll("main li strong")].map((it) =>
        it.textContent.replace(/[\u2068\u2069]/g, ""),
      ),
    );
  await app.click("History");
  await expect
    .poll(rows)
    .toEqual(["Sign-in", "Payment of 2,480.70\u00a0EUR to Example Joinery", "Buy 3 shares now"]);
  await app.select("Outcome", "Approved");
  await expect.poll(rows).toHaveLength(2);
  await app.select("Account", `Sandbox · ${USER}`);
  await expect.poll(rows).toHaveLength(1);
  await app.shows("Buy 3 shares now", "main li");
});
