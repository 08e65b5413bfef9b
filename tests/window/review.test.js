import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { HARD_CASES, mistakes } from "../support/consents.js";
import { startDesktop } from "../support/desktop.js";
import { BUILT, Device, folder, run, start } from "../support/programs.js";
import { API, enrolled, PAYMENT, USER } from "../support/sandbox.js";
import { APP, KEY, openApp } from "../support/window.js";

async function listening() {
  const setup = await enrolled();
  const app = await openApp(setup.device);
  await app.shows("Ready for requests");
  return { ...setup, app };
}

test("a request opens at once, and a click on Approve gives the application verified tokens", async () => {
  const { sandbox, device, app } = await listening();
  const { id } = await sandbox.ask();
  await app.shows("12-34-56");
  const shows = ["Sandbox", USER, "2,480.70", "Example Joinery", "openid", API, "Firefox 140.0", "Lisbon"];
  expect(mistakes(await app.text("main"), { shows })).toEqual([]);
  await app.shows(/[45]:\d\d/, "[role=timer]");
  await app.click("Approve");
  await app.shows("Approved");
  const tokens = await sandbox.tokens(id);
  expect(tokens.id.sub).toBe(USER);
  expect(tokens.access.authorization_details).toEqual([PAYMENT]);
  expect(await device.json(["history"])).toMatchObject([{ answer: "approve", outcome: "confirmed" }]);
});

test("Reject denies the application, and This wasn't me also reports it and says what to do", async () => {
  const { sandbox, app } = await listening();
  const plain = await sandbox.ask();
  await app.shows("12-34-56");
  await app.click("Reject");
  await app.shows("Rejected");
  expect((await sandbox.poll(plain.id)).body.error).toBe("access_denied");
  expect(await sandbox.request(plain.id)).toMatchObject({ reason: null });

  const attack = await sandbox.ask();
  await app.click("This wasn't me");
  await app.shows("Change your password");
  expect(await sandbox.request(attack.id)).toMatchObject({ status: "rejected", reason: "hack" });
});

test("practice runs a real request, shows what the application got, and leaves nothing", async () => {
  const [device, TMPDIR] = [new Device(), folder()];
  const practiceHomes = () => fs.readdirSync(TMPDIR).filter((name) => name.startsWith("assent-practice-"));
  const app = await openApp(device, { env: { TMPDIR } });
  await app.shows("Approve sign-ins and payments");
  await app.click("Try a practice request");
  await app.shows("This is practice");
  expect(practiceHomes()).toHaveLength(1);
  await app.approve();
  await app.click("Show what the application got");
  await app.shows(/"sub": "auth0\|practice"[^]*"24.50"/);
  await app.click("Done", "Try a practice request", "Reject");
  await app.shows("got no tokens");
  await expect.poll(practiceHomes).toEqual([]);
  expect(await device.json(["lock"])).toEqual({ lock: null });
});

test("each hard case shows what must be seen, as text", async () => {
  const { sandbox, app } = await listening();
  for (const [name, hard] of Object.entries(HARD_CASES)) {
    await sandbox.send(hard.request);
    await app.shows(hard.request.binding_message);
    const text = await app.text("main");
    expect(mistakes(text, hard), `${name}: ${text}`).toEqual([]);
    expect(await app.run(() => document.querySelectorAll("main img, .binding i").length)).toBe(0);
    await app.readToTheEnd();
    await app.click("Show as sent");
    await app.shows(
      {
        schema: "span-c41d",
        currencies: "9007199254740993.10",
        tricks: "Bay \\u202e35",
        agent: "stock:trade",
      }[name] ?? '"type"',
      "pre",
    );
    await app.approve();
    await app.click("Done");
  }
});

/** Notes in the page how long each spell lasts in which Approve is off, from the moment that began it. */
function watchApprove() {
  const approve = () => [...document.querySelectorAll("button")].find((it) => it.textContent === "Approve");
  let offSince;
  window.pauses = [];
  new MutationObserver(() => {
    if (!approve()) offSince = undefined;
    else if (approve().disabled) offSince ??= performance.now();
    else if (offSince !== undefined) {
      window.pauses.push(performance.now() - offSince);
      offSince = undefined;
    }
  }).observe(document.body, { subtree: true, childList: true, attributes: true });
}

// The page's timer starts a moment before the observer sees the button.
const FULL_PAUSE = 680;

