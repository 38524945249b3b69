import { CONCURRENT, isVitestRunning, type Runner, type RunnerSpy } from "../core/runner.js";
import type { TestRun } from "../core/test-run.js";
import { reportOnFile } from "../lifecycle/file-end.js";
import { lendSharedMocks } from "../lifecycle/sharing.js";
import { absentRunner, cannotFollow, refusingRunner } from "./refusals.js";
import { failTask, startAttempt, testOfVitest, type VitestContext, type VitestTask } from "./vitest-context.js";

interface Task extends VitestTask {
  readonly file: Task;
  readonly tasks?: readonly Task[];
  readonly concurrent?: boolean;
}

interface SuiteHooks {
  beforeEach: ((context: VitestContext) => void)[];
  /** From Vitest 4.1 on. */
  aroundEach?: ((run: () => Promise<void>, context: VitestContext) => Promise<void>)[];
}

/** `TestRunner` from Vitest 4.1 on; before that, the same is in `vitest/suite` and `vitest/runners`. */
export interface VitestApi {
  getCurrentTest(): Task | undefined;
  getCurrentSuite(): { readonly file?: Task };
  getSuiteHooks(suite: Task): SuiteHooks | undefined;
  readonly prototype: {
    onBeforeRunTask(test: Task): unknown;
    onAfterRunSuite(suite: Task): unknown;
    importFile?(path: string, source: string): unknown;
  };
}

export interface VitestModule {
  readonly TestRunner?: VitestApi;
  readonly vi?: { readonly fn: () => RunnerSpy };
  beforeAll(hook: () => void): void;
  onTestFinished(hook: () => void): void;
}

/** The copy of Vitest that runs the tests. In a monorepo, an import from here might find another. */
export function runningVitest(): VitestModule | undefined {
  return Reflect.get(globalThis, "__vitest_index__");
}

export function vitestRunner(vitest: VitestModule, api: VitestApi | undefined): Runner {
  if (!isVitestRunning()) return absentRunner("vitest");
  const { getCurrentTest, getCurrentSuite, getSuiteHooks, prototype } = api ?? {};
  const used = [getCurrentTest, getCurrentSuite, getSuiteHooks, prototype?.onBeforeRunTask, prototype?.onAfterRunSuite];
  const isComplete = api && used.every((each) => typeof each === "function");
  return isComplete ? followVitest(vitest, api) : refusingRunner(cannotFollow("vitest"));
}

function followVitest(vitest: VitestModule, api: VitestApi): Runner {
  /** Tests with an `aroundEach` whose end is still to come. */
  const unended = new Set<TestRun>();
  /** For each file that `watch` has hooked into, its concurrent tests. */
  const overlapping = new WeakMap<Task, readonly Task[]>();

  function currentFile(): Task | undefined {
    return api.getCurrentSuite().file ?? Reflect.get(globalThis, "__vitest_worker__")?.current?.file;
  }

  function start(context: VitestContext): TestRun {
    const test = testOfVitest(context);
    lendSharedMocks(test);
    return test;
  }

  /** `onTestFinished` hooks run inside the user's `aroundEach`, whose second half and fixtures may still call a mock. */
  async function surround(run: () => Promise<void>, { task }: VitestContext): Promise<void> {
    const { test, end } = startAttempt(task);
    lendSharedMocks(test);
    unended.add(test);
    try {
      await run();
    } finally {
      afterFixtures(task, () => {
        unended.delete(test);
        failTask(task, end());
      });
    }
  }

  function hasAroundEach(task: Task): boolean {
    const { tasks } = task;
    return tasks !== undefined && (Boolean(api.getSuiteHooks(task)?.aroundEach?.length) || tasks.some(hasAroundEach));
  }

  /** Hooks into a file's tests, and gives those that may overlap. Nothing while Vitest is still collecting the file. */
  function watch(file: Task | undefined): readonly Task[] | undefined {
    if (!file) return undefined;
    const hooks = overlapping.has(file) ? undefined : api.getSuiteHooks(file);
    if (hooks) {
      // A new list, since Vitest may be part of the way through the old one.
      hooks.beforeEach = [(context) => void start(context), ...hooks.beforeEach];
      if (hasAroundEach(file)) hooks.aroundEach = [surround, ...(hooks.aroundEach ?? [])];
      overlapping.set(file, testsThatMayOverlap(file, false));
    }
    return overlapping.get(file);
  }

  // A mock made in `aroundEach` comes too late to add a hook around that one, so each file is watched before its tests.
  const { onBeforeRunTask, onAfterRunSuite } = api.prototype;
  api.prototype.onBeforeRunTask = function (test) {
    watch(test.file);
    return onBeforeRunTask.call(this, test);
  };
  // This comes after the file's `afterAll` hooks and the teardown of its fixtures.
  api.prototype.onAfterRunSuite = function (suite) {
    if (suite.file === suite) {
      failTask(suite, reportOnFile(errorsIn(suite)));
      if (unended.size > 0) failTask(suite, new Error(cannotFollow("vitest")));
      unended.clear();
    }
    return onAfterRunSuite.call(this, suite);
  };

  /** Vitest has one current test, which any concurrent test sets as it starts and clears as it ends. */
  function runningTasks(): Task[] {
    const claimed = api.getCurrentTest();
    const running = watch(claimed?.file ?? currentFile())?.filter(isUnfinished) ?? [];
    return running.length === 0 && claimed ? [claimed] : running;
  }

  function testOf(task: Task | undefined): TestRun | undefined {
    const test = task && start(task.context);
    return test?.isOver ? undefined : test;
  }

  return {
    current() {
      const [task, other] = runningTasks();
      return other || task?.concurrent ? CONCURRENT : testOf(task);
    },

    onlyTest() {
      const [task, other] = runningTasks();
      return other ? undefined : testOf(task);
    },

    expectTests() {
      if (!watch(currentFile())) vitest.beforeAll(() => void watch(currentFile()));
      return true;
    },

    whyUnverified: () => (!api.getCurrentTest() && isInTest(vitest) ? cannotFollow("vitest") : undefined),
  };
}

/** Asks Vitest's public API, which refuses this hook outside a test. */
function isInTest(vitest: VitestModule): boolean {
  try {
    vitest.onTestFinished(() => {});
    return true;
  } catch {
    return false;
  }
}

/**
 * Vitest has no hook between the teardown of the fixtures of `aroundEach` and its verdict on the attempt. The first
 * thing that it does there is to read `pending`.
 */
function afterFixtures({ result }: VitestTask, action: () => void): void {
  if (!result) return;
  let { pending } = result;
  // Not enumerable, or a progress report that copies the result would read it too early.
  Object.defineProperty(result, "pending", {
    configurable: true,
    enumerable: false,
    set(value) {
      pending = value;
    },
    get() {
      delete result.pending;
      if (pending) result.pending = true;
      action();
      return pending;
    },
  });
}

function errorsIn({ result, tasks = [] }: Task): unknown[] {
  return [...(result?.errors ?? []), ...tasks.flatMap(errorsIn)];
}

function testsThatMayOverlap(task: Task, isInConcurrentSuite: boolean): Task[] {
  const mayOverlap = isInConcurrentSuite || task.concurrent === true;
  return task.tasks?.flatMap((child) => testsThatMayOverlap(child, mayOverlap)) ?? (mayOverlap ? [task] : []);
}

/** A test has its final state before its `afterEach` hooks run, but it has no duration until they have. */
function isUnfinished({ result }: Task): boolean {
  return result !== undefined && "startTime" in result && !("duration" in result);
}
