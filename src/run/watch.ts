import { Cache, type CacheRecord } from "../incremental/cache.js";
import { Watcher } from "../incremental/watcher.js";
import { unexpected } from "../shared/failure.js";
import { kindOf } from "../shared/paths.js";
import { hasErrors } from "../shared/problems.js";
import { apply } from "./apply.js";
import { type Comparison, compareWithDisk, failedComparison } from "./compare.js";
import { locateConfigs } from "./configs.js";
import type { RunRequest } from "./request.js";
import { Session } from "./session.js";
import type { StatusOptions } from "./status.js";

export interface WatchListener {
  /** Wraps the slow part of a run, to show progress. */
  working<T>(work: () => Promise<T>): Promise<T>;
  generated(comparison: Comparison): Promise<void>;
  waiting(): void;
  changed(paths: string[]): void;
}

/** Generates after every change, until a signal ends the process. It returns only if there is no config to follow. */
export async function watch(request: RunRequest, listener: WatchListener): Promise<void> {
  const session = new Session(request);
  const options = { cache: new Cache({ isWatched: true, isPartial: request.only.length > 0 }), mayPrint: true };
  const { paths } = await locateConfigs(request);
  const hasSomethingToWatch = request.package !== undefined || paths.some((path) => path && kindOf(path));

  const watcher = new Watcher();
  let followed: CacheRecord[] = [];
  let lastGood: CacheRecord[] = [];
  for (let wasGood = false; ; ) {
    const comparison = await apply(await listener.working(() => compareOrFail(session, options)), request.cwd);
    const isGood = !hasErrors(comparison.problems);
    const isNews = !isGood || !wasGood || comparison.results.length > 0;
    wasGood = isGood;
    if (isNews) await listener.generated(comparison);
    if (!hasSomethingToWatch) return session.close();

    // A run that fails may stop before it has read the file that will mend it.
    if (isGood) lastGood = comparison.records;
    if (comparison.records.length > 0) followed = [...new Set([...comparison.records, ...lastGood])];
    watcher.follow(followed);
    if (isNews) listener.waiting();
    listener.changed(await watcher.changes());
  }
}

/** No exception ends the watch: files come and go under it, so even an unexpected one may not recur. */
async function compareOrFail(session: Session, options: StatusOptions): Promise<Comparison> {
  try {
    return await compareWithDisk(session, options);
  } catch (cause) {
    session.close();
    return failedComparison([unexpected(cause)]);
  }
}
