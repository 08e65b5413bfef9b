// What helps a person notice, and what history keeps of it.
import { expect, test } from "vitest";
import { HARD_CASES } from "../support/consents.js";
import { Device } from "../support/programs.js";
import { enrolled, PAYMENT, USER } from "../support/sandbox.js";
import { reply, scripted } from "../support/server.js";

const [FIRST_PAYEE, FIRST_PLACE] = ["first payment to this payee", "No request from this place"];

test("a payee and a place are new until this account approves them, and again once history is cleared", async () => {
  const { sandbox, device } = await enrolled();
  const firsts = async (command, request) => {
    const text = await device.text([command, "-"], { input: (await sandbox.ask(request)).push });
    expect(text).not.toMatch(/safe|trusted/i);
    return [text.includes(FIRST_PAYEE), text.includes(FIRST_PLACE)];
  };
  expect(await firsts("reject")).toEqual([true, true]);
  expect(await firsts("approve")).toEqual([true, true]);
  expect(await firsts("show")).toEqual([false, false]);
  const elsewhere = { ...PAYMENT, creditorAccount: { iban: "DE89370400440532013000" } };
  expect(await firsts("show", { details: [elsewhere] })).toEqual([true, false]);
  await sandbox.enroll(device, "auth0|2", ["--key", "es256"]);
  expect(await firsts("show", { user: "auth0|2" })).toEqual([true, true]);

  await device.text(["lock", "file"]);
  expect(await firsts("approve")).toEqual([false, false]);
  const past = (await device.text(["history", "--full"])).split(/^\d{4}-.*\n/m).slice(1);
  expect(past.map((review) => review.includes(FIRST_PAYEE))).toEqual([false, true, true]);
  await device.text(["history", "--clear"]);
  expect(await firsts("show")).toEqual([true, true]);
});

test("an account whose parts swap places is a new payee, and one whose members are reordered is not", async () => {
  const { sandbox, device } = await enrolled();
  const isFirst = async (command, creditorAccount) => {
    const { push } = await sandbox.ask({ details: [{ ...PAYMENT, creditorAccount }] });
    return (await device.text([command, "-"], { input: push })).includes(FIRST_PAYEE);
  };
  expect(await isFirst("approve", { branch: "1234", number: "5678" })).toBe(true);
  expect(await isFirst("show", { number: "5678", branch: "1234" })).toBe(false);
  expect(await isFirst("show", { branch: "5678", number: "1234" })).toBe(true);
});

test("history gives back each hard case just as it was shown", async () => {
  const { sandbox, device } = await enrolled();
  for (const { request } of Object.values(HARD_CASES)) {
    const shown = await device.text(["approve", "-"], { input: (await sandbox.send(request)).push });
    const review = shown.replace(/ +Time left.*\n/, "").split("\nApproved.")[0];
    expect(review).toContain(request.binding_message);
    expect(await device.text(["history", "--full"])).toContain(review);
  }
});

test("history is filtered by account and outcome", async () => {
  const { sandbox, device, account } = await enrolled();
  await sandbox.enroll(device, "auth0|2", ["--key", "es256"]);
  for (const [binding_message, user, answer] of [
    ["A", USER, "approve"],
    ["B", USER, "reject"],
    ["C", "auth0|2", "approve"],
  ])
    await device.text([answer, "-"], { input: (await sandbox.ask({ user, binding_message })).push });
  const listed = async (...filter) =>
    (await device.json(["history", ...filter])).map((it) => it.binding_message);
  expect(await listed("--outcome", "approved")).toEqual(["C", "A"]);
  expect(await listed("--account", USER)).toEqual(["B", "A"]);
  await device.text(["unenroll", USER]);
  expect(await listed("--account", account.id, "--outcome", "rejected")).toEqual(["B"]);
  await device.fails(["history", "--account", "nobody"], "unknown_account", "nobody");
  expect(await device.text(["history"])).toMatch("2,480.70 EUR to Example Joinery");
});

test("unknown members of a consent are shown, and a line of a value can't pose as a field", async () => {
  const device = new Device();
  const guardian = await scripted(device);
  const authorization_details = [{ type: "mail", to: "a", body: "Hi\nTo:    b" }];
  const requested_details = { binding_message: "77", authorization_details, surcharge: "9 EUR" };
  guardian.consent = (response) => reply(response, 200, { requested_details, on_behalf_of: "Agent 5" });
  const text = await device.text(["approve", "-"], { input: guardian.push });
  for (const shown of [text, await device.text(["history", "--full"])]) {
    expect(shown).toMatch(/The service also sent[^]*Surcharge: +9 EUR/);
    expect(shown).toMatch(/On behalf of: +Agent 5/);
    expect(shown.match(/^ *To:.*/gm)).toEqual([expect.stringMatching(/To: +a$/)]);
    expect(shown).toMatch(/│ To: +b/);
  }
});

test("every setting is read and set, and a wrong one changes nothing", async () => {
  const { device } = await enrolled();
  const flags = "--lock-after never --keep-history 30 --hide-codes on --language ja --text-size 150".split(
    " ",
  );
  await device.text(["settings", ...flags]);
  const set = {
    lock_after_minutes: null,
    history_days: 30,
    hide_codes: true,
    language: "ja",
    text_size: 150,
  };
  await device.fails(["settings", "--hide-codes", "off", "--language", "xx"], "usage", "one of en");
  await device.fails(["settings", "--text-size", "20"], "usage", "100 to 200");
  expect(await device.json(["settings"])).toEqual({
    ...set,
    confirm_each_approval: false,
    start_at_login: false,
    backup_folder: null,
  });

  await device.text(["enroll", "otpauth://totp/Mail:me?secret=GEZDGNBVGY3TQOJQ"]);
  await device.text(["set", "Mail", "--label", "Post", "--colour", "rose", "--position", "1"]);
  await device.text(["set", USER, "--typed-matching", "on"]);
  expect(await device.json(["accounts"])).toMatchObject([
    { label: "Post", colour: "rose" },
    { typed_matching: true },
  ]);
  expect(await device.text(["set", USER])).toMatch("Typed matching: on");
});
