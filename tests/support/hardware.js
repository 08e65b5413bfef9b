// A SoftHSM token and a software TPM, each of a test's own.
import { once } from "node:events";
import fs from "node:fs";
import net from "node:net";
import path from "node:path";
import { expect } from "vitest";
import { folder, ROOT, run, start } from "./programs.js";

export const PIN = "heron-4821";
export const SOFTHSM = "/usr/lib/softhsm/libsofthsm2.so";

async function succeeds(program, args, env) {
  const { code, stdout, stderr } = await run(program, args, { env });
  expect(code, stderr).toBe(0);
  return stdout;
}

/** With `faulty`, its module is SoftHSM behind tests/keys/faulty.c. */
export async function makeToken({ faulty = false } = {}) {
  const at = folder();
  const [slot, drawer, faults] = ["slot", "drawer", "faults"].map((name) => path.join(at, name));
  for (const made of [slot, drawer, faults]) fs.mkdirSync(made);
  fs.writeFileSync(`${at}/conf`, `directories.tokendir = ${slot}\n`);
  const module = faulty ? `${at}/faulty.so` : SOFTHSM;
  const env = { SOFTHSM2_CONF: `${at}/conf`, FAULTS: faults, ASSENT_PKCS11_MODULE: module };
  const source = path.join(ROOT, "tests/keys/faulty.c");
  if (faulty)
    await succeeds("cc", [
      "-shared",
      "-fPIC",
      "-Wall",
      "-Wextra",
      "-Werror",
      `-DSOFTHSM="${SOFTHSM}"`,
      "-o",
      module,
      source,
    ]);
  const add = (label) =>
    succeeds(
      "softhsm2-util",
      ["--init-token", "--free", "--label", label, "--pin", PIN, "--so-pin", "87654321"],
      env,
    );
  await add("Work key");
  const move = (from, to) =>
    fs.readdirSync(from).forEach((name) => fs.renameSync(`${from}/${name}`, `${to}/${name}`));
  const tool = (...args) =>
    run("pkcs11-tool", ["--module", SOFTHSM, "--token-label", "Work key", "--pin", PIN, ...args], { env });
  return {
    env,
    add,
    tool,
    store: ["--key-store", `pkcs11:token=Work%20key?module-path=${module}`],
    unplug: () => move(slot, drawer),
    plugIn: () => move(drawer, slot),
    fault: (name) => fs.writeFileSync(`${faults}/${name}`, ""),
    mend: (name) => fs.rmSync(`${faults}/${name}`),
    /** How often the faulty module was sent this PIN. */
    tries: (pin) =>
      fs
        .readFileSync(`${faults}/logins`, "utf8")
        .split("\n")
        .filter((it) => it === pin).length,
    /** What OpenSC finds on it. */
    objects: async () =>
      (await tool("--list-objects")).stdout
        .split(/^(?=\w+ Key Object)/m)
        .filter((it) => /Key Object/.test(it)),
  };
}

/** It is a new one, unless a folder has its state. */
export async function startTpm(state) {
  const at = folder();
  if (state) fs.cpSync(state, at, { recursive: true });
  const socket = `${at}/socket`;
  const args = ["socket", "--tpm2", "--tpmstate", `dir=${at}`, "--server", `type=unixio,path=${socket}`];
  let running;
  const tpm = {
    socket,
    state: `${at}/tpm2-00.permall`,
    env: { TPM2TOOLS_TCTI: `swtpm:path=${socket}` },
    async start() {
      fs.rmSync(socket, { force: true });
      running = start("swtpm", [...args, "--flags", "not-need-init,startup-clear"]);
      // Its socket is there a moment before it listens.
      await expect.poll(() => once(net.connect(socket).end(), "close")).toEqual([false]);
    },
    stop: () => running.stop(),
  };
  await tpm.start();
  return tpm;
}
