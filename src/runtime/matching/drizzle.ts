// Drizzle's tables and conditions are large graphs of objects, which a failure shows as the SQL that they stand for.

import { isObject } from "../core/values.js";
import { dataAt } from "./kinds.js";

const NAME = Symbol.for("drizzle:Name");
const ENTITY = Symbol.for("drizzle:entityKind");

/** Nothing for any other value. */
export function printDrizzle(value: object, print: (value: unknown) => string): string | undefined {
  if (kindOfEntity(value) === "SQL") return `sql\`${printChunk(value, print)}\``;
  return kindOfEntity(value) && nameOf(value);
}

function printChunk(chunk: unknown, print: (value: unknown) => string): string {
  const printAll = (chunks: unknown): string[] => (chunks as unknown[]).map((each) => printChunk(each, print));
  if (Array.isArray(chunk)) return `(${printAll(chunk).join(", ")})`;
  switch (kindOfEntity(chunk)) {
    case "SQL":
      return printAll(dataAt(chunk, "queryChunks")).join("");
    case "StringChunk":
      return (dataAt(chunk, "value") as string[]).join("");
    case "Param":
      return print(dataAt(chunk, "value"));
    default:
      return print(chunk);
  }
}

/** `people` for a table, and `people.id` for a column. */
function nameOf(entity: object): string | undefined {
  const table = dataAt(dataAt(entity, "table"), NAME);
  return (table ? `${table}.${dataAt(entity, "name")}` : dataAt(entity, NAME)) as string | undefined;
}

function kindOfEntity(value: unknown): string | undefined {
  return isObject(value) ? (dataAt(dataAt(Object.getPrototypeOf(value), "constructor"), ENTITY) as string) : undefined;
}
