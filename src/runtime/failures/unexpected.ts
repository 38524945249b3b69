import { isMismatch, type Match, matchArguments } from "../matching/arguments.js";
import { type Member, omittedAdvice } from "../members.js";
import { timesInWords } from "../mock/count.js";
import type { Line } from "../mock/line.js";
import { Failure } from "./failure.js";
import { likeness } from "./likeness.js";
import { printStep } from "./print.js";
import { snapshot } from "./snapshot.js";
import { placeOf, type Site } from "./stack.js";
import { explainMismatch, indent, printCall, printLine, verbOf } from "./wording.js";

const MOST_LINES = 15;

/** A call, or a read of a property, that the mock cannot answer. */
export interface RefusedCall {
  readonly member: Member;
  readonly args: readonly unknown[];
  readonly site: Site;
}

const FALLBACKS = { given: "What the mock was given", delegate: "delegate()", lenient: "lenient()" };

/** What would have answered, if the member had no expectations. */
export type Fallback = keyof typeof FALLBACKS;

function refusal({ member, args, site }: RefusedCall, reasons: string[], closest?: Line, showDiff = false): Failure {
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

export function noAnswer(call: RefusedCall, line: Line): Failure {
  const answers = call.member.spec.async ? "resolves(...), rejects(...)" : "returns(...), throws(...)";
  return refusal(call, [printLine(line), `  fits, but has no answer. Add ${answers} or runAndReturn(...).`], line);
}

export function noFit(call: RefusedCall, lines: readonly Line[], fallback: Fallback | undefined): Failure {
  const { member, args } = call;
  const judged = lines.map((line) => {
    const match = matchArguments(line.args, args, member.arity);
    return { line, match, score: likeness(line.args, args) + (isMismatch(match) ? 0 : 0.01) };
  });
  const last = judged.findLast(({ line, match }) => !isMismatch(match) && !line.awaited())?.line;
  judged.reverse().sort((a, b) => b.score - a.score);
  const reasons = judged
    .slice(0, MOST_LINES)
    .flatMap(({ line, match }) => [printLine(line), ...indent(whyNot(line, match, last))]);
  if (judged.length > MOST_LINES) reasons.push(`… and ${judged.length - MOST_LINES} more expectations`);
  if (fallback) reasons.push(`${FALLBACKS[fallback]} does not apply, because ${member.name} has expectations.`);
  const [closest] = judged;
  // A runner's diff adds to the message only where it can show more than the first difference.
  return refusal(call, reasons, closest?.line, closest && isMismatch(closest.match) && closest.match.path !== "");
}

function whyNot(line: Line, match: Match, last: Line | undefined): string[] {
  if (isMismatch(match)) return explainMismatch(line.member, match);
  const verb = verbOf(line.member);
  const awaited = line.awaited();
  if (line.count.max === 0) return [`expected never to be ${verb}`];
  if (awaited) {
    return [
      `out of order: it must come after ${printLine(awaited, awaited.member.fullName)}`,
      `which is expected ${awaited.count}, and ${awaited.progress()}`,
    ];
  }
  if (line.endedBy)
    return [`out of order: it must come before ${printLine(line.endedBy, line.endedBy.member.fullName)}`];
  if (line.isUsedUp()) return [`expected ${line.count}, and already ${verb} ${timesInWords(line.taken)}`];
  return [
    last && last !== line ? `overridden by the later expectation at ${placeOf(last.site)}` : "did not fit at the call",
  ];
}
