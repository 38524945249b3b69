import { code } from "../../shared/quote.js";
import { ArgumentError } from "./error.js";

/** `'a'` is text to Handlebars and a character's number to Go, so it serves as either. */
export class Character {
  constructor(
    readonly text: string,
    readonly number: number,
  ) {}

  toString(): string {
    return this.text;
  }
}

/** What `$` stands for, and `.` outside any block. It can be passed around, but only its fields can be printed. */
export const ALL_VARIABLES = Symbol("all variables");

export type Value = string | number | boolean | string[] | Character | typeof ALL_VARIABLES;

/** The most characters in any one value, the result included. */
export const MAX_SIZE = 100_000;

export function sizeOf(value: Value): number {
  if (Array.isArray(value)) return value.reduce((sum, item) => sum + item.length, value.length);
  return typeof value === "string" ? value.length : 1;
}

export function checkSize(size: number): void {
  if (size > MAX_SIZE) throw new ArgumentError(`That is more than ${MAX_SIZE.toLocaleString("en")} characters.`);
}

export function isTrue(value: Value): boolean {
  return Array.isArray(value) ? value.length > 0 : Boolean(value);
}

export function asText(value: Value): string {
  if (Array.isArray(value) || value === ALL_VARIABLES) throw wrongKind("text", value);
  return String(value);
}

export function asNumber(value: Value): number {
  if (value instanceof Character) return value.number;
  if (typeof value !== "number") throw wrongKind("a number", value);
  return value;
}

export function asInteger(value: Value): number {
  const number = asNumber(value);
  if (!Number.isSafeInteger(number)) throw wrongKind("a whole number", value);
  return number;
}

export function asList(value: Value): string[] {
  if (!Array.isArray(value)) throw wrongKind("a list", value);
  return value;
}

export function wrongKind(wanted: string, value: Value): ArgumentError {
  return new ArgumentError(`It needs ${wanted}, and got ${Array.isArray(value) ? "a list" : code(spelled(value))}.`);
}

/** As a message shows it. */
export function spelled(value: Value): string {
  if (value === ALL_VARIABLES) return ".";
  return value instanceof Character ? `'${value}'` : JSON.stringify(value);
}
