import { expect, test } from "vitest";
import { doTheMainJob, foreignDevice } from "../support/platforms.js";
import { startSandbox } from "../support/sandbox.js";

const QEMU = ["qemu-aarch64", "-L", "/usr/aarch64-linux-gnu"];
const onArm = (env) => foreignDevice(QEMU, "aarch64-unknown-linux-gnu", "assent", env);

test("on aarch64 it does the main job over TLS", async () => {
  const sandbox = await startSandbox(["--tls"]);
  await doTheMainJob(sandbox, onArm({ ASSENT_CA_FILE: sandbox.ca_file }));
});

test("on aarch64 the demo runs, with its own sandbox", async () => {
  expect(await onArm().text(["demo"])).toMatch("Approved");
});
