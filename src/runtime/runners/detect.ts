import { CONCURRENT, type Runner } from "../core/runner.js";
import { existingSingleton, singleton } from "../core/singletons.js";
import type { TestRun } from "../core/test-run.js";
import { jestFromGlobals, jestRunner } from "./jest.js";
import { nodeRunner } from "./node.js";
import { runningVitest, vitestRunner } from "./vitest.js";
import { runningRunner } from "./which.js";

/** The test that is running, for a value that was not made through a runner's entry of the library. */
export function runningTest(): TestRun | undefined {
  const test = detectRunner()?.current();
  return test === CONCURRENT ? undefined : test;
}

/** The runner that an entry has loaded, or else one made from what the runner leaves in reach. */
function detectRunner(): Runner | undefined {
  const name = runningRunner();
  const loaded = name && existingSingleton<Runner>(name);
  if (loaded) return loaded;
  const vitest = runningVitest();
  const api = vitest?.TestRunner;
  if (name === "vitest" && api) return singleton(name, () => vitestRunner(vitest, api));
  const jest = jestFromGlobals();
  if (name === "jest" && jest) return singleton(name, () => jestRunner(jest));
  const { process } = globalThis;
  // Loading node:test outside a test would print an empty report.
  if (name !== "node" || !process.env.NODE_TEST_CONTEXT) return undefined;
  return singleton(name, () => nodeRunner(process.getBuiltinModule("node:test")));
}
