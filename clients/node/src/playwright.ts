import { test as base } from "@playwright/test";
import { type Options, Sandbox } from "./sandbox.js";

export { expect } from "@playwright/test";

/** Playwright's `test`, with a tenant of its own for each test that takes `assent`. */
export const test = base.extend<{ assentOptions: Options; assent: Sandbox }>({
  // A browser can't be given one more CA.
  ignoreHTTPSErrors: true,
  assentOptions: [{}, { option: true }],
  assent: async ({ assentOptions }, use, testInfo) => {
    const sandbox = await Sandbox.start(assentOptions);
    await use(sandbox);
    if (testInfo.status !== testInfo.expectedStatus) {
      const report = await sandbox.report();
      await testInfo.attach("The sandbox's journal", { body: report, contentType: "text/plain" });
      // A terminal shows only the start of an attachment.
      console.error(`The sandbox's journal:\n${report}`);
    }
    await sandbox.stop();
  },
});
