// A hook that throws makes Mocha skip the remaining tests, and Mocha gives its verdict before the `afterEach` hooks.
// So no hook is used: the verdict is held back in Mocha's Runner until those hooks have run, and is changed there.

import type { Runner } from "../core/runner.js";
import { TestRun } from "../core/test-run.js";
import { withOwnError } from "../failures/report.js";
import { reportOnFile } from "../lifecycle/file-end.js";
import { lendSharedMocks } from "../lifecycle/sharing.js";
import { endTest } from "../lifecycle/verification.js";
import { checkAtExit } from "./exit.js";
import { cannotFollow, notRunning, refusingRunner } from "./refusals.js";

/** A test or a hook. */
interface Runnable {
  readonly type: string;
  readonly title: string;
  /** Set when it ends. */
  readonly duration?: number;
}

interface Suite {
  readonly root?: boolean;
  readonly parent?: Suite;
  readonly suites: Suite[];
  readonly ctx: { readonly _runnable?: Runnable; readonly currentTest?: Runnable };
}

type MochaEvent = [name: string, subject?: unknown, error?: unknown];

interface MochaRunner {
  emit(...event: MochaEvent): boolean;
  /** Runs the `afterEach` hooks of a test. */
  hookUp(name: string, done: (...outcome: unknown[]) => void): void;
  fail(test: Runnable, error: Error): void;
}

export interface MochaModule {
  readonly Runner: { readonly prototype: MochaRunner };
  readonly Hook: new (title: string, body: () => void) => Runnable;
  describe(title: string, body: () => void): Suite;
}

const VERDICTS = ["pass", "fail", "test end"];

export function mochaRunner(mocha: MochaModule): Runner {
  const { prototype } = mocha.Runner;
  const { emit, hookUp, fail } = prototype;
  if (![emit, hookUp, fail].every((each) => typeof each === "function")) return refusingRunner(cannotFollow("mocha"));
  let running: { test: Runnable; run: TestRun; held: MochaEvent[] } | undefined;
  let isFollowing = false;
  /** Those that Mocha has reported in this run, which with `--parallel` is one file. */
  const errors: unknown[] = [];
  // A test that is still open has had no verdict, unless the run was cut short, which fails it anyway.
  checkAtExit(() => (running && !globalThis.process.exitCode ? new Error(cannotFollow("mocha")) : undefined));

  function start(test: Runnable): void {
    running = { test, run: new TestRun(test.title), held: [] };
    lendSharedMocks(running.run);
  }

  function end(runner: MochaRunner): void {
    if (!running) return;
    const { test, run, held } = running;
    running = undefined;
    const verdict = held.find(([name]) => name !== "test end");
    // It was skipped, a hook failed before it, or it will be tried again.
    run.isSkipped = !verdict;
    const report = endTest(run, verdict?.[0] === "fail" ? [verdict[2]] : []);
    for (const event of held) {
      if (!report || event !== verdict) emit.apply(runner, event);
      else if (event[0] === "pass") runner.fail(test, report.error);
      else emit.call(runner, "fail", test, withOwnError(report, event[2]));
    }
  }

  /** An uncharged failure is shown as that of a last hook. */
  function endRun(runner: MochaRunner, root: Suite): void {
    end(runner);
    const error = reportOnFile(errors.splice(0));
    if (error) runner.fail(Object.assign(new mocha.Hook("mocker", () => {}), { parent: root }), error);
  }

  prototype.emit = function (...event) {
    const [name, subject, error] = event;
    isFollowing = true;
    if (name === "fail") errors.push(error);
    if (name === "suite end" && (subject as Suite).root) endRun(this, subject as Suite);
    // An uncaught error can end the run in the middle of a test.
    if (name === "test" || name === "end") end(this);
    if (name === "test") start(subject as Runnable);
    if (!running || subject !== running.test) return emit.apply(this, event);
    if (name !== "test") running.run.isCleaningUp = () => true;
    if (name === "retry") running.run.hasFailed = true;
    return VERDICTS.includes(name) ? running.held.push(event) > 0 : emit.apply(this, event);
  };

  prototype.hookUp = function (name, done) {
    hookUp.call(this, name, (...outcome) => {
      end(this);
      done(...outcome);
    });
  };

  return {
    expectTests: () => true,
    whyUnverified: () => (runningIn(rootSuite(mocha)) ? cannotFollow("mocha") : undefined),
    current() {
      // The first import may come inside a test.
      const importer = isFollowing ? undefined : runningIn(rootSuite(mocha));
      isFollowing = true;
      if (importer) start(importer);
      return running?.run;
    },
  };
}

/** Only the copy of Mocha that is running can declare a suite. */
function rootSuite(mocha: MochaModule): Suite {
  let suite: Suite;
  try {
    suite = mocha.describe("mocker", () => {});
  } catch {
    throw new Error(notRunning("mocha"));
  }
  suite.parent?.suites.pop();
  while (suite.parent) suite = suite.parent;
  return suite;
}

function runningIn({ ctx, suites }: Suite): Runnable | undefined {
  const { _runnable: runnable, currentTest } = ctx;
  if (!runnable || runnable.duration !== undefined) return suites.map(runningIn).find(Boolean);
  if (runnable.type === "test") return runnable;
  return runnable.title.startsWith('"before each"') ? currentTest : undefined;
}
