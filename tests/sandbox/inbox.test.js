// A test plays the person behind a simulated device, through the sandbox's own API.
import { expect, test } from "vitest";
import { configured, PAYMENT, said, startSandbox, USER } from "../support/sandbox.js";

const WAITING = ["--simulate", "--no-rules", "--no-rate-limits"];

const next = (sandbox, query = {}) => sandbox.call(`/sandbox/inbox/next?${new URLSearchParams(query)}`);
const answer = (sandbox, id, json) => sandbox.call(`/sandbox/inbox/${id}/answer`, { json });
const setRules = (sandbox, body) => sandbox.call("/sandbox/rules", { method: "PUT", body });

test("a test waits for a user's request, reads it, and has the device sign its answer", async () => {
  const sandbox = await startSandbox(WAITING);
  const waited = next(sandbox, { user_id: USER });
  const [other, first, second] = [
    await sandbox.ask({ user: "auth0|2" }),
    await sandbox.ask(),
    await sandbox.ask(),
  ];
  expect((await waited).body).toMatchObject({
    id: first.id,
    user_id: USER,
    channel: "guardian-push",
    binding_message: "12-34-56",
    scope: ["openid"],
    authorization_details: [PAYMENT],
    text: expect.stringMatching(/2,480.70 EUR to Example Joinery[^]*Kitchen, part 2/),
    review: { source: "confirmed" },
  });
  expect((await next(sandbox, { after: first.id })).body.id).toBe(second.id);
  expect((await next(sandbox)).body.id).toBe(other.id);

  expect((await answer(sandbox, first.id, { answer: "approve", reason: "x" })).status).toBe(400);
  expect((await answer(sandbox, first.id, { answer: "approve" })).status).toBe(204);
  expect((await sandbox.tokens(first.id)).id.sub).toBe(USER);
  expect((await answer(sandbox, first.id, { answer: "reject" })).status).toBe(410);
  await answer(sandbox, second.id, { answer: "reject", reason: "hack" });
  expect(await sandbox.request(second.id)).toMatchObject({ status: "rejected", reason: "hack" });
  expect(await sandbox.calls("/resolve-transaction")).toHaveLength(2);

  await sandbox.control("clock", { advance_seconds: 300 });
  expect((await next(sandbox, { timeout_ms: 0 })).status).toBe(408);
  expect((await answer(sandbox, other.id, { answer: "approve" })).status).toBe(410);
});

test("what a device could not show, it can't approve", async () => {
  const sandbox = await startSandbox(WAITING);
  await sandbox.control("faults", { fault: "status", route: "/rich-consents", status: 403 });
  const { id } = await sandbox.ask();
  expect((await next(sandbox)).body.text).toMatch("could not be fetched");
  expect(said(await answer(sandbox, id, { answer: "approve" }))).toMatch("502 device_failed");
  expect(await sandbox.status(id)).toBe("pending");
});

test("a mailed request waits there too", async () => {
  const sandbox = await configured('[[clients]]\nid = "a"\nsecret = "s"\nchannels = ["email"]', WAITING);
  const { id } = await sandbox.ask();
  expect((await next(sandbox)).body).toMatchObject({
    id,
    channel: "email",
    text: expect.stringMatching('"2480.70"'),
    review: null,
  });
  await answer(sandbox, id, { answer: "approve" });
  expect(await sandbox.status(id)).toBe("approved");
});

test("a wait that runs out says what did arrive", async () => {
  const sandbox = await startSandbox(["--simulate"]);
  const timedOut = async () => said(await next(sandbox, { user_id: "auth0|2", timeout_ms: 50 }));
  expect(await timedOut()).toMatch(/^408 timed_out No request for auth0\|2 .* None was made/);
  const { id } = await sandbox.ask();
  await expect.poll(() => sandbox.status(id)).toBe("approved");
  await sandbox.authorize({ binding_message: "€" });
  expect(await timedOut()).toMatch(
    /"12-34-56" for auth0\|1: already answered, by a rule[^]*bc-authorize was refused: binding_message/,
  );
  expect(said(await next(await startSandbox()))).toMatch(/^409 .*--simulate/);
});

test("rules change at run time, a mistake changes nothing, and a reset brings the first ones back", async () => {
  const sandbox = await startSandbox(WAITING);
  expect((await setRules(sandbox, '[[rule]]\nanswer = "reject"')).status).toBe(204);
  expect(said(await setRules(sandbox, '[[rule]]\nanswer = "maybe"'))).toMatch("400 invalid_request line 2");
  const { id } = await sandbox.ask();
  await expect.poll(() => sandbox.status(id)).toBe("rejected");
  await setRules(sandbox, "");
  expect((await sandbox.ask()).id).toBe((await next(sandbox)).body.id);

  await setRules(sandbox, '[[rule]]\nanswer = "reject"');
  await sandbox.control("reset", {});
  const after = await sandbox.ask();
  expect((await next(sandbox)).body.id).toBe(after.id);
  expect((await answer(sandbox, after.id, { answer: "approve" })).status).toBe(204);
});

test("a request that is slow to be reviewed is not overtaken, and one that a rule holds blocks nothing", async () => {
  const sandbox = await startSandbox(WAITING);
  await sandbox.control("faults", { route: "/rich-consents", fault: "delay", delay_ms: 300, times: 1 });
  const [slow, quick] = [await sandbox.ask(), await sandbox.ask()];
  expect((await next(sandbox)).body.id).toBe(slow.id);

  expect((await next(sandbox, { after: slow.id })).body.id).toBe(quick.id);
  expect((await setRules(sandbox, '[[rule]]\nbinding_message = "held"\nanswer = "ignore"')).status).toBe(204);
  await sandbox.ask({ binding_message: "held" });
  const last = await sandbox.ask();
  expect((await next(sandbox, { after: quick.id })).body.id).toBe(last.id);
});
