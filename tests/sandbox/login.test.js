// The way in and out for a browser.
import { decodeJwt } from "jose";
import { expect, test } from "vitest";
import { inspect, linkOn, open, Visitor } from "../support/browser.js";
import { authorize, CALLBACK, exchange, MULTI_FACTOR } from "../support/login.js";
import { API, configured, enrolled, said, startSandbox, USER } from "../support/sandbox.js";
import { reply, startServer } from "../support/server.js";

test("a code works once, briefly, and only with its verifier and address", async () => {
  const sandbox = await startSandbox();
  const visitor = new Visitor(sandbox);
  const { back } = await visitor.logIn(authorize(sandbox, { audience: API }), USER);
  expect(back.state).toBe("a b&c");
  const tokens = (await exchange(sandbox, back.code)).body;
  expect(decodeJwt(tokens.id_token)).toMatchObject({ sub: USER, nonce: "n", sid: expect.any(String) });
  expect(decodeJwt(tokens.id_token)).not.toHaveProperty("amr");
  expect(decodeJwt(tokens.access_token).aud).toContain(API);
  expect(said(await exchange(sandbox, back.code))).toBe("403 invalid_grant Invalid authorization code");

  const code = async (more) => (await visitor.visit(authorize(sandbox, more))).back.code;
  for (const wrong of [
    { code_verifier: "w".repeat(43) },
    { code_verifier: "" },
    { redirect_uri: `${CALLBACK}2` },
  ])
    expect((await exchange(sandbox, await code(), wrong)).body.error).toBe("invalid_grant");
  const plain = { code_challenge: "", code_challenge_method: "" };
  expect((await exchange(sandbox, await code(plain))).body.error).toBe("invalid_grant");
  expect((await exchange(sandbox, await code(plain), { code_verifier: "" })).status).toBe(200);
  const late = await code();
  await sandbox.control("clock", { advance_seconds: 60 });
  expect((await exchange(sandbox, late)).body.error).toBe("invalid_grant");
});

test("a browser is sent only to a registered address", async () => {
  const lists = 'callbacks = ["https://app.test/in"]\nlogout_urls = ["https://app.test/out"]';
  const clients = `[[clients]]\nid = "a"\nsecret = "s"\n${lists}\n[[clients]]\nid = "b"\nsecret = "s"`;
  const [usual, listed] = [await startSandbox(), await configured(clients)];
  const outcomes = async (sandbox, address, client_id = sandbox.client_id) => {
    const query = new URLSearchParams({ client_id, returnTo: address, post_logout_redirect_uri: address });
    const pages = [authorize(sandbox, { client_id, redirect_uri: address, prompt: "none" })];
    pages.push(`/v2/logout?${query}`, `/oidc/logout?${query}`);
    const replies = await Promise.all(pages.map((page) => new Visitor(sandbox).visit(page)));
    return replies.map(({ location }) => location !== null);
  };
  for (const address of [CALLBACK, "http://127.0.0.1:1/", "https://[::1]/a?b"])
    expect(await outcomes(usual, address)).toEqual([true, true, true]);
  for (const address of [
    "https://app.test/in",
    "http://localhost.app.test/",
    "http://localhost@app.test/",
    "http://a@localhost/",
    "javascript://localhost/%0aalert(1)",
    "//localhost/",
    "http://localhost/#a",
  ])
    expect(await outcomes(usual, address), address).toEqual([false, false, false]);
  expect(await outcomes(listed, "https://app.test/in")).toEqual([true, false, false]);
  expect(await outcomes(listed, "https://app.test/out?why=idle")).toEqual([false, true, true]);
  for (const [address, client] of [["https://app.test/in/x"], [CALLBACK], ["https://app.test/out", "b"]])
    expect(await outcomes(listed, address, client)).toEqual([false, false, false]);
  expect((await new Visitor(listed).visit(authorize(listed))).text).toMatch("not among the callbacks");
});

test("a wrong request goes back to the application with its error and state", async () => {
  const sandbox = await startSandbox();
  for (const [more, error] of [
    [{ response_type: "token" }, "unsupported_response_type"],
    [{ code_challenge_method: "plain" }, "invalid_request"],
    [{ audience: "urn:none" }, "access_denied"],
    [{ authorization_details: "[]" }, "invalid_request"],
    [{ prompt: "none" }, "login_required"],
  ])
    expect((await new Visitor(sandbox).visit(authorize(sandbox, more))).back).toMatchObject({
      error,
      state: "a b&c",
    });
});

test("a public client needs PKCE, and can't use CIBA", async () => {
  const sandbox = await configured('[[clients]]\nid = "app"\nauth = "none"\ncallbacks = ["loopback"]');
  sandbox.client_secret = undefined;
  const visitor = new Visitor(sandbox);
  const plain = authorize(sandbox, { code_challenge: "", code_challenge_method: "" });
  expect((await visitor.visit(plain)).back.error).toBe("invalid_request");
  const { back } = await visitor.logIn(authorize(sandbox), USER);
  expect((await exchange(sandbox, back.code)).status).toBe(200);
  expect(said(await sandbox.authorize())).toMatch("403 unauthorized_client");
});

