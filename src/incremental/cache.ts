// The way into the cache. The pipeline's driver calls `lookUp` before it runs a config, and `record` after.

import type { ConfigRequest } from "../config/load.js";
import type { Scan } from "../model/demand.js";
import type { Generation } from "../model/generation.js";
import type { PlannedFiles } from "../model/planned.js";
import type { Change } from "../output/changes.js";
import type { Report } from "../output/report.js";
import { Failure } from "../shared/failure.js";
import type { Inputs } from "../shared/inputs.js";
import { memo } from "../shared/memo.js";
import { hasErrors } from "../shared/problems.js";
import type { LoadHints } from "../source/program/compiler.js";
import type { Sources } from "../source/sources.js";
import type { Baseline, Reusable } from "./baseline.js";
import { Entry, storeOnDisk } from "./entry.js";
import type { Reuse } from "./reuse.js";
import { recordWrites, type Snapshot, takeSnapshot } from "./snapshot.js";
import { Stamps } from "./stamp.js";
import { memoryStore, type Store } from "./stores.js";

export interface CacheOptions {
  /**
   * Gives every run a record, even one that failed. It reads the entries on disk, but writes its own only to memory: a
   * long-lived process may hold an older formatter or mocker than is installed, and later runs must not trust its results.
   */
  isWatched?: boolean;
  /** The runs make only some of a config's files, as with `--only`, so nothing is looked up or stored. */
  isPartial?: boolean;
}

export interface LookUpOptions {
  /** Generates every mock again, whatever the cache says. */
  force?: boolean;
  /** Runs the pipeline even where the last report holds, so that the compiler is loaded for the next edit. */
  warmUp?: boolean;
}

/** The last report still holds, so the pipeline need not run. */
export interface Hit {
  report: Report;
  record: CacheRecord;
}

/** The pipeline must run, and `shortcuts` spare it the work that an earlier run has done. */
export interface Miss {
  report?: undefined;
  /** Absent where nothing was looked up. */
  reason: string | undefined;
  shortcuts: {
    loadHints?: LoadHints;
    earlierScan?: Scan | undefined;
    findUpToDate?(plans: PlannedFiles, sources: Sources): ReadonlySet<string>;
  };
  /** For `record`. */
  state: { stamps: Stamps; entry?: Entry; reuse?: Reuse };
}

/** What one config's result depends on. */
export interface CacheRecord {
  /** For a `Watcher` to follow. */
  snapshot: Snapshot;
  /** The project's sources that its mocks are built on. Empty after an error. */
  dependedOn: readonly string[];
  /** One of those imports a file that does not exist. */
  hasUnresolvedImport: boolean;
  /** Why the result is not stored, where it would otherwise be. */
  obstacle?: string;
  /** Stores the result once `changes` are on the disk: until then, the generated files are not as the record says. */
  commit?(report: Report, changes: readonly Change[]): void;
}

export class Cache {
  private readonly inMemory = new Map<string | undefined, Store>();

  constructor(private readonly options: CacheOptions = {}) {}

  /** `config` is the path of the file that `request` leads to, if there is one. */
  async lookUp(
    config: string | undefined,
    request: ConfigRequest,
    { force, warmUp }: LookUpOptions = {},
  ): Promise<Hit | Miss> {
    const { isWatched, isPartial } = this.options;
    const stamps = new Stamps(Date.now());
    if (isPartial) {
      return {
        reason: undefined,
        shortcuts: isWatched ? { loadHints: { follows: "lookups" } } : {},
        state: { stamps },
      };
    }
    const onDisk = storeOnDisk(config, request);
    const entry = new Entry(isWatched ? memo(this.inMemory, config, () => memoryStore(onDisk)) : onDisk, request);
    const lookup = await entry.read();
    if (lookup.report && !force && !warmUp) return { report: lookup.report, record: recordOf(lookup.baseline) };

    const earlier = lookup.reusable && force ? { ...lookup.reusable, generated: {}, scan: undefined } : lookup.reusable;
    // It needs the compiler's client, which a hit must not load.
    const { Reuse } = await import("./reuse.js");
    const state: Miss["state"] = { stamps, entry };
    const findUpToDate = (plans: PlannedFiles, sources: Sources): ReadonlySet<string> => {
      state.reuse = new Reuse(plans, sources, earlier, stamps);
      return state.reuse.upToDate;
    };
    return {
      reason: force ? "--force was given" : lookup.report ? "the compiler is being warmed up" : lookup.reason,
      shortcuts: { loadHints: loadHintsFor(earlier, stamps.started), earlierScan: earlier?.scan, findUpToDate },
      state,
    };
  }

  /** Call it before the compiler loads another config's Programs. Absent where there is nothing to store or to watch. */
  record({ state }: Miss, generation: Generation, configInputs: Partial<Inputs>): CacheRecord | undefined {
    const { stamps, entry, reuse } = state;
    const { isWatched } = this.options;
    const { inputs, outputs, problems } = generation;
    const baseline = hasErrors(problems)
      ? undefined
      : unlessFailing(() => reuse?.baselineAfter(generation, configInputs));
    if (!baseline) {
      if (!isWatched) return undefined;
      const paths = outputs.map(({ path }) => path);
      const snapshot = takeSnapshot(inputs, paths, stamps);
      const commit = (_: Report, changes: readonly Change[]): void => recordWrites(snapshot, changes);
      return { snapshot, dependedOn: [], hasUnresolvedImport: false, commit };
    }
    // A watch loads a script only once, so there its result cannot change.
    const [script] = isWatched ? [] : inputs.scripts;
    if (script) return { ...recordOf(baseline), obstacle: `what ${script} reads is unknown` };
    const commit = (report: Report, changes: readonly Change[]): void => {
      recordWrites(baseline.snapshot, changes);
      entry?.write(report, baseline);
    };
    return { ...recordOf(baseline), commit };
  }
}

function recordOf({ snapshot, dependedOn, hasUnresolvedImport }: Baseline): CacheRecord {
  return { snapshot, dependedOn, hasUnresolvedImport };
}

/** Recording the compiler's lookups doubles the time to load a Program, so it is skipped where the last run's hold. */
function loadHintsFor(earlier: Reusable | undefined, id: number): LoadHints {
  if (!earlier?.samePrograms) return { follows: "lookups", id };
  const { edited, needsReads } = earlier.samePrograms;
  return { follows: needsReads ? "reads" : "listings", id, since: { id: earlier.started, edited } };
}

/** If the compiler's process dies after the mocks are made, they are still right, and only go uncached. */
function unlessFailing<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch (cause) {
    if (cause instanceof Failure) return undefined;
    throw cause;
  }
}
