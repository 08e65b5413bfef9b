// What a tenant's settings, and --strict, let through.
import { randomUUID } from "node:crypto";
import { decodeJwt, decodeProtectedHeader, importPKCS8, SignJWT } from "jose";
import { expect, test } from "vitest";
import { everyKindOfClient } from "../support/keys.js";
import { API, bearer, configured, PAYMENT, quota, said, USER } from "../support/sandbox.js";

const SHOWN = { display: true, name: "Sum", display_order: 1, value: 5 };
const inSchema = (property, more) => ({
  type: "urn:auth0:schemas:authorization-details:v1:pay",
  instruction: "Pay?",
  properties: { sum: { ...SHOWN, ...property } },
  ...more,
});
const MALFORMED = [
  inSchema({ display: "true" }),
  inSchema({ value: {} }),
  inSchema({ name: undefined }),
  inSchema({ display_order: 1.5 }),
  inSchema({}, { instruction: undefined }),
  inSchema({}, { properties: [] }),
];

async function tenant(toml, args = []) {
  const sandbox = await configured(toml, args);
  const device = sandbox.device();
  await sandbox.enroll(device, USER, ["--key", "es256"]);
  const offer = (details, form) =>
    sandbox.authorize({ audience: API, authorization_details: JSON.stringify(details), ...form });
  return { sandbox, offer, approved: (request) => sandbox.approved(device, request) };
}

test("Auth0's Guardian app gets one entry in its schema, and a mail gets any", async () => {
  const client = '[[clients]]\nid = "a"\nsecret = "s"\nchannels = ["guardian-push", "email"]';
  const user = `[[users]]\nid = "${USER}"\nemail = "user@example.com"`;
  const { sandbox, offer } = await tenant(`push_app = "guardian"\n${client}\n${user}`, ["--no-rate-limits"]);
  for (const property of [
    {},
    { display_order: "2" },
    { display: false, name: undefined, display_order: undefined },
  ])
    expect((await offer([inSchema(property)])).status).toBe(200);
  expect((await sandbox.authorize()).status).toBe(200);
  for (const details of [
    [{ type: "money_transfer" }],
    [inSchema(), inSchema()],
    ...MALFORMED.map((it) => [it]),
  ])
    expect(said(await offer(details))).toBe(
      "400 invalid_request authorization_details does not match the required schema for use with the Auth0 Guardian App",
    );
  expect((await offer([PAYMENT], { requested_expiry: 301 })).status).toBe(200);
});

test.for([false, true])("tokens, details and users, with --strict %s", async (strict) => {
  const apis = `[[apis]]\nidentifier = "${API}"\ntypes = ["*"]`;
  const { sandbox, offer, approved } = await tenant(apis, [
    "--no-rate-limits",
    ...(strict ? ["--strict"] : []),
  ]);
  const { access_token } = await approved({ audience: undefined });
  expect(access_token.includes(".")).toBe(!strict);
  expect((await sandbox.call("/userinfo", { headers: bearer(access_token) })).body).toEqual({ sub: USER });
  const tokens = await approved({ scope: "openid offline_access" });
  expect("jti" in decodeJwt(tokens.access_token)).toBe(!strict);
  expect(["refresh_token" in tokens, tokens.scope.includes("offline")]).toEqual([!strict, !strict]);

  const wide = { type: "t", a: [Object.fromEntries([..."abcdefghijk"].map((name) => [name, 1]))] };
  for (const entry of [wide, ...MALFORMED]) expect((await offer([entry])).status).toBe(strict ? 400 : 200);
  expect((await offer([inSchema(), PAYMENT])).status).toBe(200);
  expect((await sandbox.authorize({ login_hint: sandbox.hint("auth0|x") })).body.error).toBe(
    strict ? "unknown_user_id" : "invalid_request",
  );
});

test("with --strict, --simulate plays only users who could exist", async () => {
  const status = async (sandbox, user) =>
    (await sandbox.authorize({ login_hint: sandbox.hint(user) })).status;
  const args = ["--strict", "--simulate"];
  const [open, listed] = [await configured("", args), await configured(`[[users]]\nid = "${USER}"`, args)];
  expect([await status(open, "auth0|x"), await status(open, "a@example.com")]).toEqual([200, 400]);
  expect([await status(listed, USER), await status(listed, "auth0|x")]).toEqual([200, 400]);
});

