// Edits the text itself. Printing the parsed document again would change the user's indentation, spacing and quotes.
import { isCollection, isMap, isNode, isPair, isScalar, type Pair, stringify, type YAMLMap, type YAMLSeq } from "yaml";

export type Collection = YAMLMap | YAMLSeq;

/** Adds an entry to a map, or with no key an item to a list. */
export function append(text: string, collection: Collection, key: string | undefined, value: unknown): string {
  const last = collection.items.at(-1);
  const item = key === undefined ? [value] : { [key]: value };
  if (!collection.flow) {
    const column = columnOf(text, startOfItem(text, collection, collection.items.length - 1));
    return insertLines(text, endOf(last), block(text, item, column));
  }
  const inner = flow(text, item).slice(1, -1).trim();
  if (last === undefined) {
    const after = startOf(collection) + 1;
    return splice(text, after, after, isMap(collection) ? ` ${inner} ` : inner);
  }
  const [start, end] = [startOf(last), endOf(last)];
  const indent = text.slice(lineStart(text, start), start);
  if (indent.trim() !== "") return splice(text, end, end, `, ${inner}`);
  // Each item has its own line. Add the new one after the last item's comment, if it has one.
  const [rest, comma] = /^( *,)?(?: *#.*| *$)?/m.exec(text.slice(end, lineEnd(text, end))) as RegExpExecArray;
  return splice(text, end, end + rest.length, `${comma ? "" : ","}${rest}\n${indent}${inner}${comma ? "," : ""}`);
}

/** Gives a new value to an entry of `map`. */
export function replace(text: string, map: YAMLMap, pair: Pair, value: unknown): string {
  const keyEnd = endOf(pair.key);
  const afterColon = keyEnd + (/^\s*:/.exec(text.slice(keyEnd))?.[0].length ?? 0);
  // In `key: # note` the parser puts the empty value at the `#`, which must keep a space before it.
  const end = startOf(pair.value) === endOf(pair.value) ? afterColon : endOf(pair.value);
  if (map.flow || typeof value !== "object") return splice(text, keyEnd, end, `: ${flow(text, value, map.flow)}`);
  const column = columnOf(text, startOf(pair)) + indentStep(text);
  return insertLines(splice(text, afterColon, end, ""), afterColon, block(text, value, column));
}

/** Adds the first entries to a text that has none. */
export function start(text: string, value: unknown): string {
  return `${text}${/(^|\n)$/.test(text) ? "" : "\n"}${block(text, value, 0)}\n`;
}

/** A comment on a line of its own stays, even inside what is removed. */
export function remove(text: string, collection: Collection, index: number): string {
  const { items } = collection;
  const [from, end] = [startOfItem(text, collection, index), endOf(items[index])];
  const comments = (text.slice(from, end).match(/^[ \t]*#.*\n/gm) ?? []).join("");
  const comma = collection.flow ? (/^\s*,[ \t]*/.exec(text.slice(end))?.[0] ?? "") : "";
  const to = end + comma.length;
  const hasOwnLines =
    text.slice(lineStart(text, from), from).trim() === "" && /^\s*(#.*)?$/.test(text.slice(to, lineEnd(text, to)));
  const rest = hasOwnLines
    ? splice(text, lineStart(text, from), lineEnd(text, to) + 1, comments)
    : splice(text, from, to, "");
  if (!collection.flow || comma || index === 0) return rest;
  // The last item is gone, and JSON allows no comma after the one that is now last.
  const previous = endOf(items[index - 1]);
  const separator = (hasOwnLines ? /^\s*,/ : /^\s*,[ \t]*/).exec(rest.slice(previous, from))?.[0] ?? "";
  return splice(rest, previous, previous + separator.length, "");
}

function block(text: string, value: unknown, column: number): string {
  const lines = stringify(value, { indent: indentStep(text), nullStr: "", lineWidth: 0 }).trimEnd();
  return lines.replace(/^/gm, " ".repeat(column));
}

/** A config written as JSON stays JSON. */
function flow(text: string, value: unknown, isInFlow = true): string {
  if (/^\s*\{/.test(text) || (isInFlow && typeof value === "string")) {
    return JSON.stringify(value, null, 1).replace(/\n */g, " ");
  }
  return stringify(value, { collectionStyle: "flow", lineWidth: 0 }).trimEnd();
}

function indentStep(text: string): number {
  return /^packages:.*\n(?: *(?:#.*)?\n)*( +)[^\s#]/m.exec(text)?.[1]?.length ?? 2;
}

/** In a block list, an item starts at its dash. */
function startOfItem(text: string, collection: Collection, index: number): number {
  const own = startOf(collection.items[index]);
  return collection.flow || isMap(collection) ? own : text.lastIndexOf("-", own - 1);
}

function startOf(node: unknown): number {
  if (isPair(node)) return startOf(node.key);
  return (isNode(node) && node.range?.[0]) || 0;
}

/** The end of the content. A block collection's own range runs on over the comments that follow it. */
function endOf(node: unknown): number {
  if (isPair(node)) return Math.max(endOf(node.key), endOf(node.value));
  if (isCollection(node) && !node.flow) return endOf(node.items.at(-1));
  const endsInLineBreak = isScalar(node) && node.type?.startsWith("BLOCK");
  return isNode(node) && node.range ? node.range[1] - Number(Boolean(endsInLineBreak)) : 0;
}

function insertLines(text: string, after: number, lines: string): string {
  const end = lineEnd(text, after);
  return splice(text, end, end, `\n${lines}`);
}

function splice(text: string, from: number, to: number, insertion: string): string {
  return text.slice(0, from) + insertion + text.slice(to);
}

function columnOf(text: string, offset: number): number {
  return offset - lineStart(text, offset);
}

function lineStart(text: string, offset: number): number {
  return offset === 0 ? 0 : text.lastIndexOf("\n", offset - 1) + 1;
}

function lineEnd(text: string, offset: number): number {
  const end = text.indexOf("\n", offset);
  return end < 0 ? text.length : end;
}
