import type { Failure } from "../core/failure.js";
import { CONCURRENT, type Runner } from "../core/runner.js";
import { existingSingleton, singleton } from "../core/singletons.js";
import type { TestRun } from "../core/test-run.js";
import { onUncharged } from "../core/uncharged.js";
import { failProcessSoon, rejectSoon, reportOnFileAtExit } from "./exit.js";
import { jestFromGlobals, jestRunner } from "./jest.js";
import { nodeRunner } from "./node.js";
import { runningVitest, vitestRunner } from "./vitest.js";
import { runningRunner } from "./which.js";

/** The test that is running, for a value that was not made through a runner's entry of the library. */
export function runningTest(): TestRun | undefined {
  const runner = detectRunner();
  const test = runner?.current();
  return test === CONCURRENT ? runner?.onlyTest?.() : test;
}

/** What tells the running test from the others. Before Vitest 4.1, a file that imports no mock has no adapter. */
export function testIdentity(): object | undefined {
  if (detectRunner()) return runningTest();
  const task = Reflect.get(globalThis, "__vitest_worker__")?.current;
  return task?.type === "test" ? task : undefined;
}

/** An adapter reports an uncharged failure when its file ends. This serves where there is none, and after that end. */
function reportWithoutAdapter({ test }: Failure): void {
  const name = runningRunner();
  if (name === "bun") failProcessSoon();
  else if (name && name !== "vitest" && name !== "jest") reportOnFileAtExit();
  // With no runner and no test's context, it is left to `verifyAll`.
  else if (name ? !detectRunner() : test) rejectSoon();
}
singleton("report-without-adapter", () => onUncharged(reportWithoutAdapter));

/** The runner that an entry has loaded, or else one made from the runner's globals. */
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
