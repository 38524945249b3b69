// `clearAllMocks` reaches only the runner's own mock functions. So one of those is kept, with one call in it: when that
// call is gone, the runner has cleared its mocks, and its matchers must not see the calls from before.

import { globalState, singleton } from "../core/global-state.js";
import type { RunnerSpy } from "../core/runner.js";

const clearing = singleton("clearing", () => ({ witness: undefined as RunnerSpy | undefined, clearedAt: 0 }));

export function followClearing(makeSpy: () => RunnerSpy): void {
  clearing.witness ??= makeSpy();
  lastClearing();
}

/** The clock when the runner last cleared its mocks. It must be asked before each call, or it would date that wrongly. */
export function lastClearing(): number {
  const { witness } = clearing;
  if (witness?.mock.calls.length === 0) {
    clearing.clearedAt = globalState.clock;
    witness();
  }
  return clearing.clearedAt;
}
