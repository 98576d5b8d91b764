import { defineConfig } from "@playwright/test";
import { findBrowser } from "./infra/build/browser.ts";

const minutes = 60_000;

export default defineConfig({
  testDir: "tests/browser",
  forbidOnly: true,
  workers: 2,
  // CI shares two cores with the linter. A test that needs its second try is listed as flaky.
  retries: process.env.CI ? 1 : 0,
  reporter: "list",
  // The limits only end a test that hangs: no test passes or fails by its speed.
  timeout: 3 * minutes,
  expect: { timeout: minutes / 2 },
  use: {
    viewport: { width: 1440, height: 900 },
    locale: "en-GB",
    // Far from UTC, so that a date shifted by the reader's zone shows as another day.
    timezoneId: "America/Los_Angeles",
    actionTimeout: minutes / 2,
    screenshot: "only-on-failure",
    launchOptions: { executablePath: findBrowser(process.env) },
  },
});
