import { stateOf } from "../core/brand.js";
import type { AnyFunction } from "../core/global-state.js";
import type { MockState } from "../core/mock-state.js";
import { misuse } from "../core/site.js";
import { print } from "../matching/print.js";

/** `entry` is the function that was given `mock`. */
export function requireState(mock: unknown, entry: AnyFunction): MockState {
  const state = stateOf(mock);
  if (state) return state;
  throw misuse(`${entry.name} takes a mock from the \`expect\` template, not ${print(mock)}.`, entry);
}

/** The states of these mocks and of those nested in them, each once. */
export function familiesOf(mocks: readonly unknown[], entry: AnyFunction): MockState[] {
  if (mocks.length === 0) throw misuse(`${entry.name} needs at least one mock.`, entry);
  const states = new Set(mocks.flatMap((mock) => requireState(mock, entry).family()));
  // A runner may learn of a test only now, and must do so before anything changes.
  for (const state of states) state.currentTest();
  return [...states];
}
