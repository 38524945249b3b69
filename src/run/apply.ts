import { rmSync } from "node:fs";
import type { Change } from "../output/changes.js";
import { write } from "../output/write.js";
import { hasErrors } from "../shared/problems.js";
import { attempt } from "../shared/system-error.js";
import type { Comparison } from "./compare.js";
import { uninterrupted } from "./signals.js";
import type { ConfigStatus } from "./status.js";

/** What `generate` does about a config, or with `dry-run` would do. */
export function intendedChanges({ settings, writes, deletions }: ConfigStatus): Change[] {
  return settings.prune ? [...writes, ...deletions] : writes;
}

export function isWritten({ settings }: ConfigStatus): boolean {
  return !settings.dryRun && !settings.print;
}

/**
 * Makes the changes of all configs, or none, and then caches each result. It returns the comparison, with the error if
 * a write failed.
 */
export async function apply(comparison: Comparison, cwd: string): Promise<Comparison> {
  const statuses = comparison.statuses.filter(isWritten);
  const changes = statuses.flatMap(intendedChanges);
  for (const path of statuses.flatMap(({ leftovers }) => leftovers)) attempt(() => rmSync(path));
  if (changes.length === 0 && !statuses.some(({ record }) => record?.commit)) return comparison;

  return uninterrupted(() => {
    const problems = write(changes, cwd);
    if (hasErrors(problems)) return { ...comparison, statuses: [], problems: [...comparison.problems, ...problems] };
    for (const status of statuses) status.record?.commit?.(status, changes);
    return comparison;
  });
}
