import { defineConfig } from "@playwright/test";

// The tests drive the production build, which e2e/support/product.ts starts. `npm test` builds it first.
export default defineConfig({
  testDir: "e2e",
  // One worker shares one product between all tests, and starting another costs more than it saves.
  workers: 1,
  forbidOnly: true,
  // Generous, because the first turn on a new machine waits for the embedding model to download.
  timeout: 120_000,
  expect: { timeout: 15_000 },
  reporter: "list",
  use: { viewport: { width: 1440, height: 900 }, actionTimeout: 15_000, screenshot: "only-on-failure" },
});
