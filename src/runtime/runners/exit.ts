// Ways to fail a run from outside any test or hook.

import { singleton } from "../core/singletons.js";
import { reportOnFile, reportUncharged } from "../lifecycle/file-end.js";

/** Prints the error that `check` gives when the process ends, if any, and exits with a failure. */
export function checkAtExit(check: () => Error | undefined): void {
  const { process } = globalThis;
  if ("Deno" in globalThis) {
    // `deno test` emits no `exit`. It fails the file whose listener throws.
    (globalThis as unknown as EventTarget).addEventListener("unload", () => throwIfAny(check()));
    return;
  }
  let hasFailed = false;
  function onExit(): void {
    const error = hasFailed ? undefined : check();
    if (error) console.error(error.stack);
    hasFailed ||= error !== undefined;
    if (hasFailed) process.exitCode ||= 1;
  }
  // Mocha sets the exit code in a listener of its own, so this one runs again after all others.
  process?.on?.("exit", onExit).once("beforeExit", () => process.on("exit", onExit));
}

/** For a runner whose process is the whole run, or one file of it. */
export function reportOnFileAtExit(note?: string): void {
  singleton("report-at-exit", () => checkAtExit(() => reportOnFile([], note)));
}

/** For a worker whose end mocker does not hear. The delay lets a `verify` on the next line take the failure. */
export function rejectSoon(): void {
  void Promise.resolve().then(() => throwIfAny(reportUncharged()));
}

/** `bun test` emits no `exit`, and would blame a rejection on the test that is running. It does keep the exit code. */
export function failProcessSoon(): void {
  void Promise.resolve().then(() => {
    const error = reportUncharged();
    if (!error) return;
    console.error(error.stack);
    globalThis.process.exitCode = 1;
  });
}

export function throwIfAny(error: Error | undefined): void {
  if (error) throw error;
}
