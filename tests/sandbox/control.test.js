import fs from "node:fs";
import net from "node:net";
import { Pool, request } from "undici";
import { expect, test } from "vitest";
import { Device, file } from "../support/programs.js";
import { API, enrolled, PAYMENT, startSandbox, USER } from "../support/sandbox.js";
import { freePort } from "../support/server.js";

const enroll = ["--key", "es256"];

test.for([
  ['[[clients]]\nid = "a"\nsecrett = "b"', "line 3: unknown field `secrett`"],
  ['\n[[clients]]\nid = "a"', "line 3: a client needs exactly one"],
  ['[[clients]]\nid = "a"\nsecret = ""', "line 2: a client needs exactly one"],
  ['[[clients]]\nid = "a"\npublic_key_file = "none.pem"', "line 3: can't read"],
  ['[[apis]]\nidentifier = "a"\n[[apis]]\nidentifier = "a"', "line 4: each API"],
  ['\n\nresource_parameter_profile = "on"', "line 3: unknown variant"],
  ["\nusers = [", "line 2"],
  ['[[clients]]\nid = "a"\nsecret = "b"\nchannels = ["sms"]', "line 4: unknown variant"],
  ['[[clients]]\nid = "a"\nsecret = "b"\ncallbacks = ["https://*.a.test"]', "line 4: .* whole URL"],
  ['[[clients]]\nid = "a"\nsecret = "b"\ngrants = [{ audience = "c" }]', "line 4: a grant's audience"],
  ['[[clients]]\nid = "a"\nauth = "none"\nsecret = "b"', "line 2: .* public client"],
  ['\n[[users]]\nid = "a"\nclaims = { sub = "b" }', "line 2: claims may not hold sub"],
])("a mistake in the config names its line: %j", ([config, message]) =>
  new Device().fails(["sandbox", "--config", file("my.toml", config)], "bad_config", `my.toml: ${message}`),
);

test("faults strike their route as often as asked, the journal says why, and a reset forgets it all", async () => {
  const { sandbox } = await enrolled({ enroll });
  await sandbox.control("faults", {
    route: "/bc-authorize",
    fault: "status",
    status: 500,
    retry_after: 7,
    times: 1,
  });
  await sandbox.control("faults", { route: "/bc-authorize", fault: "drop", times: 1 });
  await sandbox.control("faults", { route: "/bc-authorize", fault: "delay", delay_ms: 60_000, times: 1 });
  await sandbox.control("faults", { fault: "lost_push", every: 2 });
  expect((await sandbox.authorize()).headers.get("retry-after")).toBe("7");
  await expect(sandbox.authorize()).rejects.toThrow("fetch failed");
  await expect(sandbox.authorize({}, { signal: AbortSignal.timeout(1000) })).rejects.toThrow("timeout");
  await sandbox.authorize({ scope: "none" });
  for (let count = 0; count < 4; count++) await sandbox.ask();
  expect(await sandbox.pushes()).toHaveLength(2);
  expect((await sandbox.calls("/bc-authorize")).slice(0, 4)).toMatchObject([
    { status: 500 },
    { status: null },
    { status: 400, reason: "openid scope must be requested" },
    { status: 200, reason: null },
  ]);
  expect((await sandbox.call("/sandbox/faults", { json: { fault: "delay", route: "/" } })).text).toContain(
    "delay_ms",
  );

  await sandbox.control("clock", { advance_seconds: 9000 });
  await sandbox.control("reset", {});
  for (const list of ["journal", "faults", "devices", "requests"])
    expect(await sandbox.control(list)).toEqual([]);
  expect((await sandbox.control("clock", { advance_seconds: 0 })).offset_seconds).toBe(0);
});

