// A reporter hears each spec start and end, but too late to fail it. So a top-level `afterEach` verifies the mocks.

import type { Runner } from "../core/runner.js";
import { TestRun } from "../core/test-run.js";
import { onUncharged } from "../core/uncharged.js";
import { reportOnFile } from "../lifecycle/file-end.js";
import { lendSharedMocks } from "../lifecycle/sharing.js";
import { endTest, endTestOrThrow, reportSoFar } from "../lifecycle/verification.js";
import { followCleanUp } from "./clean-up.js";
import { rejectSoon, throwIfAny } from "./exit.js";
import { notRunning, refusingRunner } from "./refusals.js";

interface SpecResult {
  readonly description: string;
  /** Up to Jasmine 5, this list grows while the spec runs. */
  readonly failedExpectations?: readonly unknown[];
}

interface JasmineEnv {
  beforeEach(hook: () => void): void;
  afterEach(hook: () => void): void;
  afterAll(hook: () => void): void;
  addReporter(reporter: { specStarted(result: SpecResult): void; specDone(result: { status: string }): void }): void;
}

const NO_HOOKS =
  "Jasmine lets mocker add no hooks here, so nothing would verify this mock. " +
  'Import mocks at the top of the file. With --parallel, also import "mocker-ts/jasmine" in a helper file.';

export function jasmineRunner(): Runner {
  const env: JasmineEnv | undefined = Reflect.get(globalThis, "jasmine")?.getEnv?.();
  if (!env) return refusingRunner(notRunning("jasmine"));
  let running: TestRun | undefined;
  let spec: SpecResult | undefined;

  function start(name: string): void {
    running = new TestRun(name);
    lendSharedMocks(running);
  }

  function verifyRunning(): void {
    // A top-level `afterEach` that was declared before this one runs after it, and may still call a mock.
    const report = running && (spec ? reportSoFar(running, spec.failedExpectations) : endTest(running));
    if (report) throw report.error;
  }

  try {
    env.beforeEach(() => (spec ? undefined : start("(unnamed)")));
    env.afterEach(verifyRunning);
  } catch {
    return refusingRunner(NO_HOOKS);
  }
  followCleanUp(globalThis, () => running);
  try {
    env.afterAll(() => throwIfAny(reportOnFile()));
    env.addReporter({
      specStarted(result) {
        spec = result;
        start(result.description);
      },
      // What only shows now fails the suite.
      specDone({ status }) {
        if (!running) return;
        running.isSkipped = status !== "passed";
        running.hasFailed = status === "failed";
        endTestOrThrow(running);
      },
    });
  } catch {
    // A worker of --parallel takes no top-level `afterAll` and no reporter. The other hooks do without.
    onUncharged(rejectSoon);
  }
  return { expectTests: () => true, current: () => (running?.isOver ? undefined : running) };
}
