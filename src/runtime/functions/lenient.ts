import { makeLenient } from "../calls/connect.js";
import { type Member, STALE_ADVICE } from "../core/members.js";
import { misuse } from "../core/site.js";
import type { LenientOptions } from "../core/types.js";
import type { MethodName } from "../core/value-types.js";
import { isObject } from "../core/values.js";
import { print } from "../matching/print.js";
import { requireState, splitOptions } from "./arguments.js";

/**
 * Lets a method that has no expectations return its type's zero value, such as `undefined`, `0` or `[]`. That holds for
 * every method, or for those that are named. Returns the mock.
 *
 * @example
 * const logger = lenient(new MockLogger());
 * const users = lenient(new MockUserRepository(), "count");
 */
export function lenient<M extends object>(mock: M, ...names: MethodName<M>[]): M;

/**
 * Lets a method that has no expectations return its type's zero value. With `placeholders`, a result that has none is a
 * placeholder, which the code may pass on but not use. Returns the mock.
 *
 * @example
 * const users = lenient(new MockUserRepository(), { placeholders: true });
 */
export function lenient<M extends object>(mock: M, ...namesAndOptions: [...MethodName<M>[], LenientOptions]): M;
export function lenient(mock: object, ...rest: unknown[]): object {
  const state = requireState(mock, lenient);
  const [names, { placeholders }] = splitOptions(rest, isObject(rest.at(-1)), ["placeholders"], lenient);
  const named = names.map((name): Member => {
    const member = state.members.keyed.find(({ key }) => key === (typeof name === "number" ? String(name) : name));
    if (member?.kind === "method") return member;
    throw misuse(`${state.members.typeName} has no method ${print(name)}.${member ? "" : ` ${STALE_ADVICE}`}`, lenient);
  });
  state.testForSetUp(lenient);
  if (named.length > 0) makeLenient(state, named, Boolean(placeholders));
  else for (const each of state.family()) makeLenient(each, "all", Boolean(placeholders));
  return mock;
}
