// What the runners' matchers need to know of a call, beside its arguments.

import { watchedOf } from "../answers/promises.js";
import { hasLabel } from "../core/brand.js";
import type { Call } from "../core/call.js";
import { globalState } from "../core/global-state.js";
import { isVitestRunning, type RunnerSpy } from "../core/runner.js";
import { singleton } from "../core/singletons.js";
import { isPromise } from "../core/values.js";

const log = singleton("runner-log", () => ({
  sentinelSpy: undefined as RunnerSpy | undefined,
  clearedAt: 0,
  nextOrder: undefined as (() => number) | undefined,
}));

/**
 * `clearAllMocks` reaches only the runner's own spies. So one of those is kept with one call in it: when that call is
 * gone, the runner has cleared its mocks, and its matchers must not see the calls from before.
 */
export function followClearing(makeSpy: () => RunnerSpy): void {
  log.sentinelSpy ??= makeSpy();
  lastClearing();
}

/** The clock when the runner last cleared its mocks. It must be asked before each call, or it would date that wrongly. */
export function lastClearing(): number {
  const { sentinelSpy } = log;
  if (sentinelSpy?.mock.calls.length === 0) {
    log.clearedAt = globalState.clock;
    sentinelSpy();
  }
  return log.clearedAt;
}

/**
 * `toHaveBeenCalledBefore` compares numbers that the runner gives to the calls of its own spies. `next` takes such a
 * number for a call of a mock, so that the two kinds can be put in order.
 */
export function followOrder(next: () => number): void {
  log.nextOrder ??= next;
}

export function nextRunnerOrder(): number | undefined {
  return log.nextOrder?.();
}

/** For Vitest's `toHaveResolved` family. */
export function followPromise(call: Call): void {
  if (hasLabel(call.value) || !isPromise(call.value) || !isVitestRunning() || watchedOf(call.value)) return;
  const settle = (type: "fulfilled" | "rejected") => (value: unknown) => {
    call.settled = { type, value };
  };
  call.value.then(settle("fulfilled"), settle("rejected"));
}
