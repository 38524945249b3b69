import { lstatSync, readFileSync } from "node:fs";
import { basename, dirname, isAbsolute } from "node:path";
import { noCase } from "change-case";
import type { Output } from "../model/generation.js";
import { foldersUpFrom, isAtOrUnder, relativePath } from "../shared/paths.js";
import { type Problem, placeAt, warning } from "../shared/problems.js";
import { attempt } from "../shared/system-error.js";
import { whyUnreadable } from "../shared/unreadable.js";
import type { Change } from "./changes.js";
import type { Candidate } from "./unproduced.js";

/** Why the compiler may have missed types of a header's source, if it may. `text` is that of the source's old mock. */
export type Doubt = (source: string, text: string) => string | undefined;

/** The words that mocker's own defaults put in a file's name. */
const DEFAULT_WORDS = ["mock", "api", "ts"];

/**
 * The orphans are the candidates that mocker wrote at their paths, and whose types surely get no mock there any more.
 * Each of the others is kept, with a warning at its path. `files` are those that the config in `dir` does produce.
 */
export function findOrphans(
  candidates: readonly Candidate[],
  files: readonly Output[],
  dir: string,
  doubt: Doubt,
): { orphans: string[]; kept: Problem[] } {
  const orphans: string[] = [];
  const kept: Problem[] = [];
  for (const candidate of candidates) {
    const { path, text, header } = candidate;
    const reason = header.sources.map((source) => unreadablePart(source, dir) ?? doubt(source, text)).find(Boolean);
    if (header.file === undefined && mayBeCopy(candidate, files)) {
      const message = "The config does not produce this file, but it may be your copy of a mock, so it is not pruned.";
      kept.push(warning(placeAt(path), message, "Delete it, or remove mocker's header from it."));
    } else if (reason) {
      const message = `This mock's type was not found, but may still exist, so it is not pruned: ${reason}.`;
      kept.push(warning(placeAt(path), message, "Mend that and run mocker again, or delete the mock."));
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

/**
 * For a file whose header does not say where it was written. It may be a copy if one of its mocks is still produced,
 * or if its name has a word that no setting would give it, as `my-mailer.ts` and `mailer.mock.ts.orig` have.
 */
function mayBeCopy({ path, text, header }: Candidate, files: readonly Output[]): boolean {
  const exported = Array.from(
    text.matchAll(/^export (?:\w+ )+?([\p{ID_Continue}$]+)(?= *[<:={(]| extends| implements)/gmu),
    ([, name]) => name as string,
  );
  const isStillProduced = ({ mocks, sources }: Output): boolean =>
    mocks.some((name) => exported.includes(name)) && sources.some((source) => header.sources.includes(source));
  if (files.some(isStillProduced)) return true;

  const wordsOf = (...names: string[]): string[] => noCase(names.join(" "), { locale: false }).split(" ");
  const fromSettings = files.flatMap((file) => {
    const own = wordsOf(...file.mocks);
    return wordsOf(basename(file.path)).filter((word) => !own.includes(word));
  });
  const origins = header.sources.flatMap((source) => [basename(dirname(source)), basename(source)]);
  const known = new Set([...DEFAULT_WORDS, ...fromSettings, ...wordsOf(...exported, ...origins)]);
  // `lower` leaves no mark between the words of a name.
  const joined = exported.join(" ").toLowerCase();
  return !wordsOf(basename(path)).every((word) => known.has(word) || (word.length > 4 && joined.includes(word)));
}
