import type { MockState } from "./mock-state.js";
import type { TestRun } from "./test-run.js";

/** Several tests are running, and the runner cannot say whose code this is. */
export const CONCURRENT = "concurrent";

/** All that the library asks of a test runner. */
export interface Runner {
  /** The running test, which the runner will end. */
  current(): TestRun | typeof CONCURRENT | undefined;
  /** A mock is being made outside any test. Returns whether tests will come, and makes sure of hearing them start. */
  expectTests(): boolean;
  /** An expectation is being set, and `current` names no test. Says what is wrong if nothing would then verify it. */
  whyUnverified?(state: MockState): string | undefined;
  /** The concurrent test that is running, while no other is. */
  onlyTest?(): TestRun | undefined;
  /** Its tests have no context to pass, so a mock whose test it cannot tell is verified with the file. */
  readonly hasNoContexts?: true;
  /** What to do in a concurrent test, if not to pass its context. */
  readonly adviceOnConcurrency?: string;
}

/** A `vi.fn()` or `jest.fn()`. */
export interface RunnerSpy {
  (): unknown;
  readonly mock: { readonly calls: readonly unknown[] };
}

export const IS_BUN = "Bun" in globalThis;

export function isVitestRunning(): boolean {
  return "__vitest_worker__" in globalThis;
}
