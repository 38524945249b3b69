import type { TestRun } from "../core/test-run.js";

type AddHook = (hook: () => void, ...rest: unknown[]) => unknown;

/**
 * For a runner that does not say when a test's body ends, and runs its `afterEach` hooks last to first. Each hook that
 * the user adds through `holder` gets one behind it, which marks the running test as cleaning up.
 */
export function followCleanUp(holder: object, running: () => TestRun | undefined): void {
  const afterEach: AddHook = Reflect.get(holder, "afterEach");
  const addBoth: AddHook = (...args) => {
    afterEach(...args);
    afterEach(() => {
      const test = running();
      if (test) test.isCleaningUp = () => true;
    });
  };
  Reflect.set(holder, "afterEach", addBoth);
}
