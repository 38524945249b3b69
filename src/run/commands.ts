// What each command that reads a config does with the pipeline's result. All of them report as data.

import { Cache } from "../incremental/cache.js";
import type { Problem } from "../shared/problems.js";
import { type Comparison, compareWithDisk } from "./compare.js";
import { locateConfigs } from "./configs.js";
import { generateUntilStable } from "./passes.js";
import type { RunRequest } from "./request.js";
import { inSession, type RunResult } from "./session.js";

/** Writes what differs from the disk. `force` generates every mock again, whatever the cache says. */
export async function generate(request: RunRequest, force: boolean): Promise<Comparison> {
  const cache = new Cache({ isPartial: request.only.length > 0 });
  return inSession(request, (session) => generateUntilStable(session, { cache, force, mayPrint: true }));
}

/** Finds what differs from the disk, and trusts no cache. */
export function check(request: RunRequest): Promise<Comparison> {
  return inSession(request, (session) => compareWithDisk(session, { mayPrint: false }));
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
