// What `init`, `migrate` and `tighten` print about their changes to the user's own files.
import type { Change } from "../../output/changes.js";
import type { Invocation } from "./invocation.js";
import { coloredDiff, diffsOf, MOST_LISTED } from "./report.js";
import type { Terminal } from "./terminal.js";

export interface Edits {
  changes: readonly Change[];
  /** What the change to a file is, by its path. */
  details?: ReadonlyMap<string, string>;
}

/** Prints a line for each change, with its diff under `--diff`, and then the `summary`. */
export async function printEdits(
  { changes, details }: Edits,
  summary: readonly string[],
  { dryRun, diff }: Invocation,
  terminal: Terminal,
): Promise<void> {
  const wasAskedFor = dryRun || diff;
  const diffs = await diffsOf(diff ? changes : [], terminal);
  const listed = changes.filter(({ path }) => wasAskedFor || changes.length <= MOST_LISTED || details?.has(path));
  const lines = listed.flatMap(({ kind, path }) => {
    const [text, detail] = [diffs.get(path), details?.get(path)];
    const line = `${dryRun ? `would ${kind}` : `${kind}d`} ${terminal.path(path)}${detail ? `: ${detail}` : ""}`;
    return text ? [line, coloredDiff(text, terminal)] : [line];
  });
  const report = [...lines, ...summary].join("\n");
  if (wasAskedFor) terminal.result(report);
  else terminal.info(report);
}

export async function editsAsJson({ changes }: Edits, { diff }: Invocation, terminal: Terminal): Promise<object[]> {
  const diffs = await diffsOf(diff ? changes : [], terminal);
  return changes.map(({ kind, path }) => ({ path: terminal.path(path), status: `${kind}d`, diff: diffs.get(path) }));
}
