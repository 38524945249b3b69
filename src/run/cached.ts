import { dirname } from "node:path";
import { CacheEntry } from "../cache/entry.js";
import type { Reusable, Trace } from "../cache/review.js";
import { diskStore } from "../cache/stores.js";
import { LOG_LEVELS } from "../config/schema/settings.js";
import { findUnproduced } from "../output/unproduced.js";
import type { Problem } from "../shared/problems.js";
import { namesConfigs } from "./configs.js";
import type { RunRequest } from "./request.js";
import type { RootSettings } from "./session.js";

/** All that the cache keeps of a run's result, so that a later one can report the same. */
export interface CachedRun {
  settings: RootSettings;
  /** The `reportingFlags` that went into the settings. */
  flags: string[];
  outputs: { path: string; mocks: string[] }[];
  warnings: Problem[];
  orphans: string[];
  /** A warning at each file that the config does not produce, but that may be no orphan. */
  kept: Problem[];
}

export type Answer =
  | { run: CachedRun; trace: Trace; leftovers: string[] }
  | { run?: undefined; miss: string; reusable: Reusable | undefined };

/** Settings that change what is done with the mocks, and not the mocks. Runs that differ only in them share an entry. */
const REPORTING = { "log-level": "logLevel", "dry-run": "dryRun", prune: "prune" } as const;

/** Those of them that the request sets. */
export function reportingFlags({ settings }: RunRequest): (keyof typeof REPORTING)[] {
  return (Object.keys(REPORTING) as (keyof typeof REPORTING)[]).filter((name) => settings[name] !== undefined);
}

/** `path` is one of `locateConfigs`. */
export function entryOnDisk(path: string | undefined, request: RunRequest): CacheEntry<CachedRun> {
  const { cwd, env, names } = request;
  const settings = Object.entries(request.settings).filter(([name]) => !Object.hasOwn(REPORTING, name));
  // Paths in flags and variables are relative to the working directory. Without any, that makes no difference.
  const hasOverrides = settings.length > 0 || Object.keys(env).some((name) => name.startsWith("MOCKERY_"));
  const key = [path, namesConfigs(request), request.package, names, settings, hasOverrides && cwd];
  return new CacheEntry(diskStore(path ? dirname(path) : cwd, key), env);
}

/** The entry's result if it still stands, or else what a run can take from it. With `force` that is no mock. */
export function ask(entry: CacheEntry<CachedRun>, request: RunRequest, force: boolean): Answer {
  const { hit, miss = "a mock appeared", reusable } = entry.read();
  if (force) return { miss: "--force was given", reusable: reusable && { ...reusable, generated: {} } };
  if (!hit) return { miss, reusable };
  const { result, trace, known } = hit;
  const flags = reportingFlags(request);
  // What the config says of a setting is unknown where a flag replaced it.
  if (!result.flags.every((name) => flags.some((each) => each === name))) {
    return { miss: "no file changed, but the flags did", reusable };
  }
  const overrides = Object.fromEntries(flags.map((name) => [REPORTING[name], request.settings[name]]));
  const run = { ...result, settings: { ...result.settings, ...overrides } };
  if (!LOG_LEVELS.includes(run.settings.logLevel ?? "info")) return { miss: "the log level is wrong", reusable };
  const outputs = run.outputs.map(({ path }) => path);
  const { candidates, leftovers } = findUnproduced(run.settings.path, outputs, (path) => known.has(path));
  // Only the compiler can tell whether a file that has appeared is an orphan.
  return candidates.length > 0 ? { miss, reusable } : { run, trace, leftovers };
}
