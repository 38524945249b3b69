// The one way to change a file that a user wrote. It keeps its encoding and line endings, and git must be able to restore it.

import { readFileSync, truncateSync, writeFileSync } from "node:fs";
import type { Change } from "../../output/changes.js";
import { write } from "../../output/write.js";
import { uninterrupted } from "../../run/signals.js";
import { decode, decodeVerbatim, encodeLike, unreadableOffsets } from "../../shared/encoding.js";
import { isGenerated } from "../../shared/generated-files.js";
import { relativePath } from "../../shared/paths.js";
import { error, type Problem, placeAt } from "../../shared/problems.js";
import { attempt, reasonOf } from "../../shared/system-error.js";
import { unrestorable } from "./git.js";

export interface UserFile {
  path: string;
  /** With the file's own line endings. */
  text: string;
  bytes: Buffer;
  /** The first line that could not be decoded. Saving such a file would lose bytes, so it must not be edited. */
  unreadableLine: number | undefined;
}

export interface Update {
  kind: "update";
  path: string;
  before: Buffer;
  after: Buffer;
}

/** `known` is the text as the compiler read it, for a caller whose offsets are in that. */
export function readUserFile(path: string, known?: string): UserFile {
  const bytes = readFileSync(path);
  const text = known ?? decodeVerbatim(bytes);
  if (bytesOf(text, bytes).equals(bytes)) return { path, text, bytes, unreadableLine: undefined };
  const decoded = decode(bytes);
  return { path, text, bytes, unreadableLine: placeAt(path, decoded.text, unreadableOffsets(decoded)[0]).line };
}

export function updateOf({ path, bytes }: UserFile, text: string): Update {
  return { kind: "update", path, before: bytes, after: bytesOf(text, bytes) };
}

/** The compiler's text may have the file's byte-order mark. */
function bytesOf(text: string, original: Buffer): Buffer {
  return encodeLike(text.replace(/^\uFEFF/, ""), original);
}

/** A line for each of the files that git could not restore: "a.ts: git does not track it". */
export function unrestorableFiles(paths: readonly string[], cwd: string): string[] {
  return unrestorable(paths).map(({ path, reason }) => `${relativePath(cwd, path)}: ${reason}`);
}

/** The error of a command that must not edit these files, if git could not restore one of them. */
export function refuseUnrestorable(command: string, paths: readonly string[], cwd: string): Problem[] {
  const found = unrestorableFiles(paths, cwd);
  if (found.length === 0) return [];
  const lines = [...found.slice(0, 10), ...(found.length > 10 ? [`and ${found.length - 10} more`] : [])];
  const message = [`\`mocker ${command}\` would edit files that git could not restore.`, ...lines].join("\n");
  return [error(undefined, message, "Commit them first, or pass --allow-dirty.")];
}

/** Makes all of the changes or none. A large project takes a minute to plan for, in which an editor may save a file. */
export async function saveChanges(changes: readonly Change[], cwd: string): Promise<Problem[]> {
  const problems = changedMeanwhile(changes);
  return problems.length > 0 ? problems : uninterrupted(() => write(changes, cwd));
}

/** As `saveChanges`, but with no temporary files: a run that is killed could leave hundreds of them among the tests. */
export async function saveInPlace(updates: readonly Update[], cwd: string): Promise<Problem[]> {
  const problems = changedMeanwhile(updates);
  if (problems.length > 0) return problems;
  return uninterrupted(() => {
    for (const [index, { path, after }] of updates.entries()) {
      try {
        overwrite(path, after);
      } catch (cause) {
        for (const each of updates.slice(0, index + 1)) attempt(() => overwrite(each.path, each.before));
        const message = `Cannot write ${relativePath(cwd, path)}: ${reasonOf(cause)}.`;
        return [error(undefined, message, "Mend that, and run mocker again.")];
      }
    }
    return [];
  });
}

/** The file is at no time empty, as it would be if it were opened with "w". */
function overwrite(path: string, bytes: Buffer): void {
  writeFileSync(path, bytes, { flag: "r+" });
  truncateSync(path, bytes.length);
}

function changedMeanwhile(changes: readonly Change[]): Problem[] {
  return changes
    .filter((change) => !isGenerated(change.path) && hasChanged(change))
    .map(({ path }) => error(placeAt(path), "This file changed during the run.", "Run it again."));
}

function hasChanged(change: Change): boolean {
  const now = attempt(() => readFileSync(change.path));
  return change.kind === "create" ? now !== undefined : !now?.equals(change.before);
}
