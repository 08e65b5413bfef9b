// Visits every screen, and checks each with axe-core. `make screenshots` also draws each, in every look.
import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { HARD_CASES } from "../support/consents.js";
import { aegis, ENTRIES, entry, google } from "../support/exports.js";
import { words } from "../support/messages.js";
import { enrolled, PAYMENT, startSandbox, USER } from "../support/sandbox.js";
import { Device, file, folder, start } from "../support/programs.js";
import { KEY, openApp } from "../support/window.js";

const DRAW_INTO = process.env.ASSENT_SCREENSHOTS;
const [PHONE, DESKTOP, NARROW] = [
  [360, 760],
  [1100, 860],
  [320, 640],
];
const DARK = { GTK_THEME: "Adwaita:dark" };

const LOOKS = [
  { name: "light-phone", size: PHONE },
  { name: "dark-desktop", size: DESKTOP, env: DARK },
  { name: "arabic-phone", size: PHONE, language: "ar" },
  { name: "german-320-at-200-percent", size: NARROW, language: "de", textSize: 200 },
  ...(DRAW_INTO
    ? [
        { name: "dark-phone", size: PHONE, env: DARK },
        { name: "light-desktop", size: DESKTOP },
      ]
    : []),
  ...(DRAW_INTO
    ? ["es", "fr", "ja"].map((language) => ({ name: `${language}-phone`, size: PHONE, language }))
    : []),
];

test.for(LOOKS)(
  "every screen is accessible and fits: $name",
  { timeout: 300_000 },
  async ({ name, size, env, language = "en", textSize }) => {
    const [sandbox, device, say] = [await startSandbox(), new Device(), words(language)];
    const app = await openApp(device, { env: { ...env, LANGUAGE: language } });
    await app.resize(...size);
    if (textSize)
      await app.run((percent) => (document.documentElement.style.fontSize = `${percent}%`), textSize);
    const page = await app.run(() => [
      document.documentElement.lang,
      document.dir,
      matchMedia("(prefers-color-scheme: dark)").matches,
    ]);
    expect(page).toEqual([language, language === "ar" ? "rtl" : "ltr", env === DARK]);

    let number = 0;
    const click = (...ids) => app.click(...ids.map((id) => say[id] ?? id));
    const see = async (screen, text) => {
      await app.shows(say[text] ?? text);
      expect.soft(await app.faults(), screen).toEqual([]);
      if (DRAW_INTO)
        await app.screenshot(
          path.join(DRAW_INTO, name, `${String(++number).padStart(2, "0")}-${screen}.png`),
        );
    };
    const approve = () => app.readToTheEnd().then(() => click("approve"));
    const add = async (link) => {
      await app.type(say["add-link"], link);
      await click("continue");
    };

    await see("welcome", "welcome-title");
    await click("practice");
    await see("practice", "practice-text");
    await approve();
    await see("practice-outcome", "practice-tokens");
    await click("done", "add-account");
    await see("add", "add-picture");
    await click("use-ticket");
    await see("add-ticket", "use-link");
    await click("use-link", "type-key", "key-settings");
    await see("type-key", "algorithm");
    await click("back");
    await add("https://example.com/");
    await see("add-failed", "technical-details");
    await add((await sandbox.uri()).replace(/Sandbox:[^?]*/, "Example%20Bank:user%40example.com"));
    await see("offer", "offer-text");
    await click("add-account");
    await see("recovery-code", "recovery-title");
    await click("recovery-kept", "done", "history");
    await see("history-empty", "history-empty");
    await click("back");
    await device.text(["enroll", "otpauth://totp/Mail:user@example.com?secret=GEZDGNBVGY3TQOJQ"]);
    await app.shows("Mail");
    await see("home", "reach-online");

    await sandbox.ask();
    await app.shows("12-34-56");
    await app.readToTheEnd();
    await expect.poll(() => app.isEnabled(say.approve)).toBe(true);
    await see("review", "12-34-56");
    await approve();
    await see("approved", "outcome-approve-text");
    await click("done");
    for (const [hard, { request }] of Object.entries(HARD_CASES)) {
      await sandbox.send(request);
      await see(`review-${hard}`, request.binding_message);
      await approve();
      await click("done");
    }
    await sandbox.send({});
    await see("review-login", "login-text");
    await click("not-me");
    await see("not-me", "next-steps");
    await click("done");
    await sandbox.control("faults", { route: "/rich-consents", fault: "status", status: 403, times: 1 });
    await sandbox.control("faults", { route: "/resolve-transaction", fault: "drop_reply", times: 1 });
    await sandbox.ask();
    await see("review-unavailable", "details-unavailable");
    await click("reject");
    await see("unconfirmed", "error-unconfirmed");
    await click("done", "settings");
    for (const amount of ["1.00", "2.00", "3.00"])
      await sandbox.ask({ details: [{ ...PAYMENT, instructedAmount: { amount, currency: "EUR" } }] });
    await expect.poll(async () => (await app.invoke("snapshot")).pending).toHaveLength(3);
    await click("back");
    await see("burst", "burst-body");
    await click("reject-all", "done", "Example Bank");
    await see("account", "typed-matching-hint");
    await click("typed-matching", "remove-account");
    await see("remove", "remove-text");
    await click("cancel", "back");
    // An account of its own, so that the burst above has no part in what follows.
    const second = await sandbox.enroll(device, "auth0|2", ["--key", "es256"]);
    await device.text(["set", second.id, "--typed-matching", "on", "--require-confirmed-details", "on"]);
    await sandbox.control("faults", { route: "/resolve-transaction", fault: "drop", times: 4 });
    await sandbox.send({ user_id: "auth0|2" });
    await see("review-not-confirmed", "error-details_not_confirmed");
    await click("reject");
    await see("unconfirmed-open", "error-unconfirmed");
    await click("try-again");
    await expect.poll(() => app.isEnabled(say.reject)).toBe(true);
    await see("review-send-again", "send-again-text");
    await click("reject", "done", "history");
    await see("history", "past-not-me");
    await click("past-approve-confirmed");
    await see("past", "past-text");
    await click("back", "back", "settings");
    await see("settings", "lock-file");
    await click("push-setup");
    await see("push-settings", "push-unofficial");
    await click("back", "doctor");
    await see("doctor", "finding-key_in_file");
    await click("back", "import");
    await see("import", "import-reads");
    await app.type(say["choose-files"], file("part", google([ENTRIES[3]], 1, 3)));
    await see("import-parts", "parts-missing-text");
    await click("cancel");
    await app.type(
      say["choose-files"],
      file("vault", JSON.stringify(aegis([...ENTRIES, entry("Old", { digits: 4 })], "words"))),
    );
    await see("import-password", "file-locked");
    await app.type(say["file-password"], `words${KEY.enter}`);
    await see("import-preview", "skip-unusable");
    await click("5");
    await see("imported", "imported-text");
    await click("done");
    await see("home-codes", "back-up");
    await click("back-up");
    for (const field of ["backup-password", "repeat-password"]) await app.type(say[field], "plain words");
    await see("backup", "backup-warning");
    await click("save-backup");
    await app.saveAs(`${folder()}/backup`, say["backed-up-text"]);
    await see("backed-up", "counters-drift");
    await click("done", "Mail", "remove-account", "remove");
    await see("undo", "undo");
    await click("settings", "trash");
    await see("trash", "delete-for-good");
    await click("restore", "settings", "automatic-backup");
    await see("automatic-backup", "backup-warning");
    await click("back", "move-codes");
    await see("move", "move-warning");
    await click("show-qr");
    await see("move-codes", "left-out-google");
    await click("back", "set-passphrase");
    await app.type(say["new-passphrase"], "four calm blue herons");
    await app.type(say["repeat-passphrase"], "four calm blue herons");
    await see("passphrase", "passphrase-warning");
    await click("save", "confirm-each");
    await see("settings-locked", "lock-after");
    await click("back", "lock-now");
    await sandbox.ask({ user: "auth0|2" });
    await see("locked", "notice-locked-body");
    await click("forgot");
    await see("reset", "reset-after");
    await click("back");
    await app.type(say.passphrase, `four calm blue herons${KEY.enter}`);
    await see("review-typed", "type-the-code");
    await click("reject", "done");
    await sandbox.process.stop();
    await see("home-offline", "reach-offline");
    await click("reach-offline");
    await see("account-offline", "offline-text");
  },
);

