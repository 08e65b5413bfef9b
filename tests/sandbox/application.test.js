import { randomUUID } from "node:crypto";
import { decodeJwt, importPKCS8, SignJWT } from "jose";
import { expect, test } from "vitest";
import { CNAME_KEY, everyKindOfClient, SECRET } from "../support/keys.js";
import { file } from "../support/programs.js";
import { API, enrolled, PAYMENT, quota, said, USER } from "../support/sandbox.js";

const enroll = ["--key", "es256"];
const details = (...entries) => ({
  audience: API,
  authorization_details: JSON.stringify(entries.map((it) => ({ type: "money_transfer", ...it }))),
});
const properties = (count, value = 1) =>
  Object.fromEntries(Array.from({ length: count }, (_, n) => [`p${n}`, value]));
const nested = (levels) => (levels === 1 ? { a: 1 } : { a: nested(levels - 1) });

/** For each parameter: what passes, and what is refused. */
const TABLE = {
  client_id: () => [[{}], [{ client_id: undefined }]],
  binding_message: () => [
    [{ binding_message: "aZ09 +-_.,:#" }, { binding_message: "x".repeat(64) }],
    [{ binding_message: undefined }, { binding_message: "x".repeat(65) }, { binding_message: "<b>" }],
  ],
  login_hint: (sandbox) => [
    [{ login_hint: sandbox.hint() }],
    [
      undefined,
      USER,
      sandbox.hint().replace("iss_sub", "email"),
      sandbox.hint().replace('/"', '"'),
      sandbox.hint(""),
    ].map((login_hint) => ({ login_hint })),
  ],
  scope: () => [
    [{ scope: "profile openid" }],
    [{ scope: undefined }, { scope: "profile" }, { scope: "openid2" }],
  ],
  audience: () => [[{ audience: API }], [{ audience: "https://other.example.com" }]],
  resource: () => [
    [{ resource: API }, { resource: "https://other.example.com", audience: API }],
    [{ resource: "https://other.example.com" }],
  ],
  requested_expiry: () =>
    [
      [1, 300],
      [0, 301, -1, "1.5", "soon"],
    ].map((values) => values.map((requested_expiry) => ({ requested_expiry }))),
  authorization_details: () => [
    [
      details(...Array(5).fill({})),
      details(properties(9)),
      details({ ["n".repeat(255)]: "é".repeat(255) }),
      details(nested(5)),
      details({ type: "urn:auth0:schemas:authorization-details:v1:x" }),
    ],
    [
      ...[
        details(...Array(6).fill({})),
        details(properties(10)),
        details({ a: "x".repeat(256) }),
        details({ ["n".repeat(256)]: 1 }),
        details(nested(6)),
      ],
      ...[
        details({ "a b": 1 }),
        details({ type: "other" }),
        details({ type: undefined }),
        details(...Array(3).fill(properties(8, "x".repeat(250)))),
      ],
      ...["{}", "[1]", "[", "[]"].map((authorization_details) => ({ audience: API, authorization_details })),
      { ...details({}), audience: undefined },
    ],
  ],
};

test.for(Object.keys(TABLE))("/bc-authorize keeps the rule for %s", async (parameter) => {
  const config = file("sandbox.toml", 'resource_parameter_profile = "compatibility"');
  const { sandbox } = await enrolled({ enroll, args: ["--no-rate-limits", "--config", config] });
  const [passing, refused] = TABLE[parameter](sandbox);
  for (const form of passing) {
    expect((await sandbox.authorize(form)).body).toEqual({
      auth_req_id: expect.any(String),
      expires_in: form.requested_expiry ?? 300,
      interval: 1,
    });
  }
  for (const form of refused) {
    const body = { error: "invalid_request", error_description: expect.stringContaining(parameter) };
    expect(await sandbox.authorize(form), JSON.stringify(form)).toMatchObject({ status: 400, body });
  }
});

test("the refusals that applications match on have Auth0's words, and the journal has the cause", async () => {
  const { sandbox } = await everyKindOfClient();
  await sandbox.control("users", { user_id: "auth0|bare" });
  for (const [form, expected] of [
    [{ scope: "profile" }, "400 invalid_request openid scope must be requested"],
    [{ binding_message: undefined }, "400 invalid_request binding_message is required"],
    [{ login_hint: sandbox.hint("auth0|x") }, "400 unknown_user_id User ID is malformed or unknown"],
    [
      { login_hint: sandbox.hint("auth0|bare") },
      "400 invalid_request No eligible notification channels were found. " +
        "guardian-push: User does not have push notifications set up",
    ],
  ])
    expect(said(await sandbox.authorize(form))).toBe(expected);
  expect(said(await sandbox.poll("any", { client_secret: "x" }))).toBe("401 access_denied Unauthorized");
  expect((await sandbox.calls("/oauth/token"))[0].reason).toMatch("client_secret is wrong");
  expect((await sandbox.authorize({ requested_expiry: 301 })).body.error_description).toMatch(
    'channels = ["guardian-push", "email"]',
  );
});

