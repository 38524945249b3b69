// Whether one expectation is more general than another, given that both fit some call.

import { isObject } from "../core/values.js";
import { dataAt, enumerableKeys, kindOf } from "./kinds.js";
import { ruleOf } from "./matcher.js";
import { print } from "./print.js";
import { isAsymmetric } from "./runner-matchers.js";

/** Whether `later` has a matcher where `earlier` has a plain value, and nowhere the other way round. */
export function hidesPlainValues(later: readonly unknown[], earlier: readonly unknown[]): boolean {
  const widening = earlier.map((value, index) => Number(hasMatcher(itemAt(later, index))) - Number(hasMatcher(value)));
  return widening.includes(1) && !widening.includes(-1);
}

/** How much a value accepts: one value, what a matcher picks, a whole type, or anything. */
const [EXACT, SOME, TYPE, ANYTHING] = [0, 1, 2, 3];
const DEEPEST = 10;

/** Whether `later` may accept, in some place, what `earlier` does not. Of two unlike matchers, that is assumed. */
export function isBroader(later: unknown, earlier: unknown, isPartial = false, depth = 0): boolean {
  if (Object.is(later, earlier) || depth > DEEPEST || !(isPartial || hasMatcher(later))) return false;
  const [laterRule, earlierRule] = [ruleOf(later), ruleOf(earlier)];
  if (laterRule?.sample !== undefined) return isBroader(laterRule.sample, earlier, laterRule.isPartial, depth + 1);
  if (earlierRule?.sample !== undefined) return isBroader(later, earlierRule.sample, isPartial, depth + 1);
  if (!hasParts(later) || !hasParts(earlier)) {
    const [mine, theirs] = [breadthOf(later), breadthOf(earlier)];
    return mine > theirs || (mine === theirs && mine !== EXACT && mine !== ANYTHING && print(later) !== print(earlier));
  }
  return enumerableKeys(earlier).some((key) => {
    const theirs = dataAt(earlier, key);
    if (Array.isArray(later)) return isBroader(itemAt(later, Number(key)), theirs, isPartial, depth + 1);
    // What `like` leaves out may be anything.
    if (isPartial && !(key in later)) return breadthOf(theirs) !== ANYTHING;
    return isBroader(dataAt(later, key), theirs, isPartial, depth + 1);
  });
}

function breadthOf(value: unknown): number {
  if (!isAsymmetric(value)) return hasMatcher(value) ? SOME : EXACT;
  const accepts = ruleOf(value)?.accepts ?? { Anything: "anything", Any: "type" }[String(value)];
  return accepts === "anything" ? ANYTHING : accepts === "type" ? TYPE : SOME;
}

function hasParts(value: unknown): value is object {
  return isObject(value) && !isAsymmetric(value) && ["plain", "array", "instance"].includes(kindOf(value));
}

/** A last `arg.rest()` stands for every item from its own on. */
function itemAt(list: readonly unknown[], index: number): unknown {
  return index >= list.length && ruleOf(list.at(-1))?.isRest ? list.at(-1) : list[index];
}

function hasMatcher(value: unknown): boolean {
  const values = new Set([value]);
  for (const each of values) {
    if (!isObject(each)) continue;
    if (isAsymmetric(each)) return true;
    const kind = kindOf(each);
    if (kind === "opaque" || kind === "bytes") continue;
    if (kind === "map" || kind === "set") for (const item of each as unknown as Set<unknown>) values.add(item);
    for (const key of enumerableKeys(each)) values.add(dataAt(each, key));
  }
  return false;
}
