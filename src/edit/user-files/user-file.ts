// The one way to change a file that a user wrote. It keeps its encoding and line endings, and git must be able to restore it.

import { readFileSync } from "node:fs";
import type { Change } from "../../output/changes.js";
import { write } from "../../output/write.js";
import { uninterrupted } from "../../run/signals.js";
import { decode, decodeVerbatim, encodeLike, unreadableOffsets } from "../../shared/encoding.js";
import { isGenerated } from "../../shared/generated-files.js";
import { relativePath } from "../../shared/paths.js";
import { error, type Problem, placeAt } from "../../shared/problems.js";
import { attempt } from "../../shared/system-error.js";
import { unrestorable } from "./git.js";

export interface UserFile {
  path: string;
  /** With the file's own line endings. */
  text: string;
  bytes: Buffer;
  /** The first line that could not be decoded. Saving such a file would lose bytes, so it must not be edited. */
  unreadableLine: number | undefined;
}

/** `known` is the text as the compiler read it, for a caller whose offsets are in that. */
export function readUserFile(path: string, known?: string): UserFile {
  const bytes = readFileSync(path);
  const text = known ?? decodeVerbatim(bytes);
  if (bytesOf(text, bytes).equals(bytes)) return { path, text, bytes, unreadableLine: undefined };
  const decoded = decode(bytes);
  return { path, text, bytes, unreadableLine: placeAt(path, decoded.text, unreadableOffsets(decoded)[0]).line };
}

export function updateOf({ path, bytes }: UserFile, text: string): Change {
  return { kind: "update", path, before: bytes, after: bytesOf(text, bytes) };
}

/** The compiler's text may have the file's byte-order mark. */
function bytesOf(text: string, original: Buffer): Buffer {
  return encodeLike(text.replace(/^\uFEFF/, ""), original);
}

/** A line for each file of the user's that the changes would edit and git could not restore: "a.ts: git does not track it". */
export function unrestorableEdits(changes: readonly Change[], cwd: string): string[] {
  const found = unrestorable(editsIn(changes).map(({ path }) => path));
  return found.map(({ path, reason }) => `${relativePath(cwd, path)}: ${reason}`);
}

/** Makes all of the changes or none. A large project takes a minute to plan for, in which an editor may save a file. */
export async function saveChanges(changes: readonly Change[], cwd: string): Promise<Problem[]> {
  const problems = changes
    .filter((change) => !isGenerated(change.path) && hasChanged(change))
    .map(({ path }) => error(placeAt(path), "This file changed during the run.", "Run it again."));
  return problems.length > 0 ? problems : uninterrupted(() => write(changes, cwd));
}

function hasChanged(change: Change): boolean {
  const now = attempt(() => readFileSync(change.path));
  return change.kind === "create" ? now !== undefined : !now?.equals(change.before);
}

function editsIn(changes: readonly Change[]): Change[] {
  return changes.filter(({ kind, path }) => kind === "update" && !isGenerated(path));
}
