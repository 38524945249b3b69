import { timesInWords } from "../core/count.js";
import type { ExpectationRecord } from "../core/expectation-record.js";
import type { Failure } from "../core/failure.js";
import { type Member, omittedAdvice } from "../core/members.js";
import type { MockState } from "../core/mock-state.js";
import { placeOf, type Site } from "../core/site.js";
import { isMismatch, type Match, matchArguments } from "../matching/arguments.js";
import { printStep } from "../matching/print.js";
import { likeness } from "./likeness.js";
import { snapshot } from "./snapshot.js";
import { expectedByTwin } from "./twins.js";
import { explainMismatch, indent, printCall, printExpectation, verbOf } from "./wording.js";

const MOST_EXPECTATIONS = 15;

/** A call, or a read of a property, that the mock cannot answer. */
export interface RefusedCall {
  readonly state: MockState;
  readonly member: Member;
  readonly args: readonly unknown[];
  readonly order: number;
  readonly site: Site;
}

interface Nearest {
  readonly closest?: ExpectationRecord | undefined;
  /** The closest of those that still want calls. */
  readonly nearlyMet?: ExpectationRecord | undefined;
  readonly showDiff?: boolean | undefined;
}

/** It is worded at once, since the code under test may change the arguments later. */
function refusal(call: RefusedCall, reasons: string[], { closest, nearlyMet, showDiff }: Nearest = {}): Failure {
  const { state, member, args, order, site } = call;
  const test = state.currentTest();
  const heading = `Unexpected ${member.kind === "property" ? "read" : "call"}: ${printCall(member.fullName, member, args)}`;
  const twin = expectedByTwin(state, test, member, args);
  const explanation = {
    message: [heading, "", ...indent([...reasons, ...(twin?.note ?? [])])].join("\n"),
    site,
    actual: snapshot(args),
    expected: closest ? snapshot(closest.args, args) : "no call",
    showDiff,
  };
  const meant = twin?.expectation ?? nearlyMet;
  return {
    order,
    test,
    nearlyMet: meant,
    summary: () =>
      `${heading}  at ${placeOf(site)}${meant ? `, in place of the one set at ${placeOf(meant.site)}` : ""}`,
    explain: () => explanation,
  };
}

export function noExpectation(call: RefusedCall): Failure {
  const { state, member } = call;
  if (member.spec.omitted) return refusal(call, [omittedAdvice(member)]);
  const expecter = `${state.accessor}()`;
  const example = {
    method: `${expecter}${printStep(member.key)}(${member.arity > 0 ? "..." : ""})`,
    property: `${expecter}${printStep(member.key)}().returns(...)`,
    call: `${expecter}(...)`,
    construct: `new (mock.${expecter})(...)`,
  }[member.kind];
  if (member.kind === "property") {
    return refusal(call, [`${member.name} was never set. Assign it, pass it to the constructor, or use ${example}.`]);
  }
  const lenience = state.isLenient(member) ? ["The mock is lenient, but this result type has no zero value."] : [];
  return refusal(call, [...lenience, `${member.name} has no expectations. Add one with ${example}.`]);
}

export function noAnswer(call: RefusedCall, closest: ExpectationRecord): Failure {
  const answers = call.member.spec.async ? "resolves(...), rejects(...)" : "returns(...), throws(...)";
  const reasons = [printExpectation(closest), `  fits, but has no answer. Add ${answers} or runAndReturn(...).`];
  return refusal(call, reasons, { closest, nearlyMet: closest });
}

/** `fallback` names what would have answered, if the member had no expectations. */
export function noFit(call: RefusedCall, expectations: readonly ExpectationRecord[], fallback?: string): Failure {
  const { member, args } = call;
  const judged = expectations.map((expectation) => {
    const match = matchArguments(expectation.args, args, member.arity);
    return { expectation, match, score: likeness(expectation.args, args) + (isMismatch(match) ? 0 : 0.01) };
  });
  const fitting = judged.flatMap(({ expectation, match }) => (isMismatch(match) ? [] : expectation));
  judged.reverse().sort((a, b) => b.score - a.score);
  const reasons = judged.slice(0, MOST_EXPECTATIONS).flatMap(({ expectation, match }) => {
    const why = isMismatch(match) ? explainMismatch(member, match) : whyNotTaken(expectation, fitting);
    return [printExpectation(expectation), ...indent(why)];
  });
  if (judged.length > MOST_EXPECTATIONS) reasons.push(`… and ${judged.length - MOST_EXPECTATIONS} more expectations`);
  if (fallback) reasons.push(`${fallback} does not apply, because ${member.name} has expectations.`);
  const [first] = judged;
  return refusal(call, reasons, {
    closest: first?.expectation,
    nearlyMet: judged.slice(0, MOST_EXPECTATIONS).find(({ expectation }) => !expectation.isSatisfied())?.expectation,
    showDiff: first && differsInside(first.match),
  });
}

/** A runner's diff adds to the message only where it can show more than the first difference. */
function differsInside(match: Match): boolean {
  return isMismatch(match) && match.path !== "";
}

/** Why an expectation did not take a call, though it is one of those whose arguments are `fitting`. */
export function whyNotTaken(expectation: ExpectationRecord, fitting: readonly ExpectationRecord[]): string[] {
  const { member, count, endedBy } = expectation;
  const verb = verbOf(member);
  if (count.max === 0) return [`expected never to be ${verb}`];
  const awaited = [...expectation.predecessors()].findLast((each) => !each.isSatisfied());
  if (awaited) {
    return [
      `out of order: it must come after ${printExpectation(awaited, awaited.member.fullName)}`,
      `which is expected ${awaited.count}, and ${awaited.progress()}`,
    ];
  }
  if (endedBy) return [`out of order: it must come before ${printExpectation(endedBy, endedBy.member.fullName)}`];
  if (expectation.isUsedUp()) return [`expected ${count}, and already ${verb} ${timesInWords(expectation.taken)}`];
  const ready = fitting.filter((each) => !each.isWaiting());
  const last = ready.at(-1);
  if (last && last !== expectation && last.isUsedUp()) {
    return [`overridden by the later expectation at ${placeOf(last.site)}`];
  }
  const never = ready.findLast((each) => each.count.max === 0);
  if (!never) return ["did not fit at the call"];
  return [`does not override the never() at ${placeOf(never.site)}, which is more specific`];
}
