import fs from "node:fs";
import path from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { expect, test } from "vitest";
import { startDesktop } from "../support/desktop.js";
import { ASSENT, Device, folder, run, start } from "../support/programs.js";
import { enrolled } from "../support/sandbox.js";
import { APP, KEY, openApp } from "../support/window.js";

async function withNotifications(options) {
  const [setup, desktop] = [await enrolled(options), await startDesktop()];
  const notifications = await desktop.startNotifications();
  return {
    ...setup,
    notifications,
    app: await openApp(setup.device, { desktop, env: { ASSENT_PASSPHRASE: "" } }),
  };
}

test("a notification keeps text as text, leads to the review or rejects, and goes when the request does", async () => {
  const { sandbox, app, notifications } = await withNotifications();
  await app.click("Settings");
  await sandbox.send({ binding_message: "<b>Safe</b> & \u202eso" });
  await expect.poll(notifications.count).toBe(1);
  expect(notifications.sent()[0]).toMatch(
    /Sandbox asks[^]*&lt;b&gt;Safe&lt;\/b&gt; &amp; \[U\+202E\]so[^]*"Review"[^]*"Reject"/,
  );
  expect(notifications.sent()[0]).not.toMatch('"Approve"');
  await notifications.choose("Review");
  await app.approve();
  await app.click("Done");

  const { id } = await sandbox.ask();
  await expect.poll(notifications.count).toBe(1);
  // Like every button that answers, it is dead at first.
  await sleep(800);
  await notifications.choose("Reject");
  await expect.poll(() => sandbox.status(id)).toBe("rejected");
  await app.click("Done");

  for (const end of [() => app.approve(), () => app.expireRequests(sandbox)]) {
    await sandbox.ask();
    await expect.poll(notifications.count).toBe(1);
    await end();
    await expect.poll(notifications.count).toBe(0);
  }
});

test("a burst brings one warning, one notification, and Reject all", async () => {
  const { sandbox, app, notifications } = await withNotifications();
  await app.click("Settings");
  await Promise.all(Array.from({ length: 4 }, () => sandbox.ask()));
  await expect.poll(() => notifications.sent().at(-1)).toMatch("Many requests from Sandbox");
  const sent = notifications.sent().length;
  await Promise.all(Array.from({ length: 4 }, () => sandbox.ask()));
  await app.click("Back");
  await app.shows("8 waiting");
  expect((await app.text()).match(/Many requests/g)).toHaveLength(1);
  await expect
    .poll(() => app.id().then((id) => app.desktop.run("xdotool", "getwindowname", id)))
    .toBe("Assent (8)");
  await expect.poll(notifications.count).toBe(1);
  await app.click("Reject all");
  await app.shows("All rejected");
  expect(await sandbox.control("requests")).toMatchObject(
    Array(8).fill({ status: "rejected", reason: "hack" }),
  );
  await expect.poll(notifications.count).toBe(0);
  expect(
    notifications
      .sent()
      .slice(sent)
      .filter((text) => text.includes("Many requests")),
  ).toEqual([]);
});

test("while locked a push notifies with no details, and opens after unlocking", async () => {
  const { sandbox, app, notifications } = await withNotifications({
    env: { ASSENT_PASSPHRASE: "first one" },
  });
  await app.shows("Unlock it to start receiving");
  await expect
    .poll(() => notifications.sent().join())
    .toMatch(/Assent is locked[^]*can’t arrive until you unlock/);
  await app.type("Passphrase", `wrong${KEY.enter}`);
  await app.shows("That passphrase is wrong");
  await app.type("Passphrase", `first one${KEY.enter}`);
  await app.shows("Ready for requests");
  await expect.poll(notifications.count).toBe(0);
  expect(await app.invoke("open_history")).toEqual([]);
  await app.click("Lock now");
  await app.shows("Assent is locked");
  const { id } = await sandbox.ask();
  await expect.poll(notifications.count).toBe(1);
  expect(notifications.sent().join() + JSON.stringify(await app.invoke("snapshot"))).not.toMatch(
    /12-34-56|Sandbox|auth0|2,480/,
  );
  expect(await app.invoke("history", { filter: { search: "" }, limit: 9 })).toMatchObject({
    refused: { error: "locked" },
  });
  await app.type("Passphrase", `first one${KEY.enter}`);
  await app.approve();
  await expect.poll(() => sandbox.status(id)).toBe("approved");
});

async function withKeyring() {
  const desktop = await startDesktop();
  const keyring = await desktop.startKeyring();
  const { device } = await enrolled({ env: desktop.env });
  expect(await device.text(["lock"])).toMatch("in the system keyring");
  return { desktop, keyring, device };
}

test("a keyring that starts after the app is found, and until then a notification says that nothing arrives", async () => {
  const { desktop, keyring, device } = await withKeyring();
  await keyring.stop();
  const notifications = await desktop.startNotifications();
  const app = await openApp(device, { desktop });
  await app.shows("Your accounts can’t be opened");
  await expect.poll(() => notifications.sent().join()).toMatch("Requests can’t arrive");
  await desktop.startKeyring();
  await app.click("Try again");
  await app.shows("Ready for requests");
  await expect.poll(notifications.count).toBe(0);
});

test("the app waits for a keyring that a script would give up on", async () => {
  const { desktop, keyring, device } = await withKeyring();
  process.kill(keyring.pid, "SIGSTOP");
  const app = await openApp(device, { desktop });
  await app.shows("If your system asks you to unlock its keyring");
  await device.fails(["accounts"], "keyring_unavailable", "8 seconds");
  expect(await app.text()).toMatch("Opening your accounts");
  process.kill(keyring.pid, "SIGCONT");
  await app.shows("Ready for requests");
});

