import { expect, test } from "vitest";
import { inspect, linkOn, open, Visitor } from "../support/browser.js";
import { authorize, exchange, MULTI_FACTOR } from "../support/login.js";
import { BUILT, Device, file, succeeds } from "../support/programs.js";
import { configured, enrolled, startSandbox, USER } from "../support/sandbox.js";
import { reply, startServer } from "../support/server.js";

test("the console enrolls by QR code, sends a request, and shows it through to its tokens", async () => {
  const [sandbox, device] = [await startSandbox(), new Device()];
  const page = await open(sandbox.url);
  const shows = (text) => expect.poll(() => page.locator("main").innerText()).toMatch(text);
  const send = () => page.getByRole("button", { name: "Send request" }).click();
  await page.getByRole("button", { name: "Make a QR code" }).click();
  await device.text(["enroll", file("code.png", await page.getByRole("img").screenshot())]);
  await shows("not listening");

  const markup = "<img src=x onerror=alert(1)>\u202e";
  await page.getByLabel("Binding message").fill(markup);
  await page.getByLabel("Authorization details").fill(JSON.stringify([{ type: markup }]));
  await send();
  await shows("binding_message may hold only");
  await page.getByLabel("Skip Auth0's rules").check();
  await send();
  await shows("<img src=x onerror=alert(1)>[U+202E]");
  await device.text(["reject", "-", "--reason", markup], { input: (await sandbox.pushes())[0] });
  await shows("Rejected: <img");
  expect(await page.locator("#requests img").count()).toBe(0);

  await page.getByLabel("Skip Auth0's rules").uncheck();
  device.start(["listen", "--approve-all"]);
  for (const template of ["Plain login", "Agent action", "Account access", "Payment"]) {
    await page.getByLabel("Template").selectOption(template);
    await Promise.all([
      page.waitForResponse(
        (reply) => reply.request().method() === "POST" && reply.url().endsWith("/requests"),
      ),
      send(),
    ]);
  }
  await expect.poll(() => page.locator(".done", { hasText: "Tokens issued" }).count()).toBe(4);
  await page.getByText("Access token").first().click();
  await shows(/"azp": "sandbox"[^]*"89.90"/);

  await inspect(page, "console");
});

test("where a token is demanded, the console asks for it", async () => {
  const sandbox = await startSandbox([], { env: { ASSENT_SANDBOX_TOKEN: "open-sesame" } });
  const page = await open(sandbox.url);
  await page.getByLabel("Control token").fill("open-sesame");
  await page.getByRole("button", { name: "Use this token" }).click();
  await expect.poll(() => page.locator("#issuer").innerText()).toBe(`${sandbox.url}/`);
});

/** Each request's steps, oldest first. A step that is done has a tick. */
const stepsOn = (page) =>
  page.$$eval(".steps", (rows) =>
    rows
      .reverse()
      .map((row) =>
        [...row.children].map((it) => (it.className === "done" ? "+" : "") + it.textContent).join(", "),
      ),
  );

test("the console says what became of each request, even after a reload", async () => {
  const { sandbox, device } = await enrolled({ enroll: ["--key", "es256"], args: ["--strict"] });
  const page = await open(sandbox.url);
  const approve = async () => device.text(["approve", "-"], { input: (await sandbox.pushes()).at(-1) });
  await page.getByRole("option", { name: "sandbox" }).waitFor({ state: "attached" });
  await page.getByRole("button", { name: "Send request" }).dblclick({ delay: 60 });
  await page.locator(".steps").waitFor();
  await page.reload();
  await approve();

  const visitor = new Visitor(sandbox);
  const { location } = await visitor.logIn(authorize(sandbox, { acr_values: MULTI_FACTOR }), USER);
  await approve();
  await exchange(sandbox, (await visitor.visit(location)).back.code, { code_verifier: "w".repeat(43) });
  await exchange(sandbox, (await visitor.visit(authorize(sandbox))).back.code);
  await sandbox.ask();
  await approve();
  await sandbox.control("clock", { advance_seconds: 300 });
  await sandbox.ask();
  await (
    await sandbox.management()
  )(`/users/${USER}`, { method: "DELETE" });

  await sandbox.control("users", { user_id: "auth0|2" });
  const second = new Visitor(sandbox);
  const waiting = (await second.logIn(authorize(sandbox, { acr_values: MULTI_FACTOR }), "auth0|2")).location;
  await device.text(["enroll", linkOn((await second.visit(waiting)).text), "--key", "es256"]);
  await expect
    .poll(() => stepsOn(page))
    .toEqual([
      "+Pushed, +Details fetched, +Approved, +Tokens issued",
      "+Pushed, +Approved, The code was refused: Failed to verify code verifier",
      "+Logged in, +Tokens issued",
      "+Pushed, +Details fetched, +Approved, Its tokens were never taken",
      "+Pushed, Details fetched, Its user was deleted",
      "Pushed, +Approved, Tokens issued",
    ]);
  expect(await page.locator("#devices").innerText()).toMatch("not confirmed");
  await page.getByText("ID token").first().click();
  expect(await page.locator("#requests").innerText()).toMatch('"nonce": "n"');
  await inspect(page, "console-truth");
});

