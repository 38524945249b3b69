// Failures that no test can be charged with: from `beforeAll`, from work that outlived its test, or from one of
// several concurrent tests. The code under test may have caught their errors, so they fail the file.

import type { Failure } from "./failure.js";
import { singleton } from "./singletons.js";

const { failures, listeners } = singleton("uncharged", () => ({
  failures: new Set<Failure>(),
  listeners: [] as ((failure: Failure) => void)[],
}));

export function noteUncharged(failure: Failure): void {
  // A test that timed out goes on running, and it has its verdict already.
  if (failure.test?.hasFailed) return;
  failures.add(failure);
  for (const listener of listeners) listener(failure);
}

export function withdrawUncharged(failure: Failure): void {
  failures.delete(failure);
}

export function takeUncharged(): Failure[] {
  const taken = [...failures];
  failures.clear();
  return taken;
}

export function onUncharged(listener: (failure: Failure) => void): void {
  listeners.push(listener);
}
