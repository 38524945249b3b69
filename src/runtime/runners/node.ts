import { CONCURRENT, type Runner } from "../core/runner.js";
import type { TestRun } from "../core/test-run.js";
import { lendSharedMocks } from "../lifecycle/sharing.js";
import { type NodeContext, testOfNode } from "./node-context.js";

interface RunningTest {
  readonly run: TestRun;
  readonly fullName: string;
}

export interface NodeTestModule {
  before(hook: (context: unknown) => void): void;
  beforeEach(hook: (context: unknown) => void): void;
}

export function nodeRunner({ before, beforeEach }: NodeTestModule): Runner {
  let running: RunningTest[] = [];

  /** The running tests that have no running subtest. */
  function innermost(): RunningTest[] {
    running = running.filter(({ run }) => !run.isOver);
    return running.filter((test) => !running.some((other) => isInside(other, test)));
  }

  function start(context: NodeContext): void {
    const test = { run: testOfNode(context), fullName: context.fullName };
    if (running.some(({ run }) => run === test.run)) return;
    lendSharedMocks(test.run, innermost().find((other) => isInside(test, other))?.run);
    running.push(test);
  }

  // Imported inside a test, this hook reaches only that test's subtests. The others are found by asking.
  const isLate = enclosingContext(before)?.name !== "<root>";
  beforeEach((context) => start(context as NodeContext));

  return {
    expectTests: () => true,
    current() {
      const context = isLate ? enclosingContext(before) : undefined;
      if (context && isRunningTest(context)) start(context);
      const tests = innermost();
      return tests.length > 1 ? CONCURRENT : tests[0]?.run;
    },
  };
}

function isInside(inner: RunningTest, outer: RunningTest): boolean {
  return inner.fullName.startsWith(`${outer.fullName} > `);
}

/** Whatever has already started, be it a test, a hook or the root, calls a new `before` hook at once with its context. */
function enclosingContext(before: NodeTestModule["before"]): NodeContext | undefined {
  let found: NodeContext | undefined;
  before((context) => {
    found = context as NodeContext;
  });
  return found;
}

function isRunningTest(context: NodeContext): boolean {
  try {
    return (
      "after" in context && context.name !== "<root>" && !context.signal.aborted && context.fullName !== "<anonymous>"
    );
  } catch {
    // A hook's context has no full name.
    return false;
  }
}
