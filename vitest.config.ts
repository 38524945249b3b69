import { defineConfig } from "vitest/config";

// The compiler is a Go program. With Go's default of 100, short runs spend a third of their time collecting garbage.
const env = { GOGC: "800" };

export default defineConfig({
  test: {
    // The default leaves a core free, which on two cores is half of them.
    maxWorkers: "100%",
    projects: [
      {
        test: {
          name: "unit",
          include: ["src/**/*.test.ts", "docs/*.test.ts"],
          env,
          testTimeout: 120_000,
          hookTimeout: 60_000,
        },
      },
      {
        test: {
          name: "e2e",
          include: ["e2e/*.test.ts"],
          env,
          globalSetup: "e2e/support/global-setup.ts",
          testTimeout: 300_000,
          hookTimeout: 300_000,
        },
      },
    ],
  },
});
