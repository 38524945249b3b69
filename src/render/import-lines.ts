import type { Import } from "../source/described.js";
import { isIdentifier } from "./scope.js";

const LINE_WIDTH = 120;

/** The import statements, merged by specifier, in the order that Biome's import sorter wants. */
export function importLines(imports: readonly Import[]): string[] {
  const specifiers = [...new Set(imports.map(({ specifier }) => specifier))];
  specifiers.sort((a, b) => distance(b) - distance(a) || compareNaturally(a, b));
  const bySpecifier = new Map<string, Import[]>(specifiers.map((specifier) => [specifier, []]));
  for (const entry of imports) bySpecifier.get(entry.specifier)?.push(entry);
  return [...bySpecifier].flatMap(([specifier, entries]) => statementsFor(sourceOf(specifier, entries), entries));
}

function sourceOf(specifier: string, entries: Import[]): string {
  const needsMode = entries.some((entry) => entry.needsImportMode) && entries.every((entry) => entry.isTypeOnly);
  return JSON.stringify(specifier) + (needsMode ? ' with { "resolution-mode": "import" }' : "");
}

function statementsFor(from: string, entries: Import[]): string[] {
  const keyword = (isTypeOnly: boolean): string => (isTypeOnly ? "import type" : "import");
  const whole = (imported: string, write: (local: string) => string): string[] =>
    entries
      .filter((entry) => entry.imported === imported)
      .map(({ local, isTypeOnly }) => `${keyword(isTypeOnly)} ${write(local)};`);
  const statements = [
    ...whole("=", (local) => `${local} = require(${from})`),
    ...whole("default", (local) => `${local} from ${from}`),
    ...whole("*", (local) => `* as ${local} from ${from}`),
  ];

  const named = entries.filter(({ imported }) => !["=", "default", "*"].includes(imported));
  if (named.length === 0) return statements;
  const areAllTypes = named.every(({ isTypeOnly }) => isTypeOnly);
  const names = named
    .sort((a, b) => compareNaturally(a.imported, b.imported))
    .map((entry) => (entry.isTypeOnly && !areAllTypes ? "type " : "") + binding(entry));
  const line = `${keyword(areAllTypes)} { ${names.join(", ")} } from ${from};`;
  const broken = `${keyword(areAllTypes)} {\n${names.map((name) => `  ${name},\n`).join("")}} from ${from};`;
  return [...statements, line.length <= LINE_WIDTH ? line : broken];
}

function binding({ imported, local }: Import): string {
  if (imported === local) return local;
  return `${isIdentifier(imported) ? imported : JSON.stringify(imported)} as ${local}`;
}

/** Built-in modules are furthest, then packages, aliases, and paths by how far up they start. */
function distance(specifier: string): number {
  if (specifier.startsWith(".")) return specifier.split("/").filter((part) => part === "..").length;
  if (/^(?:[#~$%]|@\/)/.test(specifier)) return 1000;
  return /^\w+:/.test(specifier) ? 1002 : 1001;
}

const sortKeys = new Map<string, string>();

/** `A < a < B < a9 < a10`, on any machine: `localeCompare` depends on its locale data. */
function compareNaturally(a: string, b: string): number {
  return a === b ? 0 : sortKey(a) < sortKey(b) ? -1 : 1;
}

function sortKey(text: string): string {
  const key =
    sortKeys.get(text) ??
    text
      .replace(/\d+/g, (digits) => digits.padStart(12, "0"))
      .replace(/[A-Za-z]/g, (letter) => letter.toLowerCase() + (letter < "a" ? "0" : "1"));
  sortKeys.set(text, key);
  return key;
}
