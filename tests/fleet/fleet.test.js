import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { application, failATenth, sevensRejected } from "../support/fleet.js";
import { Device, EXIT_CODES, file, folder, run, TARGET } from "../support/programs.js";
import { startSandbox } from "../support/sandbox.js";

const enroll = (device, { url }, count) =>
  device.json(["fleet", "enroll", "--sandbox", url, "--count", `${count}`, "--key", "es256"]);

async function running(sandbox, device = new Device()) {
  const fleet = device.start(["fleet", "run", "--sandbox", sandbox.url, "--key", "es256", "--json"]);
  await expect.poll(fleet.lines).toHaveLength(1);
  return fleet.lines()[0];
}

test("a fleet is enrolled once, from a sandbox or a file, shares a connection, and is cleaned away alone", async () => {
  const [sandbox, device] = [await startSandbox(), new Device()];
  const own = await sandbox.enroll(device, "auth0|own");
  expect(await enroll(device, sandbox, 3)).toEqual({ enrolled: 3, skipped: 0, failed: 0 });
  expect(await enroll(device, sandbox, 5)).toEqual({ enrolled: 2, skipped: 3, failed: 0 });
  const links = ["# Ours", await sandbox.uri("auth0|a"), "", await sandbox.uri("auth0|b")];
  await device.fails(
    ["fleet", "enroll", "--from", file("links", [...links, "what?"].join("\n"))],
    "bad_link",
    "line 5",
  );
  await device.fails(["fleet", "enroll", "--from", file("links", "# none\n")], "bad_link", "holds no link");
  expect(await device.json(["fleet", "enroll", "--from", file("links", links.join("\r\n"))])).toEqual({
    enrolled: 2,
    failed: 0,
  });
  expect(await device.run(["fleet", "enroll", "--from", file("links", links[1])])).toMatchObject({
    code: EXIT_CODES.ticket_refused,
    stderr: expect.stringContaining("Line 1"),
  });

  await running(sandbox, device);
  await expect.poll(() => sandbox.control("devices")).toMatchObject(Array(8).fill({ listening: true }));
  expect(await sandbox.calls("/stream")).toHaveLength(2);
  expect(await device.json(["fleet", "clean"])).toEqual({ removed: 7, failed: 0 });
  expect(await sandbox.control("devices")).toMatchObject([{ id: own.id }]);
});

test("the control API demands its token and loopback, and says when there is nothing to answer", async () => {
  const sandbox = await startSandbox();
  const { url, token } = await running(sandbox);
  const call = (method, path, body, bearer = token) =>
    fetch(url + path, {
      method,
      body: body && JSON.stringify(body),
      headers: { authorization: `bearer ${bearer}` },
    });
  expect((await call("GET", "/devices", undefined, "guess")).status).toBe(401);
  expect(Object.keys((await (await call("GET", "/openapi.json")).json()).paths)).toEqual([
    "/devices",
    "/devices/{id}",
    "/devices/{id}/next",
    "/requests/{id}/answer",
  ]);
  const { id } = await (await call("POST", "/devices", { uri: await sandbox.uri() })).json();
  expect((await call("GET", `/devices/${id}/next?timeout_ms=0`)).status).toBe(204);
  expect((await call("GET", "/devices/dev_none/next")).status).toBe(404);
  for (const path of [`/devices/${id}/next?timeout_ms=soon`, "/nothing"])
    expect(await (await call("GET", path)).json()).toMatchObject({ error: "usage" });
  const [next] = await Promise.all([call("GET", `/devices/${id}/next`), sandbox.ask()]);
  const request = await next.json();
  expect(request.review.entries[0].amount.with_point).toBe("2,480.70");
  for (const [answer, status] of [
    ["maybe", 400],
    ["approve", 200],
    ["reject", 410],
  ]) {
    expect((await call("POST", `/requests/${request.id}/answer`, { answer })).status).toBe(status);
  }
  await new Device().fails(["fleet", "run", "--listen", "0.0.0.0:0"], "cant_listen", "loopback");
});

test("pytest plays a device through the control API", async () => {
  const sandbox = await startSandbox();
  const { url, token } = await running(sandbox);
  const env = { ...application(sandbox), ASSENT_FLEET_URL: url, ASSENT_FLEET_TOKEN: token };
  const pytest = await run(
    path.join(TARGET, "venv/bin/python"),
    ["-B", "-m", "pytest", "-p", "no:cacheprovider", "test_login.py"],
    { env, cwd: import.meta.dirname },
  );
  expect(pytest).toMatchObject({ code: 0, stdout: expect.stringContaining("2 passed") });
});

