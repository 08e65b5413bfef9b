import fs from "node:fs";
import path from "node:path";
import { decodeJwt } from "jose";
import { expect, test } from "vitest";
import { inspect, linkOn, open } from "../support/browser.js";
import { BUILT, ENV, folder, ROOT, run, start } from "../support/programs.js";
import { API, bearer, configured, enrolled, said, startSandbox, USER } from "../support/sandbox.js";

const NEW_USER = { connection: "Username-Password-Authentication", email: "New@Example.com", password: "p" };

test("a client's own token has only what the client was granted", async () => {
  const grants = `grants = [{ audience = "${API}", scopes = ["a", "b"] }, { audience = "management", scopes = ["read:users"] }]`;
  const sandbox = await configured(
    `[[clients]]\nid = "job"\nsecret = "s"\n${grants}\n[[apis]]\nidentifier = "${API}"\n[[apis]]\nidentifier = "urn:other"`,
  );
  const token = (form) => sandbox.token({ grant_type: "client_credentials", ...form });
  const { body } = await token({ audience: API });
  expect(body).toEqual({
    access_token: expect.any(String),
    token_type: "Bearer",
    expires_in: 86_400,
    scope: "a b",
  });
  expect(decodeJwt(body.access_token)).toMatchObject({
    sub: "job@clients",
    azp: "job",
    aud: API,
    gty: "client-credentials",
  });
  expect((await token({})).status).toBe(400);
  for (const form of [{ audience: "urn:other" }, { audience: "urn:none" }, { audience: API, scope: "c" }])
    expect(said(await token(form))).toMatch("403 access_denied");

  const manage = await sandbox.management();
  expect((await manage("/users")).body).toEqual([]);
  expect(said(await manage("/users", { json: NEW_USER }))).toMatch("403 insufficient_scope");
  for (const headers of [{}, bearer(body.access_token)])
    expect(said(await manage("/users", { headers }))).toBe("401 invalid_token Invalid token");
});

test("a user's token does not manage other users", async () => {
  const { sandbox, device } = await enrolled({ enroll: ["--key", "es256"] });
  const tokens = await sandbox.approved(device, {
    audience: `${sandbox.url}/api/v2/`,
    scope: "openid read:users",
  });
  expect(tokens.scope).toBe("openid");
  expect((await sandbox.call("/api/v2/users", { headers: bearer(tokens.access_token) })).status).toBe(403);
});

test("users are made, found, paged and deleted", async () => {
  const sandbox = await startSandbox();
  const manage = await sandbox.management();
  const { status, body: user } = await manage("/users", { json: NEW_USER });
  const time = expect.stringMatching(/^[\d-]+T[\d:]+\.\d{3}Z$/);
  expect([status, user]).toEqual([
    201,
    {
      user_id: expect.stringMatching(/^auth0\|[0-9a-f]{24}$/),
      email: "new@example.com",
      email_verified: false,
      name: "new@example.com",
      nickname: "new",
      picture: expect.any(String),
      created_at: time,
      updated_at: time,
      identities: [
        {
          connection: NEW_USER.connection,
          provider: "auth0",
          user_id: user.user_id.slice(6),
          isSocial: false,
        },
      ],
    },
  ]);
  expect((await fetch(user.picture)).headers.get("content-type")).toBe("image/svg+xml");
  expect((await manage("/users", { json: NEW_USER })).status).toBe(409);
  for (const wrong of [{ connection: "x" }, { email: "x" }, { password: undefined }, { blocked: true }])
    expect((await manage("/users", { json: { ...NEW_USER, email: "b@example.com", ...wrong } })).status).toBe(
      400,
    );

  await sandbox.control("users", { user_id: "auth0|z" });
  const at = `/users/${encodeURIComponent(user.user_id)}`;
  expect((await manage(at)).body).toEqual(user);
  expect((await manage("/users-by-email?email=new@example.com")).body).toEqual([user]);
  expect((await manage("/users-by-email?email=New@example.com")).body).toEqual([]);
  expect(
    (await manage('/users?q=email:"new@example.com"&search_engine=v3&include_totals=true')).body,
  ).toEqual({
    start: 0,
    limit: 50,
    length: 1,
    total: 1,
    users: [user],
  });
  expect((await manage("/users?per_page=1&page=1")).body).toMatchObject([{ user_id: "auth0|z" }]);
  for (const query of ["q=email:new*", 'q=email:"a" OR email:"b"', "q=new", "per_page=101"])
    expect((await manage(`/users?${query}`)).body.errorCode).toBe("invalid_query_string");

  const device = sandbox.device();
  await sandbox.enroll(device, user.user_id, ["--key", "es256"]);
  const { refresh_token } = await sandbox.approved(device, {
    user: user.user_id,
    scope: "openid offline_access",
  });
  expect((await manage(at, { method: "DELETE" })).status).toBe(204);
  expect(said(await manage(at))).toBe("404 inexistent_user The user does not exist.");
  expect(await sandbox.control("devices")).toEqual([]);
  expect((await sandbox.token({ grant_type: "refresh_token", refresh_token })).status).toBe(403);
});

