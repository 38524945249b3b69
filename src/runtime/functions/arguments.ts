// Checks of what a test passes to the functions in this folder.

import { stateOf } from "../core/brand.js";
import type { MockState } from "../core/mock-state.js";
import { misuse } from "../core/site.js";
import type { AnyFunction } from "../core/values.js";
import { print } from "../matching/print.js";

/** `entry` is the function that was given `mock`. */
export function requireState(mock: unknown, entry: AnyFunction): MockState {
  const state = stateOf(mock);
  if (state) return state;
  throw misuse(`${entry.name} takes a mock from the \`expect\` or \`spy\` template, not ${print(mock)}.`, entry);
}

/** The states of these mocks and of those nested in them, each once. */
export function familiesOf(mocks: readonly unknown[], entry: AnyFunction): MockState[] {
  if (mocks.length === 0) throw misuse(`${entry.name} needs at least one mock.`, entry);
  const states = new Set(mocks.flatMap((mock) => requireState(mock, entry).family()));
  // A runner may learn of a test only now, and must do so before anything changes.
  for (const state of states) state.currentTest();
  return [...states];
}

/** Takes the options, if it `hasOptions`, from the end of a list of arguments. A misspelt one is refused. */
export function splitOptions<Name extends string>(
  args: readonly unknown[],
  hasOptions: boolean,
  names: readonly Name[],
  entry: AnyFunction,
): [unknown[], { [K in Name]?: unknown }] {
  if (!hasOptions) return [[...args], {}];
  const options = args.at(-1) as object;
  const unknown = Object.keys(options).find((key) => !names.includes(key as Name));
  if (unknown === undefined) return [args.slice(0, -1), options];
  throw misuse(`${entry.name} has no option ${print(unknown)}. It takes { ${names.join(", ")} }.`, entry);
}
