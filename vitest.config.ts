import { defineConfig } from "vitest/config";

// The compiler is a Go program. With Go's default of 100, short runs spend a third of their time collecting garbage.
const env = { GOGC: "800" };

const UNIT = { env, testTimeout: 120_000, hookTimeout: 60_000, restoreMocks: true, unstubEnvs: true };

/** The unit tests that need a process each. The rest share one, and so load the generator and start a compiler once. */
const ISOLATED = [
  // The test-time library keeps its state in globals.
  "src/runtime/**/*.test.ts",
  "src/source/names/file-scope.test.ts",
  // `vi.mock` does not reach a module that an earlier file has loaded.
  "src/output/files-in-use.test.ts",
  // It overflows the stack, and code that V8 has optimised takes less of that.
  "src/run/bad-files.test.ts",
];

export default defineConfig({
  test: {
    // The default leaves a core free, which on two cores is half of them.
    maxWorkers: "100%",
    projects: [
      {
        test: {
          ...UNIT,
          name: "unit",
          include: ["src/**/*.test.ts", "docs/*.test.ts"],
          exclude: ISOLATED,
          isolate: false,
        },
      },
      { test: { ...UNIT, name: "isolated", include: ISOLATED } },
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
