// An account at privacyIDEA in the real window. `make screenshots` also draws its screens.
import path from "node:path";
import { expect, test } from "vitest";
import { startDesktop } from "../support/desktop.js";
import { words } from "../support/messages.js";
import { startStandIn } from "../support/privacyidea.js";
import { Device, file, start } from "../support/programs.js";
import { APP, KEY, openApp } from "../support/window.js";

const DRAW_INTO = process.env.ASSENT_SCREENSHOTS;
const NUMBERS = { require_presence: "68,95,03", right: "95" };
const PASSPHRASE = "four calm blue herons";

test.for([
  { name: "light-phone", size: [360, 760] },
  { name: "dark-desktop", size: [1100, 860], env: { GTK_THEME: "Adwaita:dark" } },
  { name: "arabic-phone", size: [360, 760], language: "ar" },
  { name: "german-320-at-200-percent", size: [320, 640], language: "de", textSize: 200 },
])(
  "from a private CA to a deleted token, every screen works and is accessible: $name",
  { timeout: 300_000 },
  async ({ name, size, env, language = "en", textSize }) => {
    const [server, device, say] = [await startStandIn({ tls: true }), new Device(), words(language)];
    const app = await openApp(device, { env: { ...env, LANGUAGE: language } });
    await app.resize(...size);
    if (textSize)
      await app.run((percent) => (document.documentElement.style.fontSize = `${percent}%`), textSize);
    const click = (...ids) => app.click(...ids.map((id) => say[id] ?? id));
    const approve = () => app.readToTheEnd().then(() => click("approve"));
    const see = async (screen, text, selector) => {
      await app.shows(say[text] ?? text, selector);
      expect.soft(await app.faults(), screen).toEqual([]);
      if (DRAW_INTO) await app.screenshot(path.join(DRAW_INTO, name, `polled-${screen}.png`));
    };
    const ask = async (fields) => {
      const challenge = server.ask(fields);
      await app.invoke("note_visibility", { isVisible: true });
      await app.shows("Staff portal");
      return challenge;
    };

    await click("add-account");
    await app.type(say["add-link"], server.link({ sslverify: 0 }));
    await click("continue");
    await app.shows(say["offer-text"]);
    await click("add-account");
    await see("untrusted", "untrusted-text");
    await app.type(say["choose-ca"], file("notes.txt", "words"));
    await app.shows(say["not-a-ca"]);
    await app.type(say["choose-ca"], server.ca);
    await app.shows(say["reach-online"]);

    const matched = await ask({ ...NUMBERS, code: "47" });
    await app.readToTheEnd();
    await see("numbers", "choose-option-hint");
    await click("95");
    await expect.poll(() => app.isEnabled(say.approve)).toBe(true);
    await see("numbers-chosen", "choose-option");
    await approve();
    await see("code-to-phone", "47", ".code");
    await click("done");
    const missed = await ask({ require_presence: "Harbour,Meadow,Lantern,Orchard", right: "Meadow" });
    await click("Lantern");
    await see("words", "Orchard");
    await approve();
    await see("wrong-choice", "error-wrong_choice");
    await click("done");
    const reported = await ask();
    await click("not-me");
    await app.shows(say["outcome-not-me"]);
    expect([matched.status, missed.status, reported.status]).toEqual([
      "accept",
      "declined",
      "unknown_trigger",
    ]);

    await click("done", "history", "past-approve-confirmed");
    await see("past", "past-choice");
    await click("back", "back", "Example Works");
    await see("account", "own-ca-on");
    await click("remove-ca");
    await app.shows(say["offline-polled-text"]);
    await app.type(say["choose-ca"], server.ca);
    await app.shows(say["reach-online"]);
    await click("remove-account");
    await see("remove", "PIPU0001", "dialog");
    await click("cancel");
    server.keys.clear();
    await see("deleted", "reach-forgotten");
  },
);

async function opened(options) {
  const [server, device] = [await startStandIn(), new Device()];
  await device.text(["enroll", server.link()]);
  return { server, app: await openApp(device, options) };
}

test("Approve waits for a choice, a challenge that ends closes, and a burst is rejected at once", async () => {
  const { server, app } = await opened();
  const first = server.ask(NUMBERS);
  await app.shows("Choose what the other screen shows");
  const polls = server.polls.length;
  await expect.poll(() => server.polls.length).toBeGreaterThan(polls);
  expect(await app.isEnabled("Approve")).toBe(false);
  first.status = "expired";
  await app.shows("has expired, or was answered elsewhere");
  await app.click("Done");

  server.ask({ takesReason: false });
  await app.click("This wasn't me");
  await app.shows(/^\s*Rejected\n[^]*What to do now/);
  const burst = [1, 2, 3].map(() => server.ask());
  await expect.poll(async () => (await app.invoke("snapshot")).pending).toHaveLength(3);
  await app.click("Done", "Reject all");
  await app.shows("All rejected");
  expect(burst.map(({ status }) => status)).toEqual(Array(3).fill("unknown_trigger"));
});

test("a demanded lock is asked for, and a locked app says that it receives nothing", async () => {
  const [server, app] = [await startStandIn(), await openApp(new Device())];
  await app.click("Add account");
  await app.type("Or paste the link", server.link({ pin: "True" }));
  await app.click("Continue");
  await app.shows("Add this account?");
  await app.click("Add account");
  await app.shows("demands a passphrase at each approval");
  if (DRAW_INTO) await app.screenshot(path.join(DRAW_INTO, "light-phone", "polled-lock-required.png"));
  await app.click("Set a passphrase");
  await app.type("New passphrase", PASSPHRASE);
  await app.type("New passphrase again", PASSPHRASE + KEY.enter);
  await app.shows("Add this account?");
  await app.click("Add account");
  await app.shows("Ready for requests");
  await app.click("Lock now");
  await app.shows("Unlock it to start receiving requests");
  const challenge = server.ask();
  await app.type("Passphrase", PASSPHRASE + KEY.enter);
  await app.shows("Staff portal");

  const [{ id }] = (await app.invoke("snapshot")).pending;
  expect(await app.invoke("approve", { id })).toMatchObject({ refused: { error: "locked" } });
  await app.type("Passphrase", PASSPHRASE);
  await app.approve();
  await app.shows("has confirmed your answer");
  expect(challenge.status).toBe("accept");
});

test("in the tray it polls more slowly, and coming forward starts a poll", async () => {
  const desktop = await startDesktop();
  await desktop.startWindowManager();
  await desktop.startTray();
  const { server, app } = await opened({ desktop });
  const nextGap = async () => {
    const count = server.polls.length;
    await expect.poll(() => server.polls.length).toBeGreaterThan(count);
    return server.polls[count] - server.polls[count - 1];
  };
  await app.shows("Ready for requests");
  // A count in the title shows that the tray is there.
  server.ask();
  await expect.poll(async () => desktop.run("xdotool", "getwindowname", await app.id())).toBe("Assent (1)");
  await desktop.run("wmctrl", "-c", "Assent");
  await expect.poll(() => app.run(() => document.hidden)).toBe(true);
  await expect.poll(nextGap, { timeout: 40_000 }).toBeGreaterThan(9000);

  // A second start brings the window forward. The tray's next poll is ten seconds away.
  const gap = nextGap();
  await start(APP, [], { env: app.env }).ended;
  expect(await gap).toBeLessThan(9000);
});