test.for([{ name: "light-phone" }, { name: "dark-phone", env: DARK }])(
  "an expired request, a busy home and a damaged one are accessible: $name",
  async ({ name, env }) => {
    const { sandbox, device } = await enrolled();
    let app = await openApp(device, { env });
    const see = async (screen, text) => {
      await app.resize(...PHONE);
      await app.shows(text);
      expect(await app.faults()).toEqual([]);
      if (DRAW_INTO) await app.screenshot(path.join(DRAW_INTO, name, `${screen}.png`));
    };
    await app.shows(USER);
    await sandbox.ask();
    await app.shows("12-34-56");
    await app.expireRequests(sandbox);
    await see("review-expired", "This request has expired");
    await app.quit();
    const secrets = Object.keys(device.files()).find((name) => name.startsWith("keys/secrets"));
    await sandbox.enroll(device, "auth0|2", ["--key", "es256"]);
    fs.rmSync(path.join(device.home, secrets));
    app = await openApp(device, { env });
    await see("home-damaged-account", "Can’t be used");
    await app.click("Can’t be used");
    await see("account-damaged", "Your other accounts are not affected");
    await app.click("Remove account", "Remove here only");
    await expect.poll(() => device.json(["accounts"])).toMatchObject([{ user_id: "auth0|2" }]);
    await app.quit();
    const holder = start("flock", [path.join(device.home, "turn.lock"), "sh", "-c", "echo held; cat"], {
      input: null,
    });
    await holder.says("held");
    app = await openApp(device, { env });
    await see("loading", "Opening your accounts");
    fs.writeFileSync(path.join(device.home, "home.json"), "{");
    await holder.stop();
    await see("failed", "files are damaged");
  },
);
