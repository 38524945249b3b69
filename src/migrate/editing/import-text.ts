// The names, order and text of imports, as `migrate` and `tighten` both write them.

import { compareText } from "../../shared/collections.js";

export function bindingText({ name, local }: { name: string; local: string }): string {
  return name === local ? name : `${name} as ${local}`;
}

/** `quote` is the file's own, single or double. */
export function stringLiteral(text: string, quote: string): string {
  return quote + JSON.stringify(text).slice(1, -1).replaceAll("'", "\\'") + quote;
}

/** The local name for an export of mocker's in a file that has its own `arg`, say: `mockerArg`. */
export function prefixed(name: string, isType = false): string {
  return `${isType ? "Mocker" : "mocker"}${name.charAt(0).toUpperCase()}${name.slice(1)}`;
}

/** The first of the names that is not taken, or else the last with a number. */
export function freeName(names: readonly string[], taken: ReadonlySet<string>): string {
  let name = names.find((each) => !taken.has(each));
  for (let count = 2; name === undefined || taken.has(name); count++) name = `${names.at(-1)}${count}`;
  return name;
}

/**
 * Orders names or specifiers as import sorters do. Case only breaks a tie, `../b` comes before `./a`, and `a/b` comes
 * before `a-b`.
 */
export function compareImports(first: string, second: string): number {
  const key = (text: string): string => text.toLowerCase().replace(/^\.\//, "~").replaceAll("/", " ");
  return compareText(key(first), key(second)) || compareText(first, second);
}
