import { defineConfig } from "@playwright/test";
import { chromiumOptions } from "./scripts/chromium.mjs";

export default defineConfig({
  testDir: "tests/browser",
  fullyParallel: true,
  // Tests often wait for a frame, so two would leave two cores idle for a sixth of the time.
  workers: 3,
  // Generous, since these only catch hangs: speed is the benchmark's business.
  timeout: 300_000,
  expect: { timeout: 120_000 },
  reporter: "dot",
  use: { launchOptions: chromiumOptions(), viewport: { width: 1280, height: 800 } },
});
