// Runs the command line under strace, to see its system calls or to stop it at one of them.
import fs from "node:fs";
import path from "node:path";
import { ASSENT, folder, run } from "./programs.js";

/** The command's result, and each of these calls with the paths of its files. */
export async function traced(device, args, calls, { env, inject } = {}) {
  const log = path.join(folder(), "trace");
  const options = [
    "-f",
    // So that other calls don't stop the program. With it, strace can't send a signal at a call.
    ...(inject?.includes("signal") ? [] : ["--seccomp-bpf"]),
    "-y",
    "-o",
    log,
    "-e",
    `trace=${calls}`,
    ...(inject ? ["-e", `inject=${calls}:${inject}`] : []),
  ];
  const ended = await run("strace", [...options, ASSENT, ...args], { env: { ...device.env, ...env } });
  return { ...ended, calls: fs.readFileSync(log, "utf8").split("\n") };
}

/**
 * Runs a command once for each time that it makes each call, with the fault at that one. `fresh`
 * gives a home for each run, and `check` gets it afterwards. Gives how many runs met their fault.
 */
export async function atEachCall(calls, fault, { fresh, args, env, check }) {
  let faults = 0;
  for (const call of calls) {
    for (let when = 1; ; when++) {
      const device = fresh();
      const ended = await traced(device, args, call, { env, inject: `${fault}:when=${when}` });
      if (!ended.calls.some((line) => /INJECTED|killed by SIGKILL/.test(line))) break;
      faults++;
      await check(device, ended, `${call} number ${when}`);
    }
  }
  return faults;
}
