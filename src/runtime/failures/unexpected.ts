import { timesInWords } from "../core/count.js";
import type { ExpectationRecord } from "../core/expectation-record.js";
import { Failure } from "../core/failure.js";
import { type Member, omittedAdvice } from "../core/members.js";
import { placeOf, type Site } from "../core/site.js";
import { isMismatch, type Match, matchArguments } from "../matching/arguments.js";
import { printStep } from "../matching/print.js";
import { likeness } from "./likeness.js";
import { snapshot } from "./snapshot.js";
import { explainMismatch, indent, printCall, printExpectation, verbOf } from "./wording.js";

const MOST_EXPECTATIONS = 15;

/** A call, or a read of a property, that the mock cannot answer. */
export interface RefusedCall {
  readonly member: Member;
  readonly args: readonly unknown[];
  readonly site: Site;
}

const FALLBACKS = { given: "What the mock was given", delegate: "delegate()", lenient: "lenient()" };

/** What would have answered, if the member had no expectations. */
export type Fallback = keyof typeof FALLBACKS;

function refusal(
  { member, args, site }: RefusedCall,
  reasons: string[],
  closest?: ExpectationRecord,
  showDiff = false,
): Failure {
  const heading = `Unexpected ${member.kind === "property" ? "read" : "call"}: ${printCall(member.fullName, member, args)}`;
  const expected = closest ? snapshot(closest.args, args) : "no call";
  return new Failure([heading, "", ...indent(reasons)].join("\n"), site, {
    actual: snapshot(args),
    expected,
    showDiff,
  });
}

export function noExpectation(call: RefusedCall, accessor: string, isLenient: boolean): Failure {
  const { member } = call;
  if (member.spec.omitted) return refusal(call, [omittedAdvice(member)]);
  const expecter = `${accessor}()`;
  const example = {
    method: `${expecter}${printStep(member.key)}(${member.arity > 0 ? "..." : ""})`,
    property: `${expecter}${printStep(member.key)}().returns(...)`,
    call: `${expecter}(...)`,
    construct: `new (mock.${expecter})(...)`,
  }[member.kind];
  if (member.kind === "property") {
    return refusal(call, [`${member.name} was never set. Assign it, pass it to the constructor, or use ${example}.`]);
  }
  const lenience = isLenient ? ["The mock is lenient, but this result type has no zero value."] : [];
  return refusal(call, [...lenience, `${member.name} has no expectations. Add one with ${example}.`]);
}

export function noAnswer(call: RefusedCall, expectation: ExpectationRecord): Failure {
  const answers = call.member.spec.async ? "resolves(...), rejects(...)" : "returns(...), throws(...)";
  return refusal(
    call,
    [printExpectation(expectation), `  fits, but has no answer. Add ${answers} or runAndReturn(...).`],
    expectation,
  );
}

export function noFit(
  call: RefusedCall,
  expectations: readonly ExpectationRecord[],
  fallback: Fallback | undefined,
): Failure {
  const { member, args } = call;
  const judged = expectations.map((expectation) => {
    const match = matchArguments(expectation.args, args, member.arity);
    return { expectation, match, score: likeness(expectation.args, args) + (isMismatch(match) ? 0 : 0.01) };
  });
  const last = judged.findLast(({ expectation, match }) => !isMismatch(match) && !expectation.awaited())?.expectation;
  judged.reverse().sort((a, b) => b.score - a.score);
  const reasons = judged
    .slice(0, MOST_EXPECTATIONS)
    .flatMap(({ expectation, match }) => [printExpectation(expectation), ...indent(whyNot(expectation, match, last))]);
  if (judged.length > MOST_EXPECTATIONS) reasons.push(`… and ${judged.length - MOST_EXPECTATIONS} more expectations`);
  if (fallback) reasons.push(`${FALLBACKS[fallback]} does not apply, because ${member.name} has expectations.`);
  const [closest] = judged;
  // A runner's diff adds to the message only where it can show more than the first difference.
  return refusal(
    call,
    reasons,
    closest?.expectation,
    closest && isMismatch(closest.match) && closest.match.path !== "",
  );
}

function whyNot(expectation: ExpectationRecord, match: Match, last: ExpectationRecord | undefined): string[] {
  if (isMismatch(match)) return explainMismatch(expectation.member, match);
  const verb = verbOf(expectation.member);
  const awaited = expectation.awaited();
  if (expectation.count.max === 0) return [`expected never to be ${verb}`];
  if (awaited) {
    return [
      `out of order: it must come after ${printExpectation(awaited, awaited.member.fullName)}`,
      `which is expected ${awaited.count}, and ${awaited.progress()}`,
    ];
  }
  if (expectation.endedBy)
    return [
      `out of order: it must come before ${printExpectation(expectation.endedBy, expectation.endedBy.member.fullName)}`,
    ];
  if (expectation.isUsedUp())
    return [`expected ${expectation.count}, and already ${verb} ${timesInWords(expectation.taken)}`];
  return [
    last && last !== expectation
      ? `overridden by the later expectation at ${placeOf(last.site)}`
      : "did not fit at the call",
  ];
}