test("a passphrase is set, asked for at each approval, changed and removed", async () => {
  const { sandbox, device } = await enrolled();
  const app = await openApp(device);
  const choose = async (passphrase) => {
    await app.type("New passphrase", passphrase);
    await app.type("New passphrase again", passphrase + KEY.enter);
  };
  await app.click("Settings", "Set a passphrase");
  await choose("first one");
  await app.click("Ask for the passphrase at each approval", "Change passphrase");
  await app.type("Current passphrase", "first one");
  await choose("second one");
  await app.shows("Lock when idle");
  await app.click("Back");
  await sandbox.ask();
  for (const [passphrase, reply] of [
    ["first one", "passphrase is wrong"],
    ["second one", "Approved"],
  ]) {
    await app.shows("12-34-56");
    await app.readToTheEnd();
    await app.type("Passphrase", passphrase);
    await app.approve();
    await app.shows(reply);
  }
  await app.click("Done", "Settings", "Remove passphrase");
  await app.type("Current passphrase", `second one${KEY.enter}`);
  await app.shows("protected only by a file");
  expect(await device.json(["accounts"])).toHaveLength(1);
});

test("an idle app locks itself, and a forgotten passphrase ends in an honest reset", async () => {
  const { device } = await enrolled({ env: { ASSENT_PASSPHRASE: "soon forgotten" } });
  const app = await openApp(device);
  await app.type("Passphrase", `soon forgotten${KEY.enter}`);
  await app.click("Settings");
  await app.select("Lock when idle", "1 minute");
  await expect.poll(() => app.text(), { timeout: 80_000, interval: 1000 }).toMatch("Assent is locked");
  await app.click("I forgot my passphrase");
  await app.shows("Every account and its one-time codes will be erased");
  expect(await app.isEnabled("Erase everything")).toBe(false);
  await app.click("I understand", "Erase everything");
  await app.shows("Approve sign-ins and payments");
  expect(Object.keys(device.files())).toEqual(["queue.lock", "turn.lock"]);
});

test("a second start hands its link to the first, and start at login writes an entry", async () => {
  const binary = path.join(folder(), "with space");
  fs.copyFileSync(APP, binary);
  const app = await openApp(new Device(), { binary });
  expect((await run(APP, ["otpauth://totp/Shop:me?secret=MFRGG"], { env: app.env })).code).toBe(0);
  await app.shows(/Add this account\?[^]*Shop/);
  await app.click("Cancel", "Settings", "Start when I log in");
  const entry = `${app.env.HOME}/.config/autostart/Assent.desktop`;
  await expect.poll(() => fs.readFileSync(entry, "utf8")).toMatch(`Exec="${binary}" --background`);
  const terminal = new Device({ HOME: app.env.HOME });
  expect(await terminal.json(["settings"])).toMatchObject({ start_at_login: true });
  await app.click("Start when I log in");
  await expect.poll(() => fs.existsSync(entry)).toBe(false);

  await terminal.text(["settings", "--start-at-login", "on"]);
  expect(fs.readFileSync(entry, "utf8")).toMatch(`Exec=${APP} --background`);
  expect(await app.invoke("start_at_login", { on: null })).toBe(true);
  terminal.command = [path.join(folder(), "alone")];
  fs.copyFileSync(ASSENT, terminal.command[0]);
  expect(await terminal.text(["settings", "--start-at-login", "off"])).toMatch(/start-at-login +off/);
  await terminal.fails(["settings", "--start-at-login", "on"], "usage", "app was not found", {
    env: { PATH: "" },
  });
  expect([entry, terminal.home].filter(fs.existsSync)).toEqual([]);
});

test("closing goes to the tray and a request leaves the keyboard alone; with no tray it quits; the size is kept", async () => {
  const [{ sandbox, device }, desktop] = [await enrolled(), await startDesktop()];
  const [env, notifications] = [{ ...desktop.env, ...device.env }, await desktop.startNotifications()];
  const window = () => desktop.findWindow("^Assent");
  const opened = () => desktop.window("^Assent");
  const size = async () =>
    (await desktop.run("xdotool", "getwindowgeometry", await opened())).match(/\d+x\d+/)[0];
  const close = async () => desktop.run("wmctrl", "-ic", await opened());
  await desktop.startWindowManager();
  const tray = await desktop.startTray();

  const app = start(APP, [], { env });
  await expect.poll(() => sandbox.control("devices")).toMatchObject([{ listening: true }]);
  // The window appears before the app has finished with it. A count in its title shows that it has.
  await sandbox.ask();
  await expect.poll(async () => desktop.run("xdotool", "getwindowname", await opened())).toBe("Assent (1)");
  await expect.poll(notifications.count).toBe(1);
  await desktop.run("xdotool", "windowsize", "--sync", await opened(), "500", "600");
  await close();
  await expect.poll(window).toBe("");
  await sandbox.ask();
  await expect.poll(notifications.sent).toHaveLength(2);
  await expect.poll(notifications.count).toBe(1);
  expect(await window()).toBe("");
  await notifications.choose("Review");
  await opened();

  await tray.stop();
  await close();
  await expect.poll(() => app.code).toBe(0);
  start(APP, [], { env });
  await expect.poll(size).toBe("500x600");
});
