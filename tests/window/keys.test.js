// Keys in a TPM and on a token, in the real window.
import path from "node:path";
import { expect, test } from "vitest";
import { makeToken, PIN, SOFTHSM, startTpm } from "../support/hardware.js";
import { startStandIn } from "../support/privacyidea.js";
import { Device } from "../support/programs.js";
import { startSandbox, USER } from "../support/sandbox.js";
import { KEY, openApp } from "../support/window.js";

const PASSPHRASE = "four calm blue herons";

async function see(app, screen, text) {
  await app.shows(text);
  expect(await app.faults(), screen).toEqual([]);
  if (process.env.ASSENT_SCREENSHOTS)
    await app.screenshot(path.join(process.env.ASSENT_SCREENSHOTS, "keys", `${screen}.png`));
}

async function offer(app, link) {
  await app.click("Add account");
  await app.type("Or paste the link", link);
  await app.click("Continue");
}

test("a TPM is offered but is not the default, and when it fails no key goes elsewhere", async () => {
  const [sandbox, tpm] = [await startSandbox(), await startTpm()];
  const device = new Device(tpm.env);
  const app = await openApp(device);
  await offer(app, await sandbox.uri());
  expect(await app.text()).not.toMatch("It can’t be copied");
  await app.select("Where its key lives", "In the security chip (TPM)");
  await see(app, "offer-tpm", "It can’t be copied");
  await tpm.stop();
  await app.click("Add account");
  await see(app, "offer-failed", "can’t be reached");
  expect(await device.json(["accounts"])).toEqual([]);

  await tpm.start();
  await app.click("Add account", "I have kept it", "Done");
  const { id } = await sandbox.ask();
  await app.approve();
  await app.click("Done", USER);
  expect(await sandbox.status(id)).toBe("approved");
  await see(app, "account-tpm", /In the security chip[^]*add the account again/);
  await app.click("Back", "Settings", "Check for problems");
  await see(app, "doctor", /Account’s key[^]*Where new keys can live/);
  await app.shows("On a hardware token");
});

test("a token's PIN is asked for with the first request of each unlock, and a slow token freezes nothing", async () => {
  const [sandbox, token] = [await startSandbox(), await makeToken({ faulty: true })];
  const device = new Device({ ...token.env, ASSENT_PASSPHRASE: PASSPHRASE });
  await sandbox.enroll(device, "auth0|2", ["--key", "es256"]);
  const app = await openApp(device, { env: { GTK_THEME: "Adwaita:dark" } });
  const unlock = () => app.type("Passphrase", PASSPHRASE + KEY.enter);
  await unlock();
  await offer(app, await sandbox.uri());
  await see(app, "offer-software", "Whoever copies the files");
  const unoffered = {
    id: (await app.invoke("snapshot")).offer.id,
    keyStore: `pkcs11:?module-path=${SOFTHSM}`,
    pin: PIN,
  };
  expect(await app.invoke("accept_offer", unoffered)).toHaveProperty("refused");
  await app.select("Where its key lives", "On the hardware token Work key");
  await app.type("PIN of Work key", "a-slip");
  await app.click("Add account");
  await see(app, "offer-wrong-pin", "refused that PIN");
  expect(await app.isEnabled("Add account")).toBe(false);
  await app.type("PIN of Work key", PIN);
  await app.click("Add account", "I have kept it", "Done", "Lock now");
  await unlock();
  await app.shows("Ready for requests");
  expect(await app.text()).not.toMatch("PIN");

  const first = await sandbox.ask();
  await see(app, "review-pin", "This request needs your hardware token");
  expect(await app.isEnabled("Approve")).toBe(false);
  await app.type("PIN of Work key", PIN + KEY.enter);
  await app.shows("Example Joinery");
  await app.approve();
  await app.click("Done");

  token.fault("slow");
  const [held, other] = [
    await sandbox.ask({ binding_message: "Held" }),
    await sandbox.ask({ user: "auth0|2" }),
  ];
  await app.approve();
  await app.click("Done");
  expect([await sandbox.status(other.id), await sandbox.status(held.id)]).toEqual(["approved", "pending"]);
  token.mend("slow");
  await app.shows("Held");
  await app.approve();
  await app.click("Done", USER, "Remove account", "Remove");
  expect([await sandbox.status(first.id), await sandbox.status(held.id), token.tries("a-slip")]).toEqual([
    "approved",
    "approved",
    1,
  ]);
  // Not polled, since another program's login rewrites SoftHSM's files while the app is reading them.
  await expect.poll(async () => (await app.invoke("snapshot")).accounts).toHaveLength(1);
  expect(await token.objects()).toEqual([]);
});

test("an account that polls says that it needs its PIN, which goes to no other field", async () => {
  const [server, token] = [await startStandIn(), await makeToken()];
  const device = new Device(token.env);
  await device.text(["enroll", server.link(), ...token.store], { env: { ASSENT_PIN: PIN } });
  await device.text(["enroll", "otpauth://totp/Mail:me?secret=GEZDGNBVGY3TQOJQ"]);
  const app = await openApp(device);
  await see(app, "home-pin", /Needs its hardware token’s PIN[^]*look for requests/);
  await app.click("PIN of Work key");
  await app.press(...PIN, KEY.enter);
  await app.shows(/Ready for requests[^]*Mail/);
  const challenge = server.ask();
  await app.approve();
  await expect.poll(() => challenge.status).toBe("accept");
});