test("Approve is live only in a focused window, and pauses again at focus, raise and resize", async () => {
  const [{ sandbox, device }, desktop] = [await enrolled(), await startDesktop()];
  await desktop.startWindowManager();
  const app = await openApp(device, { desktop });
  await app.shows("Ready for requests");
  await app.run(watchApprove);
  const pauses = () => app.run(() => window.pauses);
  const pausesAgain = async (act) => {
    const before = (await pauses()).length;
    await act();
    await expect.poll(async () => (await pauses()).length).toBeGreaterThan(before);
    expect((await pauses()).at(-1)).toBeGreaterThan(FULL_PAUSE);
  };

  const id = await app.id();
  start(path.join(BUILT, "examples/empty_window"), [], { env: desktop.env });
  await expect.poll(() => app.run(() => document.hasFocus())).toBe(false);
  await sandbox.ask();
  await app.shows("12-34-56");
  await app.run((pause) => new Promise((resolve) => setTimeout(resolve, pause)), 2 * FULL_PAUSE);
  expect(await app.isEnabled("Approve")).toBe(false);
  await app.run(() => addEventListener("focus", () => (window.focusedAt = performance.now()), true));
  await pausesAgain(() => desktop.run("wmctrl", "-ia", id));
  expect(await app.run(() => performance.now() - window.focusedAt)).toBeGreaterThan(FULL_PAUSE);
  await pausesAgain(() => desktop.run("xdotool", "windowsize", id, "500", "900"));
  await pausesAgain(() => run(APP, ["otpauth://totp/Shop:me?secret=MFRGG"], { env: app.env }));
});

test("unavailable details are fetched again when the window comes forward, as a new review", async () => {
  const { sandbox, app } = await listening();
  await sandbox.control("faults", { route: "/rich-consents", fault: "status", status: 404, times: 1 });
  const { id } = await sandbox.ask();
  await app.shows("The details could not be loaded");
  await app.run(() => dispatchEvent(new Event("focus")));
  await app.shows("2,480.70");
  await app.approve();
  await expect.poll(() => sandbox.status(id)).toBe("approved");
});

test("a request with no details is not called a sign-in, and an account can refuse it", async () => {
  const { sandbox, app } = await listening();
  await sandbox.send({});
  await app.shows("Request with no details");
  expect(await app.text()).not.toMatch(/sign-in/i);
  await app.click("Reject", "Done", "Sandbox", "Approve only confirmed details", "Back");
  await sandbox.send({});
  await app.shows("This can’t be approved");
  const [pending] = (await app.invoke("snapshot")).pending;
  expect(await app.invoke("approve", pending)).toMatchObject({ refused: { error: "details_not_confirmed" } });
});

test("an unconfirmed rejection can be sent again, and nothing else can", async () => {
  const { sandbox, app } = await listening();
  await sandbox.control("faults", { route: "/resolve-transaction", fault: "drop", times: 4 });
  const { id } = await sandbox.ask();
  await app.click("This wasn't me", "Try again");
  await app.shows("only send the same one again");
  const [pending] = (await app.invoke("snapshot")).pending;
  expect(await app.invoke("approve", pending)).toMatchObject({ refused: { error: "unconfirmed" } });
  await app.click("Reject");
  await app.shows("has confirmed your answer");
  expect(await sandbox.request(id)).toMatchObject({ status: "rejected", reason: "hack" });
});

test("Approve is off at first, has no focus, and waits for the end of long details", async () => {
  const { sandbox, app } = await listening();
  await app.run(watchApprove);
  await sandbox.ask();
  await expect.poll(() => app.isEnabled("Approve")).toBe(true);
  expect((await app.run(() => window.pauses))[0]).toBeGreaterThan(FULL_PAUSE);
  expect(await app.focused()).toBe("h1: Approve this payment?");
  await app.click("Approve", "Done");

  const { id } = await sandbox.ask({ details: Array(5).fill(PAYMENT) });
  await app.shows("Read to the end");
  const startedAt = await app.text("[role=timer]");
  await expect
    .poll(async () => startedAt.slice(-1) - (await app.text("[role=timer]")).slice(-1))
    .toSatisfy((passed) => (passed + 10) % 10 >= 2);
  expect(await app.isEnabled("Approve")).toBe(false);
  expect(await app.isEnabled("Reject")).toBe(true);
  const readOn = () => app.run(() => document.querySelector("footer .small.plain")?.click());
  await expect.poll(() => readOn().then(() => app.text())).not.toContain("Read to the end");
  await app.click("Approve");
  await expect.poll(() => sandbox.status(id)).toBe("approved");
});

