import { singleton } from "../core/singletons.js";
import { TestRun } from "../core/test-run.js";
import { endTest } from "../lifecycle/verification.js";
import { throwIfAny } from "./exit.js";
import { onAssignment } from "./on-assignment.js";

export interface VitestTask {
  readonly name: string;
  readonly context: VitestContext;
  readonly result?: { state: string; pending?: boolean; errors?: unknown[]; retryCount?: number; repeatCount?: number };
  readonly repeats?: number;
  readonly onFinished?: unknown[];
}

export interface VitestContext {
  readonly task: VitestTask;
  onTestFinished(hook: () => void): void;
}

/** Vitest gives each retry the same task, so a test that is over keeps the attempt in which it ended. */
const attempts = singleton("vitest-tests", () => new WeakMap<VitestTask, { test: TestRun; endedIn?: string }>());

function attemptOf({ result }: VitestTask): string {
  return `${result?.retryCount ?? 0} ${result?.repeatCount ?? 0}`;
}

export function testOfVitest(context: VitestContext): TestRun {
  const { task } = context;
  const known = attempts.get(task);
  if (known && (!known.test.isOver || known.endedIn === attemptOf(task))) return known.test;
  const { test, end } = startAttempt(task);
  context.onTestFinished(() => throwIfAny(end()));
  // These hooks run last to first, and the user's own may still call a mock.
  task.onFinished?.unshift(task.onFinished.pop());
  return test;
}

/** `end` verifies the test's mocks, and gives the error with which the test must still fail. */
export function startAttempt(task: VitestTask): { test: TestRun; end(): Error | undefined } {
  const { result } = task;
  const test = new TestRun(task.name);
  attempts.set(task, { test });
  // The state leaves "run" when the body ends. A repeat starts with the state of the one before, so there any write counts.
  test.isCleaningUp = () => result !== undefined && result.state !== "run" && !task.repeats;
  if (result && task.repeats) {
    onAssignment(result, "state", () => {
      test.isCleaningUp = () => true;
    });
  }
  const earlierErrors = result?.retryCount || task.repeats ? (result?.errors?.length ?? 0) : 0;

  function end(): Error | undefined {
    attempts.set(task, { test, endedIn: attemptOf(task) });
    test.isSkipped = result?.pending === true || result?.state === "skip";
    const errors = result?.errors?.slice(earlierErrors) ?? [];
    const report = endTest(test, errors);
    if (!report?.wasCaught || errors.length === 0) return report?.error;
    // The test has failed already, and a new error would put the cause behind its effects.
    result?.errors?.splice(earlierErrors, 0, serialized(report.error));
    return undefined;
  }
  return { test, end };
}

/** Fails a test or a file where Vitest would not catch a throw. */
export function failTask({ result }: VitestTask, error: Error | undefined): void {
  if (!error || !result) return;
  result.state = "fail";
  result.errors = [...(result.errors ?? []), serialized(error)];
}

function serialized({ name, message, stack }: Error): object {
  return { name, message, stack };
}
