// `toHaveBeenCalledBefore` compares numbers that the runner gives to the calls of its own spies. So that it can order
// one of those and a mock's method, each call of a method takes the next number by calling a spy.

import { singleton } from "../core/global-state.js";

const source = singleton("runner-order", () => ({ next: undefined as (() => number) | undefined }));

export function followOrder(next: () => number): void {
  source.next ??= next;
}

export function nextRunnerOrder(): number | undefined {
  return source.next?.();
}
