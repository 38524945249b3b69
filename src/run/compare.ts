import type { CacheRecord } from "../incremental/cache.js";
import { deletionsOf } from "../output/orphans.js";
import { hasErrors, type Problem } from "../shared/problems.js";
import { locateConfigs } from "./configs.js";
import { overwrittenSources } from "./overwrites.js";
import { filesWithTwoOwners, withoutAdoptedOrphans } from "./owners.js";
import type { RunResult, Session } from "./session.js";
import { type ConfigStatus, type Log, type StatusOptions, statusOf } from "./status.js";

/** How the disk differs from what all the configs of a request produce. */
export interface Comparison {
  /** Empty where there is an error, unless that follows from what an earlier pass wrote. */
  statuses: ConfigStatus[];
  /** Of every config that the pipeline ran on, errors or not. */
  results: RunResult[];
  /** Of the configs that are cached or watched, errors or not. */
  records: CacheRecord[];
  problems: Problem[];
  /** Of each config that could be read. */
  logs: Log[];
}

/** For a run that ended before it came to any config. */
export function failedComparison(problems: Problem[]): Comparison {
  return { statuses: [], results: [], records: [], problems, logs: [] };
}

/** Works out what each config produces and how the disk differs. It writes nothing. */
export async function compareWithDisk(session: Session, options: StatusOptions): Promise<Comparison> {
  const located = await locateConfigs(session.request);
  const outcomes = [];
  for (const path of located.paths) outcomes.push(await statusOf(session, path, options));
  const results = outcomes.flatMap(({ result }) => result ?? []);
  const statuses = withoutAdoptedOrphans(outcomes.flatMap(({ status }) => status ?? [])).map((status) => ({
    ...status,
    deletions: deletionsOf(status.orphans),
  }));

  const excused = excusedByOtherConfigs(results);
  const problems = [
    ...located.problems,
    ...outcomes.flatMap((outcome) => outcome.problems).filter((problem) => !excused.has(problem)),
    ...filesWithTwoOwners(statuses, session.request.cwd),
    ...statuses.flatMap(({ kept }) => kept),
  ];
  if (!hasErrors(problems)) problems.push(...(await overwrittenSources(session, located.paths, statuses)));
  return {
    statuses: hasErrors(problems) ? [] : statuses,
    results,
    records: outcomes.flatMap(({ record }) => record ?? []),
    problems,
    logs: outcomes.flatMap(({ log }) => log ?? []),
  };
}

/** With several configs, a path of `--only` is a problem only if it selects nothing in any, and is reported once. */
function excusedByOtherConfigs(results: readonly RunResult[]): Set<Problem> {
  const isUnmatched = (path: string): boolean => results.every(({ unmatched }) => unmatched.has(path));
  return new Set(
    results.flatMap(({ unmatched }, index) =>
      [...unmatched].filter(([path]) => index > 0 || !isUnmatched(path)).map(([, problem]) => problem),
    ),
  );
}
