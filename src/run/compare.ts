import type { CacheEntry } from "../cache/entry.js";
import { type Snapshot, takeSnapshot } from "../cache/snapshot.js";
import type { Reach } from "../model/dependencies.js";
import type { Change } from "../output/changes.js";
import { compare } from "../output/compare.js";
import { deletionsOf } from "../output/orphans.js";
import { fileIdentity } from "../shared/file-identity.js";
import { realPath, relativePath } from "../shared/paths.js";
import { error, hasErrors, type Problem } from "../shared/problems.js";
import { ask, type CachedRun, reportingFlags } from "./cached.js";
import { locateConfigs } from "./configs.js";
import { overwrittenSources } from "./overwrites.js";
import type { RootSettings, RunResult, Session } from "./session.js";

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
  /** Empty where there is an error, unless that follows from what an earlier pass wrote. */
  statuses: ConfigStatus[];
  /** Of every config that the pipeline ran on, errors or not. */
  results: RunResult[];
  /** Of what the configs depend on, where they are cached or watched. */
  snapshots: Snapshot[];
  /** Of the configs that are cached, or could be. */
  reaches: Omit<Reach, "heads">[];
  problems: Problem[];
  /** For each config that could be read, its `log-level` and the lines for `debug`. */
  logs: { level: RootSettings["logLevel"]; debug: string[] }[];
}

export interface CompareOptions {
  /** Absent where the cache is not used. `force` generates every mock again, and renews the entry. */
  cache?: { entryFor(config: string | undefined): CacheEntry<CachedRun>; force?: boolean };
  /** Gives a snapshot for every config, even of a run that failed. */
  isWatched?: boolean;
  /** False for a command that takes no notice of the `print` setting. */
  mayPrint: boolean;
}

/** Works out what each config produces and how the disk differs. It writes nothing. */
export async function compareWithDisk(
  session: Session,
  { cache, isWatched = false, mayPrint }: CompareOptions,
): Promise<Comparison> {
  const { request } = session;
  const { paths, problems } = await locateConfigs(request);
  const isPartial = request.only.length > 0;
  const comparison: Omit<Comparison, "problems"> = { statuses: [], results: [], snapshots: [], reaches: [], logs: [] };
  const { statuses, results, snapshots, reaches, logs } = comparison;

  for (const path of paths) {
    const name = relativePath(request.cwd, path ?? request.cwd);
    const started = Date.now();
    const entry = isPartial ? undefined : cache?.entryFor(path);
    const answer = entry && ask(entry, request, cache?.force ?? false);
    if (answer?.run) {
      const { run, trace, leftovers } = answer;
      logs.push({ level: run.settings.logLevel, debug: [`cache hit for ${name}`] });
      problems.push(...run.warnings);
      statuses.push({ ...run, writes: [], deletions: [], leftovers });
      snapshots.push(trace.snapshot);
      reaches.push(trace);
      continue;
    }

    const cached = answer && { reusable: answer.reusable, started };
    const result = await session.run(path, { cached, isWatched, findsOrphans: !isPartial });
    const { settings, files, outputs, inputs, trace } = result;
    results.push(result);
    problems.push(...result.problems);
    const outputPaths = outputs.map((output) => output.path);
    if (trace || isWatched) snapshots.push(trace?.snapshot ?? takeSnapshot(inputs, outputPaths, started));
    if (trace) reaches.push(trace);
    if (!settings) continue;
    // What a script reads is unknown. A watch has loaded it once and for all, though.
    const [script] = isWatched ? [] : inputs.scripts;
    const debug = [
      ...(answer ? [`cache miss for ${name}: ${answer.miss}`] : []),
      `generated ${files.length} of ${outputs.length} files in ${Date.now() - started} ms`,
      ...(entry && script ? [`not cached, since what ${script} reads is unknown`] : []),
    ];
    logs.push({ level: settings.logLevel, debug });

    const isPrinted = mayPrint && settings.print;
    const { changes: writes, problems: obstacles } = compare(isPrinted ? [] : files, request.cwd);
    problems.push(...obstacles);
    const { orphans = [], kept = [], leftovers = [] } = (!isPrinted && result.unproduced) || {};
    statuses.push({
      settings,
      flags: reportingFlags(request),
      outputs: outputs.map(({ path, mocks }) => ({ path, mocks })),
      warnings: result.problems,
      writes,
      deletions: [],
      orphans,
      kept,
      leftovers,
      result,
      entry: script ? undefined : entry,
    });
  }

  problems.push(...settleOwnership(statuses, request.cwd), ...statuses.flatMap(({ kept }) => kept));
  for (const status of statuses) status.deletions = deletionsOf(status.orphans);
  const moot = mootProblems(results);
  const left = problems.filter((problem) => !moot.has(problem));
  if (!hasErrors(left)) left.push(...(await overwrittenSources(session, paths, statuses)));
  return { ...comparison, statuses: hasErrors(left) ? [] : statuses, problems: left };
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
