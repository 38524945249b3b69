import { type ChainStep, isRead } from "../core/chain.js";
import { timesInWords } from "../core/count.js";
import type { ExpectationRecord } from "../core/expectation-record.js";
import { withInspecting } from "../core/global-state.js";
import { keysOf, type Member, verbOf } from "../core/members.js";
import { placeOf } from "../core/site.js";
import { isObject } from "../core/values.js";
import type { Mismatch } from "../matching/arguments.js";
import { isSameClass, kindOf } from "../matching/kinds.js";
import { print, printList, printStep, shorten, UNPRINTABLE } from "../matching/print.js";
import { isAsymmetric } from "../matching/runner-matchers.js";
import { commonPrefixLength } from "./likeness.js";

export function indent(lines: readonly string[]): string[] {
  return lines.map((line) => line && `  ${line}`);
}

/** `save({ id: "1" })`, or for a property its name alone. */
export function printCall(name: string, member: Member, args: readonly unknown[]): string {
  return member.kind === "property" ? name : `${name}(${printList(args)})`;
}

/** `.save` or `.realpath.native` */
export function printPath(member: Member): string {
  return keysOf(member).map(printStep).join("");
}

/** `.where("id", 1).rows` */
export function printSteps(steps: readonly ChainStep[]): string {
  return steps
    .map((step) => (isRead(step) ? printStep(step.key) : `${step.isNew ? "[new]" : ""}(${printList(step.args)})`))
    .join("");
}

/** The call or chain that is expected. With `isFull`, the type's name comes first. */
export function printExpected({ member, args, chain }: ExpectationRecord, isFull: boolean): string {
  if (!chain) return printCall(isFull ? member.fullName : member.name, member, args);
  const steps = printSteps(chain.steps);
  return isFull || !steps.startsWith(".") ? chain.typeName + steps : steps.slice(1);
}

/** `save({ id: "1" })  set at sign-up.test.ts:12` */
export function printExpectation(expectation: ExpectationRecord, isFull = false): string {
  return `${printExpected(expectation, isFull)}  set at ${placeOf(expectation.site)}`;
}

export function explainMismatch(params: readonly string[], mismatch: Mismatch): string[] {
  const { index, path, thrown } = mismatch;
  const [want, got] = printSides(mismatch);
  const note = thrown
    ? `matching it threw ${print(thrown.error)}`
    : (mismatch.note ?? (want === got && whyAlike(mismatch)));
  return [
    `argument ${argumentName(params, index)} differs${path && ` at ${path}`}`,
    ...indent([`- want ${want}`, `+ got  ${got}`, ...(note ? [note] : [])]),
  ];
}

const ONCE_BY_DEFAULT = "The config has `count: once`. If more are right, add a count such as twice() or atLeast(1).";

/** Why an expectation did not take a call, though it is one of those whose arguments are `fitting`. */
export function whyNotTaken(
  expectation: ExpectationRecord,
  fitting: readonly ExpectationRecord[],
): string[] | undefined {
  const { member, count, endedBy } = expectation;
  const verb = verbOf(member);
  if (count.max === 0) return [`expected never to be ${verb}`];
  const awaited = [...expectation.predecessors()].findLast((each) => !each.isSatisfied());
  if (awaited) {
    return [
      `out of order: it must come after ${printExpectation(awaited, true)}`,
      `which is expected ${awaited.count}, and ${awaited.progress()}`,
    ];
  }
  if (endedBy) return [`out of order: it must come before ${printExpectation(endedBy, true)}`];
  if (expectation.isUsedUp()) {
    const advice = count.isOnceByDefault ? [ONCE_BY_DEFAULT] : [];
    return [`expected ${count}, and already ${verb} ${timesInWords(expectation.taken)}`, ...advice];
  }
  const ready = fitting.filter((each) => !each.isWaiting());
  const last = ready.at(-1);
  if (last && last !== expectation && last.isUsedUp()) {
    return [`overridden by the later expectation at ${placeOf(last.site)}`];
  }
  const never = ready.findLast((each) => each.count.max === 0);
  return never && [`does not override the never() at ${placeOf(never.site)}, which is more specific`];
}

function argumentName(params: readonly string[], index: number): string {
  const last = params.length - 1;
  if (index >= last && params[last]?.startsWith("...")) return `\`${params[last].slice(3)}[${index - last}]\``;
  return index <= last ? `\`${params[index]}\`` : String(index + 1);
}

const CONTEXT = 30;

function printSides({ want, got, describeGot }: Mismatch): [string, string] {
  if (describeGot) {
    try {
      return [print(want), shorten(String(withInspecting(true, () => describeGot(got))), 500)];
    } catch {
      // The wording was written for values of another shape; the usual one serves.
    }
  }
  if (typeof want !== "string" || typeof got !== "string") return [print(want), print(got)];
  // Long texts are shown from just before the place where they part.
  const start = commonPrefixLength(want, got) - CONTEXT;
  return start > CONTEXT ? [print(`…${want.slice(start)}`), print(`…${got.slice(start)}`)] : [print(want), print(got)];
}

function whyAlike({ want, got }: Mismatch): string | false {
  if (print(want) === UNPRINTABLE) return false;
  if (!isObject(want) || !isObject(got) || isAsymmetric(want)) return false;
  if (kindOf(want) === "opaque") return "these match only by identity, and are not the same one";
  return isSameClass(want, got) ? "they differ in a part that is not shown" : "they are of two classes with one name";
}
