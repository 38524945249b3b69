// Deno's hooks start and end each test. They are told nothing of it and do not run for steps, which is what
// `describe` and `it` make. So the functions that `Deno.test` and `t.step` are given are wrapped too.

import { CONCURRENT, type Runner } from "../core/runner.js";
import { TestRun } from "../core/test-run.js";
import { isObject } from "../core/values.js";
import { withOwnError } from "../failures/report.js";
import { lendOwnMocks, lendSharedMocks } from "../lifecycle/sharing.js";
import { abandon, endTest, endTestOrThrow, reportSoFar } from "../lifecycle/verification.js";
import { followCleanUp } from "./clean-up.js";
import { registerContext } from "./contexts.js";
import { absentRunner, notRunning, refusingRunner } from "./refusals.js";

type Register = (...definition: unknown[]) => unknown;
/** The context is the last argument. `each` puts the values of a case before it. */
type Body = (...args: unknown[]) => unknown;
type Test = Register & { each?(cases: unknown): Register };

interface DenoContext {
  readonly name: string;
  step: Register;
}

interface Deno {
  test: Test & { only: Test; beforeEach?(hook: () => void): void; afterEach(hook: () => void): void };
}

export function denoRunner(): Runner {
  const deno: Deno | undefined = Reflect.get(globalThis, "Deno");
  if (!deno) return refusingRunner(notRunning("deno"));
  // Outside `deno test`, tests and hooks are accepted and never run.
  if (deno.test.name === "noopTest") return absentRunner("deno");
  if (!deno.test.beforeEach) return refusingRunner("mocker needs Deno 2.5 or later, which has hooks for its tests.");
  let test: TestRun | undefined;
  /** Each running step, with the test or step that it is part of. */
  const steps = new Map<TestRun, TestRun>();

  deno.test.beforeEach(() => {
    // Deno leaves out the hook below when one of the user's throws.
    if (test) abandon(test);
    test = new TestRun("(unnamed)");
    lendSharedMocks(test);
  });
  deno.test.afterEach(() => test && endTestOrThrow(test));
  followCleanUp(deno.test, () => test);

  /** `check` gives the report that goes with an error of the body. */
  async function runBody(body: Body, args: unknown[], run: TestRun, check: typeof endTest): Promise<void> {
    const context = args.at(-1) as DenoContext;
    registerContext(context, run);
    context.step = wrapping(context.step, (step) => (inner) => runStep(step, inner as DenoContext, run));
    try {
      await body(...args);
    } catch (error) {
      run.hasFailed = true;
      // Deno shows only a test's first error.
      const report = check(run, [error]);
      throw report ? withOwnError(report, error) : error;
    }
  }

  async function runStep(body: Body, context: DenoContext, parent: TestRun): Promise<void> {
    const step = new TestRun(context.name);
    // The `afterEach` hooks of an `it` run inside its step, so a `reset` there may be clean-up at any time.
    step.isCleaningUp = () => true;
    lendSharedMocks(step, parent);
    const giveBack = lendOwnMocks(parent, step);
    steps.set(step, parent);
    try {
      await runBody(body, [context], step, endTest);
      endTestOrThrow(step);
    } finally {
      steps.delete(step);
      giveBack();
    }
  }

  const asTest =
    (body: Body): Body =>
    (...args) => {
      const { name } = args.at(-1) as DenoContext;
      return test ? runBody(body, args, Object.assign(test, { name }), reportSoFar) : body(...args);
    };
  for (const register of [deno.test, deno.test.only]) {
    const { each } = register;
    if (each) register.each = (cases) => wrapping(each(cases), asTest);
  }
  deno.test.only = wrapping(deno.test.only, asTest);
  deno.test = wrapping(deno.test, asTest);

  return {
    expectTests: refuseLateImport(),
    current() {
      const parents = new Set(steps.values());
      const innermost = [...steps.keys()].filter((step) => !parents.has(step));
      return innermost.length > 1 ? CONCURRENT : (innermost[0] ?? (test?.isOver ? undefined : test));
    },
  };
}

/** The body is an argument, whose name may be the test's, or the `fn` of an object. */
function wrapping<F extends Register>(register: F, wrap: (body: Body) => Body): F {
  const named = (body: Body): Body => Object.defineProperty(wrap(body), "name", { value: body.name });
  const replace = (part: unknown): unknown => {
    if (typeof part === "function") return named(part as Body);
    return isObject(part) && typeof part.fn === "function" ? { ...part, fn: named(part.fn as Body) } : part;
  };
  return new Proxy(register, { apply: (_, self, parts) => Reflect.apply(register, self, parts.map(replace)) });
}

/** Deno ignores a hook that is added once the tests have begun. The only sign is that `load` never comes. */
function refuseLateImport(): () => boolean {
  const events = globalThis as unknown as EventTarget;
  let [hasLoaded, hasMocks] = [false, false];
  events.addEventListener("load", () => {
    hasLoaded = true;
  });
  events.addEventListener("unload", () => {
    if (hasLoaded || !hasMocks) return;
    throw new Error(
      "mocker was first imported inside a test, so no mock was verified. Import mocks at the top of the file.",
    );
  });
  return () => {
    hasMocks = true;
    return true;
  };
}
