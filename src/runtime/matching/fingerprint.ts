import { withInspecting } from "../core/global-state.js";
import { isObject } from "../core/values.js";
import { dataAt, kindOf, scalarOf } from "./kinds.js";
import { isAsymmetric } from "./runner-matchers.js";

const MOST_VALUES = 200;

/**
 * Text that equal values share and most others do not, by which to find a value's likely match among many. It is only
 * a hint, and a comparison decides. There is none for a value that holds a matcher or a getter.
 */
export function fingerprint(value: unknown): string | undefined {
  try {
    return withInspecting(true, () => textOf(value));
  } catch {
    return undefined;
  }
}

function textOf(value: unknown): string | undefined {
  const values = [value];
  let text = "";
  for (let index = 0; index < Math.min(values.length, MOST_VALUES); index++) {
    const each = values[index];
    if (isObject(each) && (isAsymmetric(each) || !addParts(each, values))) return undefined;
    text += isObject(each) ? "{" : `${String(each)},`;
  }
  return text;
}

/** A last argument that is `undefined` counts as absent. */
export function fingerprintOfArguments(args: readonly unknown[]): string | undefined {
  return fingerprint(args.slice(0, args.findLastIndex((value) => value !== undefined) + 1));
}

/** False if a part could be had only by running a getter. */
function addParts(value: object, values: unknown[]): boolean {
  const kind = kindOf(value);
  if (kind === "scalar") values.push(scalarOf(value));
  else if (kind === "command") values.push(dataAt(value, "input"));
  else if (kind === "array") values.push((value as unknown[]).length, ...(value as unknown[]).slice(0, MOST_VALUES));
  else if (kind === "plain" || kind === "instance") {
    for (const key of Object.keys(value).sort()) {
      const descriptor = Object.getOwnPropertyDescriptor(value, key);
      if (descriptor?.get) return false;
      if (descriptor?.value !== undefined) values.push(key, descriptor.value);
    }
  }
  return true;
}
