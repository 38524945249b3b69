import type { Failure } from "./failure.js";
import type { MockState } from "./mock-state.js";

/** One attempt at one test. */
export class TestRun {
  /** Its own mocks, and the shared ones that it has borrowed. */
  readonly mocks: MockState[] = [];
  /** The failures that belong to no mock. */
  readonly failures: Failure[] = [];
  isOver = false;
  isSkipped = false;
  /** Known once it is over, where the runner shows its errors. */
  hasFailed = false;
  isConcurrent = false;
  /** Whether its body has ended, so that what runs now is an `afterEach` hook or the like. */
  isCleaningUp = (): boolean => false;
  /** Gives the shared mocks back. */
  release: (() => void) | undefined = undefined;

  constructor(readonly name: string) {}
}
