import type { ExpectationRecord } from "../core/expectation-record.js";
import { NONE } from "../core/values.js";
import { Comparison, compareSafely } from "./compare.js";
import { originalOf, originOf } from "./copies.js";
import { type Capture, type Difference, ruleOf } from "./matcher.js";

export interface Mismatch extends Difference {
  /** The position of the argument. */
  readonly index: number;
}

/** The outcome of a match: what to capture if the call is taken, or else the first argument that differs. */
export type Match = readonly Capture[] | Mismatch;

export function isMismatch(match: Match): match is Mismatch {
  return !Array.isArray(match);
}

/** An argument that is missing counts as `undefined`, and those past `arity` are ignored. */
export function matchArguments(want: readonly unknown[], got: readonly unknown[], arity: number): Match {
  let captures: readonly Capture[] = NONE;
  const count = Math.max(want.length, Math.min(got.length, arity));
  for (let index = 0; index < count; index++) {
    const wanted = want[index];
    if (Object.is(wanted, got[index])) continue;
    if (typeof wanted !== "object") return { index, path: "", want: wanted, got: got[index] };
    if (ruleOf(wanted)?.isRest) break;
    const comparison = new Comparison();
    const difference = compareSafely(wanted, got[index], comparison);
    if (difference) return { ...difference, index };
    if (comparison.captures.length > 0) captures = [...captures, ...comparison.captures];
  }
  return captures;
}

/** A `never()` forbids its value as it was written, and also as it is now: the code may have changed that very object. */
export function matchExpectation(
  { args, count, member }: ExpectationRecord,
  got: readonly unknown[],
  arity = member.arity,
): Match {
  const match = matchArguments(args, got, arity);
  if (count.max > 0 || !isMismatch(match) || !args.some(originOf)) return match;
  return matchArguments(args.map(originalOf), got.map(originalOf), arity);
}
