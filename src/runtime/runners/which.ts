// Under another runner than the one that it was generated for, nothing would verify a mock. So it is refused there.

import { isVitestRunning, type Runner } from "../core/runner.js";
import { singleton } from "../core/singletons.js";
import { jestFromGlobals } from "./jest.js";
import { notRunning, refusingRunner, runningTool } from "./refusals.js";

const has = (name: string | symbol): boolean => name in globalThis;
const { process } = globalThis;

/** How to detect each runner. The first match counts: Vitest may run on Bun, and any may be a child of node:test. */
const SIGNS = {
  vitest: isVitestRunning,
  jest: () =>
    jestFromGlobals() ??
    (has(Symbol.for("$$jest-matchers-object")) && process?.env.JEST_WORKER_ID && !process.env.NODE_TEST_CONTEXT),
  jasmine: () => Reflect.get(globalThis, "jasmine")?.getEnv,
  // Of Mocha's globals, these two have names that no other runner uses.
  mocha: () => has("xspecify") || has("suiteTeardown"),
  bun: () => has("Bun"),
  deno: () => has("Deno"),
  // `node a.test.js` sets no variable.
  node: () =>
    process?.env.NODE_TEST_CONTEXT ?? Reflect.get(process ?? {}, "moduleLoadList")?.includes("NativeModule test"),
};

/** Well-known runners that have no adapter. */
const OTHER_RUNNERS = ["ava", "tape", "uvu", "qunit"];

export type RunnerName = keyof typeof SIGNS;

export function runningRunner(): RunnerName | undefined {
  return (Object.keys(SIGNS) as RunnerName[]).find((name) => SIGNS[name]());
}

/** The one adapter of a runner, for that runner's entry of the library. */
export function adapterFor(name: RunnerName, make: () => Runner): Runner {
  return singleton(name, () => {
    const tool = runningTool() ?? "";
    if (OTHER_RUNNERS.includes(tool)) return refusingRunner(`The test runs under ${tool}. ${notRunning(name)}`);
    const running = runningRunner();
    if (running === undefined || running === name) return make();
    const problem = `This mock was generated for the runner "${name}", but the test runs under "${running}".`;
    return refusingRunner(`${problem} Set \`runner: ${running}\` in .mockery.yaml and run \`mocker generate\`.`);
  });
}
