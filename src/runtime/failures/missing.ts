import { hidesPlainValues, isMismatch, matchArguments } from "../matching/arguments.js";
import type { Line } from "../mock/line.js";
import type { Call } from "../mock/state.js";
import { Failure } from "./failure.js";
import { printList } from "./print.js";
import { placeOf } from "./stack.js";
import { explainMismatch, indent, printCall, printLine } from "./wording.js";

const MOST_CALLS = 5;

/** `siblings` are all the expectations of the line's member, and `calls` the calls that it got. */
export function missingCall(line: Line, siblings: readonly Line[], calls: readonly Call[]): Failure {
  const { member } = line;
  const shadow = line.shadowedBy ?? siblings.find((other) => forbids(other, line));
  const reasons = [printLine(line), `  expected ${line.count}, but ${line.progress()}`];
  if (shadow) {
    reasons.push(`  shadowed by the later ${shadow.count.max === 0 ? "never() on " : ""}${printLine(shadow)}`);
    reasons.push(...indent(adviceOnShadow(line, shadow)));
  }
  if (calls.length > 0) {
    reasons.push("", `${member.name} got ${calls.length === 1 ? "this call" : `these ${calls.length} calls`}:`);
    reasons.push(...indent(calls.slice(0, MOST_CALLS).flatMap((call) => describeCall(line, call))));
    if (calls.length > MOST_CALLS) reasons.push(`  … and ${calls.length - MOST_CALLS} more`);
  }
  const heading = `Missing ${member.kind === "property" ? "read" : "call"}: ${printCall(member.fullName, member, line.args)}`;
  const message = [heading, "", ...indent(reasons)].join("\n").replace(/^ +$/gm, "");
  return new Failure(message, line.site, { actual: line.received(), expected: line.count.min, showDiff: false });
}

function adviceOnShadow(line: Line, shadow: Line): string[] {
  const maybe = "If that is intended, add maybe() to the earlier line.";
  if (shadow.count.max === 0) return [maybe];
  const first = hidesPlainValues(shadow.args, line.args) ? "the general line" : "that line";
  return [maybe, `If not, declare ${first} first, or give this one a count such as once().`];
}

function describeCall(line: Line, call: Call): string[] {
  const { member } = line;
  const match = matchArguments(line.args, call.args, member.arity);
  // Where whole arguments differ, the call itself shows it.
  const detail = isMismatch(match) && match.path !== "" ? explainMismatch(member, match) : [];
  return [`${printCall(member.name, member, call.args)}  ${fateOf(call, line, !isMismatch(match))}`, ...indent(detail)];
}

function fateOf({ order, taker, waiting }: Call, line: Line, fits: boolean): string {
  if (taker) return taker === line ? "taken by this line" : `taken by the line at ${placeOf(taker.site)}`;
  if (order < line.order) return "made before this line was set";
  return fits && waiting?.includes(line) ? "refused as out of order" : "refused as unexpected";
}

/** Whether `other` is a later `never()` for calls that `line` wants. */
function forbids(other: Line, line: Line): boolean {
  if (other.count.max !== 0 || other.order < line.order) return false;
  const covers = (a: Line, b: Line) => !isMismatch(matchArguments(a.args, b.args, line.member.arity));
  return printList(other.args) === printList(line.args) || covers(other, line) || covers(line, other);
}
