import { rmSync } from "node:fs";
import { importedAmong } from "../cache/importers.js";
import { recordWrites, type Snapshot, UNSURE } from "../cache/snapshot.js";
import { takeSnapshot } from "../cache/watched-inputs.js";
import { STYLES } from "../model/styles.js";
import type { Change } from "../output/changes.js";
import { write } from "../output/write.js";
import { hasErrors } from "../shared/problems.js";
import { attempt } from "../shared/system-error.js";
import type { Comparison, ConfigStatus } from "./compare.js";
import type { RunResult } from "./session.js";
import { uninterrupted } from "./signals.js";

export type Snapshots = ReadonlyMap<RunResult, Snapshot>;

/** What `generate` does about a config, or with `dry-run` would do. */
export function intendedChanges({ settings, writes, deletions }: ConfigStatus): Change[] {
  return settings.prune ? [...writes, ...deletions] : writes;
}

export function isWritten({ settings }: ConfigStatus): boolean {
  return !settings.dryRun && !settings.print;
}

/** `root` stands in for the folder of a config that could not be read. */
export function snapshotsOf(results: readonly RunResult[], root: string): Snapshots {
  const snapshotOf = ({ inputs, files, settings, started }: RunResult): Snapshot =>
    takeSnapshot({
      inputs,
      outputs: files.map(({ path }) => path),
      root: settings?.dir ?? root,
      hasConfig: settings?.path !== undefined,
      started,
    });
  return new Map(results.map((result) => [result, snapshotOf(result)]));
}

/**
 * Makes the changes of all configs, or none, and then caches each result. It returns the comparison, with the error if
 * a write failed. `snapshots` must be taken first, since writing changes the times of folders; they are kept up to date.
 */
export async function apply(comparison: Comparison, snapshots: Snapshots, cwd: string): Promise<Comparison> {
  const statuses = comparison.statuses.filter(isWritten);
  const changes = statuses.flatMap(intendedChanges);
  for (const path of statuses.flatMap(({ leftovers }) => leftovers)) attempt(() => rmSync(path));
  if (changes.length === 0 && snapshots.size === 0) return comparison;

  return uninterrupted(() => {
    const written = write(changes, cwd);
    if (hasErrors(written.problems)) {
      return { ...comparison, statuses: [], problems: [...comparison.problems, ...written.problems] };
    }
    const possibleInputs = notMocksAmong(changes, statuses);
    for (const snapshot of snapshots.values()) {
      recordWrites(snapshot, changes, written);
      for (const path of importedAmong(possibleInputs, Object.keys(snapshot.files))) snapshot.files[path] = UNSURE;
    }
    for (const { entry, result, settings, outputs, warnings, orphans, kept } of statuses) {
      const snapshot = result && snapshots.get(result);
      if (snapshot) entry?.write({ settings, outputs, warnings, orphans, kept }, snapshot, result.inputs.variables);
    }
    return comparison;
  });
}

/**
 * The changed files that a source may import, so that this run has changed its own input: those of the `interface`
 * style, and of the user's templates. Only tests import a mock.
 */
function notMocksAmong(changes: readonly Change[], statuses: readonly ConfigStatus[]): string[] {
  const planned = statuses.flatMap(({ result }) => result?.exports ?? []).flatMap(({ mocks }) => mocks);
  const paths = new Set(planned.filter(({ template }) => !STYLES.get(template)?.isMock).map(({ path }) => path));
  return changes.map(({ path }) => path).filter((path) => paths.has(path));
}
