// Follows a test to its end through the context that its runner passed to it.

import { throwTogether } from "../core/failure.js";
import { isObject, singleton } from "../core/global-state.js";
import { TestRun } from "../core/test-run.js";
import { endTest } from "./verification.js";

export interface VitestTask {
  readonly name: string;
  readonly context: VitestContext;
  readonly result?: { state: string; pending?: boolean; errors?: unknown[]; retryCount?: number; repeatCount?: number };
  readonly onFinished?: unknown[];
}

export interface VitestContext {
  readonly task: VitestTask;
  onTestFinished(hook: () => void): void;
}

export interface NodeContext {
  readonly name: string;
  readonly fullName: string;
  readonly signal: AbortSignal;
  readonly error?: unknown;
  after(hook: () => void): void;
  skip(message?: string): void;
  diagnostic(message: string): void;
}

/** Vitest gives each retry the same context, so `attempt` tells them apart. */
const scopes = singleton("contexts", () => new WeakMap<object, { test: TestRun; attempt: string }>());

function remembered(key: object, attempt: string, follow: () => TestRun): TestRun {
  const known = scopes.get(key);
  if (known?.attempt === attempt) return known.test;
  const test = follow();
  scopes.set(key, { test, attempt });
  return test;
}

export function testOfContext(context: unknown): TestRun | undefined {
  if (!isObject(context)) return undefined;
  const method = ["onTestFinished", "teardown", "after"].find((name) => typeof context[name] === "function");
  if (method === "onTestFinished" && isObject(context.task)) return testOfVitest(context as unknown as VitestContext);
  if (method === "after" && "fullName" in context && "signal" in context)
    return testOfNode(context as unknown as NodeContext);
  if (!method) return undefined;
  return remembered(context, "", () => {
    const test = new TestRun(String(context.title ?? context.name ?? "(unnamed)"));
    (context[method] as (hook: () => void) => void)(() => throwTogether(endTest(test)));
    return test;
  });
}

export function testOfVitest(context: VitestContext): TestRun {
  const { task } = context;
  return remembered(task, `${task.result?.retryCount ?? 0} ${task.result?.repeatCount ?? 0}`, () => {
    const test = new TestRun(task.name);
    const earlierErrors = task.result?.retryCount ? (task.result.errors?.length ?? 0) : 0;
    context.onTestFinished(() => {
      test.isSkipped = task.result?.pending === true || task.result?.state === "skip";
      const failures = endTest(test, task.result?.errors?.slice(earlierErrors));
      // Vitest reports each error of a thrown list, with a code frame of its own.
      if (failures.length > 0) throw failures;
    });
    // These hooks run last to first, and the user's own may still call a mock.
    task.onFinished?.unshift(task.onFinished.pop());
    return test;
  });
}

export function testOfNode(context: NodeContext): TestRun {
  // A test may have several context objects, but it has one signal.
  return remembered(context.signal, "", () => {
    const test = new TestRun(context.name);
    const { skip, signal } = context;
    context.skip = (message) => {
      test.isSkipped = true;
      skip.call(context, message);
    };
    function finish(): void {
      const { error } = context;
      const failures = endTest(test, [error]);
      // node:test shows only a test's first error.
      if (error) for (const { message } of failures) context.diagnostic(message);
      else throwTogether(failures);
    }
    // A hook that throws cancels those after it, so this one goes behind the user's. If one of theirs throws, the signal ends the test.
    context.after(() => {
      if (signal.aborted) return finish();
      context.after(finish);
      signal.addEventListener("abort", () => endTest(test));
    });
    return test;
  });
}
