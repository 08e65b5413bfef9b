// Refresh tokens, the password grant, the device flow and Token Vault, and what their tokens say.
import { createHash, X509Certificate } from "node:crypto";
import { decodeJwt, jwtVerify } from "jose";
import { expect, test } from "vitest";
import { Visitor } from "../support/browser.js";
import { API, configured, said, USER } from "../support/sandbox.js";

const tenant = (client = "", args = [], top = 'mfa_policy = "never"') =>
  configured(
    `${top}
    [[clients]]
    id = "a"
    secret = "s"
    ${client}
    [[clients]]
    id = "b"
    secret = "s"
    [[apis]]
    identifier = "${API}"
    rbac = true
    add_permissions = true
    allow_offline_access = true
    token_lifetime = 120
    [[apis]]
    identifier = "urn:other"
    add_permissions = true
    scopes = ["list", "sell"]
    [[users]]
    id = "auth0|1"
    email = "user@example.com"
    password = "p"
    permissions = ["everywhere"]
    claims = { roles = ["clerk"], plan = "gold" }
    connected_accounts = [
      { connection = "mail", scopes = ["read", "send"], access_token = "first" },
      { connection = "mail", access_token = "second", login_hint = "work" },
    ]`,
    args,
  );
const OFFLINE = { scope: "openid offline_access" };
const password = (sandbox, form) =>
  sandbox.token({ grant_type: "password", username: USER, password: "p", audience: API, ...form });
const logIn = async (sandbox, form) => (await password(sandbox, form)).body;
const refresh = (sandbox, { refresh_token }, form) =>
  sandbox.token({ grant_type: "refresh_token", refresh_token, ...form });
const UNKNOWN = "403 invalid_grant Unknown or invalid refresh token.";

test("a rotating token works once, and its reuse ends its own family alone", async () => {
  const sandbox = await tenant(
    'refresh_token = { rotation_type = "rotating", leeway = 0, token_lifetime = 100 }',
  );
  const [first, other] = [await logIn(sandbox, OFFLINE), await logIn(sandbox, OFFLINE)];
  expect(said(await refresh(sandbox, first, { scope: "more" }))).toMatch("invalid_scope");
  expect(said(await refresh(sandbox, first, { client_id: "b" }))).toBe(UNKNOWN);
  const second = (await refresh(sandbox, first)).body;
  const third = (await refresh(sandbox, second)).body;
  expect(new Set([first, second, third].map((it) => it.refresh_token.toString())).size).toBe(3);
  for (const token of [second, third]) expect(said(await refresh(sandbox, token))).toBe(UNKNOWN);

  await sandbox.control("clock", { advance_seconds: 60 });
  const later = await refresh(sandbox, other);
  await sandbox.control("clock", { advance_seconds: 40 });
  expect([later.status, said(await refresh(sandbox, later.body))]).toEqual([200, UNKNOWN]);
});

test("within the leeway, only the token that was spent last works again", async () => {
  const sandbox = await tenant('refresh_token = { rotation_type = "rotating", leeway = 60 }');
  const family = async () => {
    const first = await logIn(sandbox, OFFLINE);
    const second = (await refresh(sandbox, first)).body;
    return [first, second, (await refresh(sandbox, second)).body];
  };
  const statuses = async (...tokens) => {
    const all = [];
    for (const token of tokens) all.push((await refresh(sandbox, token)).status);
    return all;
  };
  const [[first, second, third], late] = [await family(), await family()];
  expect(await statuses(second, first, third)).toEqual([200, 403, 403]);
  await sandbox.control("clock", { advance_seconds: 60 });
  expect(await statuses(late[1], late[2])).toEqual([403, 403]);
});

