import { CONCURRENT, isVitestRunning, type Runner, type RunnerSpy } from "../core/runner.js";
import type { TestRun } from "../core/test-run.js";
import { lendSharedMocks } from "../lifecycle/sharing.js";
import { startAttempt, testOfVitest, type VitestContext, type VitestTask } from "./vitest-context.js";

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

/** `TestRunner` from Vitest 4.1 on; before that, the same functions are in `vitest/suite`. */
export interface VitestApi {
  getCurrentTest(): Task | undefined;
  getCurrentSuite(): { readonly file?: Task };
  getSuiteHooks(suite: Task): SuiteHooks | undefined;
  readonly prototype?: { onBeforeRunTask(test: Task): unknown };
}

export interface VitestModule {
  readonly TestRunner?: VitestApi;
  readonly vi?: { readonly fn: () => RunnerSpy };
  beforeAll(hook: () => void): void;
}

/** The copy of Vitest that runs the tests. In a monorepo, an import from here might find another. */
export function runningVitest(): VitestModule | undefined {
  return Reflect.get(globalThis, "__vitest_index__");
}

export function vitestRunner(vitest: VitestModule, api: VitestApi): Runner {
  /** For each file whose tests announce their start, those of them that may overlap. */
  const overlapping = new WeakMap<Task, readonly Task[]>();

  function currentFile(): Task | undefined {
    return api.getCurrentSuite().file ?? Reflect.get(globalThis, "__vitest_worker__")?.current?.file;
  }

  function start(context: VitestContext): TestRun {
    const test = testOfVitest(context);
    lendSharedMocks(test);
    return test;
  }

  /** `onTestFinished` hooks run inside the user's `aroundEach`, whose second half may still call a mock. */
  async function surround(run: () => Promise<void>, { task }: VitestContext): Promise<void> {
    const { test, end } = startAttempt(task);
    lendSharedMocks(test);
    await run();
    end();
  }

  function hasAroundEach(task: Task): boolean {
    const { tasks } = task;
    return tasks !== undefined && (Boolean(api.getSuiteHooks(task)?.aroundEach?.length) || tasks.some(hasAroundEach));
  }

  /** Returns nothing while the file is still being collected. */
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
  const runTask = api.prototype?.onBeforeRunTask;
  if (api.prototype && runTask) {
    api.prototype.onBeforeRunTask = function (test) {
      watch(test.file);
      return runTask.call(this, test);
    };
  }

  return {
    current() {
      if (!isVitestRunning()) return undefined;
      // Vitest has one current test, which any concurrent test sets as it starts and clears as it ends.
      const claimed = api.getCurrentTest();
      const running = watch(claimed?.file ?? currentFile())?.filter(isUnfinished) ?? [];
      const task = running[0] ?? claimed;
      if (running.length > 1 || task?.concurrent) return CONCURRENT;
      const test = task && start(task.context);
      return test?.isOver ? undefined : test;
    },

    expectTests() {
      if (!isVitestRunning()) return false;
      if (!watch(currentFile())) vitest.beforeAll(() => void watch(currentFile()));
      return true;
    },
  };
}

function testsThatMayOverlap(task: Task, isInConcurrentSuite: boolean): Task[] {
  const mayOverlap = isInConcurrentSuite || task.concurrent === true;
  return task.tasks?.flatMap((child) => testsThatMayOverlap(child, mayOverlap)) ?? (mayOverlap ? [task] : []);
}

/** A test's state is settled before its `afterEach` hooks run, but it has no duration until they have. */
function isUnfinished({ result }: Task): boolean {
  return result !== undefined && "startTime" in result && !("duration" in result);
}
