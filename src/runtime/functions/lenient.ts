import { makeLenient } from "../calls/connect.js";
import { type Member, STALE_ADVICE } from "../core/members.js";
import { misuse } from "../core/site.js";
import type { LenientOptions } from "../core/types.js";
import type { MethodName } from "../core/value-types.js";
import { isObject } from "../core/values.js";
import { print } from "../matching/print.js";
import { requireState, splitOptions } from "./arguments.js";

/** A method with no expectations now returns its type's zero value: any method, or those named. */
export function lenient<M extends object>(mock: M, ...names: MethodName<M>[]): M;
/** With `placeholders`, a method whose result has no zero value answers too. */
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