test("a permission holds at one API, directly or by a role, and the config's hold at all", async () => {
  const sandbox = await tenant();
  const manage = await sandbox.management();
  const at = (permission_name, api = API) => ({
    permissions: [{ resource_server_identifier: api, permission_name }],
  });
  const claims = async (form) => decodeJwt((await logIn(sandbox, form)).access_token);
  const role = (await manage("/roles", { json: { name: "Clerk" } })).body;
  for (const [route, json, status] of [
    [`/users/${USER}/permissions`, at("buy"), 201],
    [`/users/${USER}/permissions`, at("buy", "urn:none"), 404],
    [`/roles/${role.id}/permissions`, at("refund"), 201],
    [`/users/${USER}/roles`, { roles: [role.id, "rol_none"] }, 404],
    [`/users/${USER}/roles`, { roles: [role.id] }, 204],
    ["/roles", { name: "Clerk" }, 409],
  ])
    expect((await manage(route, { json })).status, route).toBe(status);
  const token = await claims();
  expect(token).toMatchObject({
    gty: "password",
    scope: "openid everywhere buy refund",
    permissions: ["everywhere", "buy", "refund"],
    exp: token.iat + 120,
  });
  expect(await claims({ audience: "urn:other" })).toMatchObject({
    scope: "openid list sell",
    permissions: ["everywhere"],
  });
  expect((await manage(`/users/${USER}/permissions`)).body).toHaveLength(2);
  expect((await manage(`/users/${USER}/roles`)).body).toEqual([role]);

  await manage(`/users/${USER}/permissions`, { method: "DELETE", json: at("buy") });
  await manage(`/roles/${role.id}`, { method: "DELETE" });
  expect(await claims({ scope: "buy refund everywhere" })).toMatchObject({
    scope: "everywhere",
    permissions: ["everywhere"],
  });
  const machine = await sandbox.token({ grant_type: "client_credentials", audience: API, scope: "a b" });
  expect(decodeJwt(machine.body.access_token).permissions).toEqual(["a", "b"]);
});

test("a patch merges metadata at its top level, and a wrong one changes nothing", async () => {
  const sandbox = await tenant();
  const manage = await sandbox.management();
  const patch = (json) => manage(`/users/${USER}`, { method: "PATCH", json });
  await sandbox.control("users", { user_id: "auth0|2", email: "other@example.com" });
  await patch({ user_metadata: { a: { b: 1 }, c: 2, d: 3 } });
  const { body } = await patch({
    name: "New",
    email: "new@example.com",
    password: "q",
    user_metadata: { a: { e: 4 }, c: null },
  });
  expect([body.name, body.email_verified, body.user_metadata]).toEqual(["New", false, { a: { e: 4 }, d: 3 }]);
  for (const wrong of [{ blocked: true }, { email: "Other@example.com" }, { email: "none" }, { nickname: 1 }])
    expect((await patch({ app_metadata: { a: 1 }, ...wrong })).status).toBe(400);
  expect((await manage(`/users/${USER}`)).body).toEqual(body);
  expect([(await password(sandbox)).status, (await password(sandbox, { password: "q" })).status]).toEqual([
    403, 200,
  ]);
});

test.for([
  [[], true],
  [["--strict"], false],
])("with %j, restricted claims and a refreshed amr stay: %s", async ([args, stay]) => {
  const sandbox = await tenant("", args, "");
  const device = sandbox.device();
  await sandbox.enroll(device, USER, ["--key", "es256"]);
  const { mfa_token } = await logIn(sandbox, OFFLINE);
  const otp = (await device.json(["code", USER])).code;
  const { body } = await sandbox.token({
    grant_type: "http://auth0.com/oauth/grant-type/mfa-otp",
    mfa_token,
    otp,
  });
  const [id, access, refreshed] = [
    body.id_token,
    body.access_token,
    (await refresh(sandbox, body)).body.id_token,
  ].map(decodeJwt);
  expect([id.amr, id.plan, "roles" in id, "roles" in access, "amr" in refreshed]).toEqual([
    ["mfa"],
    "gold",
    stay,
    stay,
    stay,
  ]);
});

