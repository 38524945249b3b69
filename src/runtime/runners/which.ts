// Under another runner than the one that it was generated for, nothing would verify a mock. So it is refused there.

import { isVitestRunning, type Runner } from "../core/runner.js";
import { singleton } from "../core/singletons.js";
import { jestFromGlobals } from "./jest.js";

const has = (name: string | symbol): boolean => name in globalThis;
const { process } = globalThis;

/** How each runner shows. The first that does is running: Vitest may run on Bun, and any may be a child of node:test. */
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

/** The program of a well-known runner that has no adapter. */
const OTHER_RUNNER = /node_modules[\\/](?:\.bin[\\/])?(ava|tape|uvu|qunit)(?![\w.-])/;

export type RunnerName = keyof typeof SIGNS;

export function runningRunner(): RunnerName | undefined {
  return (Object.keys(SIGNS) as RunnerName[]).find((name) => SIGNS[name]());
}

/** The one adapter of a runner, for that runner's entry of the library. */
export function adapterFor(name: RunnerName, make: () => Runner): Runner {
  return singleton(name, () => {
    const other = OTHER_RUNNER.exec(process?.argv?.[1] ?? "")?.[1];
    if (other) return refusingRunner(`The test runs under ${other}. ${notRunning(name)}`);
    const running = runningRunner();
    if (running === undefined || running === name) return make();
    const problem = `This mock was generated for the runner "${name}", but the test runs under "${running}".`;
    return refusingRunner(`${problem} Set \`runner: ${running}\` in .mockery.yaml and run \`mocker generate\`.`);
  });
}

/** Throws when a mock is made. One that is given its test's context needs no runner, and still works. */
export function refusingRunner(message: string): Runner {
  const refuse = (): never => {
    throw new Error(message);
  };
  return { current: refuse, expectTests: refuse };
}

export function notRunning(name: RunnerName): string {
  const fix = "Set `runner` in .mockery.yaml to the runner in use, or to `none` and call verifyAll() after each test.";
  return `This mock was generated for the runner "${name}", which is not running. ${fix}`;
}