test("with --strict, /userinfo and second factors are limited, and an unanswered request counts for a day", async () => {
  const { sandbox, approved } = await tenant("", ["--strict"]);
  const headers = bearer((await approved()).access_token);
  const calls = await Promise.all(Array.from({ length: 11 }, () => sandbox.call("/userinfo", { headers })));
  expect(
    calls
      .filter(({ status }) => status === 200)
      .map((it) => quota(it).remaining)
      .sort(),
  ).toEqual([0, 1, 2, 3, 4, 5, 6, 7, 8, 9]);
  await sandbox.control("clock", { advance_seconds: 12 });
  expect((await sandbox.call("/userinfo", { headers })).status).toBe(200);
  expect((await sandbox.call("/userinfo", { headers })).status).toBe(429);

  const { client_id, client_secret } = sandbox;
  const json = { client_id, client_secret, ...(await sandbox.control("mfa-tokens", { user_id: USER })) };
  const pushes = await Promise.all(Array.from({ length: 6 }, () => sandbox.call("/mfa/challenge", { json })));
  expect(pushes.map(({ status }) => status).sort()).toEqual([200, 200, 200, 200, 200, 429]);

  const users = Array.from({ length: 100 }, (_, number) => `auth0|${number + 1}`);
  await sandbox
    .device()
    .text(["fleet", "enroll", "--sandbox", sandbox.url, "--count", "100", "--key", "es256"]);
  for (let round = 0; round < 50; round++) {
    await sandbox.control("clock", { advance_seconds: 300 });
    await Promise.all(users.map((user) => sandbox.authorize({ login_hint: sandbox.hint(user) })));
  }
  expect((await sandbox.authorize()).text).toMatch("5000 pending");
  await sandbox.control("clock", { advance_seconds: 86_400 });
  expect((await sandbox.authorize()).status).toBe(200);
});

test.for([false, true])("a client assertion's size, skew and algorithm, with --strict %s", async (strict) => {
  const { sandbox, pem } = await everyKindOfClient(["--no-rate-limits", ...(strict ? ["--strict"] : [])]);
  const status = async (changes, alg = "RS256") => {
    const iat = Date.now() / 1000;
    const claims = { iss: "jwt", sub: "jwt", aud: `${sandbox.url}/`, iat, exp: iat + 60, jti: randomUUID() };
    const signing = new SignJWT({ ...claims, ...changes }).setProtectedHeader({ alg });
    const form = {
      client_id: "jwt",
      client_secret: undefined,
      client_assertion: await signing.sign(await importPKCS8(pem("client.key"), alg)),
      client_assertion_type: "urn:ietf:params:oauth:client-assertion-type:jwt-bearer",
    };
    return (await sandbox.authorize(form)).status;
  };
  expect(await status({ jti: "j".repeat(64) })).toBe(200);
  const lax = [
    status({ nbf: Date.now() / 1000 + 25 }),
    status({ jti: "j".repeat(65) }),
    status({ a: "a".repeat(2000) }),
  ];
  expect(await Promise.all([...lax, status({}, "PS256")])).toEqual(Array(4).fill(strict ? 401 : 200));
});

test("an API's profile and RBAC shape its tokens, and a user's claims reach them all", async () => {
  const api = `[[apis]]\nidentifier = "${API}"\ntoken_profile = "rfc9068"\nrbac = true\nadd_permissions = true`;
  const { sandbox, approved } = await tenant(api, ["--strict"]);
  const claims = { "https://example.com/roles": ["trader"] };
  await sandbox.control("users", { user_id: USER, given_name: "Test", permissions: ["buy", "read"], claims });
  const { access_token, id_token } = await approved({ scope: "openid profile buy sell" });
  expect(decodeProtectedHeader(access_token).typ).toBe("at+jwt");
  const access = decodeJwt(access_token);
  expect(access).toMatchObject({
    ...claims,
    client_id: "sandbox",
    scope: "openid profile buy",
    permissions: ["buy", "read"],
  });
  expect(["azp" in access, "jti" in access]).toEqual([false, true]);
  const userinfo = (await sandbox.call("/userinfo", { headers: bearer(access_token) })).body;
  expect(Object.keys(userinfo).sort().join(" ")).toBe(
    "given_name https://example.com/roles name nickname picture sub updated_at",
  );
  expect(decodeJwt(id_token)).toMatchObject(userinfo);
  expect(
    (await sandbox.call("/sandbox/users", { json: { user_id: USER, claims: { scope: "all" } } })).status,
  ).toBe(400);
  await sandbox.control("reset", {});
  expect(await sandbox.control("users")).toEqual([]);
});

test("a client's grant types, and an API's policies, can forbid a request", async () => {
  const client = (id, lines) => `[[clients]]\nid = "${id}"\nsecret = "s"\n${lines}\n`;
  const api = (id, line) => `[[apis]]\nidentifier = "${id}"\ntypes = ["*"]\n${line}\n`;
  const { offer, approved } = await tenant(
    client("granted", `grants = [{ audience = "${API}", scopes = ["buy"], types = ["a"] }]`) +
      client("plain", "") +
      client("web", 'grant_types = ["authorization_code"]') +
      client("theirs", "first_party = false") +
      api(API, 'access_policy = "require_client_grant"') +
      api("urn:shut", 'access_policy = "deny_all"') +
      api("urn:stepped", 'consent_policy = "transactional-authorization-with-mfa"'),
  );
  expect((await approved({ details: [{ type: "a" }], scope: "openid buy sell" })).scope).toBe("openid buy");
  for (const [type, form, refusal] of [
    ["b", {}, /^400 .* not in the client's grant/],
    ["a", { client_id: "plain" }, /^403 access_denied/],
    ["a", { audience: "urn:shut" }, /^403 access_denied/],
    ["a", { audience: "urn:stepped" }, /^400 .* consent_policy/],
    ["a", { client_id: "web" }, /^403 unauthorized_client/],
    ["a", { client_id: "theirs" }, /^403 unauthorized_client/],
  ])
    expect(said(await offer([{ type }], form))).toMatch(refusal);
});
