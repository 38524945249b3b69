import { existingSingleton, singleton } from "../core/global-state.js";
import { CONCURRENT, isVitestRunning, type Runner } from "../core/runner.js";
import type { TestRun } from "../core/test-run.js";
import { jestFromGlobals, jestRunner } from "./jest.js";
import { nodeRunner } from "./node.js";
import { runningVitest, vitestRunner } from "./vitest.js";

/** The test that is running, for a value that was not made through a runner's entry of the library. */
export function runningTest(): TestRun | undefined {
  const test = detectRunner()?.current();
  return test === CONCURRENT ? undefined : test;
}

/** The runner that an entry has loaded, or else one made from what the runner leaves in reach. */
function detectRunner(): Runner | undefined {
  if (isVitestRunning()) {
    const vitest = runningVitest();
    const api = vitest?.TestRunner;
    return api ? singleton("vitest", () => vitestRunner(vitest, api)) : existingSingleton("vitest");
  }
  const jest = jestFromGlobals();
  if (jest) return singleton("jest", () => jestRunner(jest));
  const { process } = globalThis;
  // Loading node:test outside a test would print an empty report.
  if (process?.env.NODE_TEST_CONTEXT) return singleton("node", () => nodeRunner(process.getBuiltinModule("node:test")));
  return existingSingleton<Runner>("jest") ?? existingSingleton("node");
}
