// `assent sandbox -- COMMAND`.
import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { ASSENT, Device, file, folder, run, start, TARGET } from "../support/programs.js";
import { startSandbox } from "../support/sandbox.js";

const PYTHON = path.join(TARGET, "venv/bin/python");
const under = (command, { flags = [], ...options } = {}) =>
  start(ASSENT, ["sandbox", ...flags, "--", ...command], options);
const shell = (script, options) => under(["sh", "-c", script], options);
const isRunning = (pid) => fs.existsSync(`/proc/${pid}`);

test("the command has the input, the output and the exit code to itself, and nothing stays behind", async () => {
  const TMPDIR = folder();
  const ask = `${ASSENT} request --user 'auth0|1' --binding-message Hi >/dev/null 2>&1 && cat; exit 7`;
  const ended = await shell(ask, { flags: ["--simulate"], input: "typed", env: { TMPDIR } }).ended;
  expect(ended).toMatchObject({ code: 7, stdout: "typed", stderr: "" });
  expect(fs.readdirSync(TMPDIR)).toEqual([]);
  expect((await shell("kill -9 $$").ended).code).toBe(137);
  expect(await under(["no-such-program"]).ended).toMatchObject({
    code: 127,
    stderr: expect.stringMatching("Could not run no-such"),
  });
  expect((await under([file("text", "")]).ended).code).toBe(126);
});

test("Node.js, Python and curl trust it, and all that they trusted before", async () => {
  const earlier = await startSandbox(["--tls"]);
  const python =
    "import requests, sys, urllib.request; requests.get(sys.argv[1]); urllib.request.urlopen(sys.argv[1])";
  const fetches = (url) =>
    `curl -sSf ${url} && node -e 'fetch(process.argv[1])' ${url} && ${PYTHON} -c '${python}' ${url}`;
  const own = fetches("https://$AUTH0_DOMAIN/sandbox/health");
  const proxy = { https_proxy: "http://127.0.0.1:1" };
  expect(await shell(own, { env: proxy }).ended).toMatchObject({ code: 0, stderr: "" });

  const names = ["NODE_EXTRA_CA_CERTS", "SSL_CERT_FILE", "REQUESTS_CA_BUNDLE", "CURL_CA_BUNDLE"];
  const env = Object.fromEntries(names.map((name) => [name, earlier.ca_file]));
  const other = fetches(`${earlier.url}/sandbox/health`);
  expect(await shell(`${own} && ${other}`, { env }).ended).toMatchObject({ code: 0, stderr: "" });
  expect((await shell(other).ended).code).not.toBe(0);

  const count = (text) => new Set(text.replace(/\s/g, "").match(/BEGIN[^]*?END/g)).size;
  const system = count(fs.readFileSync("/etc/ssl/certs/ca-certificates.crt", "utf8"));
  for (const name of names.slice(1))
    expect(count((await shell(`cat $${name}`).ended).stdout)).toBeGreaterThan(system);
});

test("a real tenant's secret does not reach the command", async () => {
  const flags = ["--config", file("sandbox.toml", '[[clients]]\nid = "app"\nauth = "none"')];
  const ended = await shell('echo "$AUTH0_CLIENT_ID[$AUTH0_CLIENT_SECRET]"', {
    flags,
    env: { AUTH0_CLIENT_SECRET: "real" },
  }).ended;
  expect(ended.stdout).toBe("app[]\n");
});

test.for(["INT", "TERM", "HUP", "USR1"])(
  "SIG%s is passed on, and the sandbox serves until the command ends",
  async (name) => {
    const running = shell(
      `trap 'curl -s $ASSENT_DOMAIN/sandbox/health; exit 9' ${name}; echo ready; while sleep 0.05; do :; done`,
    );
    await running.says("ready");
    process.kill(running.pid, `SIG${name}`);
    expect(await running.ended).toMatchObject({ code: 9, stdout: 'ready\n{"status":"ok"}' });
  },
);

test("in a terminal, the command can read, and gets one Ctrl-C", async () => {
  const command = file(
    "count.py",
    `import signal, time
seen = []
signal.signal(signal.SIGINT, lambda *_: seen.append(1))
print("ready", input())
while not seen: time.sleep(0.01)
time.sleep(0.5)
print("interrupts", len(seen))`,
  );
  const terminal = `import pty, sys; pty.spawn(sys.argv[1:])`;
  const running = start(PYTHON, ["-c", terminal, ASSENT, "sandbox", "--", PYTHON, command], { input: null });
  running.stdin.write("typed\n");
  await running.says("ready typed");
  running.stdin.write("\x03");
  await running.says("interrupts 1");
});

test("what the command leaves running is stopped, even a daemon that ignores being asked", async () => {
  const daemon = `setsid sh -c 'trap "" TERM; sleep 600 & echo $$ $!; wait' &`;
  const running = shell(`sleep 600 & echo $!; ${daemon} read line`, { input: null });
  await running.says(/\d+ \d+\n/);
  const pids = running.stdout.trim().split(/\s/);
  expect(pids.filter(isRunning)).toHaveLength(3);
  running.stdin.write("\n");
  expect((await running.ended).code).toBe(0);
  expect(pids.filter(isRunning)).toEqual([]);
});

test("with --simulate, a test that was written for the fleet's API runs", async () => {
  const pytest = [
    PYTHON,
    "-B",
    "-m",
    "pytest",
    "-p",
    "no:cacheprovider",
    path.join(import.meta.dirname, "../fleet/test_login.py"),
  ];
  const ended = await under(pytest, { flags: ["--simulate", "--no-rules"] }).ended;
  expect(ended).toMatchObject({ code: 0, stdout: expect.stringContaining("2 passed") });
});

test("an attached sandbox ends with its input", async () => {
  const running = start(ASSENT, ["sandbox", "--attached"], { input: null });
  await running.says("\n");
  const [{ env, url }] = running.lines();
  expect(await run(ASSENT, ["sandbox", "health"], { env })).toMatchObject({ code: 0 });
  running.stdin.end();
  expect((await running.ended).code).toBe(0);
  await new Device().fails(["sandbox", "health", url], "unreachable", "");
});