test("a session lasts until logout, and a refresh token until it is revoked", async () => {
  const sandbox = await startSandbox();
  const visitor = new Visitor(sandbox);
  const tokens = (await exchange(sandbox, (await visitor.logIn(authorize(sandbox), USER)).back.code)).body;
  const isAsked = async (more) => (await visitor.visit(authorize(sandbox, more))).status === 200;
  expect([await isAsked(), await isAsked({ prompt: "login" }), await isAsked({ max_age: 0 })]).toEqual([
    false,
    true,
    true,
  ]);
  const { cookie } = visitor;
  expect((await visitor.visit("/oidc/logout?id_token_hint=x")).status).toBe(400);
  const query = { id_token_hint: tokens.id_token, post_logout_redirect_uri: CALLBACK, state: "s" };
  expect((await visitor.visit(`/oidc/logout?${new URLSearchParams(query)}`)).location).toBe(
    `${CALLBACK}?state=s`,
  );
  visitor.cookie = cookie;
  expect(await isAsked()).toBe(true);

  const refresh = () => sandbox.token({ grant_type: "refresh_token", refresh_token: tokens.refresh_token });
  const refreshed = (await refresh()).body;
  expect(decodeJwt(refreshed.id_token)).not.toHaveProperty("nonce");
  expect(decodeJwt(refreshed.access_token).gty).toBe("refresh_token");
  const { client_id, client_secret } = sandbox;
  const revoke = (json) =>
    sandbox.call("/oauth/revoke", { json: { client_id, token: tokens.refresh_token, ...json } });
  expect((await revoke({ client_secret: "x" })).status).toBe(401);
  expect(await revoke({ client_secret })).toMatchObject({ status: 200, text: "" });
  expect((await refresh()).body.error).toBe("invalid_grant");
});

test("a second factor is a push, or an enrollment, and a rejection leaves no session", async () => {
  const { sandbox, device } = await enrolled({ enroll: ["--key", "es256"], args: ["--strict"] });
  const address = authorize(sandbox, { acr_values: MULTI_FACTOR });
  const answered = async (answer) => {
    const visitor = new Visitor(sandbox);
    const { location } = await visitor.logIn(address, USER);
    expect((await visitor.visit(location)).text).toMatch("Check your device");
    await device.text([answer, "-"], { input: (await sandbox.pushes()).at(-1) });
    const { back } = await visitor.visit(location);
    expect((await visitor.visit(location)).status).toBe(410);
    return { ...back, cookie: visitor.cookie };
  };
  expect(await answered("reject")).toMatchObject({ error: "access_denied", cookie: undefined });
  const { id_token } = (await exchange(sandbox, (await answered("approve")).code)).body;
  expect(decodeJwt(id_token)).toMatchObject({ acr: MULTI_FACTOR, amr: ["mfa"] });

  const visitor = new Visitor(sandbox);
  expect((await visitor.logIn(address, "auth0|2")).text).toMatch("User ID is malformed or unknown");
  await sandbox.control("users", { user_id: "auth0|2" });
  const { location } = await visitor.logIn(address, "auth0|2");
  await device.text(["enroll", linkOn((await visitor.visit(location)).text)]);
  expect((await visitor.visit(location)).back).toHaveProperty("code");
  expect((await sandbox.authorize({ login_hint: sandbox.hint("auth0|2") })).status).toBe(200);
});

test("in a browser, names stay text, and the page goes on by itself once the push is answered", async () => {
  const { sandbox, device } = await enrolled({ enroll: ["--key", "es256"] });
  const application = await startServer((request, body, response) => reply(response, 200, "Welcome"));
  await sandbox.control("users", { user_id: USER, name: "Test User", email: "user@example.com" });
  await sandbox.control("users", { user_id: 'auth0|"><i>', name: "<img src=x>\u202e" });
  const more = { redirect_uri: application.url, acr_values: MULTI_FACTOR, login_hint: '"><i>' };
  const page = await open(authorize(sandbox, more), { width: 480, height: 640 });
  expect(await page.locator("main").innerText()).toMatch("<img src=x>[U+202E]");
  expect(await page.locator("img, i").count()).toBe(0);
  await inspect(page, "login");
  await page.getByRole("button", { name: "Test User" }).click();
  await page.getByText("Check your device").waitFor();
  await device.text(["listen", "--approve-all", "--count", "1"]);
  await page.waitForURL(/code=/);

  await page.goto(authorize(sandbox, { redirect_uri: "https://app.test/<i>" }));
  expect(await page.getByRole("alert").innerText()).toMatch("https://app.test/<i> is not among");
  await inspect(page, "refused");
});
