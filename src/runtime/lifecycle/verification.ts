import { type Failure, unreported } from "../core/failure.js";
import type { MockState } from "../core/mock-state.js";
import type { TestRun } from "../core/test-run.js";
import { missingCall } from "../failures/missing.js";

/** A mock's unexpected and missing calls, of one test or of any. Each is given out once. */
export function takeFailures(state: MockState, test?: TestRun): Failure[] {
  const isDue = (each: { test: TestRun | undefined }): boolean => test === undefined || each.test === test;
  const failures = state.failures.filter(isDue).map(({ failure }) => failure);
  state.failures = state.failures.filter((each) => !isDue(each));
  const missing = state
    .allExpectations()
    .filter((each) => isDue(each) && !each.isDefault && !each.isReported && !each.isSatisfied());
  for (const expectation of missing.sort((a, b) => a.order - b.order)) {
    expectation.isReported = true;
    const { member } = expectation;
    failures.push(missingCall(expectation, state.expectations[member.index] ?? [], state.callsOf(member)));
  }
  return failures;
}

/** Returns the failures that are not among the `errors` which the test already has. */
export function endTest(test: TestRun, errors: readonly unknown[] = []): Failure[] {
  if (test.isOver) return [];
  try {
    const failures = test.mocks.flatMap((mock) => takeFailures(mock, test));
    return test.isSkipped ? [] : unreported(failures, errors);
  } finally {
    test.isOver = true;
    test.mocks.length = 0;
    test.release?.();
  }
}
