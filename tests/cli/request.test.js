import { exportJWK, generateKeyPair, SignJWT, UnsecuredJWT } from "jose";
import { expect, test } from "vitest";
import { CNAME_KEY, everyKindOfClient, SECRET } from "../support/keys.js";
import { Device, file } from "../support/programs.js";
import { API, enrolled, PAYMENT, USER } from "../support/sandbox.js";
import { reply, startServer } from "../support/server.js";

const ask = (url, client) => [
  "request",
  "--domain",
  url,
  "--client-id",
  client,
  "--user",
  USER,
  "--binding-message",
  "Hello 1",
];

test("request gets verified tokens with each kind of client authentication", async () => {
  const { sandbox, device, at } = await everyKindOfClient(["--tls", "--no-rate-limits", "--interval", "0"]);
  device.start(["listen", "--approve-all"]);
  const details = [
    "--audience",
    API,
    "--authorization-details",
    file("details.json", JSON.stringify([PAYMENT], null, 2)),
  ];
  for (const [client, args, env] of [
    ["post", [], { ASSENT_CLIENT_SECRET: SECRET }],
    ["basic", ["--auth", "basic", "--secret-file", file("secret", `${SECRET}\r\n`)]],
    ["jwt", ["--key-file", at("client.key")]],
    ["mtls", ["--key-file", at("client.key"), "--certificate-file", at("client.crt")]],
    [
      "mtls",
      ["--auth", "forwarded-mtls", "--certificate-file", at("client.crt")],
      { ASSENT_CNAME_API_KEY: CNAME_KEY },
    ],
  ]) {
    const tokens = await device.json([...ask(sandbox.url, client), ...args, ...details], { env });
    expect(tokens).toMatchObject({ claims: { sub: USER, aud: client }, authorization_details: [PAYMENT] });
  }
  await device.fails(
    [...ask(sandbox.url, "mtls"), "--key-file", at("other.key"), "--certificate-file", at("other.crt")],
    "refused",
    "401 invalid_client",
  );
  await device.fails(ask(sandbox.url, "post"), "usage", "ASSENT_CLIENT_SECRET");
});

test("request shows the time left, rides out failed polls, and tells denied from expired", async () => {
  const { sandbox, device } = await enrolled();
  device.env.ASSENT_CLIENT_SECRET = sandbox.client_secret;
  const request = ask(sandbox.url, sandbox.client_id);
  await device.fails([...request, "--requested-expiry", "2"], "expired", "no answer");
  await sandbox.control("faults", { route: "/oauth/token", fault: "status", status: 500, times: 1 });
  device.start(["listen", "--reject-all"]);
  expect(await device.run(request)).toMatchObject({
    code: 35,
    stderr: expect.stringMatching(/Time left: [45]:\d\d[^]*denied/),
  });
  expect((await sandbox.calls("/oauth/token")).map(({ error }) => error)).not.toContain("slow_down");
});

/** A tenant that gives these replies to the polls, and then a token that `mint` makes. */
async function tenant(polls, mint) {
  const { privateKey, publicKey } = await generateKeyPair("RS256");
  const server = await startServer(async ({ url }, body, response) => {
    if (url.endsWith("/openid-configuration")) return reply(response, 404);
    if (url === "/bc-authorize")
      return reply(response, 200, { auth_req_id: "1", expires_in: 60, interval: polls.length > 0 ? 1 : 0 });
    if (url.endsWith("jwks.json")) return reply(response, 200, { keys: [await exportJWK(publicKey)] });
    if (polls.length > 0) return reply(response, ...polls.shift());
    const claims = { iss: `${server.url}/`, aud: "app", sub: USER, exp: Math.floor(Date.now() / 1000) + 60 };
    const sign = (changes, key = privateKey) =>
      new SignJWT({ ...claims, ...changes }).setProtectedHeader({ alg: "RS256" }).sign(key);
    reply(response, 200, { access_token: "a", id_token: await mint(sign, claims) });
  });
  return server;
}

test("request obeys interval, Retry-After and slow_down", async () => {
  const server = await tenant(
    [
      [429, "", { "retry-after": "2" }],
      [400, { error: "slow_down" }],
    ],
    (sign) => sign(),
  );
  await new Device({ ASSENT_CLIENT_SECRET: "s" }).text(ask(server.url, "app"));
  const posts = server.seen.filter(({ method }) => method === "POST");
  [1000, 2000, 6000].forEach((least, poll) =>
    expect(posts[poll + 1].at - posts[poll].at).toBeGreaterThanOrEqual(least),
  );
});

test("a poll that is refused for the client's secret is not the user's no", async () => {
  const server = await tenant([[401, { error: "access_denied", error_description: "Unauthorized" }]]);
  await new Device({ ASSENT_CLIENT_SECRET: "s" }).fails(ask(server.url, "app"), "refused", "401");
});

test.for([
  ["signature", async (sign) => sign({}, (await generateKeyPair("RS256")).privateKey)],
  ["algorithm", (sign, claims) => new UnsecuredJWT(claims).encode()],
  ["another issuer", (sign) => sign({ iss: "https://example.com/" })],
  ["another client", (sign) => sign({ aud: "other" })],
  ["another user", (sign) => sign({ sub: "auth0|2" })],
  ["expired", (sign) => sign({ exp: 1 })],
])("request refuses an ID token: %s", async ([why, mint]) => {
  await new Device({ ASSENT_CLIENT_SECRET: "s" }).fails(
    ask((await tenant([], mint)).url, "app"),
    "bad_id_token",
    why,
  );
});

test("request finds another server's endpoints by discovery, and sends a plain login hint", async () => {
  const { privateKey, publicKey } = await generateKeyPair("RS256");
  let changes = {};
  const server = await startServer(async ({ url }, _, response) => {
    const id_token = await new SignJWT({ iss: issuer, aud: "app", sub: "4f1c" })
      .setExpirationTime("1m")
      .setProtectedHeader({ alg: "RS256" })
      .sign(privateKey);
    const endpoints = {
      backchannel_authentication_endpoint: `${issuer}/ask`,
      token_endpoint: `${issuer}/redeem`,
      jwks_uri: `${issuer}/certs`,
    };
    const body = {
      "/realm/.well-known/openid-configuration": { issuer, ...endpoints, ...changes },
      "/realm/ask": { auth_req_id: "1", interval: 0 },
      "/realm/redeem": { access_token: "a", id_token },
      "/realm/certs": { keys: [await exportJWK(publicKey)] },
    }[url];
    reply(response, body ? 200 : 404, body);
  });
  const issuer = `${server.url}/realm`;
  const [device, args] = [
    new Device({ ASSENT_CLIENT_SECRET: "s" }),
    ask(issuer, "app").with(5, "--login-hint").with(6, "alice"),
  ];

  expect((await device.json(args)).claims.sub).toBe("4f1c");
  expect(new URLSearchParams(server.seen[1].body).get("login_hint")).toBe("alice");
  changes = { issuer: "https://login.example.com" };
  await device.fails(args, "bad_reply", "is for the issuer");
  changes = { backchannel_authentication_endpoint: undefined };
  await device.fails(args, "bad_reply", "no backchannel_authentication_endpoint");
});
