import { expect, test } from "vitest";
import { FIREBASE, startFcm } from "../support/fcm.js";
import { Device, file } from "../support/programs.js";
import { startSandbox } from "../support/sandbox.js";
import { KEY, openApp } from "../support/window.js";

test("the app sets FCM up when an account needs it, and acks a push only once it is stored", async () => {
  const [sandbox, fcm] = await Promise.all([startSandbox(), startFcm()]);
  const device = new Device(fcm.env);
  await device.text(["lock", "passphrase"], { env: { ASSENT_NEW_PASSPHRASE: "open up" } });
  const app = await openApp(device);
  await app.type("Passphrase", `open up${KEY.enter}`);
  await app.click("Add account");
  await app.type("Or paste the link", (await sandbox.uri()).replace("&push=stream", ""));
  await app.click("Continue");
  await app.shows("Add this account?");
  await app.click("Add account", "Push settings");
  await app.type("Or paste the settings", '{"type": "service_account"}');
  await app.click("Save");
  await app.shows("service-account key");
  await app.type("Choose file", file("firebase.json", JSON.stringify(FIREBASE)));
  await app.shows("Add this account?");
  await app.click("Add account", "I have kept it", "Done");
  await app.shows("Ready for requests");
  await app.click("Settings", "Check for problems");
  await app.shows(/Receiving requests\s+Sandbox\s+All is well/);
  expect(fcm.logins).toBe(1);

  await app.click("Back", "Back", "Lock now");
  await app.shows("Assent is locked");
  const { id, push } = await sandbox.ask();
  fcm.send(fcm.token, push);
  await app.shows("A request is waiting");
  fcm.ping();
  // Only the login reply counts as received, since the count would ack the push.
  await expect.poll(() => fcm.pings).toEqual([1]);
  expect(fcm.unacked).toHaveLength(1);
  await app.type("Passphrase", `open up${KEY.enter}`);
  await app.approve();
  await app.shows("Approved");
  await expect.poll(() => fcm.unacked).toEqual([]);
  expect((await sandbox.tokens(id)).id.sub).toBe("auth0|1");
});