test("a load run loses, doubles and misanswers nothing while a tenth of the replies fail", async () => {
  const sandbox = await startSandbox();
  const device = new Device(application(sandbox));
  await enroll(device, sandbox, 20);
  await failATenth(sandbox);
  const report = await device.json(["fleet", "load", "--requests", "100", "--rules", sevensRejected()]);
  expect(report).toMatchObject({
    devices: 20,
    requests: 100,
    approved: 90,
    rejected: 10,
    ignored: 0,
    latency_ms: { p95: expect.any(Number) },
  });
  const requests = await sandbox.control("requests");
  expect(new Set(requests.map(({ binding_message }) => binding_message)).size).toBe(100);
  for (const { binding_message, status } of requests)
    expect(status).toBe(binding_message.endsWith("7") ? "rejected" : "redeemed");
});

test("a load run reports failures by cause, as text and JUnit", async () => {
  const sandbox = await startSandbox();
  const [device, junit] = [new Device(application(sandbox)), path.join(folder(), "load.xml")];
  await enroll(device, sandbox, 2);
  const load = (...args) => device.run(["fleet", "load", ...args]);
  expect((await load("--requests", "3")).stdout).toMatch(/p50 \d+ ms[^]*Approved 3.*failed 0/);
  await sandbox.control("faults", { fault: "lost_push" });
  await sandbox.control("faults", { route: "/bc-authorize", fault: "status", status: 403, times: 2 });
  await sandbox.control("faults", { route: "/sandbox/stream", fault: "drop" });
  const { code, stdout } = await load("--requests", "3", "--requested-expiry", "2", "--junit", junit);
  expect([code, stdout]).toEqual([
    EXIT_CODES.load_failed,
    expect.stringMatching(/Approved 0.*failed 3\n {2}lost: 1\n {2}refused: 2/),
  ]);
  expect(fs.readFileSync(junit, "utf8")).toMatch(
    /tests="3"[^>]* failures="2"[^]*<testcase name="lost">\s*<failure message="1 of 3/,
  );
});

test("a load run answers its own requests, and nobody else's", async () => {
  const [sandbox, bank] = [await startSandbox(), await startSandbox()];
  const device = new Device(application(sandbox));
  await bank.enroll(device, "auth0|1", ["--key", "es256"]);
  await sandbox.enroll(device, "auth0|own", ["--key", "es256"]);
  await device.fails(["fleet", "load", "--requests", "1"], "unknown_account", "fleet enroll");
  await enroll(device, sandbox, 1);
  const others = [
    [bank, await bank.ask({ binding_message: "Load 1", details: null })],
    [sandbox, await sandbox.ask({ user: "auth0|own", binding_message: "Load 1", details: null })],
    [sandbox, await sandbox.ask({ binding_message: "Load 1" })],
    [sandbox, await sandbox.ask({ binding_message: "Mine", details: null })],
  ];
  const load = await device.run(["fleet", "load", "--requests", "4", "--json"]);
  expect(load.lines()).toMatchObject([{ devices: 1, approved: 4 }]);
  expect(load.stderr).toMatch("not this run's");
  for (const [tenant, { id }] of others) expect(await tenant.status(id)).toBe("pending");
});

test("fleet enroll makes the sandbox match after a reset, by either name of the host", async () => {
  const [sandbox, device] = [await startSandbox(), new Device()];
  const byName = { url: sandbox.url.replace("127.0.0.1", "localhost") };
  await enroll(device, sandbox, 3);
  expect(await enroll(device, byName, 3)).toMatchObject({ enrolled: 0, skipped: 3 });
  await sandbox.control("reset", {});
  expect(await enroll(device, byName, 2)).toMatchObject({ enrolled: 2, skipped: 0 });
  const ids = (devices) => devices.map(({ id }) => id).sort();
  expect(ids(await device.json(["accounts"]))).toEqual(ids(await sandbox.control("devices")));
});

test("the control API offers a request only once the fleet has done fetching it", async () => {
  const sandbox = await startSandbox();
  const { url, token } = await running(sandbox);
  const call = async (path, body) => {
    const init = { method: body ? "POST" : "GET", body: JSON.stringify(body) };
    return (await fetch(url + path, { ...init, headers: { authorization: `Bearer ${token}` } })).json();
  };
  const device = await call("/devices", { user_id: "auth0|1" });
  await sandbox.control("faults", { route: "/rich-consents", fault: "status", status: 503, times: 7 });
  const { id } = await sandbox.ask();
  await expect.poll(async () => (await sandbox.calls("/rich-consents")).length).toBeGreaterThan(4);
  const request = await call(`/devices/${device.id}/next`);
  expect(request.source).toBe("confirmed");
  await call(`/requests/${request.id}/answer`, { answer: "approve" });
  expect(await sandbox.status(id)).toBe("approved");
});
