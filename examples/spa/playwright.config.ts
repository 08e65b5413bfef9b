import { defineConfig } from "@playwright/test";

export default defineConfig({
  testMatch: "*.spec.ts",
  expect: { timeout: 15_000 },
  // With no CHROMIUM, it is Playwright's own.
  use: { launchOptions: { executablePath: process.env.CHROMIUM } },
});
