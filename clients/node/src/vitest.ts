import { test as base } from "vitest";
import { type Options, Sandbox } from "./sandbox.js";

export { expect } from "vitest";

/** Vitest's `test`, with a tenant of its own for each test that takes `assent`. */
export const test = base.extend<{ assentOptions: Options; assent: Sandbox }>({
  assentOptions: {},
  assent: async ({ assentOptions, onTestFailed }, use) => {
    const sandbox = await Sandbox.start(assentOptions);
    let report = "";
    // It runs after the sandbox has stopped.
    onTestFailed(({ task }) => {
      const error = task.result?.errors?.at(-1);
      if (error) error.message += `\n\nThe sandbox's journal:\n${report}`;
    });
    await use(sandbox);
    report = await sandbox.report();
    await sandbox.stop();
  },
});
