import { rmSync } from "node:fs";
import { importedAmong } from "../cache/importers.js";
import { enterWrites, type Snapshot, UNSURE } from "../cache/snapshot.js";
import { takeSnapshot } from "../cache/watched-inputs.js";
import type { Change } from "../output/changes.js";
import { write } from "../output/write.js";
import { hasErrors, type Problem } from "../shared/problems.js";
import { attempt } from "../shared/system-error.js";
import { deletions, type Standing } from "./compare.js";
import type { Product } from "./session.js";
import { uninterrupted } from "./signals.js";

/** What `generate` does about a config, or with `dry-run` would do. */
export function intendedChanges(standing: Standing): Change[] {
  return standing.settings.prune ? [...standing.changes, ...deletions(standing)] : standing.changes;
}

export function isWritten({ settings }: Standing): boolean {
  return !settings.dryRun && !settings.print;
}

export function snapshotOf({ inputs, files, settings, started }: Product, fallbackRoot: string): Snapshot {
  const outputs = files.map(({ path }) => path);
  return takeSnapshot({
    inputs,
    outputs,
    root: settings?.dir ?? fallbackRoot,
    hasConfig: settings?.path !== undefined,
    started,
  });
}

/**
 * Makes the changes of all configs, or none, and then caches each result.
 * `snapshots` must have been taken before, since writing changes the times of folders; they are brought up to date.
 */
export async function apply(
  changesOf: ReadonlyMap<Standing, Change[]>,
  snapshots: ReadonlyMap<unknown, Snapshot>,
  cwd: string,
): Promise<Problem[]> {
  const standings = [...changesOf.keys()].filter(isWritten);
  const changes = standings.flatMap((standing) => changesOf.get(standing) ?? []);
  for (const path of standings.flatMap(({ leftovers }) => leftovers)) attempt(() => rmSync(path));
  if (changes.length === 0 && snapshots.size === 0) return [];

  return uninterrupted(() => {
    const written = write(changes, cwd);
    if (hasErrors(written.problems)) return written.problems;
    const mayFeedBack = notMocksAmong(changes, standings);
    for (const snapshot of snapshots.values()) {
      enterWrites(snapshot, changes, written);
      for (const path of importedAmong(mayFeedBack, Object.keys(snapshot.files))) snapshot.files[path] = UNSURE;
    }
    for (const { entry, product, settings, outputs, warnings, orphans } of standings) {
      const snapshot = snapshots.get(product);
      if (product && snapshot)
        entry?.write({ settings, outputs, warnings, orphans }, snapshot, product.inputs.variables);
    }
    return [];
  });
}

/** What the `interface` template writes is production code, so a run can change its own input. No type builds on a mock. */
function notMocksAmong(changes: readonly Change[], standings: readonly Standing[]): string[] {
  const planned = standings.flatMap(({ product }) => product?.exports ?? []).flatMap(({ mocks }) => mocks);
  const others = planned.filter(({ template }) => !["expect", "func", "spy"].includes(template));
  const paths = new Set(others.map(({ path }) => path));
  return changes.map(({ path }) => path).filter((path) => paths.has(path));
}