test("OpenAPI describes the control routes, and each one that it lists is there", async () => {
  const sandbox = await startSandbox();
  const { paths, components } = await sandbox.control("openapi.json");
  const routes = Object.entries(paths).flatMap(([path, methods]) =>
    Object.keys(methods).map((method) => [method.toUpperCase(), path]),
  );
  expect(routes.map((route) => route.join(" ")).sort()).toMatchSnapshot();
  for (const [method, path] of routes)
    expect([404, 405]).not.toContain((await sandbox.call(path, { method })).status);
  for (const [, name] of JSON.stringify({ paths, components }).matchAll(/#\/components\/schemas\/(\w+)/g))
    expect(components.schemas).toHaveProperty(name);
});

test("a web page can't drive it, and with a token nobody else can", async () => {
  const status = async ({ url }, path, headers) =>
    (await request(url + path, { method: path === "/" ? "GET" : "POST", headers })).statusCode;
  const open = await startSandbox();
  expect(open.url).toMatch("http://127.0.0.1:");
  expect(await status(open, "/sandbox/reset", { origin: open.url })).toBe(204);
  for (const headers of [
    { origin: "https://example.com" },
    { origin: "null" },
    { "sec-fetch-site": "cross-site" },
    { host: "rebound.example.com", origin: "http://rebound.example.com" },
  ]) {
    expect(await status(open, "/sandbox/reset", headers)).toBe(403);
  }
  expect(await status(open, "/", { host: "rebound.example.com" })).toBe(403);

  const wide = await startSandbox(["--listen", "0.0.0.0:0"]);
  expect(await status(wide, "/sandbox/reset", {})).toBe(401);
  expect(await status(wide, "/sandbox/reset", { authorization: "Bearer guess" })).toBe(401);
  expect(
    await status(wide, "/sandbox/reset", {
      authorization: `Bearer ${wide.control_token}`,
      host: "sandbox:8080",
    }),
  ).toBe(204);
});

test("a body over 64 KiB is refused before it is sent", async () => {
  const sandbox = await startSandbox();
  for (const rest of [
    "Content-Length: 65537\r\n\r\n",
    `Transfer-Encoding: chunked\r\n\r\n10001\r\n${"x".repeat(65_537)}\r\n`,
  ]) {
    const socket = net.connect(new URL(sandbox.url).port, "127.0.0.1");
    socket.write(`POST /bc-authorize HTTP/1.1\r\nHost: localhost\r\n${rest}`);
    expect(String(await new Promise((resolve) => socket.once("data", resolve)))).toMatch(
      /^HTTP\/1.1 413[^]*64 KiB/,
    );
    socket.destroy();
  }
});

test("behind a tunnel, the control routes demand a token", async () => {
  const port = await freePort();
  const sandbox = await startSandbox(["--listen", `127.0.0.1:${port}`, "--url", "https://qa.example.test"]);
  sandbox.url = `http://127.0.0.1:${port}`;
  for (const route of ["enrollments", "mfa-tokens", "reset"])
    expect((await sandbox.call(`/sandbox/${route}`, { json: { user_id: USER } })).status).toBe(401);
  expect(await sandbox.uri()).toMatch("qa%2Eexample");
});

test("localhost stays in the issuer, a device may use either name, and a wrong issuer names --url", async () => {
  const sandbox = await startSandbox(["--listen", "localhost:0"]);
  expect((await sandbox.call("/.well-known/openid-configuration")).body.issuer).toMatch(
    /^http:\/\/localhost:\d+\/$/,
  );
  const [device, other] = [new Device(), sandbox.url.replace("localhost", "127.0.0.1")];
  const { ticket } = await sandbox.control("enrollments", { user_id: USER });
  await device.text(["enroll", ticket, "--domain", other, "--push-token", "t", ...enroll]);
  await device.text(["approve", "-"], { input: (await sandbox.ask()).push });
  await device.text(["unenroll", USER]);
  const login_hint = JSON.stringify({ format: "iss_sub", iss: `${other}/`, sub: USER });
  expect((await sandbox.authorize({ login_hint })).body.error_description).toMatch("--url");
});

test("memory stays flat over 100,000 requests that expire, to 20 users", { timeout: 600_000 }, async () => {
  const sandbox = await startSandbox();
  await new Device().text(["fleet", "enroll", "--sandbox", sandbox.url, "--count", "20", ...enroll]);
  const pool = new Pool(sandbox.url, { connections: 2, pipelining: 25 });
  const { client_id, client_secret } = sandbox;
  const form = {
    client_id,
    client_secret,
    scope: "openid",
    binding_message: "1",
    audience: API,
    authorization_details: JSON.stringify([PAYMENT]),
  };
  const call = (number) => ({
    path: "/bc-authorize",
    method: "POST",
    idempotent: true,
    blocking: false,
    headers: { "content-type": "application/x-www-form-urlencoded" },
    body: String(new URLSearchParams({ ...form, login_hint: sandbox.hint(`auth0|${1 + (number % 20)}`) })),
  });
  const megabytes = [];
  for (let thousand = 1; thousand <= 100; thousand++) {
    const statuses = await Promise.all(
      Array.from({ length: 1000 }, (_, number) =>
        pool.request(call(number)).then(({ statusCode, body }) => body.dump().then(() => statusCode)),
      ),
    );
    expect(new Set(statuses)).toEqual(new Set([200]));
    await sandbox.control("clock", { advance_seconds: 300 });
    if (thousand % 20 === 0)
      megabytes.push(
        fs.readFileSync(`/proc/${sandbox.process.pid}/status`, "utf8").match(/VmRSS:\s+(\d+)/)[1] / 1024,
      );
  }
  await pool.close();
  console.info(`Resident MB after each 20,000 requests: ${megabytes.map((it) => it.toFixed(1)).join(", ")}`);
  // Keeping as little as 50 bytes a request would add this much.
  expect(megabytes.at(-1) - megabytes[0]).toBeLessThan(4);
  expect(await sandbox.control("journal")).toHaveLength(1000);
});
