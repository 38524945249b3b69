// Removes the imports that a rewritten file no longer uses, and adds the new ones in the file's own style.

import { libraryNamed } from "./candidates.js";
import { hasFactory } from "./factories.js";
import type { NewImport } from "./new-imports.js";
import type { TextEdits } from "./text-edits.js";
import type { ImportBinding, ImportStatement, ScannedFile, Span } from "./uses/library-uses.js";

export function editImports(file: ScannedFile, edits: TextEdits, added: readonly NewImport[]): void {
  const isUnused = ({ library, mentions }: ImportBinding): boolean =>
    (library !== undefined || mentions.length > 0) && !mentions.some((offset) => edits.keeps(offset));
  const statements = file.imports.filter(({ isExport }) => !isExport);
  const unused = new Map(statements.map((statement) => [statement, statement.bindings.filter(isUnused)]));

  const lineEnding = /\r\n?|\n/.exec(file.text)?.[0] ?? "\n";
  const lineOf = (each: NewImport): string => importLine(each, file, statements) + lineEnding;
  const old = statements.find((each) => libraryNamed(each.specifier) || each.bindings.some(({ library }) => library));
  // An import further down runs later, once it is compiled to `require`.
  const early = statements.filter(({ end }) => end <= (file.uses[0]?.start ?? end));
  // A module's factory runs when the module is imported, so what it uses must come no later than the old import did.
  const hasFactories = hasFactory(file.text);
  const anchor = old ?? (hasFactories ? statements[0] : undefined);
  const hosts = early.filter(
    (each) => unused.get(each)?.length === 0 && (!hasFactories || each.start <= (anchor?.start ?? 0)),
  );
  for (const each of added.toSorted(
    (a, b) => Number(a.isMock) - Number(b.isMock) || compare(a.specifier, b.specifier),
  )) {
    const host = hosts.find(
      ({ specifier, isTypeOnly, bindings }) =>
        specifier === each.specifier && !isTypeOnly && bindings.at(-1)?.kind === "named",
    );
    if (host) {
      addBindings(host, each, edits);
      continue;
    }
    const offset = anchor && (hasFactories || !each.isMock) ? anchor.start : sortedPlace(each, early, file.text);
    edits.insert(offset, (/(^|[\r\n;\s])$/.test(file.text.slice(0, offset)) ? "" : lineEnding) + lineOf(each));
  }
  for (const [statement, bindings] of unused) removeBindings(statement, bindings, edits);
}

/** In order among the statement's names, and each on its own line if the last of those is. */
function addBindings({ bindings }: ImportStatement, { names }: NewImport, edits: TextEdits): void {
  const named = bindings.filter(({ kind }) => kind === "named");
  const last = named.at(-1) as ImportBinding;
  const gap = /\r?\n[ \t]*$/.exec(edits.original.slice(0, last.start))?.[0] ?? " ";
  for (const each of names.toSorted((first, second) => compare(first.name, second.name))) {
    const next = named.find(({ local }) => compare(local, each.name) > 0);
    const text = bindingText(each, each.isType);
    edits.insert(next?.start ?? last.end, next ? `${text},${gap}` : `,${gap}${text}`);
  }
}

function bindingText({ name, local }: NewImport["names"][number], saysType: boolean): string {
  return `${saysType ? "type " : ""}${name}${local === name ? "" : ` as ${local}`}`;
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

/** In order among the imports of its kind, relative or by one alias. With none of those, after all of them. */
function sortedPlace({ specifier }: NewImport, statements: readonly ImportStatement[], text: string): number {
  const kindOf = (each: string): string | undefined => (each.startsWith(".") ? "." : each.split("/")[0]);
  const peers = statements.filter((each) => kindOf(each.specifier) === kindOf(specifier) && each.bindings.length > 0);
  const before = peers.findLast((each) => compare(each.specifier, specifier) <= 0);
  const anchor = before ?? peers[0] ?? statements.at(-1);
  if (!anchor) return 0;
  const previous = statements[statements.indexOf(anchor) - 1];
  if (before || !peers[0]) return linesOf(anchor, text).end;
  // A comment above an import belongs to it.
  const hasComment = previous && /\S/.test(text.slice(linesOf(previous, text).end, anchor.start));
  return hasComment ? linesOf(previous, text).end : anchor.start;
}

/** As import sorters have it: a parent folder comes before the file's own. */
function compare(first: string, second: string): number {
  const key = (specifier: string): string => specifier.toLowerCase().replace(/^\.\//, "~");
  return key(first) < key(second) ? -1 : Number(key(first) > key(second));
}

function importLine(
  { specifier, names }: NewImport,
  { text }: ScannedFile,
  models: readonly ImportStatement[],
): string {
  const [model] = models;
  const isTight = models.some(({ braces }) => braces && /^\{\w/.test(text.slice(braces.start, braces.end)));
  const [quote, space] = [model?.quote ?? '"', isTight ? "" : " "];
  const semicolon = !model || text[model.end - 1] === ";" ? ";" : "";
  const areTypes = names.every(({ isType }) => isType);
  const list = names
    .toSorted((first, second) => compare(first.name, second.name))
    .map((each) => bindingText(each, each.isType && !areTypes));
  const escaped = JSON.stringify(specifier).slice(1, -1).replaceAll("'", "\\'");
  return `import ${areTypes ? "type " : ""}{${space}${list.join(", ")}${space}} from ${quote}${escaped}${quote}${semicolon}`;
}
