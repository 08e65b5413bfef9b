import fs from "node:fs";
import { createHmac } from "node:crypto";
import { expect, test } from "vitest";
import { qr } from "../support/pictures.js";
import { Device, file, folder, start } from "../support/programs.js";
import { enrolled, startSandbox, USER } from "../support/sandbox.js";
import { KEY, openApp } from "../support/window.js";

const CODES = "otpauth://totp/Mail:me?secret=gezd gnbv gy3t qojq&algorithm=SHA256&digits=8";

test("an account is added from a QR image, after its host is shown, and its recovery code must be kept", async () => {
  const sandbox = await startSandbox();
  const app = await openApp(new Device());
  await app.click("Add account");
  await app.type("Choose picture", file("wifi.png", await qr("WIFI:S:home;;")));
  await app.shows("Wi-Fi network");
  await app.type("Choose picture", file("code.png", await qr(await sandbox.uri())));
  await app.shows(new URL(sandbox.url).host);
  expect(await sandbox.control("journal")).toEqual([]);
  await app.click("Add account");
  await app.shows(/^[A-Z2-7]{24}$/, "code");
  await app.press(KEY.escape);
  const { id } = await sandbox.ask();
  await app.shows("One request waiting", "[role=status]");
  expect(await app.isEnabled("Done")).toBe(false);
  await app.click("I have kept it", "Done");
  await app.approve();
  await expect.poll(() => sandbox.status(id)).toBe("approved");
});

test("an account is added from a pasted picture, and a bare ticket with no way to get pushes is not spent", async () => {
  const sandbox = await startSandbox();
  const app = await openApp(new Device());
  await app.click("Add account", "I have a ticket");
  await app.type("Ticket", (await sandbox.control("enrollments", { user_id: USER })).ticket);
  await app.type("Domain", sandbox.url);
  await app.click("Continue");
  await app.shows("Add this account?");
  await app.click("Add account");
  await app.shows("could not reach this device");
  await app.click("Cancel");
  expect(await sandbox.control("journal")).toEqual([]);

  await start(
    "xclip",
    ["-quiet", "-selection", "clipboard", "-t", "image/png", file("code.png", await qr(CODES))],
    { env: app.env },
  ).says("Waiting");
  await app.click("Paste");
  await app.shows("No server is contacted");
  await app.click("Add account");
  await app.shows(/Mail[^]*\d{4}\s\d{4}/);
});

test("a one-time code is right, and is copied", async () => {
  const device = new Device();
  await device.text(["enroll", CODES]);
  const app = await openApp(device);
  const expected = () => {
    const step = Buffer.alloc(8);
    step.writeUInt32BE(Math.floor(Date.now() / 30_000), 4);
    const tag = createHmac("sha256", "1234567890").update(step).digest();
    return String((tag.readUInt32BE(tag.at(-1) & 15) & 0x7fffffff) % 1e8).padStart(8, "0");
  };
  const copied = () =>
    app.click("Copy the one-time code").then(() => app.desktop.run("xclip", "-o", "-selection", "clipboard"));
  await expect.poll(async () => (await copied()) === expected()).toBe(true);
});

test("accounts are labelled, coloured, reordered, searched and removed", async () => {
  const { sandbox, device, account } = await enrolled();
  await device.text(["enroll", CODES]);
  const app = await openApp(device);
  await app.click("Mail");
  await app.type("Name", "Private post");
  await app.click("Rose", "Move up");
  await expect
    .poll(() => device.json(["accounts"]))
    .toMatchObject([{ label: "Private post", colour: "rose" }, { id: account.id }]);
  await app.click("Back");
  await app.type("Search accounts", "SAND");
  await expect.poll(() => app.text()).not.toContain("Private post");

  await app.click("Sandbox", "Remove account");
  expect(await app.focused()).toBe("button: Cancel");
  await app.click("Remove");
  await app.shows("Add account");
  expect(await sandbox.control("devices")).toEqual([]);

  await sandbox.enroll(device);
  await app.shows("Ready for requests");
  await sandbox.process.stop();
  await app.click("Offline", "Remove account", "Remove", "Remove here only");
  await expect.poll(() => device.json(["accounts"])).toHaveLength(1);
});

test("an offline account says why, and its controls stay put when the reason changes", async () => {
  const { sandbox, device } = await enrolled();
  await sandbox.control("faults", { route: "/sandbox/stream", fault: "status", status: 503 });
  const app = await openApp(device);
  await app.click("Offline");
  const placesWith = async (reason) => {
    await expect.poll(() => app.run(() => document.querySelector(".notice")?.textContent)).toMatch(reason);
    return app.run(() => [...document.querySelectorAll("main input, main button")].map((it) => it.offsetTop));
  };
  const places = await placesWith("HTTP 503");
  await sandbox.process.stop();
  expect(await placesWith("Could not connect")).toEqual(places);
  await app.click("Technical details");
  await app.shows("Could not connect");
});

test("typed matching hides the code from the page, takes the right one, and rejects after three misses", async () => {
  const { sandbox, device } = await enrolled();
  const app = await openApp(device);
  await app.click("Sandbox", "Type the code to approve");
  await expect.poll(() => device.json(["accounts"])).toMatchObject([{ typed_matching: true }]);
  await app.click("Back");
  const right = await sandbox.ask({ binding_message: "KX-83" });
  await app.shows("Type the code");
  const snapshot = await app.invoke("snapshot");
  expect(JSON.stringify(snapshot)).not.toContain("KX");
  expect(await app.invoke("approve", { id: snapshot.pending[0].id })).toMatchObject({
    refused: { error: "wrong_code" },
  });
  for (const slip of ["11", "22"]) {
    await app.type("Type the code", slip);
    await app.readToTheEnd();
    await app.doubleClick("Approve");
    await app.shows("That is not the code");
  }
  await app.type("Type the code", "kx83");
  await app.approve();
  await app.click("Done");
  expect(await sandbox.status(right.id)).toBe("approved");

  const wrong = await sandbox.ask({ binding_message: "KX-84" });
  for (const [at, reply] of ["That is not the code", "That is not the code", "wrong three times"].entries()) {
    await app.type("Type the code", `kx8${at}`);
    await app.approve();
    await app.shows(reply);
  }
  expect(await sandbox.status(wrong.id)).toBe("rejected");
});

test("history shows what was shown, and is searched, exported and cleared", async () => {
  const { sandbox, device } = await enrolled();
  await device.text(["reject", "-"], { input: (await sandbox.ask({ details: null })).push });
  const app = await openApp(device);
  await sandbox.ask();
  await app.shows("12-34-56");
  const shown = await app.text("main");
  await app.approve();
  await app.click("Done", "History");
  await app.shows(/Payment of 2,480.70[^]*Approved[^]*Sign-in[^]*Rejected/);
  const year = `${new Date().getFullYear()}`;
  await app.type(
    "Search history",
    `${(await app.text("main li")).match(/\p{L}{3} \d\d?,/u)[0]} ${year} rejected`,
  );
  await expect.poll(() => app.text("main ul")).toMatch(/^(?![^]*Payment)[^]*Sign-in/);
  await app.type("Search history", "joinery");
  await expect.poll(() => app.text()).not.toContain("Rejected");
  await app.click("Payment of");
  await app.shows(shown, "main");

  await app.click("Back", "Export JSON");
  const saved = `${folder()}/out.json`;
  await app.saveAs(saved, "not encrypted");
  expect(JSON.parse(fs.readFileSync(saved))).toEqual(await device.json(["history"]));

  await app.click("Clear history", "Clear");
  await app.shows("No answers yet");
  expect(await device.json(["history"])).toEqual([]);
});
