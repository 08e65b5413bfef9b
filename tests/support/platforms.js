// The command line as it is built for another platform. The sandbox beside it is this machine's.
import path from "node:path";
import { expect } from "vitest";
import { Device, TARGET } from "./programs.js";
import { USER } from "./sandbox.js";

export function foreignDevice(runner, target, program, env) {
  const device = new Device(env);
  device.command = [...runner, path.join(TARGET, "platforms/build", target, "debug", program)];
  return device;
}

/** Enrolls, approves as a listener, rejects by a command, and reads the history. */
export async function doTheMainJob(sandbox, device) {
  await device.json(["enroll", await sandbox.uri()]);
  const listener = device.start(["listen", "--approve-all", "--count", "1"]);
  const approved = await sandbox.ask();
  expect((await listener.ended).code, listener.stderr).toBe(0);
  expect((await sandbox.tokens(approved.id)).id.sub).toBe(USER);

  const rejected = await sandbox.ask();
  await device.json(["reject", "-"], { input: rejected.push });
  expect(await sandbox.status(rejected.id)).toBe("rejected");
  expect(await device.json(["history"])).toHaveLength(2);
}
