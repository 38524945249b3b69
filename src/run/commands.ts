// What each command that reads a config does with the pipeline's result. All of them report as data.

import type { Problem } from "../shared/problems.js";
import { apply, isWritten, snapshotsOf } from "./apply.js";
import { type Comparison, compareWithDisk } from "./compare.js";
import { locateConfigs } from "./configs.js";
import type { RunRequest } from "./request.js";
import { inSession, type RunResult } from "./session.js";

/** Writes what differs from the disk. `force` skips the cache, and renews it. */
export async function generate(request: RunRequest, force: boolean): Promise<Comparison> {
  const options = { cache: force ? "renew" : "trust", mayPrint: true } as const;
  const comparison = await inSession(request, (session) => compareWithDisk(session, options));
  const toCache = comparison.statuses.filter(isWritten).flatMap(({ entry, result }) => (entry && result) ?? []);
  return apply(comparison, snapshotsOf(toCache, request.cwd), request.cwd);
}

/** Finds what differs from the disk, and trusts no cache. */
export function check(request: RunRequest): Promise<Comparison> {
  return inSession(request, (session) => compareWithDisk(session, { cache: "ignore", mayPrint: false }));
}

/** Gives each config's result, with the exports that get no mock too. */
export function list(request: RunRequest): Promise<{ results: RunResult[]; problems: Problem[] }> {
  return inSession(request, async (session) => {
    const { paths, problems } = await locateConfigs(request);
    const results: RunResult[] = [];
    for (const path of paths) results.push(await session.run(path, { listEverything: true }));
    return { results, problems: [...problems, ...results.flatMap((result) => result.problems)] };
  });
}
