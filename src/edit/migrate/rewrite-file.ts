import type { LibraryUse, ScannedFile } from "../../model/library-uses.js";
import { CONSTRUCTORS, type LibraryName, MOCK_TYPES } from "../../model/proxy-libraries.js";
import { libraryNamed, specifiersIn } from "./candidates.js";
import { editImports, removeBindings } from "./edit-imports.js";
import { type GeneratedMock, Rewriting, type Rule } from "./rewriting.js";
import * as calls from "./rules-for-calls.js";
import { rewriteConstructor, rewriteMockType } from "./rules-for-mocks.js";
import { contains, type TextEdits } from "./text-edits.js";

/** A use that stays as it is. */
export interface LeftUse {
  offset: number;
  library: LibraryName;
  reason: string;
}

export interface RewrittenFile {
  file: ScannedFile;
  edits: TextEdits;
  moved: number;
  left: LeftUse[];
}

export interface RewriteOptions {
  mockFor(use: LibraryUse): GeneratedMock | undefined;
  /** Why the use must stay, if it must. */
  veto(library: LibraryName): string | undefined;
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
  ["CalledWithMock", calls.renameTo("MockFunction", true)],
  ["PartialFuncReturn", calls.renameTo("Initial", true)],
  ["mockClear", calls.renameTo("clearSpies")],
  ["mockReset", calls.renameTo("resetSpies")],
  ["mocked", calls.rewriteMocked],
  ["mockedFn", calls.rewriteMocked],
]);

const refuse: Rule = ({ name }) => ({
  reason: name === "*" ? "the whole library is passed on as a value" : `mocker has nothing like \`${name}\``,
});

export function rewriteFile(file: ScannedFile, options: RewriteOptions): RewrittenFile {
  const { mockFor, veto, dropsReExports } = options;
  const rewriting = new Rewriting(file, mockFor);
  const { edits } = rewriting;
  const left: LeftUse[] = [];
  let moved = 0;

  // An inner use goes first, since the rule of an outer one may move its text.
  for (const use of file.uses.toSorted((a, b) => b.start - a.start || a.end - b.end)) {
    const reason = veto(use.library) ?? (RULES.get(use.name) ?? refuse)(use, rewriting)?.reason;
    // Our mocks have no such method, so those that it may be called on must stay too.
    if (reason && use.name === "calledWith" && !veto(use.library)) {
      const shared = `a \`calledWith\` in this file cannot be moved: ${reason}`;
      return rewriteFile(file, { ...options, veto: (each) => (each === use.library ? shared : veto(each)) });
    }
    if (reason)
      left.push({ offset: use.receiver ? use.end - use.name.length : use.start, library: use.library, reason });
    else moved++;
  }
  const isVetoed = file.imports.some(
    ({ specifier }) => libraryNamed(specifier) && veto(libraryNamed(specifier) as LibraryName),
  );
  if (moved > 0 || !isVetoed) editImports(file, edits, rewriting.imports.all());

  for (const statement of file.imports.filter(({ isExport }) => isExport)) {
    const bindings = statement.bindings.filter((each) => each.library);
    const library = libraryNamed(statement.specifier) ?? bindings[0]?.library;
    if (!library) continue;
    const reason =
      veto(library) ?? (dropsReExports ? undefined : "other files may still import the library through it");
    if (reason) left.push({ offset: statement.start, library, reason });
    else {
      removeBindings(statement, bindings, edits);
      moved++;
    }
  }
  return { file, edits, moved, left: [...left, ...loadedAtRunTime(file)].sort((a, b) => a.offset - b.offset) };
}

function loadedAtRunTime({ text, imports }: ScannedFile): LeftUse[] {
  return specifiersIn(text).flatMap(({ specifier, offset }) => {
    const library = libraryNamed(specifier);
    const isLoaded = /^\w+\s*\(/.test(text.slice(offset, offset + 20));
    const isStatement = imports.some((each) => contains(each, { start: offset, end: offset }));
    return library && isLoaded && !isStatement
      ? [{ offset, library, reason: "the library is loaded by `require` or `import()`" }]
      : [];
  });
}
