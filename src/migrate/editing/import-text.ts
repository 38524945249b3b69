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

export type Order = (first: string, second: string) => number;

/** Case only breaks a tie, and `../b` comes before `./a`. `slash` is what `/` sorts as. */
function orderWith(slash: string): Order {
  const key = (text: string): string => text.toLowerCase().replace(/^\.\//, "~").replaceAll("/", slash);
  return (first, second) => compareText(key(first), key(second)) || compareText(first, second);
}

/** Orders names or specifiers as most import sorters do, with `a/b` before `a-b`. */
export const compareImports: Order = orderWith(" ");

/** The order that these specifiers are in, since some sorters put `a-b` before `a/b`. Absent if they are in neither. */
export function orderOf(specifiers: readonly string[]): Order | undefined {
  return [compareImports, orderWith("/")].find((order) =>
    specifiers.every((each, index) => order(specifiers[index - 1] ?? "", each) <= 0),
  );
}