test("resource stands in for audience only with the compatibility profile, and types belong to one API", async () => {
  const apis = `[[apis]]\nidentifier = "${API}"\ntypes = ["payment_initiation"]\n[[apis]]\nidentifier = "urn:other"\n`;
  for (const [profile, status] of [
    ["audience", 400],
    ["compatibility", 200],
  ]) {
    const { sandbox } = await enrolled({
      enroll,
      args: ["--config", file("sandbox.toml", `resource_parameter_profile = "${profile}"\n${apis}`)],
    });
    const authorization_details = JSON.stringify([PAYMENT]);
    expect((await sandbox.authorize({ resource: API, authorization_details })).status).toBe(status);
    expect(
      (await sandbox.authorize({ resource: API, audience: "urn:other", authorization_details })).text,
    ).toContain("not registered on urn:other");
  }
});

test("polling goes through each state", async () => {
  const { sandbox, device } = await enrolled({ enroll, args: ["--interval", "30"] });
  const [approved, rejected, expired] = [
    await sandbox.ask(),
    await sandbox.ask(),
    await sandbox.ask({ requested_expiry: 20 }),
  ];
  expect(await sandbox.poll(approved.id)).toMatchObject({
    status: 400,
    body: { error: "authorization_pending" },
  });
  const after = async (advance_seconds) => {
    await sandbox.control("clock", { advance_seconds });
    const { status, body, headers } = await sandbox.poll(approved.id);
    return [status, body.error, body.error_description, body.interval, headers.get("retry-after")];
  };
  const slowed = (n) => [
    429,
    "slow_down",
    `You are polling faster than allowed. Try again in ${n} seconds.`,
    n,
    `${n}`,
  ];
  const pending = [400, "authorization_pending", "The end-user authorization is pending", undefined, null];
  expect(await after(0)).toEqual(slowed(60));
  expect(await after(30)).toEqual(slowed(90));
  expect(await after(90)).toEqual(pending);
  expect(await after(30)).toEqual(pending);
  expect(await after(0)).toEqual(slowed(60));
  await device.text(["approve", "-"], { input: approved.push });
  await device.text(["reject", "-"], { input: rejected.push });
  const tokens = await sandbox.tokens(approved.id);
  expect(tokens).toMatchObject({ token_type: "Bearer", scope: "openid", authorization_details: [PAYMENT] });
  expect(tokens).not.toHaveProperty("refresh_token");
  const errors = await Promise.all(
    [approved.id, rejected.id, expired.id, rejected.push.txlnkid].map((id) => sandbox.poll(id)),
  );
  const invalid = "400 invalid_grant Invalid or expired auth_req_id";
  const denied = "400 access_denied The end-user denied the authorization request or it has been expired";
  expect(errors.map(said)).toEqual([invalid, denied, denied, invalid]);
});

test("the rate limits hold for a user, for the tenant, and for what is pending", async () => {
  const { sandbox } = await enrolled({ enroll, args: [] });
  const statuses = async (users) =>
    new Set(
      await Promise.all(
        users.map(async (user) => (await sandbox.authorize({ login_hint: sandbox.hint(user) })).status),
      ),
    );
  expect(await statuses(Array(5).fill(USER))).toEqual(new Set([200]));
  const sixth = await sandbox.authorize();
  expect([sixth.status, sixth.body.error, Number(sixth.headers.get("retry-after")) > 50]).toEqual([
    429,
    "too_many_requests",
    true,
  ]);
  expect(quota(sixth)).toEqual({ limit: 5, remaining: 0, seconds: expect.closeTo(55, -1.1) });
  expect(quota(await sandbox.authorize({ scope: "" }))).toMatchObject({ limit: 500, remaining: 495 });
  // A request counts even if its user has no device.
  for (let batch = 0; batch < 5; batch++)
    expect(await statuses(Array.from({ length: 99 }, (_, n) => `other|${n}`))).toEqual(new Set([400]));
  expect((await sandbox.authorize({ login_hint: sandbox.hint("other|new") })).text).toContain(
    "500 requests a minute",
  );
  await sandbox.control("clock", { advance_seconds: 60 });
  const allowed = await sandbox.authorize();
  expect([allowed.status, quota(allowed)]).toMatchObject([200, { limit: 500, remaining: 499 }]);
  for (let batch = 0; batch < 100; batch++)
    await Promise.all(Array.from({ length: 50 }, () => sandbox.control("requests", { user_id: USER })));
  expect((await sandbox.authorize()).text).toContain("5000 pending");
});

