// What differs between a `vi.fn()`, a `jest.fn()` and node:test's `mock.fn()`.

import { markFinal } from "../answers/promises.js";
import { isVitestRunning } from "../core/runner.js";
import { isPromise } from "../core/values.js";

export type Implementation = (this: unknown, ...args: unknown[]) => unknown;

/** Vitest's or Jest's. */
export interface ChainableSpy extends Implementation {
  getMockImplementation(): unknown;
  mockImplementation(implementation?: Implementation): unknown;
  withImplementation(implementation: Implementation, during: () => unknown): unknown;
  getMockName(): string;
  mockName(name: string): unknown;
  mockClear(): unknown;
  mockReset(): unknown;
}

interface NodeSpy extends Implementation {
  readonly mock: {
    mockImplementation(implementation: Implementation): void;
    mockImplementationOnce(implementation: Implementation): void;
    resetCalls(): void;
  };
}

export type AnySpy = ChainableSpy | NodeSpy;

/** Makes the runner's own mock function. */
export type MakeSpy = (name: string, implementation: Implementation) => unknown;

export function isChainable(value: unknown): value is ChainableSpy {
  return typeof value === "function" && Reflect.get(value, "_isMockFunction") === true;
}

/** `mockImplementation()` with no argument means "do nothing". Under Jest it would read as a reset. */
export function tellIdleFromReset(spy: AnySpy): void {
  if (!isChainable(spy) || isVitestRunning()) return;
  const { mockImplementation } = spy;
  spy.mockImplementation = (given = () => undefined) => mockImplementation(given);
}

/** The code gets the very promise that `mockReturnValue` was given, where that of an implementation is relayed. */
export function keepReturnedPromises(spy: AnySpy): void {
  for (const name of isChainable(spy) ? ["mockReturnValue", "mockReturnValueOnce"] : []) {
    const original = Reflect.get(spy, name);
    Reflect.set(spy, name, (value: unknown) => {
      if (isPromise(value)) markFinal(value);
      return original(value);
    });
  }
}

/**
 * A reset takes a Vitest spy back to its first implementation, but leaves a Jest spy with none, which would then
 * answer anything with `undefined`. This gives it back, and says whether it had to.
 */
export function restoreImplementation(spy: AnySpy, name: string, implementation: Implementation): boolean {
  if (!isChainable(spy) || spy.getMockImplementation() || isVitestRunning()) return false;
  spy.mockImplementation(implementation);
  spy.mockName(name);
  return true;
}

/** Has the spy answer the call that `call` makes with `answer`, and leaves what the test set on it for all other calls. */
export function answerOnce(spy: AnySpy, answer: () => unknown, call: () => void): void {
  let restore = (): void => {};
  // A runner constructs its implementation, which an arrow function does not allow.
  function implementation(): unknown {
    restore();
    return answer();
  }
  // The runner restores the spy when this "promise" settles, so a call from inside `answer` finds the spy as it was.
  function then(undo: () => void): void {
    restore = undo;
  }
  if (isChainable(spy)) spy.withImplementation(implementation, () => ({ then }));
  else spy.mock.mockImplementationOnce(implementation);
  call();
}

export function resetSpy(spy: AnySpy, implementation: Implementation): void {
  if (isChainable(spy)) spy.mockReset();
  else {
    spy.mock.resetCalls();
    spy.mock.mockImplementation(implementation);
  }
}
