import { editImports, removeBindings } from "./editing/edit-imports.js";
import type { TextEdits } from "./editing/text-edits.js";
import { type Refusal, Rewriting, type Rule } from "./rewriting.js";
import * as calls from "./rules-for-calls.js";
import { rewriteConstructor, rewriteMockType } from "./rules-for-mocks.js";
import type { LibraryUse, ScannedFile } from "./uses/library-uses.js";
import { CONSTRUCTORS, type LibraryName, libraryNamed, MOCK_TYPES } from "./uses/proxy-libraries.js";

/** A use that stays as it is, or an `export ... from`. */
export interface LeftUse extends Refusal {
  offset: number;
  library: LibraryName;
  use?: LibraryUse;
}

export interface RewrittenFile {
  file: ScannedFile;
  edits: TextEdits;
  moved: number;
  left: LeftUse[];
}

export interface RewriteOptions {
  /** Why all of the file's uses of a library must stay. */
  reasonToKeep(library: LibraryName): string | undefined;
  kept: ReadonlyMap<LibraryUse, Refusal>;
  /** No other file takes a library's exports from this one any more. */
  dropsReExports: boolean;
}

const RULES = new Map<string, Rule>([
  ...CONSTRUCTORS.map((name) => [name, rewriteConstructor] as const),
  ...MOCK_TYPES.map((name) => [name, rewriteMockType] as const),
  ...Object.keys(calls.MATCHERS).map((name) => [name, calls.rewriteMatcher] as const),
  ["calledWith", calls.rewriteCalledWith],
  ["matches", calls.rewritePredicate],
  ["Matcher", calls.rewritePredicate],
  ["MatcherCreator", calls.rewriteMatcherCreator],
  ["MatcherFn", calls.rewriteMatcherFunction],
  ["captor", calls.renameTo("captor")],
  ["CaptorMatcher", calls.renameTo("Captor", true)],
  ["CalledWithMock", calls.rewriteFunctionType],
  ["PartialFuncReturn", calls.renameTo("Initial", true)],
  ["mockClear", calls.renameTo("clearSpies")],
  ["mockReset", calls.renameTo("resetSpies")],
  ["mocked", calls.rewriteMocked],
  ["mockedFn", calls.rewriteMocked],
]);

const refuse: Rule = ({ name }) => ({
  reason: name === "*" ? "the library is used as a whole" : `mocker has nothing like \`${name}\``,
});

export function rewriteFile(file: ScannedFile, { reasonToKeep, kept, dropsReExports }: RewriteOptions): RewrittenFile {
  const rewriting = new Rewriting(file);
  const { edits } = rewriting;
  const left: LeftUse[] = [];
  let moved = 0;

  // An inner use goes first, since the rule of an outer one may move its text.
  for (const use of file.uses.toSorted((a, b) => b.start - a.start || a.end - b.end)) {
    const { library } = use;
    const reason = reasonToKeep(library);
    const refusal = reason
      ? { reason, cause: offsetOf(file.uses[0] ?? use) }
      : (kept.get(use) ?? (RULES.get(use.name) ?? refuse)(use, rewriting));
    if (refusal) left.push({ offset: offsetOf(use), library, use, ...refusal });
    else moved++;
  }
  rewriting.editLoads();
  // An import that nothing uses goes too.
  const imported = file.imports.flatMap(({ specifier }) => libraryNamed(specifier) ?? []);
  if (moved > 0 || (imported.length > 0 && !imported.some(reasonToKeep)))
    editImports(file, edits, rewriting.imports.all());

  for (const statement of file.imports.filter(({ isExport }) => isExport)) {
    const bindings = statement.bindings.filter((each) => each.library);
    const library = libraryNamed(statement.specifier) ?? bindings[0]?.library;
    if (!library) continue;
    const reason =
      reasonToKeep(library) ?? (dropsReExports ? undefined : "other files may still import the library through it");
    if (reason) left.push({ offset: statement.start, library, reason });
    else {
      removeBindings(statement, bindings, edits);
      moved++;
    }
  }
  return { file, edits, moved, left: left.sort((a, b) => a.offset - b.offset) };
}

/** Where a message about the use points. */
function offsetOf({ receiver, start, end, name }: LibraryUse): number {
  return receiver ? end - name.length : start;
}
