// Follows a test to its end through the context that its runner passed to it, as in `new MockX({}, { test: t })`.

import { singleton } from "../core/singletons.js";
import { TestRun } from "../core/test-run.js";
import { isObject } from "../core/values.js";
import { endTestOrThrow } from "../lifecycle/verification.js";
import { type NodeContext, testOfNode } from "./node-context.js";
import { testOfVitest, type VitestContext } from "./vitest-context.js";

const tests = singleton("other-tests", () => new WeakMap<object, TestRun>());

/** For a context that has no hook of its own, and whose test a runner's adapter ends. */
export function registerContext(context: object, test: TestRun): void {
  tests.set(context, test);
}

export function testOfContext(context: unknown): TestRun | undefined {
  if (!isObject(context)) return undefined;
  if (tests.has(context)) return tests.get(context);
  const method = ["onTestFinished", "teardown", "after"].find((name) => typeof context[name] === "function");
  if (method === "onTestFinished" && isObject(context.task)) return testOfVitest(context as unknown as VitestContext);
  if (method === "after" && "fullName" in context && "signal" in context) {
    return testOfNode(context as unknown as NodeContext);
  }
  return method === undefined ? undefined : followThrough(context, method);
}

function followThrough(context: Record<PropertyKey, unknown>, method: string): TestRun {
  const test = new TestRun(String(context.title ?? context.name ?? "(unnamed)"));
  tests.set(context, test);
  const addHook = (context[method] as (hook: unknown, ...rest: unknown[]) => unknown).bind(context);
  addHook(() => endTestOrThrow(test));
  // AVA and tap run these hooks last to first, so one that is added later runs before the mocks are verified.
  Reflect.set(context, method, (hook: (...args: unknown[]) => unknown, ...rest: unknown[]) => {
    function cleanUp(this: unknown, ...args: unknown[]): unknown {
      test.isCleaningUp = () => true;
      return hook.apply(this, args);
    }
    return addHook(cleanUp, ...rest);
  });
  return test;
}
