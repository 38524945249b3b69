import { argumentsAsPassed, type Call } from "../core/call.js";
import { linkAt, linkStart } from "../core/chain.js";
import type { ChainRecord, ExpectationRecord } from "../core/expectation-record.js";
import type { Explanation, Failure } from "../core/failure.js";
import type { MockState } from "../core/mock-state.js";
import { placeOf } from "../core/site.js";
import { isMismatch, matchArguments } from "../matching/arguments.js";
import { hidesPlainValues } from "../matching/breadth.js";
import { printList } from "../matching/print.js";
import { receivedByTwin } from "./twins.js";
import { explainMismatch, indent, printCall, printExpectation, printExpected, printSteps } from "./wording.js";

const MOST_CALLS = 5;

export function missingCall(state: MockState, expectation: ExpectationRecord): Failure {
  const { order, test, site } = expectation;
  return {
    order,
    test,
    missing: expectation,
    summary: () => `${headingOf(expectation)}  set at ${placeOf(site)}`,
    explain: () => explain(state, expectation),
  };
}

function headingOf(expectation: ExpectationRecord): string {
  const isRead = expectation.member.kind === "property" && !expectation.chain;
  return `Missing ${isRead ? "read" : "call"}: ${printExpected(expectation, true)}`;
}

function explain(state: MockState, expectation: ExpectationRecord): Explanation {
  const { member } = expectation;
  const calls = expectation.chain ? [] : state.setup.callsOf(member);
  const shadow =
    expectation.shadowedBy ??
    (expectation.chain ? state.setup.chains : state.setup.expectations[member.index])?.find((other) =>
      forbids(other, expectation),
    );
  const reasons = [printExpectation(expectation), `  expected ${expectation.count}, but ${expectation.progress()}`];
  if (expectation.chain && expectation.received() === 0 && !shadow)
    reasons.push(...indent(howFarItGot(expectation as ChainRecord)));
  if (shadow) {
    reasons.push(`  shadowed by the later ${shadow.count.max === 0 ? "never() on " : ""}${printExpectation(shadow)}`);
    reasons.push(...indent(adviceOnShadow(expectation, shadow)));
  }
  if (calls.length > 0) {
    reasons.push("", `${member.name} got ${calls.length === 1 ? "this call" : `these ${calls.length} calls`}:`);
    reasons.push(...indent(calls.slice(0, MOST_CALLS).flatMap((call) => describeCall(expectation, call))));
    if (calls.length > MOST_CALLS) reasons.push(`  … and ${calls.length - MOST_CALLS} more`);
  }
  return {
    message: [headingOf(expectation), "", ...indent([...reasons, ...receivedByTwin(state, expectation)])].join("\n"),
    site: expectation.site,
    actual: expectation.received(),
    expected: expectation.count.min,
  };
}

function adviceOnShadow(expectation: ExpectationRecord, shadow: ExpectationRecord): string[] {
  const maybe = "If that is intended, add maybe() to the earlier expectation.";
  if (shadow.count.max === 0) return [maybe];
  const first = hidesPlainValues(shadow.args, expectation.args) ? "the general one" : "the later one";
  return [maybe, `If not, declare ${first} first, or give this one a count such as once().`];
}

function describeCall(expectation: ExpectationRecord, call: Call): string[] {
  const { member } = expectation;
  const args = argumentsAsPassed(call);
  const match = matchArguments(expectation.args, args, member.arity);
  // Where whole arguments differ, the call itself shows it.
  const detail = isMismatch(match) && match.path !== "" ? explainMismatch(member.params, match) : [];
  return [
    `${printCall(member.name, member, args)}  ${fateOf(call, expectation, !isMismatch(match))}`,
    ...indent(detail),
  ];
}

function fateOf(call: Call, expectation: ExpectationRecord, fits: boolean): string {
  const { order, matchedExpectation, matchedStub, waiting } = call;
  if (matchedExpectation === expectation) return "taken by this expectation";
  if (matchedExpectation) return `taken by the expectation at ${placeOf(matchedExpectation.site)}`;
  if (matchedStub) return `answered by the stub at ${placeOf(matchedStub.site)}`;
  if (call.state.imports?.hasDeferred(call)) return "made on import";
  if (order < expectation.order) return "made before this expectation was set";
  return fits && waiting?.includes(expectation) ? "refused as out of order" : "refused as unexpected";
}

/** Whether `other` is a later `never()` for calls that `expectation` wants. */
function forbids(other: ExpectationRecord, expectation: ExpectationRecord): boolean {
  if (other.count.max !== 0 || other.order < expectation.order) return false;
  const covers = (a: ExpectationRecord, b: ExpectationRecord) =>
    !isMismatch(matchArguments(a.args, b.args, a.chain ? a.args.length : a.member.arity));
  return (
    printList(other.args) === printList(expectation.args) || covers(other, expectation) || covers(expectation, other)
  );
}

function howFarItGot(expectation: ChainRecord): string[] {
  const {
    state,
    chain: { steps },
    order,
  } = expectation;
  const positions = state.setup.routes.map((route) =>
    route.order >= order ? route.positionIn(expectation) : undefined,
  );
  const furthest = positions.reduce((most, position) => Math.max(most, position?.isNamed ? position.next : 0), 0);
  if (furthest === steps.length) return ["the code built it, but never awaited it"];
  const done = steps.slice(0, linkStart(steps, furthest));
  if (done.length === 0) return [];
  return [`the code got as far as ${printSteps(done)}, and did not go on to ${printSteps(linkAt(steps, furthest))}`];
}
