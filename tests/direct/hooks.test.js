import { expect, test } from "vitest";
import { approving, Asker, paired, rejecting, sandboxRelay } from "../support/direct.js";
import { makeToken, PIN } from "../support/hardware.js";
import { ASSENT, Device, file, folder, ROOT, run } from "../support/programs.js";
import { startSandbox } from "../support/sandbox.js";

const event = (hook_event_name) => ({
  hook_event_name,
  cwd: "/srv/app",
  tool_name: "Bash",
  tool_input: { command: "rm -rf build" },
});
const why = expect.stringMatching(/^Assent did not allow this\. \S/);
const inside = (hookEventName, rest) => [{ hookSpecificOutput: { hookEventName, ...rest } }];
const permission = [{ behavior: "allow" }, { behavior: "deny", message: why }].map((decision) =>
  inside("PermissionRequest", { decision }),
);
const denied = inside("PreToolUse", { permissionDecision: "deny", permissionDecisionReason: why });

test.for([
  ["claude-code", "PreToolUse", inside("PreToolUse", { permissionDecision: "allow" }), denied],
  ["claude-code", "PermissionRequest", ...permission],
  ["codex", "PreToolUse", [], denied],
  ["codex", "PermissionRequest", ...permission],
  ["gemini", "BeforeTool", [{ decision: "allow" }], [{ decision: "deny", reason: why }]],
])("%s's %s is allowed by an approval, and denied by all else", async ([agent, name, yes, no]) => {
  const { asker, alice } = await paired(await sandboxRelay());
  const hook = async (input = event(name), machine = asker, seconds = "20") => {
    const ended = await machine.run(["hook", agent, "alice", "--timeout", seconds], { input });
    expect(ended.code, ended.stderr).toBe(0);
    return ended.lines();
  };
  const listening = approving(alice);
  expect(await hook()).toEqual(yes);
  await listening.says('"tool":"Bash","arguments":{"command":"rm -rf build"}');
  expect(await hook(JSON.stringify(event(name)).slice(0, -5))).toEqual(no);
  expect(await hook({ ...event(name), tool_input: { content: "x".repeat(90_000) } })).toEqual(no);
  expect(await hook(event(name), new Device())).toEqual(no);
  await listening.stop();
  expect(await hook(event(name), asker, "1")).toEqual(no);
  rejecting(alice);
  expect(await hook()).toEqual(no);
});

test("a hook whose input never ends still denies in time", async () => {
  const ended = await new Device().run(["hook", "gemini", "alice", "--timeout", "1"], { input: null });
  expect([ended.code, ended.lines()]).toEqual([0, [{ decision: "deny", reason: why }]]);
});

test("the real PAM library lets a login through only on an approval, whatever the environment says", async () => {
  const program = `${folder()}/login`;
  const built = await run("cc", [`${ROOT}/tests/direct/login.c`, "-o", program, "-l:libpam.so.0"]);
  expect(built.code, built.stderr).toBe(0);
  const relay = await sandboxRelay();
  const [{ asker, alice }, rogue] = [await paired(relay), await paired(relay)];
  approving(rogue.alice);
  const logIn = async (flags) => {
    const line = `auth required pam_exec.so quiet ${ASSENT} hook pam alice ${flags}\n`;
    const variables = [`ASSENT_HOME=${rogue.asker.home}`, "ASSENT_CA_FILE=/nonexistent"];
    return (await run(program, [file("guarded", line).slice(0, -8), ...variables])).code;
  };
  const home = `--home ${asker.home}`;
  expect([await logIn(""), await logIn(`${home} --timeout 1`)]).toEqual([1, 1]);
  const yes = approving(alice, "--count", "1");
  expect(await logIn(home)).toBe(0);
  expect((await yes.ended).lines()[0].authorization_details).toMatchObject([
    { type: "login", service: "guarded", user: "root" },
  ]);
  rejecting(alice);
  expect(await logIn(home)).toBe(1);
});

test("a relay's private CA is kept with the pairing, and both keys can be on a token", async () => {
  const [sandbox, token] = [await startSandbox(["--tls"]), await makeToken()];
  const env = { ...token.env, ASSENT_PIN: PIN };
  const [asker, alice] = [new Asker(`${sandbox.url}/ntfy`, env), new Device(env)];
  await asker.fails(["pair", "alice", "--relay", asker.relay, ...token.store], "tls", "CA");
  const pairing = await asker.invite("alice", ["--yes", "--ca", sandbox.ca_file]);
  await alice.fails(["enroll", pairing.link], "tls", "--account-ca");
  await alice.text(["enroll", pairing.link, "--account-ca", sandbox.ca_file, ...token.store]);
  approving(alice);
  const output = await asker.json(["ask", "alice", "Go?"]);
  const algorithm = (jws) => JSON.parse(Buffer.from(jws.split(".")[0], "base64url")).alg;
  expect([output.request, output.receipt].map(algorithm)).toEqual(["RS256", "RS256"]);
  expect(await asker.text(["verify", "-"], { input: output })).toMatch("Approved by alice");
});
