// Removes the imports that a rewritten file no longer uses, and adds the new ones in the file's own style.

import { braceSpaceIn } from "../../shared/brace-space.js";
import type { ImportBinding, ImportStatement, ScannedFile, Span } from "../uses/library-uses.js";
import { libraryNamed } from "../uses/proxy-libraries.js";
import { hasFactory } from "./factories.js";
import { bindingText, compareImports, type Order, orderOf, stringLiteral } from "./import-text.js";
import type { NewImport } from "./new-imports.js";
import type { TextEdits } from "./text-edits.js";

export function editImports(file: ScannedFile, edits: TextEdits, added: readonly NewImport[]): void {
  const { text } = file;
  const isUnused = ({ library, mentions }: ImportBinding): boolean =>
    (library !== undefined || mentions.length > 0) && !mentions.some((offset) => edits.keeps(offset));
  const statements = file.imports.filter(({ isExport }) => !isExport);
  const unused = new Map(statements.map((statement) => [statement, statement.bindings.filter(isUnused)]));
  const old = statements.filter((each) => libraryNamed(each.specifier) || each.bindings.some(({ library }) => library));
  // An import further down runs later, once it is compiled to `require`.
  const early = statements.filter(({ end }) => end <= (file.uses[0]?.start ?? end));
  // A module's factory runs when the module is imported, so what it uses must come no later than the old import did.
  const deadline = hasFactory(text) ? (old.findLast(({ isTypeOnly }) => !isTypeOnly) ?? statements[0]) : undefined;

  const lineEnding = /\r\n?|\n/.exec(text)?.[0] ?? "\n";
  const keepsTypesApart = statements.some(({ isTypeOnly }) => isTypeOnly) && !hasInlineType(statements, text);
  const parts = added.flatMap((each) => (keepsTypesApart ? typesApart(each) : [each]));
  for (const each of parts.toSorted((a, b) => compareImports(a.specifier, b.specifier))) {
    const areTypes = each.names.every(({ isType }) => isType);
    const latest = deadline && !areTypes ? deadline.start : text.length;
    const host = early.find(
      (statement) =>
        statement.specifier === each.specifier &&
        statement.isTypeOnly === (areTypes && keepsTypesApart) &&
        statement.bindings.at(-1)?.kind === "named" &&
        unused.get(statement)?.length === 0 &&
        statement.start <= latest,
    );
    if (host) {
      addBindings(host, each, edits);
      continue;
    }
    const replaced = old.find(({ isTypeOnly }) => isTypeOnly === areTypes) ?? old[0];
    const offset = Math.min(placeFor(each.specifier, areTypes, replaced, early, text), latest);
    const isLineStart = /(^|[\r\n;\s])$/.test(text.slice(0, offset));
    edits.insert(offset, (isLineStart ? "" : lineEnding) + importLine(each, file, statements) + lineEnding);
  }
  for (const [statement, bindings] of unused) removeBindings(statement, bindings, edits);
}

function hasInlineType(statements: readonly ImportStatement[], text: string): boolean {
  return statements.some(({ bindings }) => bindings.some(({ start, end }) => /^type\s/.test(text.slice(start, end))));
}

function typesApart({ specifier, names }: NewImport): NewImport[] {
  return [true, false]
    .map((isType) => ({ specifier, names: names.filter((each) => each.isType === isType) }))
    .filter(({ names }) => names.length > 0);
}

/** In order among the statement's names, and each on its own line if the last of those is. */
function addBindings({ bindings, isTypeOnly }: ImportStatement, { names }: NewImport, edits: TextEdits): void {
  const named = bindings.filter(({ kind }) => kind === "named");
  const last = named.at(-1) as ImportBinding;
  const gap = /\r?\n[ \t]*$/.exec(edits.original.slice(0, last.start))?.[0] ?? " ";
  for (const each of names.toSorted((first, second) => compareImports(first.name, second.name))) {
    const next = named.find(({ local }) => compareImports(local, each.name) > 0);
    const text = typedBindingText(each, each.isType && !isTypeOnly);
    edits.insert(next?.start ?? last.end, next ? `${text},${gap}` : `,${gap}${text}`);
  }
}

function typedBindingText(binding: NewImport["names"][number], saysType: boolean): string {
  return `${saysType ? "type " : ""}${bindingText(binding)}`;
}

