import { lstatSync, readFileSync } from "node:fs";
import { dirname, isAbsolute } from "node:path";
import { foldersUpFrom, isAtOrUnder, relativePath } from "../shared/paths.js";
import { type Problem, placeAt, warning } from "../shared/problems.js";
import { attempt } from "../shared/system-error.js";
import { whyUnreadable } from "../shared/unreadable.js";
import type { Change } from "./changes.js";
import type { PossibleOrphan } from "./unproduced.js";

/** Why the compiler may have missed types of a header's source, if it may. `text` is that of the source's old mock. */
export type ReasonToKeep = (source: string, text: string) => string | undefined;

/**
 * The orphans are the files that mocker surely wrote at their paths, and whose types surely get no mock there any more.
 * Each of the others is kept, with a warning at its path. `dir` is the config's folder.
 */
export function findOrphans(
  files: readonly PossibleOrphan[],
  dir: string,
  reasonToKeep: ReasonToKeep,
): { orphans: string[]; kept: Problem[] } {
  const orphans: string[] = [];
  const kept: Problem[] = [];
  for (const { path, text, header } of files) {
    const reason = header.sources
      .map((source) => unreadablePart(source, dir) ?? reasonToKeep(source, text))
      .find(Boolean);
    if (reason) {
      const message = `This mock's type was not found, but may still exist, so it is not pruned: ${reason}.`;
      kept.push(warning(placeAt(path), message, "Mend that and run mocker again, or delete the mock."));
    } else if (header.file === undefined) {
      const message =
        "The config does not produce this file. Its header has no `file` line to tell an old mock from your copy of one, so it is not pruned.";
      kept.push(
        warning(placeAt(path), message, "Delete it if it is an old mock, or remove mocker's header to keep it."),
      );
    } else orphans.push(path);
  }
  return { orphans, kept };
}

/** The changes that delete these files, less any that has gone since it was found. */
export function deletionsOf(paths: readonly string[]): Change[] {
  return paths.flatMap((path) => {
    const before = attempt(() => readFileSync(path));
    return before ? [{ kind: "delete", path, before }] : [];
  });
}

/** Says which part of a source's path hid it from the search, if one did. A part that is simply gone did not. */
function unreadablePart(source: string, dir: string): string | undefined {
  if (!isAbsolute(source)) return undefined;
  for (const path of foldersUpFrom(source).reverse()) {
    // A folder above the project need not be listable.
    if (isAtOrUnder(dirname(dir), path)) continue;
    const isGone = attempt(() => lstatSync(path, { throwIfNoEntry: false }) === undefined);
    if (isGone) return undefined;
    const unreadable = whyUnreadable(path);
    if (unreadable) return `${relativePath(dir, path)} cannot be read: ${unreadable.cause}`;
  }
  return undefined;
}
