// Adds to JSON with comments, in the layout of what is there. jsonc-parser's own `modify` lays out the lines around an edit anew.

import { findNodeAtLocation, type JSONPath, type Node, parseTree, stripComments } from "jsonc-parser";
import type { FileEdit } from "./edit-plans.js";

/** On one line, as a person writes it: `["a", "b"]`, `{ "a": 1 }`. */
export function inlineJson(value: unknown): string {
  if (Array.isArray(value)) return `[${value.map(inlineJson).join(", ")}]`;
  if (typeof value !== "object" || value === null) return JSON.stringify(value);
  return `{ ${Object.entries(value)
    .map(([key, each]) => propertyText(key, each))
    .join(", ")} }`;
}

export function propertyText(key: string, value: unknown): string {
  return `${JSON.stringify(key)}: ${inlineJson(value)}`;
}

/** Sets the value at `path`, and makes the objects that lead to it. */
export function setValue(text: string, path: readonly string[], value: unknown): string {
  const node = nodeAt(text, [...path]);
  if (node) return text.slice(0, node.offset) + inlineJson(value) + text.slice(node.offset + node.length);
  const [parentPath, key] = [path.slice(0, -1), path.at(-1)];
  if (key === undefined) return `${text}${inlineJson(value)}\n`;
  const parent = nodeAt(text, parentPath);
  return parent?.type === "object"
    ? append(text, parent, propertyText(key, value))
    : setValue(text, parentPath, { [key]: value });
}

/** The edit that sets the value under `keys` in the JSON file at `path`. */
export function jsonEdit(path: string, keys: string[], value: unknown): FileEdit {
  const within = keys.length > 1 ? ` in "${keys[0]}"` : "";
  const instruction = `set ${propertyText(keys.at(-1) as string, value)}${within}`;
  return { path, instruction, apply: (text) => setValue(text, keys, value) };
}

/** Adds to the end of the list under a top-level key, which must be there. */
export function addItems(text: string, key: string, items: readonly string[]): string {
  return items.reduce((edited, item) => append(edited, nodeAt(edited, [key]) as Node, inlineJson(item)), text);
}

function nodeAt(text: string, path: JSONPath): Node | undefined {
  const root = parseTree(text);
  return root && findNodeAtLocation(root, path);
}

function append(text: string, { offset, length, children = [] }: Node, entry: string): string {
  const last = children.at(-1);
  if (!last) return text.slice(0, offset + 1) + entry + text.slice(offset + 1);
  const end = last.offset + last.length;
  // A line break and the indentation, where the last entry starts a line.
  const lineStart = /(\r\n?|\n)[ \t]*$/.exec(text.slice(offset, last.offset))?.[0];
  if (!lineStart) return `${text.slice(0, end)}, ${entry}${text.slice(end)}`;
  // A comment after the last entry stays with it.
  const tail = text.slice(end, offset + length - 1).trimEnd();
  const added = stripComments(tail).includes(",") ? `${tail}${lineStart}${entry},` : `,${tail}${lineStart}${entry}`;
  return text.slice(0, end) + added + text.slice(end + tail.length);
}
