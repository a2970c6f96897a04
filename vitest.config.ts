import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";

const API_TESTS = "lib/**/*.api.test.ts";

export default defineConfig({
  resolve: { alias: { "@": fileURLToPath(new URL(".", import.meta.url)) } },
  test: {
    // Generous, because the first test to need a local model downloads it.
    testTimeout: 90_000,
    hookTimeout: 90_000,
    maxWorkers: 2,
    projects: [
      {
        extends: true,
        test: {
          name: "unit",
          include: ["{lib,components,scripts}/**/*.test.ts"],
          exclude: [API_TESTS],
          globalSetup: "testing/bundle-threads.ts",
        },
      },
      {
        extends: true,
        test: {
          name: "api",
          include: [API_TESTS],
          globalSetup: ["testing/bundle-threads.ts", "testing/bundle-replica.ts", "testing/postgres.ts"],
        },
      },
    ],
  },
});
