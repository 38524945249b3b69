import { stateOf } from "../core/brand.js";
import type { Failure } from "../core/failure.js";
import { misuse } from "../core/site.js";
import type { AnyMock, SatisfiedOptions } from "../core/types.js";
import { isObject } from "../core/values.js";
import { errorFor } from "../failures/report.js";
import { standingFailures } from "../lifecycle/verification.js";
import { kindOf } from "../matching/kinds.js";
import { print } from "../matching/print.js";
import { familiesOf, splitOptions } from "./arguments.js";
import { isPolledFor, verificationAt } from "./polling.js";
import { afterMicrotasks, afterRealTime } from "./real-time.js";

const DEFAULT_TIMEOUT = 1000;

/**
 * Resolves once the expectations of these mocks are met, and the code has gone on as far as it can without waiting. It
 * rejects at an unexpected call, or with what is missing after `timeout` milliseconds of real time.
 *
 * @example
 * mailer.EXPECT().send(ann.email, "Welcome");
 * events.emit("signed-up", ann);
 * await satisfied(mailer, { timeout: 500 });
 */
export function satisfied(
  ...mocksAndOptions: [AnyMock, ...AnyMock[]] | [AnyMock, ...AnyMock[], SatisfiedOptions]
): Promise<void> {
  const last: unknown = mocksAndOptions.at(-1);
  const hasOptions = isObject(last) && !stateOf(last) && kindOf(last) === "plain";
  const [mocks, { timeout = DEFAULT_TIMEOUT }] = splitOptions(mocksAndOptions, hasOptions, ["timeout"], satisfied);
  if (typeof timeout !== "number" || !(timeout >= 0)) {
    throw misuse(`satisfied takes a timeout in milliseconds, not ${print(timeout)}.`, satisfied);
  }
  const watched = familiesOf(mocks, satisfied).map((state) => ({ state, test: state.currentTest() }));
  const now = verificationAt(satisfied);
  // An unexpected call that has been reported no longer counts, but a missing one may still come.
  const standing = (): Failure[] =>
    watched
      .flatMap(({ state, test }) => (test?.isOver ? [] : standingFailures(state, state.sharedThrough && test)))
      .filter((failure) => failure.missing || !failure.reportedBy || isPolledFor(failure, now));

  return new Promise((resolve, reject) => {
    /** The failures that the last `check` found. While one of them stands, a new call needs no new check. */
    let awaited: Failure[] = [];
    let isPausing = false;
    let isOver = false;
    function onChange(failure?: Failure): void {
      while (awaited.length > 0 && isMended(awaited.at(-1) as Failure)) awaited.pop();
      if (awaited.length === 0 || (failure && !mayMend(failure))) check("changed");
    }
    function check(when: "changed" | "paused" | "timed out"): void {
      if (isOver || (isPausing && when === "changed")) return;
      isPausing = false;
      const failures = standing();
      awaited = failures;
      if (failures.length > 0 && failures.every(mayMend) && when !== "timed out") return;
      // The last call is still under way, and the code that made it has its next lines to run.
      if (failures.length === 0 && when === "changed") {
        isPausing = true;
        afterMicrotasks(() => check("paused"));
        return;
      }
      isOver = true;
      cancel();
      for (const { state } of watched) state.watchers?.delete(onChange);
      for (const failure of failures) failure.reportedBy ??= now;
      if (failures.length === 0) resolve();
      else reject(errorFor(failures, when === "timed out" ? `\n\n  satisfied() waited ${timeout} ms for this.` : ""));
    }
    const cancel = afterRealTime(timeout, () => check("timed out"));
    for (const { state } of watched) state.watchers = (state.watchers ?? new Set()).add(onChange);
    check("changed");
  });
}

function mayMend({ missing, isProvisional }: Failure): boolean {
  return missing !== undefined || isProvisional === true;
}

function isMended({ missing, isWithdrawn }: Failure): boolean {
  return missing ? missing.isSatisfied() : isWithdrawn === true;
}
