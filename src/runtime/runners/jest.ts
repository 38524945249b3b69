// A public `afterEach` would run before the user's own, so the life cycle comes from jest-circus's private state.

import { throwTogether } from "../core/failure.js";
import { CONCURRENT, type Runner } from "../core/runner.js";
import { TestRun } from "../core/test-run.js";
import { lendSharedMocks } from "../lifecycle/sharing.js";
import { endTest } from "../lifecycle/verification.js";

interface CircusTest {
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

  function start(test: CircusTest): TestRun {
    const scope = running.get(test) ?? new TestRun(test.name);
    scope.isConcurrent = test.concurrent === true;
    running.set(test, scope);
    lendSharedMocks(scope);
    return scope;
  }

  function end(test: CircusTest): void {
    const scope = running.get(test);
    const failures = scope ? endTest(scope, test.errors.flat()) : [];
    running.delete(test);
    test.errors.push(...failures);
  }

  const state = circusState();
  const handlers: CircusHandler[] | undefined = Reflect.get(globalThis, Symbol.for("EVENT_HANDLERS"));
  if (state && handlers) followEvents(handlers, start, end);
  else if (state) followState(state, start, end);
  else followHooks(jest, start, running);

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
      const { currentTestIdentity, currentConcurrentTestName, currentTestName } = jest.expect.getState();
      const ordinary = [...running.values()].find((scope) => !scope.isConcurrent);
      if (currentTestIdentity) {
        const test = currentTestIdentity();
        if (test?.concurrent && !test.status) return start(test);
        return (test && running.get(test)) ?? ordinary ?? (running.size > 0 ? CONCURRENT : undefined);
      }
      const name = currentConcurrentTestName?.();
      if (name !== undefined && !(ordinary && name === currentTestName && running.size === 1)) return CONCURRENT;
      return ordinary ?? (running.size > 1 ? CONCURRENT : running.values().next().value);
    },
  };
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
    const failures = [...running.values()].flatMap((scope) => endTest(scope));
    running.clear();
    throwTogether(failures);
  });
}

function onAssignment<T extends object, K extends keyof T>(object: T, key: K, listen: (value: T[K]) => void): void {
  let value = object[key];
  Object.defineProperty(object, key, {
    configurable: true,
    enumerable: true,
    get: () => value,
    set(next) {
      value = next;
      listen(next);
    },
  });
}
