// The clients in `clients/`, as they are in the checkout, under each test runner.
import fs from "node:fs";
import path from "node:path";
import { Sandbox } from "assent-sandbox";
import { expect, test, vi } from "vitest";
import { afterwards } from "../support/cleanup.js";
import { ASSENT, findChromium, folder, ROOT, run, start, TARGET } from "../support/programs.js";
import { USER } from "../support/sandbox.js";

const PYTHON = path.join(TARGET, "venv/bin/python");
const env = { ASSENT_PROGRAM: ASSENT, PYTHONPATH: path.join(ROOT, "clients/python"), NO_COLOR: "1" };
vi.stubEnv("ASSENT_PROGRAM", ASSENT);

const RUNNERS = {
  pytest: () => [
    PYTHON,
    ["-B", "-m", "pytest", "-p", "no:cacheprovider", "-p", "assent_sandbox.pytest_plugin"],
  ],
  vitest: () => [path.join(ROOT, "node_modules/.bin/vitest"), ["run", "--no-cache"]],
  playwright: () => [
    path.join(ROOT, "node_modules/.bin/playwright"),
    ["test", "--output", folder(), "--timeout", "90000"],
  ],
};
const runIn = async (runner, cwd) =>
  run(...RUNNERS[runner](), { cwd, env: { ...env, HOME: folder(), CHROMIUM: await findChromium() } });

test.for([
  ["pytest", "pytest", "3 passed"],
  ["vitest", "node", "3 passed"],
  ["playwright", "node", "2 passed"],
])("the examples pass under %s", async ([runner, name, summary]) => {
  const { code, stdout, stderr } = await runIn(runner, path.join(ROOT, "examples", name));
  expect([code, stdout], stderr).toEqual([0, expect.stringContaining(summary)]);
});

const failing = (module) => `import { test } from "assent-sandbox/${module}";
  test("it", async ({ assent }) => { await fetch(assent.url + "/user" + "info"); throw new Error("Failed"); });`;

test.for([
  [
    "pytest",
    "test_it.py",
    'import requests\ndef test_it(assent):\n  assert requests.get(assent.url + "/user" + "info").ok',
  ],
  ["vitest", "it.test.mjs", failing("vitest")],
  ["playwright", "it.spec.mjs", failing("playwright")],
])("a test that fails under %s shows the journal", async ([runner, name, source]) => {
  const project = folder();
  fs.symlinkSync(path.join(ROOT, "node_modules"), path.join(project, "node_modules"));
  fs.writeFileSync(path.join(project, name), source);
  const { code, stdout, stderr } = await runIn(runner, project);
  expect([code, stdout + stderr]).toEqual([
    1,
    expect.stringContaining("401 GET /userinfo: Authorization must hold"),
  ]);
});

test("two sandboxes share no clock, fault, journal or trust", async () => {
  const [one, other] = await Promise.all([Sandbox.start(), Sandbox.start({ strict: false })]);
  afterwards(() => Promise.all([one.stop(), other.stop()]));
  await one.advanceClock(1000);
  await one.addFault({ fault: "status", route: "/userinfo", status: 503 });
  await one.putUser({ user_id: USER });
  const statuses = await Promise.all(
    [one, other].map(async ({ url }) => (await fetch(`${url}/userinfo`)).status),
  );
  expect(statuses).toEqual([503, 401]);
  expect([await other.journal(), await other.mails(), await other.advanceClock(0)]).toMatchObject([
    [{ status: 401 }],
    [],
    { offset_seconds: 0 },
  ]);
  await expect(other.nextRequest(USER, { timeout_ms: 1 })).rejects.toMatchObject({ code: "timed_out" });
  await expect(fetch(one.url.replace("127.0.0.1", "localhost"))).rejects.toThrow();
  await expect(Sandbox.start({ args: ["--config", "none.toml"] })).rejects.toThrow(
    /did not start.*none.toml/,
  );
});

test("Python's client has the same calls, and says why a sandbox did not start", async () => {
  const script = `
import pytest
from assent_sandbox import Sandbox, SandboxError
with Sandbox("--no-rate-limits", strict=False) as sandbox:
    sandbox.put_user({"user_id": "a", "name": "Zoë"})
    sandbox.call("POST", "requests", {"user_id": "a", "binding_message": "Hi"})
    sandbox.reject(sandbox.next_request("a"), "hack")
    print(sandbox.call("GET", "requests")[0]["reason"], sandbox.advance_clock(5)["offset_seconds"], sandbox.mails())
    with pytest.raises(SandboxError, match="already answered"):
        sandbox.next_request(timeout_ms=1)
with pytest.raises(SandboxError, match="did not start.*none.toml"):
    Sandbox("--config", "none.toml")`;
  expect(await run(PYTHON, ["-B", "-W", "error", "-c", script], { env })).toMatchObject({
    stderr: "",
    stdout: "hack 5 []\n",
  });
});

test.for([
  [
    "node",
    ["-e", 'import("assent-sandbox").then(async (it) => console.log((await it.Sandbox.start()).url))'],
  ],
  [
    PYTHON,
    [
      "-B",
      "-c",
      "import assent_sandbox, time; it = assent_sandbox.Sandbox(); print(it.url, flush=True); time.sleep(99)",
    ],
  ],
])("a runner that is killed takes its sandbox along: %s", async ([program, args]) => {
  const TMPDIR = folder();
  const runner = start(program, args, { env: { ...env, TMPDIR }, cwd: ROOT });
  await runner.says("https://");
  expect(fs.readdirSync(TMPDIR)).not.toEqual([]);
  process.kill(runner.pid, "SIGKILL");
  await expect.poll(() => fs.readdirSync(TMPDIR)).toEqual([]);
});

test("the clients' types and versions are the sandbox's", async () => {
  const fresh = folder();
  const made = await run(path.join(ROOT, "scripts/client-types"), [fresh], {
    env: { CARGO_TARGET_DIR: TARGET, HOME: fresh },
  });
  expect(made.code, made.stderr).toBe(0);
  const read = (root, name) => fs.readFileSync(path.join(root, name), "utf8");
  for (const name of ["clients/node/src/schema.ts", "clients/python/assent_sandbox/schema.py"])
    expect(read(ROOT, name), "Run make generate").toBe(read(fresh, name));
  const version = (await run(ASSENT, ["--version"])).stdout.trim().split(" ")[1];
  for (const name of [
    "clients/node/package.json",
    "clients/python/pyproject.toml",
    "examples/compose/compose.yaml",
  ])
    expect(read(ROOT, name)).toMatch(new RegExp(`(version"?:? (= )?"|assent-sandbox:)${version}`));
});
