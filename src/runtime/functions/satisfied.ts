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

const DEFAULT_TIMEOUT = 1000;

/**
 * Resolves as soon as the expectations of these mocks are met. It rejects at an unexpected call, or with what is
 * missing after `timeout` milliseconds of real time.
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
  // An unexpected call that the test has been told of is settled, but a missing one may still come.
  const standing = (): Failure[] =>
    watched
      .flatMap(({ state, test }) => (test?.isOver ? [] : standingFailures(state, state.sharedThrough && test)))
      .filter((failure) => failure.missing || !failure.reportedBy || isPolledFor(failure, now));

  return new Promise((resolve, reject) => {
    function check(isTimeUp = false): void {
      const failures = standing();
      const mayMend = failures.every(({ missing, isProvisional }) => missing || isProvisional);
      if (failures.length > 0 && mayMend && !isTimeUp) return;
      cancel();
      for (const { state } of watched) state.watchers?.delete(check);
      for (const failure of failures) failure.reportedBy ??= now;
      if (failures.length === 0) resolve();
      else reject(errorFor(failures, isTimeUp ? `\n\n  satisfied() waited ${timeout} ms for this.` : ""));
    }
    const cancel = afterRealTime(timeout, () => check(true));
    for (const { state } of watched) state.watchers = (state.watchers ?? new Set()).add(check);
    check();
  });
}

type WaitAsync = (cell: Int32Array, index: number, value: number, milliseconds: number) => { value: unknown };

/**
 * Calls `action` after so much real time, unless the returned function is called first. Fake timers replace
 * `setTimeout`, perhaps before the library loads, so this uses the engine's own wait where there is one.
 */
function afterRealTime(milliseconds: number, action: () => void): () => void {
  const { waitAsync } = Atomics as { waitAsync?: WaitAsync };
  const threads = globalThis.process?.getBuiltinModule?.("node:worker_threads");
  if (!waitAsync || !threads) {
    const timer = setTimeout(action, Math.min(milliseconds, 2 ** 31 - 1));
    return () => clearTimeout(timer);
  }
  // That wait would let the process end meanwhile, which an open port prevents.
  const port = new threads.MessageChannel().port1.on("message", () => {});
  const cell = new Int32Array(new SharedArrayBuffer(4));
  Promise.resolve(waitAsync(cell, 0, 0, milliseconds).value).then(() => Atomics.load(cell, 0) === 0 && action());
  return () => {
    Atomics.store(cell, 0, 1);
    Atomics.notify(cell, 0);
    port.close();
  };
}
