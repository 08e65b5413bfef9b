import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: [process.env.ASSENT_SUITE ?? "tests/**/*.test.js"],
    setupFiles: ["tests/support/cleanup.js"],
    reporters: ["default", "./tests/support/failures.js"],
    testTimeout: 120_000,
    hookTimeout: 60_000,
    maxWorkers: 2,
    expect: { poll: { timeout: 20_000, interval: 50 } },
  },
});
