import { type Failure, unreported } from "../failures/failure.js";
import type { MockState } from "../mock/state.js";

/** One attempt at one test. */
export class Scope {
  /** Its own mocks, and the shared ones that it has borrowed. */
  readonly mocks: MockState[] = [];
  isOver = false;
  isSkipped = false;
  isConcurrent = false;
  /** Gives the shared mocks back. */
  release: (() => void) | undefined = undefined;

  constructor(readonly name: string) {}

  /** Returns the failures that are not among the `errors` which the test already has. */
  end(errors: readonly unknown[] = []): Failure[] {
    if (this.isOver) return [];
    try {
      const failures = this.mocks.flatMap((mock) => mock.takeFailures(this));
      return this.isSkipped ? [] : unreported(failures, errors);
    } finally {
      this.isOver = true;
      this.mocks.length = 0;
      this.release?.();
    }
  }
}
