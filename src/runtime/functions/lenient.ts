import { connect } from "../calls/member-factories.js";
import type { Member } from "../core/members.js";
import { misuse } from "../core/site.js";
import type { MethodName } from "../core/types.js";
import { print } from "../matching/print.js";
import { requireState } from "./states.js";

/** A method with no expectations now returns its type's zero value: any method, or those named. */
export function lenient<M extends object>(mock: M, ...names: MethodName<M>[]): M {
  const state = requireState(mock, lenient);
  state.testForSetUp(lenient);
  if (names.length === 0) {
    for (const each of state.family()) each.lenient = "all";
    return mock;
  }
  const named = names.map((name): Member => {
    const member = state.members.keyed.find(({ key }) => key === (typeof name === "number" ? String(name) : name));
    if (member?.kind === "method") return member;
    throw misuse(`${state.members.typeName} has no method ${print(name)}.`, lenient);
  });
  for (const member of named) connect(state, member);
  if (state.lenient !== "all") state.lenient = [...(state.lenient ?? []), ...named];
  return mock;
}
