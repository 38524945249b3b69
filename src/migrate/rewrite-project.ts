// Rewrites the files, and compiles the result. A file that would gain a type error is tried with `mockOf` in place of
// its generated mocks, and if that fails too, it stays as it is.

import { groupBy } from "../shared/collections.js";
import type { Problem } from "../shared/problems.js";
import { libraryNamed, type ProjectTexts } from "./candidates.js";
import type { MockSet } from "./mock-set.js";
import { canImportMock } from "./new-imports.js";
import { offsetOf, type RewrittenFile, rewriteFile, type Veto } from "./rewrite-file.js";
import { lineAndColumn, offsetOfLine } from "./text-edits.js";
import type { LibraryUse, ScannedFile } from "./uses/library-uses.js";
import type { LibraryName } from "./uses/proxy-libraries.js";
import type { TypeErrors } from "./uses/type-errors.js";
import type { WantedMock } from "./wanted-mocks.js";

/** A spy's methods of these names take no argument. */
const OLD_RESET = /\bmock(Reset|Clear)\b(?!\s*\(\s*\))/;

export interface ProjectRewrite {
  /** Every file that may use a library, whether or not it may be edited. */
  files: readonly ScannedFile[];
  project: ProjectTexts;
  wanted: ReadonlyMap<LibraryUse, WantedMock>;
  mockSet: MockSet;
  errors: TypeErrors;
  /** Why a file's uses of a library must stay, as known beforehand. */
  veto(file: ScannedFile, library: LibraryName): string | undefined;
  /** The name of a file in a message. */
  show(path: string): string;
}

export function rewriteProject(input: ProjectRewrite): { rewritten: RewrittenFile[]; used: Set<WantedMock> } {
  const { files, project, wanted, mockSet, errors } = input;
  /**
   * The files that fell back on `mockOf`, each with its first error, which says more than a later one about `mockOf`
   * would.
   */
  const ungenerated = new Map<string, Veto>();
  const kept = new Map<string, Veto>();
  /** The files whose data must stay a mock, since the old `mockReset` and `mockClear` throw on a plain object. */
  const resettable = new Set<string>();
  /** The text with which each file last compiled well, so that a later round need not compile it again. */
  const sound = new Map<string, string>();

  for (;;) {
    const used = new Set<WantedMock>();
    const rewrite = (file: ScannedFile, dropsReExports: boolean): RewrittenFile =>
      rewriteFile(resettable.has(file.path) ? withoutPartials(file) : file, {
        dropsReExports,
        veto(library) {
          const reason = input.veto(file, library);
          return reason ? { reason } : kept.get(file.path);
        },
        mockFor(use) {
          const mock = ungenerated.has(file.path) ? undefined : wanted.get(use);
          const generated = mock && mockSet.mocks.get(mock);
          if (!generated || !canImportMock(file, generated.path, mock.type.id)) return undefined;
          used.add(mock);
          return generated;
        },
      });
    const first = files.map((file) => rewrite(file, false));
    const rewritten = first.some(usesReExport) ? first : files.map((file) => rewrite(file, true));

    const results = new Map(rewritten.map((each) => [each.file.path, each.edits.result()]));
    const resets = (path: string): boolean => OLD_RESET.test(results.get(path) ?? "");
    const exposed = rewritten
      .flatMap(({ file }) => (file.uses.some(({ isOnlyData }) => isOnlyData) ? [file.path] : []))
      .filter((path) => !resettable.has(path) && [path, ...project.importersOf([path])].some(resets));
    for (const path of exposed) resettable.add(path);
    if (exposed.length > 0) continue;

    const changed = rewritten.filter(({ file }) => results.get(file.path) !== file.text).map(({ file }) => file.path);
    const helpers = changed.filter((path) => /\bexport\b/.test(project.texts.get(path) ?? ""));
    const due = new Set([
      ...changed.filter((path) => sound.get(path) !== results.get(path)),
      ...project.importersOf(helpers),
    ]);
    const texts = new Map([
      ...mockSet.files.map(({ path, text }) => [path, text] as const),
      ...changed.map((path) => [path, results.get(path) as string] as const),
    ]);
    const found = groupBy(errors.after(texts, [...due]), ({ place }) => place?.file ?? "");

    let hasRetreated = false;
    for (const each of rewritten.filter(({ file }) => due.has(file.path))) {
      const { path } = each.file;
      const fresh = found.has(path) ? newError(each, found.get(path) as Problem[], errors) : undefined;
      if (!fresh) {
        sound.set(path, results.get(path) as string);
        continue;
      }
      const culprits = changed.includes(path)
        ? [path]
        : helpers.filter((helper) => project.importersOf([helper]).includes(path));
      for (const culprit of culprits) {
        const hasGenerated = files.find((file) => file.path === culprit)?.uses.some((use) => wanted.has(use));
        const cause = causeOf(fresh, each);
        const where =
          culprit === path ? "this line" : `${input.show(path)}:${lineAndColumn(each.file.text, cause).line}`;
        const reason = `${where} would get a type error: ${fresh.message.split("\n")[0]}`;
        const veto: Veto = culprit === path ? { reason, cause } : { reason };
        const earlier = ungenerated.get(culprit);
        if (hasGenerated && !earlier) ungenerated.set(culprit, veto);
        else kept.set(culprit, earlier && earlier.cause === veto.cause ? earlier : veto);
        hasRetreated = true;
      }
    }
    if (!hasRetreated) return { rewritten, used };
  }
}

function withoutPartials(file: ScannedFile): ScannedFile {
  return { ...file, uses: file.uses.map((use) => (use.isOnlyData ? { ...use, isOnlyData: false } : use)) };
}

/** In the original, the last use before the error on its line, or else the line's first word. */
function causeOf({ place }: Problem, { file: { text, uses }, edits }: RewrittenFile): number {
  const offset = place ? offsetOfLine(edits.result(), place.line) + place.column - 1 : 0;
  const isBefore = (start: number): boolean => edits.offsetAfter(start) <= offset;
  const lines = [...text.matchAll(/^([ \t]*)\S/gm)].map((line) => line.index + (line[1] as string).length);
  const starts = [...lines, ...uses.map(offsetOf)].sort((a, b) => a - b);
  return starts.findLast(isBefore) ?? 0;
}

/** Whether a use that stays takes the library's export from one of the project's files. */
function usesReExport({ file, edits }: RewrittenFile): boolean {
  const indirect = file.imports.filter(({ isExport, specifier }) => !isExport && !libraryNamed(specifier));
  return file.uses.some(
    ({ binding, start }) =>
      edits.keeps(start) && indirect.some(({ bindings }) => bindings.some((each) => each.start === binding)),
  );
}

/** The first of the errors that is on a line which had none. */
function newError({ file, edits }: RewrittenFile, after: readonly Problem[], errors: TypeErrors): Problem | undefined {
  const text = edits.result();
  const known = errors.now(file.path).map(({ place }) => {
    const offset = place ? offsetOfLine(file.text, place.line) + place.column - 1 : 0;
    return lineAndColumn(text, edits.offsetAfter(offset)).line;
  });
  return after.find(({ place }) => !known.includes(place?.line ?? 0));
}
