import type { MockState } from "./mock-state.js";

/** One attempt at one test. */
export class TestRun {
  /** Its own mocks, and the shared ones that it has borrowed. */
  readonly mocks: MockState[] = [];
  isOver = false;
  isSkipped = false;
  isConcurrent = false;
  /** Gives the shared mocks back. */
  release: (() => void) | undefined = undefined;

  constructor(readonly name: string) {}
}