test("a wrong secret, assertion or certificate is refused with 401", async () => {
  const { sandbox, pem } = await everyKindOfClient();
  const outcome = async (form, headers) => {
    const { status, body } = await sandbox.authorize({ client_secret: undefined, ...form }, { headers });
    return status === 200 ? "accepted" : `${status} ${body.error} ${body.error_description}`;
  };
  const basic = (id, secret) => ({ authorization: `Basic ${btoa(`${id}:${secret}`)}` });
  expect(await outcome({ client_id: "basic" }, basic("basic", SECRET))).toBe("accepted");
  expect(await outcome({ client_id: "basic" }, basic("basic", "x"))).toMatch(
    "401 invalid_client client_secret",
  );
  expect(await outcome({ client_id: "basic", client_secret: SECRET })).toMatch("401");
  expect(await outcome({ client_id: "post", client_secret: "x" })).toMatch("401");
  expect(await outcome({ client_id: "post" }, basic("basic", SECRET))).toMatch("401");
  expect(await outcome({ client_id: "nobody", client_secret: SECRET })).toMatch("401");

  const asserting = async (changes, key = "client.key") => {
    const claims = {
      iss: "jwt",
      sub: "jwt",
      aud: `${sandbox.url}/`,
      exp: Math.floor(Date.now() / 1000) + 60,
      jti: randomUUID(),
      ...changes,
    };
    const client_assertion = await new SignJWT(claims)
      .setProtectedHeader({ alg: "RS256" })
      .sign(await importPKCS8(pem(key), "RS256"));
    return outcome({
      client_id: "jwt",
      client_assertion,
      client_assertion_type: "urn:ietf:params:oauth:client-assertion-type:jwt-bearer",
    });
  };
  expect(await asserting({ jti: "once" })).toBe("accepted");
  for (const wrong of [
    { jti: "once" },
    { aud: "https://example.com/" },
    { exp: 1 },
    { exp: 9e9 },
    { iss: "post" },
  ]) {
    expect(await asserting(wrong)).toMatch(`401 invalid_client client_assertion: ${Object.keys(wrong)[0]}`);
  }
  expect(await asserting({}, "other.key")).toMatch(/401.*signature/);

  const forwarded = {
    "client-certificate": encodeURIComponent(pem("client.crt")),
    "client-certificate-ca-verified": "SUCCESS",
    "cname-api-key": CNAME_KEY,
  };
  const failed = { "client-certificate-ca-verified": "FAILED" };
  expect(await outcome({ client_id: "mtls" }, forwarded)).toBe("accepted");
  expect(await outcome({ client_id: "self" }, { ...forwarded, ...failed })).toBe("accepted");
  for (const wrong of [
    failed,
    { "cname-api-key": "x" },
    { "client-certificate": encodeURIComponent(pem("other.crt")) },
    { "client-certificate": forwarded["client-certificate"] + "%0A".repeat(1000) },
  ]) {
    expect(await outcome({ client_id: "mtls" }, { ...forwarded, ...wrong })).toMatch("401 invalid_client");
  }
  expect(await outcome({ client_id: "mtls" })).toMatch("must present its client certificate");
  expect(
    await outcome({ client_id: "post", client_secret: SECRET, login_hint: sandbox.hint("auth0|x") }),
  ).toMatch("400 unknown_user_id");
});

test("a refresh token and a request belong to their client, and /userinfo to a current token", async () => {
  const { sandbox, device } = await everyKindOfClient();
  const { id, push } = await sandbox.ask({ scope: "openid email offline_access" });
  await device.text(["approve", "-"], { input: push });
  const asBasic = (form) =>
    sandbox.call("/oauth/token", { form, headers: { authorization: `Basic ${btoa(`basic:${SECRET}`)}` } });
  expect(
    (await asBasic({ grant_type: "urn:openid:params:grant-type:ciba", auth_req_id: id })).body.error,
  ).toBe("invalid_grant");
  const refresh = { grant_type: "refresh_token", refresh_token: (await sandbox.tokens(id)).refresh_token };
  expect((await asBasic(refresh)).body.error).toBe("invalid_grant");
  expect((await sandbox.token({ ...refresh, scope: "openid profile" })).body.error).toBe("invalid_scope");
  const { access_token, id_token } = (await sandbox.token(refresh)).body;
  expect(decodeJwt(access_token).authorization_details).toEqual([PAYMENT]);
  const userinfo = (token) => sandbox.call("/userinfo", { headers: { authorization: `Bearer ${token}` } });
  expect((await userinfo(access_token)).body).toEqual({
    sub: USER,
    email: "user@example.com",
    email_verified: true,
  });
  expect((await userinfo(id_token)).status).toBe(401);
  await sandbox.control("clock", { advance_seconds: 86_400 });
  expect((await userinfo(access_token)).status).toBe(401);
});
