import { explainChains } from "../chains/explain.js";
import { Route } from "../chains/route.js";
import type { Call } from "../core/call.js";
import type { ExpectationRecord } from "../core/expectation-record.js";
import { verbOf } from "../core/members.js";
import { capturesOf, chooseFor } from "../expectations/choose.js";
import { noExpectation, noFit } from "../failures/unexpected.js";
import { FALLBACKS } from "./fallbacks.js";

/** Fails a call that nothing answers. A spy with no expectations may still have `mockReturnValue` or its kin. */
export function refuse(call: Call): unknown {
  const { state, member, args, entry } = call;
  const expectations = state.setup.expectations[member.index];
  if (state.owner?.isOver) {
    const what = `${member.fullName} was ${verbOf(member)}`;
    throw state.lateUse(what, entry, chooseFor(expectations ?? [], args) !== undefined);
  }
  if (!expectations && state.spies) return state.spies.answer(call);
  if (!expectations) throw state.fail(noExpectation(call));
  call.waiting = expectations.filter((each) => each.isWaiting());
  throw state.fail(noFit(call, expectations, [...whyNoChain(call), ...whyNoStubOrFallback(call, expectations)]));
}

function whyNoChain(call: Call): string[] {
  const chains = call.state.setup.chains.filter(({ member }) => member === call.member);
  return explainChains(chains, Route.first(call));
}

function whyNoStubOrFallback(call: Call, expectations: readonly ExpectationRecord[]): string[] {
  const { state, member, args } = call;
  if (state.setup.stubs?.has(member)) {
    const isFitting = expectations.some((each) => capturesOf(each, args));
    return [`The stub takes no call that ${isFitting ? "fits an expectation" : "a never() may be meant for"}.`];
  }
  const name = FALLBACKS.find((each) => each.name && each.applies(call))?.name;
  return name ? [`${name} does not apply, because ${member.name} has expectations.`] : [];
}
