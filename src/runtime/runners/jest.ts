// A public `afterEach` would run before the user's own, so the life cycle comes from jest-circus's private state.

import { CONCURRENT, type Runner } from "../core/runner.js";
import { TestRun } from "../core/test-run.js";
import { lendSharedMocks } from "../lifecycle/sharing.js";
import { endTest, endTestOrThrow } from "../lifecycle/verification.js";
import { onAssignment } from "./on-assignment.js";

interface CircusBlock {
  readonly parent?: CircusBlock;
  /** Circus writes a hook's `seenDone` as the hook starts. */
  readonly hooks: readonly { readonly type: string; seenDone?: boolean }[];
}

interface CircusTest {
  readonly parent?: CircusBlock;
  /** Jest 30.0 has it on a concurrent test, all of which it starts at once, beside the file's other tests and hooks. */
  readonly done?: unknown;
  readonly name: string;
  readonly concurrent?: boolean;
  /** Each an error, or a pair that starts with one. */
  readonly errors: unknown[];
  status?: string | null;
}

interface CircusState {
  currentlyRunningTest?: CircusTest | null;
}

type CircusHandler = (event: { name: string; test: CircusTest }) => void;

export interface JestGlobals {
  beforeEach(hook: () => void): void;
  afterEach(hook: () => void): void;
  expect: {
    getState(): {
      currentTestName?: string;
      currentConcurrentTestName?(): string | undefined;
      currentTestIdentity?(): CircusTest | undefined;
    };
  };
}

export function jestRunner(jest: JestGlobals): Runner {
  const running = new Map<CircusTest, TestRun>();
  const followedHooks = new WeakSet<object>();
  /** What `currentConcurrentTestName` gives in the running ordinary test: its name or nothing, by Jest's version. */
  let ordinaryName: string | undefined;
  /** Jest 30 then takes `expect` apart, so work that is left over must not ask it. */
  let isFileOver = false;

  const ordinaryTest = (): TestRun | undefined => [...running.values()].find((run) => !run.isConcurrent);

  function start(test: CircusTest): TestRun | undefined {
    const known = running.get(test);
    if (known || (test.concurrent && "done" in test)) return known;
    const run = new TestRun(test.name);
    run.isConcurrent = test.concurrent === true;
    running.set(test, run);
    lendSharedMocks(run);
    if (!run.isConcurrent) ordinaryName = jest.expect.getState().currentConcurrentTestName?.();
    for (let block = test.parent; block; block = block.parent) followAfterEachHooks(block);
    return run;
  }

  function followAfterEachHooks({ hooks }: CircusBlock): void {
    for (const hook of hooks) {
      if (hook.type !== "afterEach" || followedHooks.has(hook)) continue;
      followedHooks.add(hook);
      onAssignment(hook, "seenDone", () => {
        const run = ordinaryTest();
        if (run) run.isCleaningUp = () => true;
      });
    }
  }

  function end(test: CircusTest): void {
    const run = running.get(test);
    running.delete(test);
    const report = run && endTest(run, test.errors.flat());
    if (report) test.errors[report.wasCaught ? "unshift" : "push"](report.error);
  }

  const state = circusState();
  const handlers: CircusHandler[] | undefined = Reflect.get(globalThis, Symbol.for("EVENT_HANDLERS"));
  if (state && handlers) followEvents(handlers, start, end);
  else if (state) followState(state, start, end);
  else followHooks(jest, start, running);
  handlers?.push(({ name }) => {
    isFileOver ||= name === "teardown";
  });

  // The first import may come inside a test.
  const importer = jest.expect.getState().currentTestIdentity?.() ?? state?.currentlyRunningTest;
  if (importer && importer.status !== "skip" && importer.status !== "todo") {
    if (!handlers) onAssignment(importer, "status", () => end(importer));
    start(importer);
  }

  return {
    hasNoContexts: true,
    expectTests: () => true,
    current() {
      if (isFileOver) return undefined;
      const { currentTestIdentity, currentConcurrentTestName } = jest.expect.getState();
      const ordinary = ordinaryTest();
      if (currentTestIdentity) {
        const test = currentTestIdentity();
        if (test?.concurrent && !test.status) return start(test);
        return (test && running.get(test)) ?? ordinary ?? (running.size > 0 ? CONCURRENT : undefined);
      }
      const name = currentConcurrentTestName?.();
      if (name !== undefined && !(ordinary && name === ordinaryName)) return CONCURRENT;
      return ordinary ?? (running.size > 1 ? CONCURRENT : running.values().next().value);
    },
  };
}

/** Jest runs `setupFiles` before it has hooks or an `expect`, so a library that one imports must look for them later. */
export function deferredJestRunner(): Runner {
  let found: Runner | undefined;
  function current(): ReturnType<Runner["current"]> {
    const globals = found ? undefined : jestFromGlobals();
    if (globals) found = jestRunner(globals);
    return found?.current();
  }
  return { hasNoContexts: true, expectTests: () => true, current };
}

/** What `jestRunner` needs, for a library that has not imported it. Nothing if the tests do not run under jest-circus. */
export function jestFromGlobals(): JestGlobals | undefined {
  const matchers = Reflect.get(globalThis, Symbol.for("$$jest-matchers-object"));
  // With circus's state in reach, no hook is ever added.
  return matchers && circusState() && { beforeEach() {}, afterEach() {}, expect: { getState: () => matchers.state } };
}

function circusState(): CircusState | undefined {
  const key = Object.getOwnPropertySymbols(globalThis).find(({ description }) => description === "JEST_STATE_SYMBOL");
  const state = key && Reflect.get(globalThis, key);
  return state && "currentlyRunningTest" in state ? state : undefined;
}

type Listener = (test: CircusTest) => void;

/** Jest 30. The handler goes first, so that reporters see the failures that it adds. */
function followEvents(handlers: CircusHandler[], start: Listener, end: Listener): void {
  handlers.unshift(({ name, test }) => {
    if (name === "test_started") start(test);
    else if (name === "test_done") end(test);
  });
}

/** Jest 29, which sets a test's status when it is done or skipped. */
function followState(state: CircusState, start: Listener, end: Listener): void {
  onAssignment(state, "currentlyRunningTest", (test) => {
    if (!test) return;
    onAssignment(test, "status", () => end(test));
    start(test);
  });
}

/** Where the private state is missing. Verification then comes before the file's own `afterEach` hooks. */
function followHooks(jest: JestGlobals, start: Listener, running: Map<CircusTest, TestRun>): void {
  jest.beforeEach(() => void start({ name: jest.expect.getState().currentTestName ?? "(unnamed)", errors: [] }));
  jest.afterEach(() => {
    const runs = [...running.values()];
    running.clear();
    for (const run of runs) endTestOrThrow(run);
  });
}
