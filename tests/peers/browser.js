// Browser apps, APIs and agents on Auth0's SDKs, in Chromium, against a strict sandbox.
import fs from "node:fs";
import path from "node:path";
import { decodeJwt } from "jose";
import { expect, test } from "vitest";
import { converse, tenant } from "../support/auth0.js";
import { inspect, open } from "../support/browser.js";
import { ASSENT, file, findChromium, folder, ROOT, run } from "../support/programs.js";
import { API, bearer, PAYMENT, USER } from "../support/sandbox.js";
import { freePort, reply, startServer } from "../support/server.js";

const at = (name) => path.join(import.meta.dirname, "auth0/node", name);
const SPA = path.join(ROOT, "examples/spa");
const CONFIG = `mfa_policy = "never"
[[clients]]
id = "web"
secret = "not-a-real-secret"
callbacks = ["loopback"]
logout_urls = ["loopback"]
[[clients]]
id = "page"
auth = "none"
callbacks = ["loopback"]
logout_urls = ["loopback"]
web_origins = ["loopback"]
refresh_token = { rotation_type = "rotating", leeway = 0 }
[[clients]]
id = "bank"
secret = "not-a-real-secret"
callbacks = ["loopback"]
require_pushed_authorization_requests = true
[[clients]]
id = "agent"
auth = "none"
[[apis]]
identifier = "${API}"
types = ["payment_initiation"]
allow_offline_access = true
rbac = true
add_permissions = true
token_lifetime = 600
[[users]]
id = "auth0|1"
name = "Test User"
password = "only-for-tests"
connected_accounts = [{ connection = "calendar", scopes = ["calendar.read"], access_token = "from-the-provider" }]
[[organizations]]
id = "org_acme"
name = "acme"
members = ["auth0|1"]`;

const configured = () => tenant(["--no-rate-limits", "--config", file("sandbox.toml", CONFIG)]);
const pickUser = (page) => page.getByRole("button", { name: "Test User" }).click();
const password = (sandbox, form) =>
  sandbox.token({
    grant_type: "password",
    username: USER,
    password: "only-for-tests",
    audience: API,
    ...form,
  });

test("the example of a single-page app passes", async () => {
  const env = { ASSENT_PROGRAM: ASSENT, HOME: folder(), CHROMIUM: await findChromium() };
  const args = ["test", "--output", folder(), "--timeout", "90000"];
  const { code, stdout, stderr } = await run(path.join(ROOT, "node_modules/.bin/playwright"), args, {
    cwd: SPA,
    env,
  });
  expect([code, stdout], stdout + stderr).toEqual([0, expect.stringContaining("1 passed")]);
});

/** An empty page with auth0-spa-js, whose client is `window.client`. It is on the tenant's own site. */
async function singlePage(sandbox, options) {
  const sdk = fs.readFileSync(`${SPA}/node_modules/@auth0/auth0-spa-js/dist/auth0-spa-js.production.js`);
  const { url } = await startServer((request, body, response) =>
    reply(response, 200, "", { "content-type": "text/html" }),
  );
  const origin = url.replace("127.0.0.1", "localhost");
  const page = await open(origin);
  const settings = {
    domain: sandbox.url,
    clientId: "page",
    authorizationParams: { redirect_uri: origin, audience: API },
    ...options,
  };
  await page.addInitScript(`${sdk};window.client = new auth0.Auth0Client(${JSON.stringify(settings)})`);
  await page.reload();
  const call = (name, options) =>
    page.evaluate(
      ([name, options]) => window.client[name](options).catch(({ error }) => ({ error })),
      [name, options],
    );
  return { page, origin, call };
}

test("auth0-spa-js logs in by a popup and then silently, until it logs out", async () => {
  const sandbox = (await tenant(["--config", file("sandbox.toml", CONFIG)], false)).sandbox;
  const { page, origin, call } = await singlePage(sandbox);
  expect(await call("getTokenSilently")).toEqual({ error: "login_required" });
  const [popup, loggingIn] = [
    page.waitForEvent("popup"),
    call("loginWithPopup", { authorizationParams: { organization: "acme" } }),
  ];
  await pickUser(await popup);
  await loggingIn;
  expect(await call("getUser")).toMatchObject({ name: "Test User", org_id: "org_acme", org_name: "acme" });

  await page.reload();
  expect(decodeJwt(await call("getTokenSilently")).sub).toBe(USER);
  const unknown = { authorizationParams: { audience: "urn:none" } };
  expect(await call("getTokenSilently", unknown)).toEqual({ error: "access_denied" });
  await Promise.all([
    page.waitForEvent("load"),
    page.evaluate((returnTo) => void window.client.logout({ logoutParams: { returnTo } }), origin),
  ]);
  expect(await call("getTokenSilently")).toEqual({ error: "login_required" });
});

test("auth0-spa-js rotates its refresh token, and a stolen one ends the family", async () => {
  const { sandbox } = await configured();
  const { page, call } = await singlePage(sandbox, { useRefreshTokens: true, cacheLocation: "localstorage" });
  await page.evaluate(() => void window.client.loginWithRedirect());
  await pickUser(page);
  await page.waitForURL(/code=/);
  await call("handleRedirectCallback");
  const stored = () => page.evaluate(() => JSON.stringify(localStorage).match(/refresh_token\W+(\w+)/)[1]);
  const first = await stored();
  expect(decodeJwt(await call("getTokenSilently", { cacheMode: "off" })).gty).toBe("refresh_token");
  expect(await stored()).not.toBe(first);
  await sandbox.token({
    grant_type: "refresh_token",
    client_id: "page",
    client_secret: undefined,
    refresh_token: first,
  });
  expect(await call("getTokenSilently", { cacheMode: "off" })).toEqual({ error: "invalid_grant" });
});

