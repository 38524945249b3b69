// The constructors of mocks, and their types.

import { type Construction, defaultUnstubbed, readConstruction } from "./construction.js";
import type { Rewriting, Rule } from "./rewriting.js";
import type { Bracketed, LibraryUse, Span } from "./uses/library-uses.js";
import type { Unstubbed } from "./uses/proxy-libraries.js";

/** `mock<Repo>()` becomes `new MockRepo()`; or `partial<Repo>()` for data; or `mockOf<Repo>()` with no generated mock. */
export const rewriteConstructor: Rule = (use, rewriting) => {
  const { edits } = rewriting;
  if (!use.call && use.passedTo === "useMocker") {
    const options = optionsText(defaultUnstubbed(use), undefined, rewriting);
    edits.replace(use, `() => ${rewriting.library(use, "mockOf")}({}, ${options})`);
    return;
  }
  const made = readConstruction(use, rewriting.file.text);
  if ("reason" in made) return made;
  const isFunction = use.name.endsWith("Fn");
  const [first, second] = use.typeArguments?.items ?? [];
  if (second && isFunction) return { reason: "its type arguments are a function's parts" };
  if (first && second) edits.replace({ start: first.end, end: (use.typeArguments as Span).end - 1 }, "");

  const mock = generatedName(use, rewriting, false);
  if (mock) renameToMock(use, `new ${mock}`, rewriting);
  else edits.replace(use, rewriting.library(use, use.isOnlyData ? "partial" : isFunction ? "mockFunction" : "mockOf"));
  const needsOption = !mock && !use.isOnlyData && made.unstubbed !== "undefined";
  const fallback = made.fallback && edits.take(made.fallback);
  const options = optionsText(needsOption ? made.unstubbed : undefined, fallback, rewriting);
  if (options || made.hasOptions) rewriteArguments(use.call as Bracketed, made, options, rewriting);
};

/** `MockProxy<Repo>` becomes `MockRepo`; or `Repo` for data; or `MockOf<Repo>` with no generated mock. */
export const rewriteMockType: Rule = (use, rewriting) => {
  const { edits } = rewriting;
  const { typeArguments } = use;
  const [written] = typeArguments?.items ?? [];
  if (!typeArguments || !written) return { reason: `\`${use.name}\` has no type argument here` };
  const mock = generatedName(use, rewriting, true);
  if (mock) renameToMock(use, mock, rewriting);
  else if (use.isOnlyData && use.mocked) {
    edits.replace({ start: use.start, end: written.start }, "");
    edits.replace({ start: written.end, end: typeArguments.end }, "");
  } else {
    const unstubbed = defaultUnstubbed(use);
    edits.replace(use, rewriting.library(use, "MockOf", true));
    const second = unstubbed === "undefined" ? "" : rewriting.quoted(`, "${unstubbed}"`);
    // `ReturnType<typeof mock<T>>` ends in a bracket too many.
    const closing = rewriting.textOf({ start: written.end, end: typeArguments.end }).replace(/>\s*>$/, ">");
    edits.replace({ start: written.end, end: typeArguments.end }, second + closing);
  }
};

function generatedName(use: LibraryUse, { mockFor, imports }: Rewriting, isType: boolean): string | undefined {
  const mock = mockFor(use);
  return mock && use.mocked && imports.fromMock(mock.path, mock.name, use.mocked.id, isType);
}

/** The mock takes the place of the library's name and of the type's, and keeps the type's own arguments. */
function renameToMock(use: LibraryUse, name: string, { edits }: Rewriting): void {
  const { start, innerTypeArguments: inner } = use;
  const { end } = use.typeArguments ?? use;
  edits.replace({ start, end: inner?.start ?? end }, name);
  if (inner) edits.replace({ start: inner.end, end }, "");
}

function optionsText(unstubbed: Unstubbed | undefined, fallback: string | undefined, rewriting: Rewriting): string {
  const options = [unstubbed && rewriting.quoted(`unstubbed: "${unstubbed}"`), fallback && `fallback: ${fallback}`];
  return unstubbed || fallback ? `{ ${options.filter(Boolean).join(", ")} }` : "";
}

function rewriteArguments(call: Bracketed, { initial }: Construction, options: string, { edits }: Rewriting): void {
  const isEmpty = !initial || /^(undefined|\{\s*\})$/.test(edits.original.slice(initial.start, initial.end));
  if (isEmpty) edits.replace(call, options ? `({}, ${options})` : "()");
  else if (initial !== call.items[0]) edits.replace(call, `(${edits.take(initial)}${options && `, ${options}`})`);
  else edits.replace({ start: initial.end, end: (call.items.at(-1) as Span).end }, options && `, ${options}`);
}
