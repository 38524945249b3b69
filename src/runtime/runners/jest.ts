// A public `afterEach` would run before the user's own, so the life cycle comes from jest-circus's private state.

import { CONCURRENT, type Runner } from "../core/runner.js";
import { TestRun } from "../core/test-run.js";
import { onUncharged } from "../core/uncharged.js";
import { reportOnFile, reportUncharged } from "../lifecycle/file-end.js";
import { lendSharedMocks } from "../lifecycle/sharing.js";
import { endTest } from "../lifecycle/verification.js";
import { onAssignment } from "./on-assignment.js";
import { cannotFollow, refusingRunner } from "./refusals.js";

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
  /** Those that fail the file, such as an `afterAll` hook's. */
  readonly unhandledErrors: unknown[];
  currentlyRunningTest?: CircusTest | null;
}

type CircusHandler = (event: { name: string; test: CircusTest }) => void;

export interface JestExpect {
  getState(): {
    testPath?: string;
    currentTestName?: string;
    currentConcurrentTestName?(): string | undefined;
    currentTestIdentity?(): CircusTest | undefined;
  };
}

export function jestRunner(expect: JestExpect): Runner {
  const state = circusState();
  return state ? followCircus(expect, state) : refusingRunner(cannotFollow("jest"));
}

function followCircus(expect: JestExpect, state: CircusState): Runner {
  const running = new Map<CircusTest, TestRun>();
  const followedHooks = new WeakSet<object>();
  /** What `currentConcurrentTestName` gives in the running ordinary test: its name or nothing, by Jest's version. */
  let ordinaryName: string | undefined;
  /** Jest 30 then takes `expect` apart, so work that outlives the file must not call it. */
  let isFileOver = false;
  /** Those of the tests that have ended. */
  const errors: unknown[] = [];
  /** Jest's public state names the latest test. If that changes and no test was heard of, the private state is not in use. */
  const nameAtImport = expect.getState().currentTestName;
  let hasHeardOfTest = false;

  const ordinaryTest = (): TestRun | undefined => [...running.values()].find((run) => !run.isConcurrent);

  function start(test: CircusTest): TestRun | undefined {
    hasHeardOfTest = true;
    const known = running.get(test);
    if (known || (test.concurrent && "done" in test)) return known;
    if (!test.concurrent && ordinaryTest()) test.errors.push(new Error(cannotFollow("jest")));
    const run = new TestRun(test.name);
    run.isConcurrent = test.concurrent === true;
    running.set(test, run);
    lendSharedMocks(run);
    if (!run.isConcurrent) ordinaryName = expect.getState().currentConcurrentTestName?.();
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
    const report = run && endTest(run, test.errors.flat());
    running.delete(test);
    if (report) test.errors[report.wasCaught ? "unshift" : "push"](report.error);
    errors.push(...test.errors.flat());
  }

  function endFile(): void {
    isFileOver = true;
    const known = [...errors, ...state.unhandledErrors.flat()];
    const error = ordinaryTest() ? new Error(cannotFollow("jest")) : reportOnFile(known);
    if (error) state.unhandledErrors.push(error);
  }

  const handlers: CircusHandler[] | undefined = Reflect.get(globalThis, Symbol.for("EVENT_HANDLERS"));
  if (handlers) {
    // Jest 30. The handler goes first, so that reporters see the failures that it adds.
    handlers.unshift(({ name, test }) => {
      if (name === "test_started") start(test);
      else if (name === "test_skip" || name === "test_todo") hasHeardOfTest = true;
      else if (name === "test_done") end(test);
      else if (name === "run_finish") endFile();
    });
  } else {
    followState(state, start, end, endFile);
  }
  // Jest fails the run if `console.log` is called once a file has ended. It lets `console.error` pass.
  onUncharged(() => isFileOver && console.log(reportUncharged()?.stack));

  // The first import may come inside a test.
  const importer = expect.getState().currentTestIdentity?.() ?? state.currentlyRunningTest;
  if (importer && importer.status !== "skip" && importer.status !== "todo") {
    if (!handlers) onAssignment(importer, "status", () => end(importer));
    start(importer);
  }

  return {
    hasNoContexts: true,
    expectTests: () => true,
    whyUnverified: () =>
      isFileOver || hasHeardOfTest || expect.getState().currentTestName === nameAtImport
        ? undefined
        : cannotFollow("jest"),
    current() {
      if (isFileOver) return undefined;
      const { currentTestIdentity, currentConcurrentTestName } = expect.getState();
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
  function find(): Runner | undefined {
    if (found) return found;
    const expect = jestFromGlobals() ?? Reflect.get(globalThis, "expect");
    if (expect?.getState?.().testPath) found = jestRunner(expect);
    return found;
  }
  return {
    hasNoContexts: true,
    expectTests: () => true,
    current: () => find()?.current(),
    whyUnverified: (state) => find()?.whyUnverified?.(state),
  };
}

/** Jest's `expect`, for a library that has not imported it. Nothing if the tests do not run under jest-circus. */
export function jestFromGlobals(): JestExpect | undefined {
  const matchers = Reflect.get(globalThis, Symbol.for("$$jest-matchers-object"));
  return matchers && circusState() && { getState: () => matchers.state };
}

function circusState(): CircusState | undefined {
  const key = Object.getOwnPropertySymbols(globalThis).find(({ description }) => description === "JEST_STATE_SYMBOL");
  const state = key && Reflect.get(globalThis, key);
  return state && "currentlyRunningTest" in state && Array.isArray(state.unhandledErrors) ? state : undefined;
}

type Listener = (test: CircusTest) => void;

/** Jest 29 keeps its events private. It sets a test's status when it is done or skipped, and maps the file's errors last of all. */
function followState(state: CircusState, start: Listener, end: Listener, endFile: () => void): void {
  onAssignment(state, "currentlyRunningTest", (test) => {
    if (!test) return;
    onAssignment(test, "status", () => end(test));
    start(test);
  });
  const { unhandledErrors } = state;
  Object.defineProperty(unhandledErrors, "map", {
    configurable: true,
    get() {
      Reflect.deleteProperty(unhandledErrors, "map");
      endFile();
      return unhandledErrors.map;
    },
  });
}
