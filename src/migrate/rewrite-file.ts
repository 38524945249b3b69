import { libraryNamed, specifiersIn } from "./candidates.js";
import { editImports, removeBindings } from "./edit-imports.js";
import { type GeneratedMock, Rewriting, type Rule } from "./rewriting.js";
import * as calls from "./rules-for-calls.js";
import { rewriteConstructor, rewriteMockType } from "./rules-for-mocks.js";
import { contains, type TextEdits } from "./text-edits.js";
import type { LibraryUse, ScannedFile } from "./uses/library-uses.js";
import { CONSTRUCTORS, type LibraryName, MOCK_TYPES } from "./uses/proxy-libraries.js";

/** A use that stays as it is. */
export interface LeftUse {
  offset: number;
  library: LibraryName;
  reason: string;
  /** Where one thing keeps many uses, its offset. */
  cause?: number;
}

/** Why all of a file's uses of a library must stay. */
export interface Veto {
  reason: string;
  /** The offset of the code that is to blame, if the file has it. */
  cause?: number;
}

export interface RewrittenFile {
  file: ScannedFile;
  edits: TextEdits;
  moved: number;
  left: LeftUse[];
}

export interface RewriteOptions {
  mockFor(use: LibraryUse): GeneratedMock | undefined;
  veto(library: LibraryName): Veto | undefined;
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
    const { library } = use;
    const vetoed = veto(library);
    const reason = (vetoed ?? (RULES.get(use.name) ?? refuse)(use, rewriting))?.reason;
    // Our mocks have no such method, so those that it may be called on must stay too.
    if (reason && use.name === "calledWith" && !vetoed) {
      const shared = { reason: `this \`calledWith\` cannot be moved: ${reason}`, cause: offsetOf(use) };
      return rewriteFile(file, { ...options, veto: (each) => (each === library ? shared : veto(each)) });
    }
    const cause = vetoed && (vetoed.cause ?? offsetOf(file.uses.find((each) => each.library === library) ?? use));
    if (reason) left.push({ offset: offsetOf(use), library, reason, ...(cause !== undefined && { cause }) });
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
      veto(library)?.reason ?? (dropsReExports ? undefined : "other files may still import the library through it");
    if (reason) left.push({ offset: statement.start, library, reason });
    else {
      removeBindings(statement, bindings, edits);
      moved++;
    }
  }
  return { file, edits, moved, left: [...left, ...loadedAtRunTime(file)].sort((a, b) => a.offset - b.offset) };
}

/** Where a message about the use points. */
export function offsetOf({ receiver, start, end, name }: LibraryUse): number {
  return receiver ? end - name.length : start;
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
