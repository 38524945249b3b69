import { FILE_HEADERS_ONLY, formatPatch, type StructuredPatchHunk, structuredPatch } from "diff";
import { type Change, comparable } from "./changes.js";

/** The search for the shortest diff is quadratic, and past this many lines nobody reads the result. */
const MOST_EDITS = 2000;

/** A unified diff that `git apply` takes. `name` is the path to show. */
export function unifiedDiff(change: Change, name: string): string {
  // An edit of a user's own file keeps its line endings and byte-order mark, so the patch must have them.
  const textOf = change.kind === "update" && Buffer.isBuffer(change.after) ? String : comparable;
  const before = change.kind === "create" ? "" : textOf(change.before);
  const after = change.kind === "delete" ? "" : textOf(change.after);
  const options = { context: 3, maxEditLength: MOST_EDITS };
  const hunks = structuredPatch(name, name, before, after, "", "", options)?.hunks ?? [replacement(before, after)];
  const oldFileName = change.kind === "create" ? "/dev/null" : `a/${name}`;
  const newFileName = change.kind === "delete" ? "/dev/null" : `b/${name}`;
  return formatPatch(
    { oldFileName, newFileName, oldHeader: undefined, newHeader: undefined, hunks },
    FILE_HEADERS_ONLY,
  );
}

function replacement(before: string, after: string): StructuredPatchHunk {
  const [removed, added] = [marked("-", before), marked("+", after)];
  const lines = [...removed.lines, ...added.lines];
  return { oldStart: 1, oldLines: removed.count, newStart: 1, newLines: added.count, lines };
}

function marked(mark: string, text: string): { lines: string[]; count: number } {
  const lines = text.split("\n").map((line) => mark + line);
  if (lines.at(-1) === mark) return { lines: lines.slice(0, -1), count: lines.length - 1 };
  return { lines: [...lines, "\\ No newline at end of file"], count: lines.length };
}
