import type { DescribedFile } from "../../model/described.js";
import type { Reader } from "../../shared/reader.js";
import type { TopLevelNames } from "../code/top-level-names.js";

/** What a helper may know of the file being written. */
export interface OutputFile {
  path: string;
  configDir: string;
  /** All of them, whichever template writes each. */
  mocks: DescribedFile["mocks"];
  scope: TopLevelNames;
  reader: Reader;
}

/** One use of a helper in a template. */
export interface Call {
  output: OutputFile;
  args: unknown[];
  hash: Record<string, unknown>;
  /** The current context of the template. */
  context: unknown;
  /** Renders the block, by default in the current context. */
  body(context?: object): string;
}

export interface Helper {
  /** How a template calls it, shown when one does so wrongly. */
  usage: string;
  /** The least and the most arguments. */
  takes: readonly [number, number];
  run(call: Call): unknown;
}

export function asText(value: unknown): string {
  if (["string", "number", "boolean"].includes(typeof value)) return String(value);
  throw new TypeError(`it needs text, and got ${describe(value)}`);
}

export function asList(value: unknown): unknown[] {
  if (Array.isArray(value)) return value;
  throw new TypeError(`it needs a list, and got ${describe(value)}`);
}

/** Checks that the value is the named part of the model, by a field that only that part has. */
export function asModel<T extends object>(value: unknown, field: keyof T, name: string): T {
  if (typeof value === "object" && value !== null && field in value) return value as T;
  throw new TypeError(`it needs ${name}, and got ${describe(value)}`);
}

function describe(value: unknown): string {
  if (value === null || value === undefined) return "nothing";
  if (typeof value !== "object") return JSON.stringify(value);
  return Array.isArray(value) ? "a list" : "another object";
}