export function removeBindings(statement: ImportStatement, gone: readonly ImportBinding[], edits: TextEdits): void {
  const { bindings, braces } = statement;
  const kept = bindings.filter((each) => !gone.includes(each));
  if (gone.length === 0 && (bindings.length > 0 || !libraryNamed(statement.specifier))) return;
  const last = kept.at(-1);
  if (!last) {
    removeLines(linesOf(statement, edits.original), edits);
    return;
  }
  for (const [index, binding] of bindings.entries()) {
    const next = bindings[index + 1];
    if (!next || !gone.includes(binding) || binding.start > last.start) continue;
    const end = binding.kind === "default" && braces ? braces.start : next.start;
    const comma = /^\s*,\s*/.exec(edits.original.slice(binding.end, end))?.[0] ?? "";
    edits.replace({ start: binding.start, end: binding.end + comma.length }, "");
  }
  const end = last.kind === "default" && braces ? braces.end : (bindings.at(-1)?.end ?? last.end);
  if (bindings.at(-1) !== last) edits.replace({ start: last.end, end }, "");
}

/** With the blank line that follows, if that would otherwise open the file or follow another. */
function removeLines({ start, end }: Span, edits: TextEdits): void {
  edits.replace({ start, end }, "");
  const blank = /^\r?\n/.exec(edits.original.slice(end, end + 2))?.[0];
  if (blank && /(^\uFEFF?|\n\r?\n)$/.test(edits.render({ start: 0, end })))
    edits.replace({ start: end, end: end + blank.length }, "");
}

/** The statement with its line break and a comment that ends its line, if nothing else is there. */
function linesOf({ start, end }: Span, text: string): Span {
  const rest = /^[ \t]*(\/\/.*)?(\r\n?|\n|$)|^[ \t]*/.exec(text.slice(end))?.[0] ?? "";
  return { start, end: end + rest.length };
}

/**
 * Where the import that it replaces was, or else among the first imports. If the packages around that place are in order,
 * as a linter may want them, it keeps them so.
 */
function placeFor(
  specifier: string,
  areTypes: boolean,
  replaced: ImportStatement | undefined,
  statements: readonly ImportStatement[],
  text: string,
): number {
  const isPackage = (each: ImportStatement): boolean =>
    /^(?!node:)@?\w/.test(each.specifier) && each.bindings.length > 0;
  const packages = statements.filter(isPackage);
  const opensWithTypes = areTypes && !replaced?.isTypeOnly && statements[0]?.isTypeOnly && areTypesFirst(statements);
  const anchor =
    (opensWithTypes ? undefined : replaced) ??
    packages.find(({ isTypeOnly }) => isTypeOnly === areTypes) ??
    statements[0];
  if (!anchor || !packages.includes(anchor)) return anchor?.start ?? 0;

  // Some linters sort the imports of types among the others, and some apart.
  const block = packages.filter((each) => areAdjacent(each, anchor, packages, text));
  const orderIn = (list: ImportStatement[]): Order | undefined => orderOf(list.map((each) => each.specifier));
  const alike = block.filter(({ isTypeOnly }) => isTypeOnly === areTypes);
  const peers = (areTypesFirst(block) ? [alike, block] : [block, alike]).find((list) => list[0] && orderIn(list));
  const order = peers && orderIn(peers);
  const before = order && peers.findLast((each) => order(each.specifier, specifier) <= 0);
  return before ? linesOf(before, text).end : (peers?.[0] ?? anchor).start;
}

function areTypesFirst(statements: readonly ImportStatement[]): boolean {
  const count = statements.filter(({ isTypeOnly }) => isTypeOnly).length;
  return statements.slice(0, count).every(({ isTypeOnly }) => isTypeOnly);
}

/** Whether only others of `statements` stand between the two, with no blank line or comment. */
function areAdjacent(
  first: ImportStatement,
  second: ImportStatement,
  statements: readonly ImportStatement[],
  text: string,
): boolean {
  const [from, to] = [statements.indexOf(first), statements.indexOf(second)].sort((a, b) => a - b) as [number, number];
  return statements
    .slice(from, to)
    .every((each, index) => linesOf(each, text).end === statements[from + index + 1]?.start);
}

function importLine(
  { specifier, names }: NewImport,
  { text }: ScannedFile,
  models: readonly ImportStatement[],
): string {
  const [model] = models;
  const [quote, space] = [model?.quote ?? '"', braceSpaceIn(text)];
  const semicolon = !model || text[model.end - 1] === ";" ? ";" : "";
  const areTypes = names.every(({ isType }) => isType);
  const list = names
    .toSorted((first, second) => compareImports(first.name, second.name))
    .map((each) => typedBindingText(each, each.isType && !areTypes));
  return `import ${areTypes ? "type " : ""}{${space}${list.join(", ")}${space}} from ${stringLiteral(specifier, quote)}${semicolon}`;
}