test("the console sends as a chosen client, and sets faults and the clock", async () => {
  const sandbox = await configured(
    '[[clients]]\nid = "a"\nsecret = "s"\n[[clients]]\nid = "page"\nauth = "none"',
    ["--tls"],
  );
  const page = await open(sandbox.url);
  const click = (name) => page.getByRole("button", { name }).click();
  const shows = (text) => expect.poll(() => page.locator("main").innerText()).toMatch(text);
  await click("Make a QR code");
  await shows("assent enroll");
  const env = { ...new Device().env, PATH: `${BUILT}:${process.env.PATH}` };
  await succeeds("sh", ["-ec", await page.locator("#invitation pre").innerText()], { env });
  await page.getByLabel("Client").selectOption("page");
  await click("Send request");
  await shows("not allowed for the client");

  await page.getByLabel("Times").fill("2");
  await click("Add fault");
  await shows("status 500 /oauth/token, 2 more");
  expect((await sandbox.poll("any")).status).toBe(500);
  await click("Clear faults");
  await expect.poll(() => sandbox.control("faults")).toEqual([]);
  await page.getByRole("button", { name: "Move the clock" }).dblclick();
  await shows("The clock is 3600 seconds ahead");
});

test("the journal has every line, folds polls, filters, and keeps a selection", async () => {
  const { sandbox } = await enrolled({ enroll: ["--key", "es256"], args: ["--interval", "0"] });
  const [page, { id }] = [await open(sandbox.url), await sandbox.ask()];
  const lines = () => page.locator("#journal li").allInnerTexts();
  for (let count = 0; count < 60; count++) await sandbox.call(`/missing/${count}`);
  for (let count = 0; count < 3; count++) await sandbox.poll(id);
  await expect.poll(async () => (await lines())[0]).toMatch(/pending ×3$/);
  expect((await lines()).filter((it) => it.includes("/missing/"))).toHaveLength(60);

  await page.getByText("/missing/59").selectText();
  await sandbox.poll(id);
  await sandbox.call("/newest");
  await expect.poll(async () => (await lines()).slice(0, 2).join()).toMatch(/newest.*×4$/);
  expect(await page.evaluate(() => window.getSelection().toString())).toMatch("/missing/59");
  await page.getByLabel("Filter the journal").fill("post TOKEN");
  expect(await lines()).toHaveLength(1);
});

test("a double click logs in once, and an enrollment page stands still until its device has enrolled", async () => {
  const sandbox = await startSandbox();
  await sandbox.control("users", { user_id: USER, name: "Test User" });
  const slowly = (request, body, response) => setTimeout(reply, 400, response, 200, "Welcome");
  const application = await startServer(slowly);
  const page = await open(authorize(sandbox, { redirect_uri: application.url }));
  const { x, y } = await page.getByRole("button", { name: "Test User" }).boundingBox();
  await page.mouse.dblclick(x + 9, y + 9, { delay: 80 });
  await page.getByText("Welcome").waitFor();
  expect(application.seen.filter((it) => it.path.includes("code="))).toHaveLength(1);

  const enroll = async (status) => {
    await page.locator("#link").selectText();
    const before = (await sandbox.calls(status)).length;
    await expect.poll(async () => (await sandbox.calls(status)).length).toBeGreaterThan(before + 1);
    const selected = await page.evaluate(() => window.getSelection().toString());
    await new Device().text(["enroll", selected, "--key", "es256", "--name", "Desk"]);
  };
  await page.goto(authorize(sandbox, { redirect_uri: application.url, acr_values: MULTI_FACTOR }));
  await enroll("/login/status");
  await page.getByText("Welcome").waitFor();
  const json = { user_id: USER, allow_multiple_enrollments: true };
  await page.goto(
    (await (await sandbox.management())("/guardian/enrollments/ticket", { json })).body.ticket_url,
  );
  await enroll("/enrollment/status");
  await page.getByText("Desk is enrolled").waitFor();
  await inspect(page, "enrolled");
});
