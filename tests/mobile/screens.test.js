import { expect, test } from "vitest";
import { google, many } from "../support/exports.js";
import { INSETS, openPhone } from "../support/phone.js";
import { startStandIn } from "../support/privacyidea.js";
import { Device } from "../support/programs.js";
import { enrolled, startSandbox } from "../support/sandbox.js";

const CAMERA = "plugin:barcode-scanner";

test("the camera adds an account, says what it can't use, and stops when left", async () => {
  const [sandbox, phone] = await Promise.all([startSandbox(), openPhone(new Device(), "Android")]);
  let [permission, see, stops] = ["denied", undefined, 0];
  phone.commands[`${CAMERA}|request_permissions`] = () => ({ camera: permission });
  phone.commands[`${CAMERA}|scan`] = () =>
    new Promise((resolve) => (see = (content) => resolve({ content }, (see = undefined))));
  phone.commands[`${CAMERA}|cancel`] = () => void ([see, stops] = [undefined, stops + 1]);
  const scanning = () => expect.poll(() => see).toBeDefined();
  await phone.tap("Add account");
  await phone.check("add");
  await phone.tap("Scan the QR code");
  await phone.shows("The camera can’t be used");
  await phone.check("no-camera");

  permission = "granted";
  await phone.tap("Try again");
  await scanning();
  expect(await phone.page.evaluate(() => getComputedStyle(document.body).backgroundColor)).toBe(
    "rgba(0, 0, 0, 0)",
  );
  await phone.check("scan");
  await phone.shows("The scanner may still be downloading");
  await phone.check("scan-slow");
  see("WIFI:S:Cafe;;");
  await phone.shows("Wi-Fi network");
  await phone.tap("Try again");
  await scanning();
  await phone.pressBack();
  await expect.poll(() => stops).toBe(1);

  await phone.tap("Scan the QR code");
  await scanning();
  see(await sandbox.uri());
  await phone.shows("Add this account?");
  await phone.tap("Add account");
  await expect.poll(() => sandbox.control("devices")).toHaveLength(1);
});

test("the camera gathers Google Authenticator's parts in any order", async () => {
  const [device, entries] = [new Device(), many(4)];
  const [phone, parts] = [
    await openPhone(device, "Android"),
    [google(entries.slice(0, 2), 0, 2), google(entries.slice(2), 1, 2)],
  ];
  phone.commands[`${CAMERA}|request_permissions`] = () => ({ camera: "granted" });
  phone.commands[`${CAMERA}|scan`] = () => ({ content: parts.pop() });
  await phone.tap("Add account");
  await phone.tap("Scan the QR code");
  await phone.shows("Still missing");
  await phone.check("import-parts");
  await phone.tap("Scan the QR code");
  await phone.shows("To add");
  await expect.poll(() => phone.page.locator("footer .primary").innerText()).toMatch(/Add .4. codes/);
  await phone.page.locator("footer .primary").tap();
  await expect.poll(() => device.json(["accounts"])).toHaveLength(4);
});

test("Android's back button closes a dialog, then the screen, and at home is left to the system", async () => {
  const { device, account } = await enrolled();
  const phone = await openPhone(device, "Android");
  await phone.shows("Ready for requests");
  await phone.tap(account.label, "Remove account");
  await phone.pressBack();
  await expect.poll(() => phone.page.locator("dialog").count()).toBe(0);
  expect(await phone.text()).toMatch("Remove account");
  await phone.pressBack();
  await phone.shows("Add account");
  await expect.poll(() => phone.backListeners.size).toBe(0);
});

test("on iOS a swipe from the edge goes back, and one from elsewhere does not", async () => {
  const phone = await openPhone(new Device(), "iPhone");
  await phone.tap("Settings");
  await phone.swipe(120, 320);
  expect(await phone.text()).toMatch("Text size");
  await phone.swipe(8, 200);
  await phone.shows("Approve sign-ins and payments");
});

test("a review keeps clear of the keyboard, and resumes with the time that is left", async () => {
  const { sandbox, device, account } = await enrolled();
  const phone = await openPhone(device, "iPhone");
  await phone.app.invoke("change_account", { id: account.id, change: { typed_matching: true } });
  const { id } = await sandbox.ask();
  await phone.shows("Approve this payment?");
  await phone.check("review");
  const timer = () => phone.page.getByRole("timer").innerText();

  // The phone sleeps for two minutes, in which no timer runs.
  const [waiting] = (await phone.app.invoke("snapshot")).pending;
  phone.changes.pending = [{ ...waiting, seconds_left: 178 }];
  await phone.page.clock.setFixedTime(Date.now() + 120_000);
  await phone.resume();
  await expect.poll(timer).toBe("2:58");
  delete phone.changes.pending;

  const field = phone.page.getByLabel("Type the code");
  await phone.page.setViewportSize({ width: 390, height: 500 });
  await field.fill("12-34-56");
  const [typed, footer] = [await field.boundingBox(), await phone.page.locator("footer").boundingBox()];
  expect(typed.y).toBeGreaterThan(INSETS.top);
  expect(typed.y + typed.height).toBeLessThanOrEqual(footer.y);
  await phone.check("review-keyboard");
  await phone.page.locator("main").evaluate((main) => main.scrollTo(0, 1e9));
  await phone.page.getByRole("button", { name: "Approve", exact: true }).tap();
  await expect.poll(() => sandbox.status(id)).toBe("approved");
});

test("a phone offers biometrics in place of push settings, and warns when notifications are off", async () => {
  const { device } = await enrolled();
  const phone = await openPhone(device, "Android");
  await phone.shows("Ready for requests");
  const [listed] = (await phone.app.invoke("snapshot")).accounts;
  const accounts = [{ ...listed, account: { ...listed.account, channel: "native" } }];
  phone.changes = { accounts, lock: "keyring", phone: { notifications_refused: true } };
  await phone.shows("Notifications can’t be shown");
  await phone.check("notifications-off");

  // The desktop app behind this page has no biometrics, so it refuses.
  await phone.tap("Settings", "Unlock with fingerprint or face");
  await phone.shows(/adding a fingerprint[^]*remove the screen lock/i);
  await phone.check("biometrics-warning");
  await phone.tap("Continue");
  await phone.shows("did not confirm that it’s you");
  await phone.tap("Cancel");
  expect(await phone.text()).not.toMatch("Push settings");
  await phone.tap("Back", "Settings");
  phone.changes.lock = "biometrics";
  await phone.shows("Check again at each approval");
  await phone.check("settings");

  Object.assign(phone.changes, { stage: "locked", withheld: 1 });
  await phone.shows("A request is waiting");
  expect(await phone.page.locator("input").count()).toBe(0);
  await phone.check("locked");
  await phone.tap("Unlock");
  await phone.shows("did not confirm that it’s you");
});

test("an account that polls says that it needs the app open, and Rust is told when the app goes away", async () => {
  const [server, device] = [await startStandIn(), new Device()];
  await device.text(["enroll", server.link()]);
  const phone = await openPhone(device, "Android");
  await phone.shows("Ready while Assent is open");
  await phone.tap("Example Works");
  await phone.shows("This service sends no notifications");
  await phone.check("polled-account");

  const told = [];
  phone.commands.note_visibility = ({ isVisible }) => void told.push(isVisible);
  await phone.page.evaluate(() => Object.defineProperty(document, "hidden", { value: true }));
  await phone.resume();
  await expect.poll(() => told.at(-1)).toBe(false);
});
