import { dirname } from "node:path";
import { CacheEntry } from "../cache/entry.js";
import type { Snapshot } from "../cache/snapshot.js";
import type { Change } from "../output/changes.js";
import { compare } from "../output/compare.js";
import { deletionsOf } from "../output/orphans.js";
import { findUnproduced } from "../output/unproduced.js";
import { fileIdentity } from "../shared/file-identity.js";
import { realPath, relativePath } from "../shared/paths.js";
import { error, hasErrors, type Problem } from "../shared/problems.js";
import { locateConfigs, namesConfigs } from "./configs.js";
import { overwrittenSources } from "./overwrites.js";
import type { RunOptions } from "./pipeline.js";
import type { RunRequest } from "./request.js";
import type { RootSettings, RunResult, Session } from "./session.js";

/** All that the cache keeps of a run, so that a later one can report the same. */
export interface CachedRun {
  settings: RootSettings;
  outputs: { path: string; mocks: string[] }[];
  warnings: Problem[];
  orphans: string[];
  /** A warning at each file that the config does not produce, but that may be no orphan. */
  kept: Problem[];
}

/** How the disk differs from what one config produces. */
export interface ConfigStatus extends CachedRun {
  /** The files to create or update. */
  writes: Change[];
  /** The changes that would delete the orphans. */
  deletions: Change[];
  /** Temporary files of runs that were killed. */
  leftovers: string[];
  /** Absent where the cache answered. */
  result?: RunResult;
  /** Absent where the result must not be cached. */
  entry?: CacheEntry<CachedRun>;
}

export interface Comparison {
  /** Empty where there is an error. */
  statuses: ConfigStatus[];
  /** Of every config that the pipeline ran on, errors or not. */
  results: RunResult[];
  problems: Problem[];
  /** For each config that could be read, its `log-level` and the lines for `debug`. */
  logs: { level: RootSettings["logLevel"]; debug: string[] }[];
}

export interface CompareOptions extends RunOptions {
  /** `renew` reads no entry, but gives each result one to be written to. */
  cache: "trust" | "renew" | "ignore";
  /** False for a command that takes no notice of the `print` setting. */
  mayPrint: boolean;
}

/** Works out what each config produces and how the disk differs. It writes nothing. */
export async function compareWithDisk(
  session: Session,
  { cache, mayPrint, ...options }: CompareOptions,
): Promise<Comparison> {
  const { request } = session;
  const { paths, problems } = await locateConfigs(request);
  const isPartial = request.only.length > 0 || options.only !== undefined;
  const { statuses, results, logs }: Omit<Comparison, "problems"> = { statuses: [], results: [], logs: [] };

  for (const path of paths) {
    const name = relativePath(request.cwd, path ?? request.cwd);
    const entry = isPartial || cache === "ignore" ? undefined : entryFor(path, request);
    const lookup = cache === "trust" ? entry?.read() : undefined;
    const cached = lookup && "result" in lookup ? statusFromCache(lookup.result, lookup.snapshot) : undefined;
    if (cached) {
      logs.push({ level: cached.settings.logLevel, debug: [`cache hit for ${name}`] });
      problems.push(...cached.warnings);
      statuses.push(cached);
      continue;
    }

    const result = await session.run(path, { ...options, findsOrphans: !isPartial });
    const { settings, files } = result;
    results.push(result);
    problems.push(...result.problems);
    if (!settings) continue;
    const miss = lookup ? [`cache miss for ${name}: ${"miss" in lookup ? lookup.miss : "a mock appeared"}`] : [];
    const cost = `read ${result.inputs.files.length} files in ${Date.now() - result.started} ms`;
    logs.push({ level: settings.logLevel, debug: [...miss, cost] });

    const isPrinted = mayPrint && settings.print;
    const { changes: writes, problems: obstacles } = compare(isPrinted ? [] : files, request.cwd);
    problems.push(...obstacles);
    const outputs = files.map(({ path, mocks }) => ({ path, mocks: mocks.map(({ name }) => name) }));
    const unproduced = (!isPrinted && result.unproduced) || { orphans: [], kept: [], leftovers: [] };
    statuses.push({
      settings,
      outputs,
      warnings: result.problems,
      writes,
      deletions: [],
      ...unproduced,
      result,
      entry,
    });
  }

  problems.push(...settleOwnership(statuses, request.cwd), ...statuses.flatMap(({ kept }) => kept));
  for (const status of statuses) status.deletions = deletionsOf(status.orphans);
  const moot = mootProblems(results);
  const left = problems.filter((problem) => !moot.has(problem));
  if (!hasErrors(left)) left.push(...(await overwrittenSources(session, paths, statuses)));
  return { statuses: hasErrors(left) ? [] : statuses, results, problems: left, logs };
}

/** Undefined where a file has appeared that may be an orphan, since only the compiler can tell. */
function statusFromCache(cached: CachedRun, snapshot: Snapshot): ConfigStatus | undefined {
  const outputs = cached.outputs.map(({ path }) => path);
  const { candidates, leftovers } = findUnproduced(cached.settings.path, outputs, (path) => path in snapshot.files);
  return candidates.length > 0 ? undefined : { ...cached, writes: [], deletions: [], leftovers };
}

/** With several configs, a path of `--only` is a problem only if it selects nothing in any, and is reported once. */
function mootProblems(results: readonly RunResult[]): Set<Problem> {
  const isUnmatched = (path: string): boolean => results.every(({ unmatched }) => unmatched.has(path));
  return new Set(
    results.flatMap(({ unmatched }, index) =>
      [...unmatched].filter(([path]) => index > 0 || !isUnmatched(path)).map(([, problem]) => problem),
    ),
  );
}

function entryFor(path: string | undefined, request: RunRequest): CacheEntry<CachedRun> {
  const { cwd, env, settings, names } = request;
  // Paths in flags and variables are relative to the working directory. Without any, that makes no difference.
  const hasOverrides = Object.keys(settings).length > 0 || Object.keys(env).some((name) => name.startsWith("MOCKERY_"));
  const key = [path, namesConfigs(request), request.package, names, settings, hasOverrides && cwd];
  return new CacheEntry(path ? dirname(path) : cwd, key, env);
}

/** A file has one owner: two configs may not write it, and one that has moved between them is no orphan. */
function settleOwnership(statuses: readonly ConfigStatus[], cwd: string): Problem[] {
  if (statuses.length < 2) return [];
  const identityOf = fileIdentity();
  const owners = new Map<string, ConfigStatus>();
  const problems: Problem[] = [];
  const nameOf = ({ settings }: ConfigStatus): string => relativePath(cwd, settings.path ?? settings.dir);
  for (const status of statuses) {
    for (const { path } of status.outputs) {
      const rival = owners.get(identityOf(path));
      owners.set(identityOf(path), status);
      if (!rival || rival === status) continue;
      const files = [status, rival].flatMap(({ result }) => result?.files ?? []);
      const message = `Both ${nameOf(rival)} and ${nameOf(status)} write ${relativePath(cwd, path)}.`;
      const fix = "Leave the type to one of them, or give one another `dir` or `filename`.";
      problems.push(error(files.find((file) => file.path === path)?.place, message, fix));
    }
  }
  if (statuses.every(({ orphans, kept }) => orphans.length + kept.length === 0)) return problems;
  const live = new Set(statuses.flatMap(({ outputs }) => outputs.map(({ path }) => realPath(path))));
  for (const status of statuses) {
    status.orphans = status.orphans.filter((path) => !live.has(realPath(path)));
    status.kept = status.kept.filter(({ place }) => !place || !live.has(realPath(place.file)));
  }
  return problems;
}
