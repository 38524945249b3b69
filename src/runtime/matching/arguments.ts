import { isObject, withInspecting } from "../core/global-state.js";
import { Comparison } from "./compare.js";
import { enumerableKeys, kindOf } from "./kinds.js";
import { type Capture, type Difference, isAsymmetric, ruleOf } from "./matcher.js";

export interface Mismatch extends Difference {
  /** The position of the argument. */
  readonly index: number;
}

/** The outcome of a match: what to capture if the call is taken, or else the first argument that differs. */
export type Match = readonly Capture[] | Mismatch;

const NO_CAPTURES: readonly Capture[] = [];

export function isMismatch(match: Match): match is Mismatch {
  return !Array.isArray(match);
}

/** An argument that is missing counts as `undefined`, and those past `arity` are ignored. */
export function matchArguments(want: readonly unknown[], got: readonly unknown[], arity: number): Match {
  let captures = NO_CAPTURES;
  const count = Math.max(want.length, Math.min(got.length, arity));
  for (let index = 0; index < count; index++) {
    const wanted = want[index];
    if (Object.is(wanted, got[index])) continue;
    if (typeof wanted !== "object") return { index, path: "", want: wanted, got: got[index] };
    if (ruleOf(wanted)?.isRest) break;
    const comparison = new Comparison();
    const difference = compareSafely(comparison, wanted, got[index]);
    if (difference) return { ...difference, index };
    if (comparison.captures.length > 0) captures = [...captures, ...comparison.captures];
  }
  return captures;
}

/** An error from a getter or a runner's matcher must not reach the code under test, which might catch it. */
export function compareSafely(comparison: Comparison, want: unknown, got: unknown): Difference | undefined {
  try {
    return withInspecting(true, () => comparison.run(want, got));
  } catch (error) {
    return { path: "", want, got, thrown: { error } };
  }
}

/** Whether `later` has a matcher where `earlier` has a plain value, and nowhere the other way round. */
export function hidesPlainValues(later: readonly unknown[], earlier: readonly unknown[]): boolean {
  const last = later.at(-1);
  const widening = earlier.map((value, index) => {
    const counterpart = index >= later.length && ruleOf(last)?.isRest ? last : later[index];
    return Number(hasMatcher(counterpart)) - Number(hasMatcher(value));
  });
  return widening.includes(1) && !widening.includes(-1);
}

function hasMatcher(value: unknown): boolean {
  const values = new Set([value]);
  for (const each of values) {
    if (!isObject(each)) continue;
    if (isAsymmetric(each)) return true;
    const kind = kindOf(each);
    if (kind === "opaque" || kind === "bytes") continue;
    if (kind === "map" || kind === "set") for (const item of each as unknown as Set<unknown>) values.add(item);
    for (const key of enumerableKeys(each)) values.add(Object.getOwnPropertyDescriptor(each, key)?.value);
  }
  return false;
}
