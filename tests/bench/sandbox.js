// `make bench`, for the sandbox beside the servers that a QA team might use in its place.
import fs from "node:fs";
import path from "node:path";
import { setTimeout as pass } from "node:timers/promises";
import { Pool } from "undici";
import { expect, test } from "vitest";
import { figure, percentile, residentMegabytes } from "../support/measure.js";
import { ASSENT, folder, ROOT, run, start } from "../support/programs.js";
import { API, CIBA } from "../support/sandbox.js";

const LONG = { timeout: 900_000 };
const RIVALS = path.join(import.meta.dirname, "rivals");
const AT_ONCE = 20;

const rival = (...args) => ({
  command: ["node", args],
  read: (output) => {
    const url = output.match(/listening on (http:\S+)\n/)?.[1];
    return url && { url, client_id: "app", client_secret: "secret" };
  },
  token: "/token",
  authorize: "/backchannel",
  hint: (_, user) => user,
});
const sandbox = (...args) => ({
  command: [ASSENT, ["sandbox", "--json", ...args]],
  read: (output) => output.includes("\n") && JSON.parse(output.slice(0, output.indexOf("\n"))),
  token: "/oauth/token",
  authorize: "/bc-authorize",
  hint: (url, sub) => JSON.stringify({ format: "iss_sub", iss: `${url}/`, sub }),
});
const PROVIDER = rival(path.join(RIVALS, "provider.js"));
const MOCK = rival(path.join(RIVALS, "node_modules/.bin/oauth2-mock-server"), "-a", "127.0.0.1", "-p", "0");

async function serve(server) {
  const running = start(...server.command);
  let ready;
  while (!(ready = server.read(running.stdout))) {
    expect(running.code, running.stderr).toBeUndefined();
    await pass(1);
  }
  const { url, client_id, client_secret } = ready;
  const pool = new Pool(url);
  const post = async (path, form) => {
    const body = String(new URLSearchParams({ client_id, client_secret, ...form }));
    const headers = { "content-type": "application/x-www-form-urlencoded" };
    return (await pool.request({ method: "POST", path, headers, body })).body.json();
  };
  return { url, post, pid: running.pid, stop: () => pool.destroy().then(() => running.stop("SIGINT")) };
}

async function firstToken(server) {
  const began = performance.now();
  const { post, pid, stop } = await serve(server);
  const reply = await post(server.token, { grant_type: "client_credentials", audience: API });
  const measured = { ms: performance.now() - began, megabytes: residentMegabytes(pid) };
  expect(reply).toHaveProperty("access_token");
  await stop();
  return measured;
}

test("from start to the first token, and the memory then", LONG, async () => {
  const servers = { sandbox: sandbox(), "oauth2-mock-server": MOCK, "oidc-provider": PROVIDER };
  const runs = Object.fromEntries(Object.keys(servers).map((name) => [name, []]));
  for (let round = 0; round < 31; round++)
    for (const [name, server] of Object.entries(servers)) runs[name].push(await firstToken(server));
  const of = (name, key, percent = 50) =>
    percentile(
      runs[name].map((it) => it[key]),
      percent,
    );
  const rivals = Object.keys(servers).slice(1);
  for (const [what, key, unit, target] of [
    ["start to the first token", "ms", "ms", 0.2],
    ["memory", "megabytes", "MB", 0.3],
  ]) {
    for (const name of rivals) figure(`${what}, ${name}`, of(name, key), unit, {});
    figure(what, of("sandbox", key), unit, {
      baseline: Math.min(...rivals.map((name) => of(name, key))),
      target,
    });
  }
  figure("start to the first token, slowest", of("sandbox", "ms", 100), "ms", {});
});

/** Each of 20 users logs in again and again. A poll that is pending is repeated after 5 ms. */
async function loginsPerSecond(server, { url, post }, each) {
  const began = performance.now();
  const logIn = async (user) => {
    const form = { scope: "openid", binding_message: "1", login_hint: server.hint(url, user) };
    const { auth_req_id } = await post(server.authorize, form);
    const poll = () => post(server.token, { grant_type: CIBA, auth_req_id });
    let reply;
    while ((reply = await poll()).error === "authorization_pending") await pass(5);
    expect(reply).toHaveProperty("id_token");
  };
  await Promise.all(
    Array.from({ length: AT_ONCE }, async (_, number) => {
      for (let count = 0; count < each; count++) await logIn(`auth0|${number}`);
    }),
  );
  return (AT_ONCE * each * 1000) / (performance.now() - began);
}

test("whole CIBA logins a second", LONG, async () => {
  const flags = ["--simulate", "--interval", "0", "--no-rate-limits"];
  const servers = [PROVIDER, sandbox(...flags), sandbox(...flags, "--strict")];
  const [running, rates] = [await Promise.all(servers.map(serve)), servers.map(() => [])];
  for (let round = 0; round < 8; round++)
    for (const [index, server] of servers.entries())
      rates[index].push(await loginsPerSecond(server, running[index], 50));
  // The first round makes the devices, and warms Node.js up.
  const [baseline, usual, strict] = rates.map((it) => percentile(it.slice(1), 50));
  figure("logins a second, with two signed tokens", usual, "/s", { baseline, least: 1.2 });
  figure("the same with --strict, where one is opaque as oidc-provider's is", strict, "/s", {
    baseline,
    least: 1.2,
  });
});

test("100 isolated tests", LONG, async () => {
  const project = folder();
  fs.symlinkSync(path.join(ROOT, "node_modules"), path.join(project, "node_modules"));
  for (const name of ["a", "b", "c", "d"])
    fs.copyFileSync(
      path.join(import.meta.dirname, "isolated/logins.js"),
      path.join(project, `${name}.test.mjs`),
    );
  const began = performance.now();
  const { stdout } = await run(path.join(ROOT, "node_modules/.bin/vitest"), ["run", "--maxWorkers", "2"], {
    cwd: project,
    env: { ASSENT_PROGRAM: ASSENT, NO_COLOR: "1" },
  });
  expect(stdout).toMatch("100 passed");
  figure("100 isolated tests", (performance.now() - began) / 1000, "s", { target: 15 });
});
