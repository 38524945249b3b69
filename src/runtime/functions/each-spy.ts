import { CHILDREN, stateOf } from "../core/brand.js";
import { misuse } from "../core/site.js";
import { type AnyFunction, isObject } from "../core/values.js";
import { print } from "../matching/print.js";
import { type ChainableSpy, isChainable } from "../spies/runner-spies.js";

/**
 * Runs `mockClear` on each spy of a mock, at any depth. Expectations, stubs and `calls()` stay as they are.
 *
 * @example
 * clearSpies(users);
 * expect(users.save).not.toHaveBeenCalled();
 */
export function clearSpies(mock: unknown): void {
  for (const spy of spiesOf(mock, clearSpies)) spy.mockClear();
}

/**
 * Runs `mockReset` on each spy of a mock, at any depth. Expectations, stubs and `calls()` stay as they are.
 *
 * @example
 * beforeEach(() => resetSpies(users));
 */
export function resetSpies(mock: unknown): void {
  for (const spy of spiesOf(mock, resetSpies)) spy.mockReset();
}

function spiesOf(mock: unknown, entry: AnyFunction): ChainableSpy[] {
  if (!isObject(mock)) throw misuse(`${entry.name} takes a mock or a spy, not ${print(mock)}.`, entry);
  const holders = new Set([mock]);
  for (const holder of holders) {
    const own = Object.values(Object.getOwnPropertyDescriptors(holder)).map(({ value }) => value);
    for (const value of [...own, ...(childrenOf(holder)?.values() ?? [])]) {
      if (isObject(value) && (isChainable(value) || stateOf(value) || childrenOf(value))) holders.add(value);
    }
  }
  return [...(holders as Set<unknown>)].filter(isChainable);
}

function childrenOf(holder: Record<PropertyKey, unknown>): Map<unknown, unknown> | undefined {
  const children = holder[CHILDREN];
  return children instanceof Map ? children : undefined;
}
