// Runs the built programs, apart from the real home, keyring, display and proxies.
import { spawn, spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { expect } from "vitest";
import { afterwards } from "./cleanup.js";

export const ROOT = path.resolve(import.meta.dirname, "../..");
export const TARGET = path.resolve(ROOT, process.env.CARGO_TARGET_DIR ?? "target");
export const BUILT = path.join(TARGET, process.env.ASSENT_PROFILE ?? "debug");
export const ASSENT = path.join(BUILT, "assent");
export const ENV = {
  PATH: process.env.PATH,
  LANG: "C.UTF-8",
  DBUS_SESSION_BUS_ADDRESS: "unix:path=/nonexistent",
  // Not an address, so that a test with no stand-in fails before it could reach Google.
  ASSENT_FCM_HTTP: "no stand-in",
  ASSENT_FCM_MCS: "no stand-in",
  // Nor this machine's own TPM and tokens.
  TPM2TOOLS_TCTI: "device:/nonexistent",
  ASSENT_PKCS11_MODULE: "/nonexistent",
};

/** Whether a test can mount a small disk of its own. */
export const canMount = spawnSync("unshare", ["-rm", "mount", "-t", "tmpfs", "none", "/mnt"]).status === 0;

export function folder() {
  const made = fs.mkdtempSync(path.join(os.tmpdir(), "assent-test-"));
  afterwards(() => fs.rmSync(made, { recursive: true, force: true, maxRetries: 5 }));
  return made;
}

export function file(name, content) {
  const made = path.join(folder(), name);
  fs.writeFileSync(made, content);
  return made;
}

/** A running process. `ended` gives its code and output. */
export function start(program, args, { env, input = "", ...options } = {}) {
  const child = spawn(program, args, { env: { ...ENV, ...env }, detached: true, ...options });
  const running = { pid: child.pid, stdin: child.stdin, output: child.stdout, stdout: "", stderr: "" };
  for (const stream of ["stdout", "stderr"])
    child[stream].setEncoding("utf8").on("data", (text) => (running[stream] += text));
  child.stdin.on("error", () => {});
  if (input !== null) child.stdin.end(input);
  running.ended = new Promise((resolve, reject) => {
    child.on("error", reject);
    child.on("close", (code) => resolve(Object.assign(running, { code })));
  });
  // A faketime that is stopped leaves these, and the next one to get its process id would refuse to start.
  if (program === "faketime")
    child.on("close", () => {
      for (const name of ["sem.faketime_sem", "faketime_shm"])
        fs.rmSync(`/dev/shm/${name}_${child.pid}`, { force: true });
    });
  running.lines = () => running.stdout.split("\n").slice(0, -1).map(JSON.parse);
  running.says = (text) => expect.poll(() => running.stdout + running.stderr).toMatch(text);
  running.stop = (signal = "SIGTERM") => {
    try {
      if (running.code === undefined) process.kill(-child.pid, signal);
    } catch {
      // It has just ended.
    }
    return running.ended;
  };
  afterwards(async () => {
    const stubborn = setTimeout(() => running.stop("SIGKILL"), 1000);
    await running.stop();
    clearTimeout(stubborn);
  });
  return running;
}

export const run = (program, args, options) => start(program, args, options).ended;

/** The command line, with a home of its own. */
export class Device {
  /** The program, after whatever runs it. */
  command = [ASSENT];

  constructor(env = {}, home = path.join(folder(), "home")) {
    this.home = home;
    this.env = { ASSENT_HOME: home, ...env };
  }

  start(args, options = {}) {
    const input =
      typeof options.input === "object" && options.input && !Buffer.isBuffer(options.input)
        ? JSON.stringify(options.input)
        : options.input;
    const [program, ...before] = this.command;
    return start(program, [...before, ...args], { ...options, input, env: { ...this.env, ...options.env } });
  }

  run(args, options) {
    return this.start(args, options).ended;
  }

  /** Runs a command in a terminal. `answer` waits for a prompt, and types a line. */
  inTerminal(line, env) {
    const args = ["-qec", `stty cols 200; ${ASSENT} ${line}`, "/dev/null"];
    const terminal = start("script", args, { env: { ...this.env, ...env }, input: null });
    let from = 0;
    terminal.answer = async (prompt, text) => {
      await expect.poll(() => terminal.stdout.slice(from)).toMatch(prompt);
      from = terminal.stdout.length;
      terminal.stdin.write(`${text}\n`);
    };
    return terminal;
  }

  /** An account's code at this Unix time. */
  async codeAt(account, time) {
    const env = { ...this.env, FAKETIME_DONT_FAKE_MONOTONIC: "1", FAKETIME_FMT: "%s" };
    return (await run("faketime", ["-f", `${time}`, ASSENT, "code", account], { env })).stdout.trim();
  }

  /** The output of a command that must succeed. */
  async text(args, options) {
    const { code, stdout, stderr } = await this.run(args, options);
    expect(code, stderr).toBe(0);
    return stdout;
  }

  async json(args, options) {
    return JSON.parse(await this.text([...args, "--json"], options));
  }

  /** Expects a failure of this kind, whose message matches. */
  async fails(args, kind, message, options) {
    const { code, stdout, stderr } = await this.run([...args, "--json"], options);
    const error = JSON.parse(stderr.trim().split("\n").at(-1) || "{}");
    expect(error, stdout).toMatchObject({ error: kind, message: expect.stringMatching(message) });
    expect(code).toBe(EXIT_CODES[kind]);
    expect(stdout).toBe("");
  }

  /** Every file in the home, by name. */
  files() {
    const names = fs.readdirSync(this.home, { recursive: true }).sort();
    const paths = names
      .map((name) => [name, path.join(this.home, name)])
      .filter(([, at]) => fs.statSync(at).isFile());
    return Object.fromEntries(paths.map(([name, at]) => [name, fs.readFileSync(at)]));
  }

  digest() {
    return Object.entries(this.files()).map(
      ([name, bytes]) => `${name} ${createHash("sha256").update(bytes).digest("hex")}`,
    );
  }
}

/** From the manual, so that the manual can't drift from the program. */
export const EXIT_CODES = Object.fromEntries(
  [
    ...fs
      .readFileSync(path.join(ROOT, "docs/reference/exit-codes.md"), "utf8")
      .matchAll(/^\| (\d+) \| `(\w+)` \|/gm),
  ].map(([, code, kind]) => [kind, Number(code)]),
);

export async function findChromium() {
  return (await run("sh", ["-c", "command -v chromium || command -v chromium-browser"])).stdout.trim();
}

export async function succeeds(program, args, options) {
  const { code, stdout, stderr } = await run(program, args, options);
  expect(code, stdout + stderr).toBe(0);
}
