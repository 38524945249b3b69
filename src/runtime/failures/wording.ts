import type { ExpectationRecord } from "../core/expectation-record.js";
import { isObject, withInspecting } from "../core/global-state.js";
import type { Member } from "../core/members.js";
import { placeOf } from "../core/site.js";
import type { Mismatch } from "../matching/arguments.js";
import { isSameClass, kindOf } from "../matching/kinds.js";
import { isAsymmetric } from "../matching/matcher.js";
import { print, printList, shorten, UNPRINTABLE } from "../matching/print.js";
import { commonPrefixLength } from "./likeness.js";

export function indent(lines: readonly string[]): string[] {
  return lines.map((line) => line && `  ${line}`);
}

/** `save({ id: "1" })`, or for a property its name alone. */
export function printCall(name: string, member: Member, args: readonly unknown[]): string {
  return member.kind === "property" ? name : `${name}(${printList(args)})`;
}

/** `save({ id: "1" })  set at sign-up.test.ts:12` */
export function printExpectation(expectation: ExpectationRecord, name = expectation.member.name): string {
  return `${printCall(name, expectation.member, expectation.args)}  set at ${placeOf(expectation.site)}`;
}

export function verbOf(member: Member): string {
  return member.kind === "property" ? "read" : "called";
}

export function explainMismatch({ params }: Member, mismatch: Mismatch): string[] {
  const { index, path, thrown } = mismatch;
  const [want, got] = printSides(mismatch);
  const note = thrown ? `matching it threw ${print(thrown.error)}` : want === got && whyAlike(mismatch);
  return [
    `argument ${argumentName(params, index)} differs${path && ` at ${path}`}`,
    ...indent([`- want ${want}`, `+ got  ${got}`, ...(note ? [note] : [])]),
  ];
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
