import type { MockState } from "../core/mock-state.js";
import { CONCURRENT, type Runner } from "../core/runner.js";
import type { TestRun } from "../core/test-run.js";
import { missingCall } from "../failures/missing.js";
import { errorWithNote } from "../lifecycle/file-end.js";
import { lendSharedMocks } from "../lifecycle/sharing.js";
import { checkAtExit } from "./exit.js";
import { type NodeContext, type NodeTest, testOfNode, testOfRunningHook } from "./node-context.js";
import { notRunning, whyNotIn } from "./refusals.js";

interface RunningTest {
  readonly run: TestRun;
  readonly fullName: string;
}

interface Enclosing {
  readonly context: NodeContext;
  readonly record: NodeTest | undefined;
}

export interface NodeTestModule {
  before(hook: (context: unknown) => void): void;
  beforeEach(hook: (context: unknown) => void): void;
}

export function nodeRunner({ before, beforeEach }: NodeTestModule): Runner {
  let running: RunningTest[] = [];
  /** The mocks that have got expectations, until the first test starts. If no test is ever declared, this is a script. */
  let beforeAnyTest: Set<MockState> | undefined = new Set();

  /** The running tests that have no running subtest. */
  function innermost(): RunningTest[] {
    running = running.filter(({ run }) => !run.isOver);
    return running.filter((test) => !running.some((other) => isInside(other, test)));
  }

  function start(context: NodeContext): void {
    beforeAnyTest = undefined;
    const test = { run: testOfNode(context), fullName: context.fullName };
    if (running.some(({ run }) => run === test.run)) return;
    lendSharedMocks(test.run, innermost().find((other) => isInside(test, other))?.run);
    running.push(test);
  }

  // Imported inside a test or a hook, this hook reaches only its subtests. `current` looks for the other tests.
  const importer = enclosing(before);
  const isLate = importer?.context.name !== "<root>" || importer.record?.hookType !== undefined;
  beforeEach((context) => start(context as NodeContext));

  // Some other runner may have run the file as a script, and what is set outside a test would never be verified.
  checkAtExit(() => {
    if (isLate || !beforeAnyTest || importer.record?.subtests?.length !== 0) return undefined;
    const missing = [...beforeAnyTest].flatMap((state) =>
      state.setup.allExpectations().flatMap((each) => (each.isSatisfied() ? [] : missingCall(state, each))),
    );
    return errorWithNote(missing, `It was verified at exit. ${notRunning("node")}`);
  });

  return {
    expectTests: () => true,
    whyUnverified(state) {
      beforeAnyTest?.add(state);
      return beforeAnyTest && !isLate && !globalThis.process.env.NODE_TEST_CONTEXT ? whyNotIn("node") : undefined;
    },
    current() {
      const context = isLate ? enclosing(before)?.context : undefined;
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
function enclosing(before: NodeTestModule["before"]): Enclosing | undefined {
  let found: Enclosing | undefined;
  before((context) => {
    found = { context: context as NodeContext, record: testOfRunningHook() };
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
