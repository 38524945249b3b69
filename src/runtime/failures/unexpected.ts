import type { Call, Invocation } from "../core/call.js";
import type { ExpectationRecord } from "../core/expectation-record.js";
import type { Failure } from "../core/failure.js";
import { globalState } from "../core/global-state.js";
import { callbackFormOf, type Member, omittedAdvice } from "../core/members.js";
import { covers } from "../core/setup.js";
import { captureSite, placeOf } from "../core/site.js";
import { isMismatch, type Match, matchExpectation } from "../matching/arguments.js";
import { printList } from "../matching/print.js";
import { excerpt } from "./excerpt.js";
import { likeness } from "./likeness.js";
import { expectedByTwin } from "./twins.js";
import { explainMismatch, indent, printCall, printExpectation, printPath, whyNotTaken } from "./wording.js";

const MOST_EXPECTATIONS = 15;

interface Nearest {
  readonly closest?: ExpectationRecord | undefined;
  /** The closest of those that still want calls. */
  readonly nearlyMet?: ExpectationRecord | undefined;
  readonly showDiff?: boolean | undefined;
}

/** It is worded at once, since the code under test may change the arguments later. */
function refusal(
  call: Invocation & Pick<Call, "order">,
  reasons: string[],
  { closest, nearlyMet, showDiff }: Nearest = {},
): Failure {
  const { state, member, args, order } = call;
  const site = call.importedAt ?? captureSite(call.entry);
  const test = state.currentTest();
  const heading = `Unexpected ${member.kind === "property" ? "read" : "call"}: ${printCall(member.fullName, member, args)}`;
  const twin = expectedByTwin(state, test, member, args);
  const origin = call.importedAt ? [`It came on import, at ${placeOf(site)}, and each test answers it afresh.`] : [];
  const explanation = {
    message: [heading, "", ...indent([...origin, ...reasons, ...(twin?.note ?? [])])].join("\n"),
    site,
    actual: excerpt(args),
    expected: closest ? excerpt(closest.args, args) : "no call",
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

export function noExpectation(call: Call): Failure {
  const { state, member } = call;
  if (member.spec.omitted) return refusal(call, [omittedAdvice(member)]);
  const advice = state.imports?.adviceOn(call);
  if (advice) return refusal(call, advice);
  const expecter = `${state.accessor}()`;
  const example = {
    method: `${expecter}${printPath(member)}(${member.arity > 0 ? "..." : ""})`,
    property: `${expecter}${printPath(member)}().returns(...)`,
    call: `${expecter}(...)`,
    construct: `new (mock.${expecter})(...)`,
  }[member.kind];
  if (member.kind === "property") {
    const ways = member.holder ? "Assign it" : "Assign it, pass it to the constructor";
    return refusal(call, [`${member.name} was never set. ${ways}, or use ${example}.`]);
  }
  const lenience = covers(state.setup.fallbacks.lenient, member)
    ? ["The mock is lenient, but this result type has no zero value. With { placeholders: true } it would answer."]
    : [];
  const orStub = callbackFormOf(state.members, member) ? `, or write ${stubOfPromiseForm(member)}` : "";
  return refusal(call, [...lenience, `${member.name} has no expectations. Add one with ${example}${orStub}.`]);
}

/** A call of a promise form went to the callback form, which gave more than a result or an error. */
export function unknownPromise(call: Invocation, values: readonly unknown[]): Failure {
  return refusal({ ...call, order: ++globalState.clock }, [
    `The callback was given (${printList(values)}), and only the real function knows what its promise makes of that.`,
    `Set up the promise form: ${stubOfPromiseForm(call.member)}.`,
  ]);
}

function stubOfPromiseForm({ holder }: Member): string {
  return `stub(promisify(mock${holder ? printPath(holder) : ""})).resolves(...)`;
}

/** The expectation or the stub that took the call has no answer. */
export function noAnswer(call: Call): Failure {
  const { matchedExpectation: closest, matchedStub: stub } = call;
  const answers = call.member.spec.async ? "resolves(...), rejects(...)" : "returns(...), throws(...)";
  const matched = closest ? printExpectation(closest) : `the stub  set at ${stub && placeOf(stub.site)}`;
  const reasons = [matched, `  fits, but has no answer. Add ${answers} or runAndReturn(...).`];
  return refusal(call, reasons, { closest, nearlyMet: closest });
}

/** `notes` say why nothing else answered. */
export function noFit(call: Call, expectations: readonly ExpectationRecord[], notes: readonly string[]): Failure {
  const { member, args } = call;
  const judged = expectations.map((expectation) => {
    const match = matchExpectation(expectation, args);
    return { expectation, match, score: likeness(expectation.args, args) + (isMismatch(match) ? 0 : 0.01) };
  });
  const fitting = judged.flatMap(({ expectation, match }) => (isMismatch(match) ? [] : expectation));
  judged.reverse().sort((a, b) => b.score - a.score);
  const reasons = judged.slice(0, MOST_EXPECTATIONS).flatMap(({ expectation, match }) => {
    const why = isMismatch(match) ? explainMismatch(member.params, match) : whyNotTaken(expectation, fitting);
    return [printExpectation(expectation), ...indent(why ?? ["did not fit at the call"])];
  });
  if (judged.length > MOST_EXPECTATIONS) reasons.push(`… and ${judged.length - MOST_EXPECTATIONS} more expectations`);
  reasons.push(...notes);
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
