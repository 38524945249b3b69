// The functions that Go's text/template has of its own.
import { isUtf8 } from "node:buffer";
import { ArgumentError } from "./error.js";
import type { TemplateFunction } from "./functions.js";
import { printed, sprintf } from "./printf.js";
import { asInteger, asNumber, asText, Character, isTrue, type Value, wrongKind } from "./values.js";

type Args = [Value, Value, ...Value[]];

function builtIn(usage: string, takes: [number, number], run: (args: Args) => Value): TemplateFunction {
  return { usage, takes, run: (args) => run(args as Args) };
}

function isText(value: Value): boolean {
  return typeof value === "string" || value instanceof Character;
}

/** Negative, zero or positive. Text is in the order of its bytes. */
function compare(left: Value, right: Value): number {
  if (typeof left === "number" || typeof right === "number") return asNumber(left) - asNumber(right);
  return Buffer.compare(bytesOf(left), bytesOf(right));
}

function equals(left: Value, right: Value): boolean {
  if (typeof left !== "boolean") return compare(left, right) === 0;
  if (typeof right !== "boolean") throw wrongKind("true or false", right);
  return left === right;
}

function bytesOf(value: Value): Buffer {
  if (!isText(value)) throw wrongKind("text", value);
  return Buffer.from(String(value));
}

/** Go counts text in bytes of UTF-8. */
function itemsOf(value: Value): string[] | Buffer {
  return Array.isArray(value) ? value : bytesOf(value);
}

function within(index: Value, last: number): number {
  const number = asInteger(index);
  if (number >= 0 && number <= last) return number;
  throw new ArgumentError(`The index ${number} is out of range.`);
}

function index([subject, ...indexes]: Args): Value {
  return indexes.reduce<Value>((value, position) => {
    const items = itemsOf(value);
    return items[within(position, items.length - 1)] as string | number;
  }, subject);
}

function slice([subject, from = 0, to]: Args): Value {
  const items = itemsOf(subject);
  const end = within(to ?? items.length, items.length);
  const start = within(from, end);
  if (Array.isArray(items)) return items.slice(start, end);
  const bytes = items.subarray(start, end);
  if (!isUtf8(bytes)) throw new ArgumentError("The indexes count bytes, and these cut a character in two.");
  return bytes.toString();
}

/** A space goes between two operands where neither is text. */
function print(args: Value[]): string {
  const needsSpace = (at: number): boolean => at > 0 && !args.slice(at - 1, at + 1).some(isText);
  return args.map((value, at) => (needsSpace(at) ? " " : "") + printed(value)).join("");
}

const lastOperand = builtIn("a b...", [1, Infinity], (args) => args.at(-1) as Value);

export const BUILT_INS: Record<string, TemplateFunction> = {
  and: { ...lastOperand, stopsAt: (value) => !isTrue(value) },
  or: { ...lastOperand, stopsAt: isTrue },
  not: builtIn("a", [1, 1], ([value]) => !isTrue(value)),
  eq: builtIn("a b...", [2, Infinity], ([first, ...others]) => others.some((other) => equals(first, other))),
  ne: builtIn("a b", [2, 2], ([left, right]) => !equals(left, right)),
  lt: builtIn("a b", [2, 2], ([left, right]) => compare(left, right) < 0),
  le: builtIn("a b", [2, 2], ([left, right]) => compare(left, right) <= 0),
  gt: builtIn("a b", [2, 2], ([left, right]) => compare(left, right) > 0),
  ge: builtIn("a b", [2, 2], ([left, right]) => compare(left, right) >= 0),
  len: builtIn("whole", [1, 1], ([value]) => itemsOf(value).length),
  index: builtIn("whole index...", [1, Infinity], index),
  slice: builtIn("whole from to", [1, 3], slice),
  print: builtIn("value...", [0, Infinity], print),
  println: builtIn("value...", [0, Infinity], (args) => `${args.map(printed).join(" ")}\n`),
  printf: builtIn("format value...", [1, Infinity], ([format, ...args]) => sprintf(asText(format), args)),
};
