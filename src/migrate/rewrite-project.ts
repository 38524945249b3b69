// Rewrites the files, and compiles the result. Where that has a new error, the uses nearest to it stay as they are.

import { lineAndColumn, offsetOfLine, TextEdits } from "./editing/text-edits.js";
import { KeptUses, type NewError } from "./kept-uses.js";
import { type RewrittenFile, rewriteFile } from "./rewrite-file.js";
import { Holders } from "./uses/holders.js";
import type { ScannedFile } from "./uses/library-uses.js";
import { type LibraryName, libraryNamed } from "./uses/proxy-libraries.js";
import type { Reach } from "./uses/reach.js";
import type { TypeErrors } from "./uses/type-errors.js";

export interface ProjectRewrite {
  /** Every file that may use a library, whether or not it may be edited. */
  files: readonly ScannedFile[];
  reach: Reach;
  errors: TypeErrors;
  /** Why a file's uses of a library must stay, as known beforehand. */
  reasonToKeep(file: ScannedFile, library: LibraryName): string | undefined;
  /** The name of a file in a message. */
  show(path: string): string;
}

export function rewriteProject({ files, reach, errors, reasonToKeep, show }: ProjectRewrite): RewrittenFile[] {
  const kept = new KeptUses(files, reach, new Holders((path) => errors.projectOf(path)), show);
  /** The files that had new errors in the last round. Once they are sound, the whole project is compiled again. */
  let failing: string[] = [];
  for (;;) {
    const rewrite = (dropsReExports: boolean): RewrittenFile[] =>
      files.map((file) =>
        rewriteFile(file, {
          reasonToKeep: (library) => reasonToKeep(file, library) ?? kept.files.get(file),
          kept: kept.uses,
          dropsReExports,
        }),
      );
    const first = rewrite(false);
    if (kept.follow(first)) continue;
    const rewritten = first.some(usesReExport) ? first : rewrite(true);
    const changed = rewritten.filter(({ file, edits }) => edits.result() !== file.text);
    if (changed.length === 0) return rewritten;

    const edits = new Map(changed.map(({ file, edits }) => [file.path, edits]));
    const found = newErrors(edits, failing.length > 0 ? failing : errors.paths(), errors);
    if (found.length === 0 && failing.length === 0) return rewritten;
    kept.blame(
      found,
      changed.map(({ file }) => file),
    );
    failing = [...new Set(found.map(({ path }) => path))];
  }
}

/** Whether a use that stays takes the library's export from one of the project's files. */
function usesReExport({ file, edits }: RewrittenFile): boolean {
  const indirect = file.imports.filter(({ isExport, specifier }) => !isExport && !libraryNamed(specifier));
  return file.uses.some(
    ({ binding, start }) =>
      edits.keeps(start) && indirect.some(({ bindings }) => bindings.some((each) => each.start === binding)),
  );
}

/** The errors that `paths` would have on lines which have none now, at their offsets in the present texts. */
function newErrors(changed: ReadonlyMap<string, TextEdits>, paths: readonly string[], errors: TypeErrors): NewError[] {
  const texts = new Map([...changed].map(([path, edits]) => [path, edits.result()]));
  return errors.after(texts, paths).flatMap(({ place, message }) => {
    const source = place && errors.projectOf(place.file)?.program.getSourceFile(place.file);
    if (!place || !source) return [];
    const edits = changed.get(place.file) ?? new TextEdits(source.text);
    const offset = edits.offsetBefore(
      offsetOfLine(texts.get(place.file) ?? source.text, place.line) + place.column - 1,
    );
    const { line } = lineAndColumn(source.text, offset);
    const isOld = errors.now(place.file).some((old) => old.place?.line === line);
    return isOld ? [] : [{ path: place.file, offset, line, message: message.split("\n")[0] as string }];
  });
}