async function webApp(env, options = {}) {
  const url = await converse("node", [at("web.js"), JSON.stringify(options)], {
    ...env,
    PORT: await freePort(),
  })();
  const shown = async (page) => {
    await page.waitForURL((it) => it.origin === url);
    return JSON.parse(await page.locator("pre").innerText());
  };
  return { url, shown };
}

test.for([
  ["its defaults", {}, false],
  [
    "code id_token",
    {
      idpLogout: true,
      clientSecret: "not-a-real-secret",
      authorizationParams: { response_type: "code id_token", audience: API },
    },
    true,
  ],
])("express-openid-connect logs in and out with %s, and hears of an error", async ([, options, hasToken]) => {
  const { sandbox, env } = await configured();
  const { url, shown } = await webApp(env, options);
  const page = await open(`${url}/login`);
  await pickUser(page);
  const { user, token } = await shown(page);
  expect([user.name, token !== undefined]).toEqual(["Test User", hasToken]);
  await page.goto(`${url}/logout`);
  expect(await shown(page)).toEqual({});
  // By default the SDK ends only its own session.
  if (!options.idpLogout) await page.goto(`${sandbox.url}/v2/logout`);
  await page.goto(`${url}/ask?prompt=none`, { waitUntil: "commit" });
  expect(await shown(page)).toEqual({ error: "login_required" });
});

test("express-openid-connect pushes a payment, the device shows it, and the token carries it", async () => {
  const { sandbox, env, device } = await configured();
  await sandbox.enroll(device, USER, ["--key", "es256"]);
  const { url, shown } = await webApp(env, {
    clientID: "bank",
    clientSecret: "not-a-real-secret",
    pushedAuthorizationRequests: true,
    authorizationParams: { response_type: "code", audience: API },
  });
  const pay = `${url}/ask?${new URLSearchParams({ authorization_details: JSON.stringify([PAYMENT]) })}`;
  const page = await open(pay);
  await pickUser(page);
  expect(await device.text(["listen", "--approve-all", "--count", "1"])).toMatch("2,480.70 EUR");
  expect(decodeJwt((await shown(page)).token).authorization_details).toEqual([PAYMENT]);
  await page.goto(pay);
  await device.text(["listen", "--reject-all", "--count", "1"]);
  expect(await shown(page)).toEqual({ error: "access_denied" });
});

test("express-oauth2-jwt-bearer sees scopes, permissions, organizations and expiry", async () => {
  const { sandbox, env } = await configured();
  const options = {
    clientSecret: "not-a-real-secret",
    authorizationParams: { response_type: "code", audience: API },
  };
  const { url, shown } = await webApp(env, options);
  const statuses = (token) =>
    Promise.all(
      ["scope", "permission", "organization"].map(
        async (route) => (await fetch(`${url}/api/${route}`, { headers: bearer(token) })).status,
      ),
    );
  const user = async () => (await password(sandbox, { scope: "read:orders" })).body.access_token;
  expect(await statuses(await user())).toEqual([403, 401, 401]);

  const next = converse("node", [at("roles.js")], env);
  expect(await next()).toEqual({ plan: "gold" });
  expect(await statuses(await user())).toEqual([200, 200, 401]);
  const machine = await sandbox.token({
    grant_type: "client_credentials",
    audience: API,
    scope: "read:orders",
  });
  expect(await statuses(machine.body.access_token)).toEqual([200, 200, 401]);
  const page = await open(`${url}/ask?organization=org_acme`);
  await pickUser(page);
  expect(await statuses((await shown(page)).token)).toEqual([403, 200, 200]);
  await sandbox.control("clock", { advance_seconds: -700 });
  expect(await statuses(await user())).toEqual([401, 401, 401]);
});

test("@auth0/ai logs a user in by the device flow, and gets a provider's token from Token Vault", async () => {
  const { sandbox, env } = await configured();
  const call = converse("node", [at("vault.js")], env);
  const { verificationUri, userCode } = await call("login");
  const page = await open(verificationUri, { width: 480, height: 640 });
  await page.getByLabel("The code").fill(userCode.toLowerCase());
  await inspect(page, "activate");
  await page.getByRole("button", { name: "Continue" }).click();
  await page.getByText(userCode).waitFor();
  await inspect(page, "activate-confirm");
  await page.getByRole("button", { name: "Accept" }).dblclick();
  await pickUser(page);
  await page.getByText("The device is logged in").waitFor();
  expect(decodeJwt((await call()).access_token)).toMatchObject({ sub: USER, azp: "agent" });

  await page.goto((await call("login")).verificationUriComplete);
  await page.getByRole("button", { name: "Decline" }).click();
  expect((await call()).code).toMatch("ACCESS_DENIED");

  const { refresh_token } = (await password(sandbox, { scope: "openid offline_access" })).body;
  expect(await call(`calendar ${refresh_token}`)).toEqual({ access_token: "from-the-provider" });
  expect((await call(`mail ${refresh_token}`)).message).toMatch("Authorization required");
});
