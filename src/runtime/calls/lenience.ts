import type { AnyFunction } from "../core/global-state.js";
import { type Member, zeroValue } from "../core/members.js";
import { covers, type MockState } from "../core/mock-state.js";
import { captureSite, placeOf } from "../core/site.js";
import { printCall } from "../failures/wording.js";
import { printStep } from "../matching/print.js";
import { makePlaceholder } from "./placeholder.js";

/** Whether the mock makes up an answer for a call of this member. */
export function hasLenientAnswer(state: MockState, member: Member): boolean {
  if (member.kind === "property" || member.spec.omitted) return false;
  return covers(member.spec.zero ? state.lenient : state.placeholders, member);
}

export function lenientAnswer(state: MockState, member: Member, args: unknown[], entry: AnyFunction): unknown {
  const { spec, kind, key, fullName } = member;
  if (spec.zero) return zeroValue(member, state.mock);
  const site = captureSite(entry);
  const subject = kind === "method" ? `mock${printStep(key)}` : "mock";
  const advice = (): string[] => [
    `It is a placeholder, which ${printCall(fullName, member, args)} gave at ${placeOf(site)} because the mock is lenient.`,
    `For a real value, write stub(${subject}).${spec.async ? "resolves" : "returns"}(...).`,
  ];
  const value = spec.ownType ? state.mock : makePlaceholder({ state, label: `the result of ${fullName}`, advice });
  return spec.async ? Promise.resolve(value) : value;
}