test("a ticket works once and for five days, and its enrollment can be read and removed", async () => {
  const sandbox = await startSandbox();
  const [manage, device] = [await sandbox.management(), sandbox.device()];
  const ticket = (more) => manage("/guardian/enrollments/ticket", { json: { user_id: USER, ...more } });
  const visit = (url) => sandbox.call(url.replace(sandbox.url, ""));
  expect((await ticket()).body.errorCode).toBe("inexistent_user");
  await sandbox.control("users", { user_id: USER, email: "user@example.com" });
  expect((await ticket({ send_email: true })).body.errorCode).toBe("invalid_body");
  const { ticket_id, ticket_url } = (await ticket({ send_mail: true })).body;
  expect(ticket_id).toMatch(/^[a-zA-Z0-9]{32}$/);
  expect(await sandbox.control("mails")).toMatchObject([{ to: "user@example.com", url: ticket_url }]);
  expect((await manage("/users/auth0%7C1/enrollments")).body).toEqual([]);

  const link = linkOn((await visit(ticket_url)).text);
  expect(linkOn((await visit(ticket_url)).text)).toBe(link);
  const { id } = await device.json(["enroll", link, "--name", "Desk"]);
  expect((await visit(ticket_url)).status).toBe(404);
  const enrollment = (await manage(`/guardian/enrollments/${id}`)).body;
  expect(enrollment).toMatchObject({ id, status: "confirmed", name: "Desk" });
  expect((await manage("/users/auth0%7C1/enrollments")).body).toMatchObject([
    { ...enrollment, auth_method: "guardian" },
  ]);
  expect((await manage("/users/auth0%7C1/authentication-methods?include_totals=true")).body).toMatchObject({
    total: 3,
    authenticators: [{ id: `push|${id}`, confirmed: true }, { type: "totp" }, { type: "recovery-code" }],
  });

  expect((await visit((await ticket()).body.ticket_url)).text).toMatch("already enrolled");
  const second = (await ticket({ allow_multiple_enrollments: true })).body.ticket_url;
  expect((await manage(`/guardian/enrollments/${id}`, { method: "DELETE" })).status).toBe(204);
  expect(said(await manage(`/guardian/enrollments/${id}`))).toBe(
    "404 enrollment_not_found Enrollment not found",
  );
  await sandbox.control("clock", { advance_seconds: 5 * 86_400 - 30 });
  expect((await visit(second)).status).toBe(200);
  await sandbox.control("clock", { advance_seconds: 30 });
  expect((await visit(second)).status).toBe(404);
});

test("the manual's steps, from making a user to the first approval, run as they are written", async () => {
  const manual = fs.readFileSync(path.join(ROOT, "docs/test/auth0.md"), "utf8");
  const steps = manual.slice(manual.indexOf("6. **Enroll"), manual.indexOf("If nothing arrives"));
  const [invite, enroll, ask] = [...steps.matchAll(/```sh\n([^]*?)```/g)].map(([, block]) => block);
  const [sandbox, cwd] = [await startSandbox(["--tls", "--strict"]), folder()];
  const env = {
    PATH: `${BUILT}:${ENV.PATH}`,
    ASSENT_HOME: path.join(cwd, "home"),
    ASSENT_DOMAIN: new URL(sandbox.url).host,
    ASSENT_CLIENT_ID: sandbox.client_id,
    ASSENT_CLIENT_SECRET: sandbox.client_secret,
    ASSENT_CA_FILE: sandbox.ca_file,
    CURL_CA_BUNDLE: sandbox.ca_file,
  };
  const invited = await run("sh", ["-ec", `${invite}echo "$user"`], { env, cwd });
  const [url, user] = invited.stdout.trim().split("\n");
  const page = await open(url, { width: 480, height: 640 });
  await page.screenshot({ path: path.join(cwd, "screenshot.png") });
  await inspect(page, "ticket");
  const listener = start("sh", ["-ec", enroll], { env, cwd, input: null });
  await listener.says("Enrolled");
  const asking = start("sh", ["-ec", ask], { env: { ...env, user }, cwd });
  await listener.says(/Hello[^]*Your answer/);
  listener.stdin.write("y\n");
  expect(await asking.ended).toMatchObject({ code: 0, stdout: expect.stringContaining(user) });
});
