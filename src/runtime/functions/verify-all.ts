import type { MockState } from "../core/mock-state.js";
import { takeUncharged } from "../core/uncharged.js";
import { takeUnowned } from "../core/unowned.js";
import { errorFor } from "../failures/report.js";
import { markReported, reportSoFar, standingFailures } from "../lifecycle/verification.js";
import { runningTest } from "../runners/detect.js";
import { forget } from "./reset.js";

/**
 * For the `afterEach` hook of a runner that mocker does not follow. It verifies every mock that belongs to no test, and
 * then resets them all, so that the next test starts afresh.
 *
 * @example
 * afterEach(verifyAll);
 */
export function verifyAll(): void {
  const states = takeUnowned() as MockState[];
  const failures = markReported([...takeUncharged(), ...states.flatMap((state) => standingFailures(state))]);
  const error = failures.length > 0 ? errorFor(failures) : undefined;
  for (const state of states) forget(state);
  if (error) throw error;
  const test = runningTest();
  const report = test && reportSoFar(test);
  if (report) throw report.error;
}
