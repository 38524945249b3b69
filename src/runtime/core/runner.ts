import type { TestRun } from "./test-run.js";

/** Several tests are running, and the runner cannot say whose code this is. */
export const CONCURRENT = "concurrent";

/** All that the library asks of a test runner. */
export interface Runner {
  /** The running test, which the runner will end. */
  current(): TestRun | typeof CONCURRENT | undefined;
  /** A mock is being made outside any test. Returns whether tests will come, and makes sure of hearing them start. */
  expectTests(): boolean;
  /** Its tests have no context to pass, so one that it cannot tell from the others calls `verify`. */
  readonly hasNoContexts?: true;
}

/** A `vi.fn()` or `jest.fn()`. */
export interface RunnerSpy {
  (): unknown;
  readonly mock: { readonly calls: readonly unknown[] };
}

export function isVitestRunning(): boolean {
  return "__vitest_worker__" in globalThis;
}

/** Under the wrong runner, nothing would verify a mock. */
export function wrongRunner(generatedFor: string, running: string): Error {
  const problem = `This mock was generated for the runner "${generatedFor}", but the test runs under "${running}".`;
  return new Error(`${problem} Set \`runner: ${running}\` in .mockery.yaml and run \`mocker generate\`.`);
}
