import { singleton } from "../core/singletons.js";
import { TestRun } from "../core/test-run.js";
import { endTest } from "../lifecycle/verification.js";

export interface NodeContext {
  readonly name: string;
  readonly fullName: string;
  readonly signal: AbortSignal;
  readonly passed?: boolean;
  readonly error?: { readonly failureType?: string } | null;
  after(hook: () => void): void;
  skip(message?: string): void;
  diagnostic(message: string): void;
}

/** Node's own record of a test. */
export interface NodeTest {
  /** Set if it is a hook. */
  readonly hookType?: string;
  readonly subtests?: readonly unknown[];
  error: unknown;
  fail(error: unknown): void;
}

/** A test may have several context objects, but it has one signal. */
const tests = singleton("node-tests", () => new WeakMap<AbortSignal, TestRun>());

export function testOfNode(context: NodeContext): TestRun {
  const { skip, signal } = context;
  const known = tests.get(signal);
  if (known) return known;
  const test = new TestRun(context.name);
  tests.set(signal, test);
  test.isCleaningUp = () => Boolean(context.passed || context.error);
  context.skip = (message) => {
    test.isSkipped = true;
    skip.call(context, message);
  };
  // A hook that throws cancels those after it, so this one goes behind the user's. If one of theirs throws, the signal ends the test.
  context.after(() => {
    if (signal.aborted) return finish(context, test);
    context.after(() => finish(context, test));
    signal.addEventListener("abort", () => endTest(test));
  });
  return test;
}

function finish(context: NodeContext, test: TestRun): void {
  const { error } = context;
  const report = endTest(test, error ? [error] : []);
  if (!report) return;
  if (!error) throw report.error;
  const record = error.failureType === "expectedFailure" ? testOfRunningHook() : undefined;
  if (record) {
    // With `expectFailure`, Node has by now failed the test for passing, and takes no notice of a hook that throws.
    record.error = null;
    record.fail(report.error);
  } else {
    // node:test shows only a test's first error.
    context.diagnostic(report.error.message);
  }
}

/** What the running hook was added to. */
export function testOfRunningHook(): NodeTest | undefined {
  const hook = globalThis.process.getBuiltinModule("node:async_hooks").executionAsyncResource();
  return (hook as { parentTest?: NodeTest }).parentTest;
}
