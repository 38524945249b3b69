import { withInspecting } from "../core/global-state.js";
import { isObject } from "../core/values.js";
import { compareSafely } from "../matching/compare.js";
import { dataAt, enumerableKeys, isSameClass, kindOf } from "../matching/kinds.js";
import { ruleOf } from "../matching/matcher.js";
import { isAsymmetric } from "../matching/runner-matchers.js";

const MOST_VALUES = 200;

export function commonPrefixLength(a: string, b: string): number {
  let length = 0;
  while (length < a.length && a[length] === b[length]) length++;
  return length;
}

/** How near the arguments came: a point for each equal value, half for a matcher that accepts, less for similar text. */
export function likeness(want: readonly unknown[], got: readonly unknown[]): number {
  try {
    return withInspecting(true, () => scoreOf(want, got));
  } catch {
    // Even looking at a value may throw, as with a revoked Proxy.
    return 0;
  }
}

function scoreOf(want: readonly unknown[], got: readonly unknown[]): number {
  let score = 0;
  const pairs = want.map((value, index): [unknown, unknown] => [value, got[index]]);
  for (const [wanted, found] of pairs) {
    const sample = ruleOf(wanted)?.sample;
    if (sample !== undefined) {
      pairs.push([sample, found]);
    } else if (isAsymmetric(wanted)) {
      if (!compareSafely(wanted, found)) score += 0.5;
    } else if (isObject(wanted) && kindOf(wanted) === "command") {
      if (isObject(found) && isSameClass(wanted, found)) pairs.push([1, 1], [wanted.input, dataAt(found, "input")]);
    } else if (isObject(wanted) && wanted !== found && ["plain", "array", "instance"].includes(kindOf(wanted))) {
      const room = Math.max(0, MOST_VALUES - pairs.length);
      const keys = Array.isArray(wanted) ? wanted.slice(0, room).keys() : enumerableKeys(wanted).slice(0, room);
      for (const key of keys) pairs.push([dataAt(wanted, key), dataAt(found, key)]);
    } else if (!compareSafely(wanted, found)) {
      score += 1;
    } else if (typeof wanted === "string" && typeof found === "string") {
      score += (0.4 * commonPrefixLength(wanted, found)) / Math.max(wanted.length, found.length);
    }
  }
  return score;
}
