import type { Import } from "../../model/described.js";
import { compareText, groupBy } from "../../shared/collections.js";
import { memoized } from "../../shared/memo.js";
import { isIdentifierName } from "../../shared/reserved-words.js";

const LINE_WIDTH = 120;

/**
 * The import statements, merged by specifier, in the order that Biome's import sorter wants. With `setsTypesApart`, none
 * has a `type` inside its braces.
 */
export function importLines(imports: readonly Import[], setsTypesApart = false): string[] {
  const bySpecifier = groupBy(imports, ({ specifier }) => specifier);
  return Array.from(bySpecifier, ([specifier, entries]) => ({ specifier, entries, distance: distance(specifier) }))
    .sort((a, b) => b.distance - a.distance || compareNaturally(a.specifier, b.specifier))
    .flatMap(({ specifier, entries }) => statementsFor(sourceOf(specifier, entries), entries, setsTypesApart));
}

function sourceOf(specifier: string, entries: Import[]): string {
  const needsMode = entries.some((entry) => entry.needsImportMode) && entries.every((entry) => entry.isTypeOnly);
  return JSON.stringify(specifier) + (needsMode ? ' with { "resolution-mode": "import" }' : "");
}

/** The imports that need a statement of their own, in order, with how each is written. */
const WHOLE = new Map<string, (local: string, from: string) => string>([
  ["=", (local, from) => `${local} = require(${from})`],
  ["default", (local, from) => `${local} from ${from}`],
  ["*", (local, from) => `* as ${local} from ${from}`],
]);

function statementsFor(from: string, entries: Import[], setsTypesApart: boolean): string[] {
  const named = entries.filter(({ imported }) => !WHOLE.has(imported));
  const statements = named.length < entries.length ? wholeStatements(from, entries) : [];
  const groups = setsTypesApart
    ? [true, false].map((isType) => named.filter((each) => each.isTypeOnly === isType))
    : [named];
  return [...statements, ...groups.filter((group) => group.length > 0).map((group) => namedStatement(from, group))];
}

function wholeStatements(from: string, entries: Import[]): string[] {
  return [...WHOLE].flatMap(([imported, write]) =>
    entries
      .filter((entry) => entry.imported === imported)
      .map(({ local, isTypeOnly }) => `${keyword(isTypeOnly)} ${write(local, from)};`),
  );
}

function namedStatement(from: string, named: Import[]): string {
  const areAllTypes = named.every(({ isTypeOnly }) => isTypeOnly);
  const names = named
    .sort((a, b) => compareNaturally(a.imported, b.imported))
    .map((entry) => (entry.isTypeOnly && !areAllTypes ? "type " : "") + binding(entry));
  const line = `${keyword(areAllTypes)} { ${names.join(", ")} } from ${from};`;
  if (line.length <= LINE_WIDTH) return line;
  return `${keyword(areAllTypes)} {\n${names.map((name) => `  ${name},\n`).join("")}} from ${from};`;
}

function keyword(isTypeOnly: boolean): string {
  return isTypeOnly ? "import type" : "import";
}

function binding({ imported, local }: Import): string {
  if (imported === local) return local;
  return `${isIdentifierName(imported) ? imported : JSON.stringify(imported)} as ${local}`;
}

/** Built-in modules are furthest, then packages, aliases, and paths by how far up they start. */
function distance(specifier: string): number {
  if (specifier.startsWith(".")) return specifier.split("/").filter((part) => part === "..").length;
  if (/^(?:[#~$%]|@\/)/.test(specifier)) return 1000;
  return /^\w+:/.test(specifier) ? 1002 : 1001;
}

/** `A < a < B < a9 < a10`, on any machine: `localeCompare` depends on its locale data. */
function compareNaturally(a: string, b: string): number {
  return compareText(sortKey(a), sortKey(b));
}

const sortKey = memoized((text: string): string =>
  text
    .replace(/\d+/g, (digits) => digits.padStart(12, "0"))
    .replace(/[A-Za-z]/g, (letter) => letter.toLowerCase() + (letter < "a" ? "0" : "1")),
);
