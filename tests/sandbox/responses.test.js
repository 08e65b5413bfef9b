// How a login's result reaches its application, and which pages may call the tenant.
import { createHash } from "node:crypto";
import { decodeJwt } from "jose";
import { expect, test } from "vitest";
import { linkOn, Visitor } from "../support/browser.js";
import { authorize, CALLBACK, exchange, MULTI_FACTOR, parameters } from "../support/login.js";
import { API, configured, enrolled, PAYMENT, said, startSandbox, USER } from "../support/sandbox.js";

const client = (id, more = "") => `[[clients]]\nid = "${id}"\nsecret = "s"\n${more}\n`;
const LOOPBACK = 'callbacks = ["loopback"]\n';
const unescaped = (html) =>
  html.replaceAll("&quot;", '"').replaceAll("&lt;", "<").replaceAll("&gt;", ">").replaceAll("&amp;", "&");
const READERS = {
  fragment: ({ location }) => Object.fromEntries(new URLSearchParams(new URL(location).hash.slice(1))),
  form_post: ({ text }) =>
    Object.fromEntries(
      [...text.matchAll(/name="(\w+)" value="([^"]*)"/g)].map(([, name, value]) => [name, unescaped(value)]),
    ),
  web_message: ({ text }) => JSON.parse(unescaped(text.match(/data-response="([^"]*)"/)[1])),
};

test.for(Object.keys(READERS))(
  "%s carries a result and an error alike, and any state",
  async (response_mode) => {
    const [sandbox, read, state] = [await startSandbox(), READERS[response_mode], '"></form><script>&'];
    const visitor = new Visitor(sandbox);
    const address = (more) =>
      authorize(sandbox, { response_mode, response_type: "code id_token", state, ...more });
    for (const [more, error] of [
      [{ prompt: "none" }, "login_required"],
      [{ nonce: "" }, "invalid_request"],
      [{ response_type: "token" }, "unsupported_response_type"],
    ])
      expect(read(await visitor.visit(address(more)))).toMatchObject({ error, state });
    const reply = await visitor.logIn(address(), USER);
    const { code, id_token } = read(reply);
    const c_hash = createHash("sha256").update(code).digest().subarray(0, 16).toString("base64url");
    expect(decodeJwt(id_token)).toMatchObject({ sub: USER, nonce: "n", c_hash });
    expect((await exchange(sandbox, code)).status).toBe(200);
    expect(Object.keys(read(await visitor.visit(address({ response_type: "id_token" })))).sort()).toEqual([
      "id_token",
      "state",
    ]);
    const framers = { fragment: null, form_post: "'none'", web_message: "http://localhost:3000" }[
      response_mode
    ];
    expect(reply.headers.get("content-security-policy")?.split("frame-ancestors ")[1] ?? null).toBe(framers);
  },
);

test("no ID token goes into a query, and no message to an origin that is not listed", async () => {
  const sandbox = await configured(client("a", LOOPBACK));
  const visit = (more) => new Visitor(sandbox).visit(authorize(sandbox, more));
  expect((await visit({ response_type: "id_token", response_mode: "query" })).back.error).toBe(
    "invalid_request",
  );
  expect(await visit({ response_mode: "web_message" })).toMatchObject({
    status: 403,
    text: expect.stringMatching("not among the web_origins"),
  });
});

test("a page may read what its own client calls, a fault included, and never the control routes", async () => {
  const sandbox = await configured(
    client("a", 'callbacks = ["https://a.test/in"]') + client("b", 'allowed_origins = ["https://b.test"]'),
  );
  const allowed = async (route, origin, init) => {
    const headers = { origin, "access-control-request-headers": "auth0-client" };
    return (
      (await sandbox.call(route, { headers, ...init })).headers.get("access-control-allow-origin") === origin
    );
  };
  const form = { client_id: "a", client_secret: "s", grant_type: "client_credentials", audience: API };
  const origins = ["https://a.test", "https://b.test", "https://a.test.other.test", "null"];
  const each = (route, init) => Promise.all(origins.map((origin) => allowed(route, origin, init)));
  expect(await each("/oauth/token", { form })).toEqual([true, false, false, false]);
  expect((await sandbox.calls("/oauth/token")).map((it) => it.reason).join()).toMatch(
    "A page at https://b.test can't",
  );
  expect(await each("/.well-known/jwks.json")).toEqual([true, true, true, true]);
  await sandbox.control("faults", { fault: "status", route: "/oauth/token", status: 500, times: 1 });
  expect(await each("/oauth/token", { method: "OPTIONS" })).toEqual([true, true, false, false]);
  expect([
    await allowed("/oauth/token", origins[0], { form }),
    (await sandbox.calls("/oauth/token")).at(-1).status,
  ]).toEqual([true, 500]);
  for (const route of ["/", "/sandbox/tenant", "/sandbox/health", "/authorize", "/api/v2/users"])
    for (const method of ["GET", "OPTIONS"])
      expect(await allowed(route, origins[0], { method }), route).toBe(false);
});

const push = (sandbox, more) =>
  sandbox.call("/oauth/par", {
    form: parameters(sandbox, {
      client_secret: sandbox.client_secret,
      audience: API,
      authorization_details: JSON.stringify([PAYMENT]),
      ...more,
    }),
  });
const pushed = async (sandbox, more) =>
  `/authorize?client_id=${sandbox.client_id}&request_uri=${(await push(sandbox, more)).body.request_uri}`;

test("a pushed request is checked at once, and works once, briefly, for its own client", async () => {
  const strict = client("a", `${LOOPBACK}require_pushed_authorization_requests = true`);
  const sandbox = await configured(
    `${strict}${client("b")}[[clients]]\nid = "page"\nauth = "none"\n${LOOPBACK}`,
  );
  const visitor = new Visitor(sandbox);
  expect(await push(sandbox)).toMatchObject({ status: 201, body: { expires_in: 30 } });
  for (const [more, refusal] of [
    [{ authorization_details: '[{"type":"other"}]' }, "400 invalid_request authorization_details has a type"],
    [{ redirect_uri: "https://other.test/" }, "403 unauthorized_client Callback URL mismatch"],
    [{ client_secret: "x" }, "401 invalid_client"],
    [{ client_id: "page", client_secret: undefined }, "403 unauthorized_client"],
    [{ state: "x".repeat(10_240) }, "at most 10 KB"],
  ])
    expect(said(await push(sandbox, more))).toMatch(refusal);
  expect((await visitor.visit(authorize(sandbox))).back.error_description).toMatch("/oauth/par");

  const [once, others, late] = [await pushed(sandbox), await pushed(sandbox), await pushed(sandbox)];
  const status = async (address) => (await visitor.visit(address)).status;
  expect([
    await status(once),
    await status(once),
    await status(others.replace("client_id=a", "client_id=b")),
  ]).toEqual([200, 400, 400]);
  await sandbox.control("clock", { advance_seconds: 30 });
  expect(await status(late)).toBe(400);
});

test("with no device the page shows a payment, and enrolling does not approve one", async () => {
  const sandbox = await startSandbox();
  const [visitor, device] = [new Visitor(sandbox), sandbox.device()];
  const loginOn = ({ text }) => text.match(/name="login" value="(\w+)"/)[1];
  const consent = async (answer) => {
    const page = await new Visitor(sandbox).logIn(await pushed(sandbox), USER);
    expect(page.text).toMatch("2480.70");
    return (await new Visitor(sandbox).visit("/login/consent", { login: loginOn(page), answer })).back;
  };
  expect((await consent("decline")).error).toBe("access_denied");
  expect((await exchange(sandbox, (await consent("accept")).code)).body.authorization_details).toEqual([
    PAYMENT,
  ]);

  const { location } = await visitor.logIn(await pushed(sandbox, { acr_values: MULTI_FACTOR }), USER);
  await device.text(["enroll", linkOn((await visitor.visit(location)).text), "--key", "es256"]);
  const next = (await visitor.visit(location)).location;
  const login = next.split("=")[1];
  expect((await visitor.visit("/login/consent", { login, answer: "accept" })).status).toBe(410);
  expect((await visitor.visit(next)).text).toMatch("Check your device");
  expect(await device.text(["listen", "--approve-all", "--count", "1"])).toMatch("2,480.70 EUR");
  const { access_token } = (await exchange(sandbox, (await visitor.visit(next)).back.code)).body;
  expect(decodeJwt(access_token).authorization_details).toEqual([PAYMENT]);
});

test("an organization admits only its members, and stays in refreshed tokens", async () => {
  const sandbox = await configured('[[organizations]]\nid = "org_a"\nname = "acme"\nmembers = ["auth0|1"]');
  const logIn = async (user) =>
    (await new Visitor(sandbox).logIn(authorize(sandbox, { organization: "org_a" }), user)).back;
  expect((await logIn("auth0|2")).error).toBe("access_denied");
  expect((await new Visitor(sandbox).visit(authorize(sandbox, { organization: "org_b" }))).back.error).toBe(
    "invalid_request",
  );
  const { refresh_token } = (await exchange(sandbox, (await logIn(USER)).code)).body;
  const { body } = await sandbox.token({ grant_type: "refresh_token", refresh_token });
  expect([body.id_token, body.access_token].map((it) => decodeJwt(it).org_id)).toEqual(["org_a", "org_a"]);
});

test("a logout goes to the client's first address, and ends a step-up that waits", async () => {
  const listed = await configured(client("a", `logout_urls = ["loopback", "${CALLBACK}"]`));
  const after = async (address) => (await new Visitor(listed).visit(address)).location;
  expect([await after("/v2/logout?client_id=a"), await after("/v2/logout")]).toEqual([CALLBACK, null]);

  const { sandbox, device } = await enrolled({ enroll: ["--key", "es256"] });
  const visitor = new Visitor(sandbox);
  await visitor.logIn(authorize(sandbox), USER);
  const { location } = await visitor.visit(authorize(sandbox, { acr_values: MULTI_FACTOR }));
  await visitor.visit("/v2/logout");
  await device.fails(["approve", "-"], "no_longer_open", "", { input: (await sandbox.pushes())[0] });
  expect((await visitor.visit(location)).back.error).toBe("login_required");
  expect(await sandbox.control("requests")).toMatchObject([{ problem: "Its browser logged out" }]);
});

test("of two pages that each offer a first device, only one enrolls", async () => {
  const sandbox = await startSandbox();
  await sandbox.control("users", { user_id: USER });
  const [manage, visitor] = [await sandbox.management(), new Visitor(sandbox)];
  const ticket = async () =>
    (await manage("/guardian/enrollments/ticket", { json: { user_id: USER } })).body.ticket_url;
  const login = (await visitor.logIn(authorize(sandbox, { acr_values: MULTI_FACTOR }), USER)).location;
  const pages = [await ticket(), await ticket(), login];
  const [first, ...others] = await Promise.all(
    pages.map(async (page) => linkOn((await visitor.visit(page)).text)),
  );
  await sandbox.device().text(["enroll", first, "--key", "es256"]);
  for (const link of others)
    await sandbox.device().fails(["enroll", link, "--key", "es256"], "ticket_refused", "");
  expect(await sandbox.control("devices")).toHaveLength(1);
});

test("a form that is posted twice gets one answer, and a wrong method gets a reason", async () => {
  const sandbox = await startSandbox();
  const visitor = new Visitor(sandbox);
  const login = (await visitor.visit(authorize(sandbox))).text.match(/name="login" value="(\w+)"/)[1];
  const [first, second] = await Promise.all(
    [1, 2].map(() => visitor.visit("/login", { login, user_id: USER })),
  );
  expect([first.status, second.location]).toEqual([303, first.location]);
  expect((await visitor.visit("/login", { login, user_id: "auth0|2" })).status).toBe(410);
  expect(said(await sandbox.call("/oauth/token"))).toBe(
    "405 method_not_allowed This route does not take GET",
  );
  await sandbox.call("/ntfy/topic", { method: "DELETE" });
  expect((await sandbox.control("journal")).filter((it) => it.status >= 400 && !it.reason)).toEqual([]);
});