test("the key's certificate verifies a token", async () => {
  const sandbox = await tenant();
  const [{ x5c, x5t }] = (await sandbox.call("/.well-known/jwks.json")).body.keys;
  const certificate = new X509Certificate(Buffer.from(x5c[0], "base64"));
  expect([x5t, certificate.verify(certificate.publicKey)]).toEqual([
    createHash("sha1").update(certificate.raw).digest("base64url"),
    true,
  ]);
  expect((await jwtVerify((await logIn(sandbox)).access_token, certificate.publicKey)).payload.sub).toBe(
    USER,
  );
});

test("a device code waits, slows down, works once for its own client and grant, and expires", async () => {
  const sandbox = await tenant("", ["--interval", "30"]);
  const visitor = new Visitor(sandbox);
  const begin = (form) =>
    sandbox.call("/oauth/device/code", {
      form: { client_id: "a", client_secret: "s", scope: "openid", ...form },
    });
  const poll = ({ device_code }, form) =>
    sandbox.token({ grant_type: "urn:ietf:params:oauth:grant-type:device_code", device_code, ...form });
  expect(said(await begin({ audience: "urn:none" }))).toBe("403 access_denied Service not found: urn:none");
  const [first, late] = [(await begin()).body, (await begin()).body];
  expect([said(await poll(first)), said(await poll(first))].join()).toMatch(
    /^403 authorization_pending.*,429 slow_down/,
  );
  expect((await visitor.visit("/activate?user_code=BBBB-BBBB")).status).toBe(404);

  const { text } = await visitor.visit("/activate", { user_code: first.user_code, answer: "accept" });
  await visitor.visit("/login", { login: text.match(/name="login" value="(\w+)"/)[1], user_id: USER });
  const { mfa_token } = await sandbox.control("mfa-tokens", { user_id: USER });
  const asPush = {
    grant_type: "http://auth0.com/oauth/grant-type/mfa-oob",
    mfa_token,
    oob_code: first.device_code,
  };
  for (const wrong of [{ client_id: "b" }, asPush])
    expect((await poll(first, wrong)).body.error).toBe("invalid_grant");
  expect(decodeJwt((await poll(first)).body.id_token).sub).toBe(USER);
  expect((await poll(first)).body.error).toBe("invalid_grant");
  await sandbox.control("clock", { advance_seconds: 900 });
  expect([said(await poll(late)), (await visitor.visit(late.verification_uri_complete)).status]).toEqual([
    expect.stringMatching("403 expired_token"),
    404,
  ]);
});

test("Token Vault gives a user's own account, and nothing to a client that rotates", async () => {
  const type = (name) => `urn:ietf:params:oauth:token-type:${name}`;
  const vault = async (sandbox, kind, form) =>
    sandbox.token({
      grant_type: "urn:auth0:params:oauth:grant-type:token-exchange:federated-connection-access-token",
      requested_token_type: "http://auth0.com/oauth/token-type/federated-connection-access-token",
      subject_token: (await logIn(sandbox, OFFLINE))[kind],
      subject_token_type: type(kind),
      connection: "mail",
      ...form,
    });
  const [sandbox, rotating] = [
    await tenant(),
    await tenant('refresh_token = { rotation_type = "rotating" }'),
  ];
  expect((await vault(sandbox, "refresh_token")).body).toMatchObject({
    access_token: "first",
    scope: "read send",
  });
  expect((await vault(sandbox, "access_token", { login_hint: "work" })).body.access_token).toBe("second");
  for (const [form, status] of [
    [{ connection: "other" }, 401],
    [{ login_hint: "home" }, 401],
    [{ client_id: "b" }, 403],
    [{ subject_token: "x" }, 403],
  ])
    expect((await vault(sandbox, "refresh_token", form)).status).toBe(status);
  expect((await vault(sandbox, "id_token", { subject_token_type: type("access_token") })).status).toBe(403);
  expect(said(await vault(rotating, "refresh_token"))).toMatch("403 unauthorized_client");
});
