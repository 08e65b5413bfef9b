import { expect, test } from "vitest";
import { inspect, open } from "../support/browser.js";
import { file } from "../support/programs.js";
import { API, configured, PAYMENT, said, USER } from "../support/sandbox.js";

const client = (channels) =>
  `[[clients]]\nid = "agent"\nsecret = "s"\nchannels = ${JSON.stringify(channels)}\n`;
const BOTH = client(["guardian-push", "email"]);
const PERSON = `[[users]]\nid = "${USER}"\nemail = "user@example.com"\n`;

const press = (sandbox, url, answer) =>
  sandbox.call("/bc-verify", { form: { consent: new URL(url).searchParams.get("consent"), answer } });

test("a request goes by push if it can, and else by email to a verified address", async () => {
  const unverified = '[[users]]\nid = "auth0|2"\nemail = "b@example.com"\nemail_verified = false';
  const sandbox = await configured(BOTH + PERSON + unverified, ["--no-rate-limits"]);
  const channel = async (at, requested_expiry) =>
    (await at.request((await at.authorize({ requested_expiry })).body.auth_req_id)).channel;
  expect(await channel(sandbox, 300)).toBe("email");
  await sandbox.enroll(sandbox.device(), USER, ["--key", "es256"]);
  for (const [seconds, expected] of [
    [300, "guardian-push"],
    [301, "email"],
    [259_200, "email"],
  ])
    expect(await channel(sandbox, seconds)).toBe(expected);
  expect(await sandbox.pushes()).toHaveLength(1);
  expect(await sandbox.control("mails?user_id=auth0%7C1")).toHaveLength(3);
  expect(await sandbox.control("mails?user_id=auth0%7C2")).toEqual([]);
  expect((await sandbox.authorize({ requested_expiry: 259_201 })).status).toBe(400);
  expect(said(await sandbox.authorize({ login_hint: sandbox.hint("auth0|2") }))).toMatch(
    /^400 invalid_request No eligible .* guardian-push: .* email: /,
  );

  const mailOnly = await configured(client(["email"]) + PERSON);
  await mailOnly.enroll(mailOnly.device(), USER, ["--key", "es256"]);
  expect(await channel(mailOnly, 300)).toBe("email");
});

test("a link answers once, until its request expires, and never for a push", async () => {
  const sandbox = await configured(BOTH + PERSON);
  const mailed = async () => {
    const { id } = await sandbox.ask({ requested_expiry: 259_200 });
    return { id, ...(await sandbox.control("mails")).at(-1) };
  };
  const [accepted, declined, late] = [await mailed(), await mailed(), await mailed()];
  expect(accepted).toMatchObject({ to: "user@example.com", binding_message: "12-34-56" });
  await sandbox.control("clock", { advance_seconds: 259_000 });
  await press(sandbox, accepted.url, "accept");
  await press(sandbox, declined.url, "decline");
  expect((await press(sandbox, declined.url, "accept")).status).toBe(410);
  expect((await sandbox.poll(accepted.id)).body.authorization_details).toEqual([PAYMENT]);
  expect((await sandbox.poll(declined.id)).body.error).toBe("access_denied");
  await sandbox.control("clock", { advance_seconds: 200 });
  expect((await press(sandbox, late.url, "accept")).text).toMatch("has expired");

  await sandbox.enroll(sandbox.device(), USER, ["--key", "es256"]);
  const { id, push } = await sandbox.ask();
  expect((await press(sandbox, `${sandbox.url}/?consent=${push.txlnkid}`, "accept")).status).toBe(404);
  expect(await sandbox.status(id)).toBe("pending");
});

test("the console's mailbox leads to the page, which shows all that is asked as text", async () => {
  const sandbox = await configured(BOTH);
  await sandbox.control("users", { user_id: USER, email: "<i>@example.com" });
  const details = [{ ...PAYMENT, creditorName: '<img src=x> "{a, b}" \\' }];
  const { id } = await sandbox.ask({ details, requested_expiry: 301, scope: "openid pay" });
  const console = await open(sandbox.url);
  await console.getByText("to <i>@example.com").waitFor();
  await inspect(console, "mailbox");
  const [page] = await Promise.all([
    console.waitForEvent("popup"),
    console.getByText("Open its link").click(),
  ]);
  await page.setViewportSize({ width: 480, height: 720 });
  const shown = await page.locator("main").innerText();
  for (const text of ["12-34-56", API, "openid pay", JSON.stringify(details, null, 2)])
    expect(shown).toContain(text);
  expect(await page.locator("img").count()).toBe(0);
  await inspect(page, "verify");
  await page.getByRole("button", { name: "Accept" }).click();
  await page.getByText("Accepted").waitFor();
  expect((await sandbox.tokens(id)).id.sub).toBe(USER);
});

test("--simulate answers mails by the rules", async () => {
  const rules = `[[rule]]\nanswer = "ignore"\nuser = "auth0|away"
    [[rule]]\nanswer = "approve"\nfields.instructedAmount.amount = { at_most = "100.00" }
    [[rule]]\nanswer = "reject"\nreason = "too much"`;
  const sandbox = await configured(BOTH, ["--simulate", "--rules", file("rules.toml", rules)]);
  const ask = async (amount, user) =>
    (
      await sandbox.ask({
        user,
        requested_expiry: 301,
        details: [{ ...PAYMENT, instructedAmount: { amount } }],
      })
    ).id;
  const ids = [await ask("100.00"), await ask("100.01"), await ask("1", "auth0|away")];
  await expect.poll(() => sandbox.process.lines()).toHaveLength(4);
  expect(await Promise.all(ids.map((id) => sandbox.request(id)))).toMatchObject([
    { status: "approved", channel: "email" },
    { status: "rejected", reason: "too much" },
    { status: "pending" },
  ]);
  expect(sandbox.process.lines()).toContainEqual(
    expect.objectContaining({ channel: "email", answer: "reject" }),
  );
  expect(await sandbox.control("devices")).toEqual([]);
});
