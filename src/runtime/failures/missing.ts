import type { ExpectationRecord } from "../core/expectation-record.js";
import { Failure } from "../core/failure.js";
import type { Call } from "../core/mock-state.js";
import { placeOf } from "../core/site.js";
import { hidesPlainValues, isMismatch, matchArguments } from "../matching/arguments.js";
import { printList } from "../matching/print.js";
import { explainMismatch, indent, printCall, printExpectation } from "./wording.js";

const MOST_CALLS = 5;

/** `siblings` are all the expectations of the line's member, and `calls` the calls that it got. */
export function missingCall(
  expectation: ExpectationRecord,
  siblings: readonly ExpectationRecord[],
  calls: readonly Call[],
): Failure {
  const { member } = expectation;
  const shadow = expectation.shadowedBy ?? siblings.find((other) => forbids(other, expectation));
  const reasons = [printExpectation(expectation), `  expected ${expectation.count}, but ${expectation.progress()}`];
  if (shadow) {
    reasons.push(`  shadowed by the later ${shadow.count.max === 0 ? "never() on " : ""}${printExpectation(shadow)}`);
    reasons.push(...indent(adviceOnShadow(expectation, shadow)));
  }
  if (calls.length > 0) {
    reasons.push("", `${member.name} got ${calls.length === 1 ? "this call" : `these ${calls.length} calls`}:`);
    reasons.push(...indent(calls.slice(0, MOST_CALLS).flatMap((call) => describeCall(expectation, call))));
    if (calls.length > MOST_CALLS) reasons.push(`  … and ${calls.length - MOST_CALLS} more`);
  }
  const heading = `Missing ${member.kind === "property" ? "read" : "call"}: ${printCall(member.fullName, member, expectation.args)}`;
  const message = [heading, "", ...indent(reasons)].join("\n").replace(/^ +$/gm, "");
  return new Failure(message, expectation.site, {
    actual: expectation.received(),
    expected: expectation.count.min,
    showDiff: false,
  });
}

function adviceOnShadow(expectation: ExpectationRecord, shadow: ExpectationRecord): string[] {
  const maybe = "If that is intended, add maybe() to the earlier line.";
  if (shadow.count.max === 0) return [maybe];
  const first = hidesPlainValues(shadow.args, expectation.args) ? "the general line" : "that line";
  return [maybe, `If not, declare ${first} first, or give this one a count such as once().`];
}

function describeCall(expectation: ExpectationRecord, call: Call): string[] {
  const { member } = expectation;
  const match = matchArguments(expectation.args, call.args, member.arity);
  // Where whole arguments differ, the call itself shows it.
  const detail = isMismatch(match) && match.path !== "" ? explainMismatch(member, match) : [];
  return [
    `${printCall(member.name, member, call.args)}  ${fateOf(call, expectation, !isMismatch(match))}`,
    ...indent(detail),
  ];
}

function fateOf({ order, taker, waiting }: Call, expectation: ExpectationRecord, fits: boolean): string {
  if (taker) return taker === expectation ? "taken by this line" : `taken by the line at ${placeOf(taker.site)}`;
  if (order < expectation.order) return "made before this line was set";
  return fits && waiting?.includes(expectation) ? "refused as out of order" : "refused as unexpected";
}

/** Whether `other` is a later `never()` for calls that `line` wants. */
function forbids(other: ExpectationRecord, expectation: ExpectationRecord): boolean {
  if (other.count.max !== 0 || other.order < expectation.order) return false;
  const covers = (a: ExpectationRecord, b: ExpectationRecord) =>
    !isMismatch(matchArguments(a.args, b.args, expectation.member.arity));
  return (
    printList(other.args) === printList(expectation.args) || covers(other, expectation) || covers(expectation, other)
  );
}