test("a new request waits in the queue, and the answer goes to the one on screen", async () => {
  const { sandbox, app } = await listening();
  const first = await sandbox.ask({ binding_message: "First" });
  await app.shows("First");
  const second = await sandbox.ask({ binding_message: "Second" });
  await app.shows("One more request is waiting");
  expect(await app.text()).not.toContain("Second");
  await app.approve();
  await app.shows("Approved");
  expect([await sandbox.status(first.id), await sandbox.status(second.id)]).toEqual(["approved", "pending"]);
  await app.click("Next request");
  await app.shows("Second");
});

test("time left counts from the server's expiry, and an expired request can't be approved", async () => {
  const { sandbox, device } = await enrolled();
  await sandbox.control("clock", { advance_seconds: -7200 });
  await sandbox.ask();
  await sandbox.control("clock", { advance_seconds: 120 });
  const app = await openApp(device);
  await app.shows(/^(3:0|[12]:)/, "[role=timer]");
  await app.expireRequests(sandbox);
  await app.shows("This request has expired");
  expect(await app.isEnabled("Approve")).toBe(false);
});

test("with no details Approve is off, even for the page itself, until they can be fetched", async () => {
  const { sandbox, app } = await listening();
  await sandbox.control("faults", { route: "/rich-consents", fault: "status", status: 403, times: 1 });
  const { id } = await sandbox.ask();
  await app.shows("The details could not be loaded");
  const [pending] = (await app.invoke("snapshot")).pending;
  expect(await app.invoke("approve", { id: pending.id })).toMatchObject({ refused: { error: "refused" } });
  await expect.poll(() => app.isEnabled("Reject")).toBe(true);
  expect(await app.isEnabled("Approve")).toBe(false);
  await app.click("Try again");
  await app.shows("2,480.70");
  expect(await app.invoke("approve", { id: pending.id })).toMatchObject({
    refused: { error: "no_longer_open" },
  });
  expect(await sandbox.status(id)).toBe("pending");
});

test("a lost reply is unconfirmed, and a request answered elsewhere says so", async () => {
  const { sandbox, device, app } = await listening();
  await sandbox.control("faults", { route: "/resolve-transaction", fault: "drop_reply", times: 1 });
  await sandbox.ask();
  await app.approve();
  await app.shows("Unconfirmed");
  await app.click("Done");

  const { push } = await sandbox.ask();
  await app.shows("12-34-56");
  await device.text(["reject", "-"], { input: push });
  await app.approve();
  await app.shows(/Already answered[^]*already rejected/);
});

test("the keyboard alone can read and approve a request, and Enter alone does not", async () => {
  const { sandbox, app } = await listening();
  const { id } = await sandbox.ask();
  await expect.poll(() => app.isEnabled("Approve")).toBe(true);
  await app.press(KEY.enter, KEY.space);
  expect(await sandbox.status(id)).toBe("pending");
  await expect.poll(() => app.press(KEY.tab).then(() => app.focused())).toBe("button: Approve");
  await app.press(KEY.enter);
  await app.shows("Approved");
  await app.press(KEY.escape);
  await app.shows("Add account");
});

test("a screen reader gets the question, the code, the sum, the payee and then the buttons", async () => {
  const [{ sandbox, device }, desktop] = [await enrolled(), await startDesktop()];
  await desktop.startAccessibility();
  const app = await openApp(device, { desktop });
  await sandbox.ask();
  await app.shows("12-34-56");
  const shows = [
    "heading: Approve this payment?",
    "12-34-56",
    "2,480.70",
    "EUR",
    "Example Joinery",
    "To account",
    "button: Reject",
    "button: Approve",
    "button: This wasn't me",
  ];
  const read = () => desktop.run("/usr/bin/python3", path.join(import.meta.dirname, "read_aloud.py"));
  await expect.poll(read).toSatisfy((spoken) => mistakes(spoken, { shows }).length === 0);
});

test("the page can run no inline script, reach no server and call no plugin", async () => {
  const { sandbox, app } = await listening();
  const ran = await app.run(() => {
    document.body.append(
      Object.assign(document.createElement("script"), { textContent: "window.ran = true" }),
    );
    return window.ran === true;
  });
  expect(ran).toBe(false);
  await app.run(
    (url) =>
      fetch(url, { mode: "no-cors" }).then(
        () => null,
        () => null,
      ),
    `${sandbox.url}/from-the-page`,
  );
  expect(await sandbox.calls("/from-the-page")).toEqual([]);
  for (const command of ["plugin:clipboard-manager|read_text", "plugin:dialog|open", "plugin:window|close"]) {
    expect((await app.invoke(command)).refused).toMatch("not allowed");
  }
});
