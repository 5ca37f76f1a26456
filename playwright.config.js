import { defineConfig } from "@playwright/test";

export default defineConfig({
  testDir: "tests/browser",
  globalSetup: "./tests/browser/support/build-sites.js",
  fullyParallel: true,
  forbidOnly: true,
  workers: 2,
  // Generous, since these catch hangs; speed is for the benchmarks.
  timeout: 120_000,
  expect: { timeout: 30_000 },
  reporter: "list",
  use: {
    viewport: { width: 1280, height: 900 },
    actionTimeout: 30_000,
    // Chromium from scripts/tools.sh; Playwright's own download is never used.
    // No name resolves, so that no test can reach a real service by mistake.
    launchOptions: { executablePath: process.env.CHROMIUM_SHELL, args: ["--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"] },
  },
});
