import { withInspecting } from "../core/global-state.js";
import { setOwn } from "../core/mock-object.js";
import { isObject } from "../core/values.js";
import { compareSafely } from "../matching/compare.js";
import { dataAt, enumerableKeys, kindOf } from "../matching/kinds.js";
import { print, shorten } from "../matching/print.js";
import { isAsymmetric } from "../matching/runner-matchers.js";

const MOST_VALUES = 200;
const DEEPEST = 6;
const LONGEST_TEXT = 1000;

/**
 * A small copy in plain data, for an error's `actual` and `expected`. Runners walk those, diff them and send them
 * between processes, which the arguments themselves might not survive: they may be huge or cyclic, or hold mocks.
 * A matcher that accepts its counterpart in `other` gives way to it, so that it is no difference.
 */
export function excerpt(values: readonly unknown[], other: readonly unknown[] = []): unknown {
  let room = MOST_VALUES;
  const open: unknown[] = [];

  function copy(value: unknown, counterpart: unknown): unknown {
    room--;
    if (typeof value === "string") return shorten(value, LONGEST_TEXT);
    if (typeof value === "bigint" || typeof value === "symbol") return print(value);
    if (!isObject(value)) return value;
    if (open.includes(value)) return "[Circular]";
    if (isAsymmetric(value)) {
      return compareSafely(value, counterpart) ? print(value) : copy(counterpart, undefined);
    }
    const kind = kindOf(value);
    if ((kind !== "plain" && kind !== "array") || open.length > DEEPEST) return print(value);
    const result = kind === "array" ? [] : {};
    open.push(value);
    for (const key of Array.isArray(value) ? value.keys() : enumerableKeys(value)) {
      setOwn(result, key, room > 0 ? copy(dataAt(value, key), dataAt(counterpart, key)) : "…");
      if (room <= 0) break;
    }
    open.pop();
    return result;
  }

  try {
    return withInspecting(true, () => copy(values, other));
  } catch {
    return print(values);
  }
}
