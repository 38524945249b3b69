import type { Change } from "../../output/changes.js";
import type { Comparison } from "../../run/compare.js";
import type { ConfigStatus } from "../../run/status.js";
import type { Place, Problem } from "../../shared/problems.js";
import { shellWord } from "../../shared/quote.js";
import type { Invocation } from "./invocation.js";
import { count, type Terminal } from "./terminal.js";

/** With more written files than this, a report gives their count and not their names. */
export const MOST_LISTED = 20;

export function placeAsJson(place: Place, terminal: Terminal): Place {
  return { ...place, file: terminal.path(place.file) };
}

/** A problem as `--json` gives it: flat, with the path that the text would show. */
export function problemsAsJson(problems: readonly Problem[], terminal: Terminal): object[] {
  return problems.map(({ place, ...rest }) => ({ ...rest, ...(place && placeAsJson(place, terminal)) }));
}

/** Prints each config's debug lines at its own level. The last config's level holds for the rest of the report. */
export function printLogs(logs: Comparison["logs"], terminal: Terminal): void {
  for (const { level, debug } of logs) {
    terminal.useLogLevel(level);
    for (const line of debug) terminal.debug(line);
  }
}

/** The diff of each change, by path. */
export async function diffsOf(changes: readonly Change[], terminal: Terminal): Promise<Map<string, string>> {
  if (changes.length === 0) return new Map();
  const { unifiedDiff } = await import("../../output/diff.js");
  return new Map(changes.map((change) => [change.path, unifiedDiff(change, terminal.path(change.path))]));
}

export function coloredDiff(diff: string, { colors }: Terminal): string {
  if (!colors.isColorSupported) return diff;
  const styles: Record<string, (line: string) => string> = { "+": colors.green, "-": colors.red, "@": colors.cyan };
  const lines = diff.split("\n");
  return lines
    .map((line, index) => (index < 2 ? colors.bold(line) : (styles[line[0] ?? ""]?.(line) ?? line)))
    .join("\n");
}

/** "3 mocks in 2 files" */
export function totalOf(statuses: readonly ConfigStatus[]): string {
  const outputs = statuses.flatMap((status) => status.outputs);
  const mocks = outputs.reduce((sum, output) => sum + output.mocks.length, 0);
  return `${count(mocks, "mock")} in ${count(outputs.length, "file")}`;
}

/** The `generate` command for the same configs and settings as this command line, to paste into a shell. */
export function generateCommand(invocation: Invocation, terminal: Terminal, prunes: boolean): string {
  const settings = Object.entries(invocation.settings).filter(
    ([name]) => !["dry-run", "print", "prune"].includes(name),
  );
  const words = [
    ...invocation.configs.flatMap((config) => ["--config", config]),
    ...invocation.only.flatMap((path) => ["--only", terminal.path(path)]),
    ...settings.flatMap(([name, values]) =>
      [values].flat().map((value) => (value === true ? `--${name}` : `--${name}=${value}`)),
    ),
  ];
  return ["mocker generate", ...(prunes ? ["--prune"] : []), ...words.map(shellWord)].join(" ");
}
