import type { Failure } from "../core/failure.js";
import type { MockState } from "../core/mock-state.js";
import type { TestRun } from "../core/test-run.js";
import { missingCall } from "../failures/missing.js";
import { replacedMethod } from "../failures/never.js";
import { type Report, reportFor } from "../failures/report.js";

/** A mock's unexpected and missing calls as things stand, of one test or of any. */
export function standingFailures(state: MockState, test?: TestRun): Failure[] {
  if (test) state.imports?.makeDueCalls(state);
  const isDue = (each: { test: TestRun | undefined }): boolean => test === undefined || each.test === test;
  const expectations = state.setup.allExpectations();
  const nevers = expectations.filter((each) => each.count.max === 0 && (isDue(each) || each.isDefault));
  for (const never of nevers.filter(({ failure }) => !failure)) {
    never.failure = replacedMethod(never);
    if (never.failure) state.failures.push(never.failure);
  }
  const missing = expectations.filter((each) => isDue(each) && !each.isDefault && !each.isSatisfied());
  for (const expectation of missing) expectation.failure ??= missingCall(state, expectation);
  return [...state.failures.filter(isDue), ...missing.map(({ failure }) => failure as Failure)];
}

/** Verifies the mocks of a test that goes on. `errors` are those that it already has. A failure is reported once. */
export function reportSoFar(test: TestRun, errors: readonly unknown[] = []): Report | undefined {
  const failures = [...test.failures, ...test.mocks.flatMap((state) => standingFailures(state, test))];
  return reportFor(markReported(failures), errors);
}

/** Returns those that had not been reported. */
export function markReported(failures: readonly Failure[]): Failure[] {
  const unreported = failures.filter(({ reportedBy }) => !reportedBy);
  for (const failure of unreported) failure.reportedBy = { frames: [], hasYielded: true };
  return unreported;
}

/** Verifies the test's mocks, and gives the shared ones back. */
export function endTest(test: TestRun, errors: readonly unknown[] = []): Report | undefined {
  if (test.isOver) return undefined;
  try {
    const report = test.isSkipped ? undefined : reportSoFar(test, errors);
    test.hasFailed ||= report !== undefined || errors.length > 0;
    return report;
  } finally {
    for (const state of test.mocks) state.failures = state.failures.filter((failure) => failure.test !== test);
    test.isOver = true;
    test.release?.();
    // The runner holds on to its tests, and through these it would hold every argument of every call.
    test.release = undefined;
    test.mocks.length = 0;
    test.failures.length = 0;
  }
}

/** Ends a test that has failed already, and whose end the runner did not announce. */
export function abandon(test: TestRun): void {
  test.isSkipped = true;
  test.hasFailed = true;
  endTest(test);
}

/** Ends the test, for a runner that learns of failures from a hook that throws. */
export function endTestOrThrow(test: TestRun): void {
  const report = endTest(test);
  if (report) throw report.error;
}
