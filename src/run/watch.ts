import { CacheEntry } from "../cache/entry.js";
import type { Snapshot } from "../cache/snapshot.js";
import { memoryStore } from "../cache/stores.js";
import { unexpected } from "../shared/failure.js";
import { memoized } from "../shared/memo.js";
import { kindOf } from "../shared/paths.js";
import { hasErrors } from "../shared/problems.js";
import { apply } from "./apply.js";
import type { CachedRun } from "./cached.js";
import { type CompareOptions, type Comparison, compareWithDisk } from "./compare.js";
import { locateConfigs } from "./configs.js";
import type { RunRequest } from "./request.js";
import { Session } from "./session.js";
import { Watcher } from "./watcher.js";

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
  // The cache on disk would credit a result to the code on disk, and this process may hold an older formatter or mocker.
  const entryFor = memoized((_config: string | undefined) => new CacheEntry<CachedRun>(memoryStore(), request.env));
  const options: CompareOptions = { cache: { entryFor }, isWatched: true, mayPrint: true };
  const { paths } = await locateConfigs(request);
  const hasSubject = request.package !== undefined || paths.some((path) => path && kindOf(path));

  const watcher = new Watcher();
  let followed: Snapshot[] = [];
  let lastGood: Snapshot[] = [];
  for (let wasGood = false; ; ) {
    const comparison = await apply(await listener.working(() => compareOrFail(session, options)), request.cwd);
    const isGood = !hasErrors(comparison.problems);
    const isNews = !isGood || !wasGood || comparison.results.length > 0;
    wasGood = isGood;
    if (isNews) await listener.generated(comparison);
    if (!hasSubject) return session.close();

    // A run that fails may stop before it has read the file that will mend it.
    if (isGood) lastGood = comparison.snapshots;
    if (comparison.snapshots.length > 0) followed = [...new Set([...comparison.snapshots, ...lastGood])];
    watcher.follow(followed);
    if (isNews) listener.waiting();
    listener.changed(await watcher.changes());
  }
}

/** No exception ends the watch: files come and go under it, so even an unexpected one may not recur. */
async function compareOrFail(session: Session, options: CompareOptions): Promise<Comparison> {
  try {
    return await compareWithDisk(session, options);
  } catch (cause) {
    session.close();
    return { statuses: [], results: [], snapshots: [], reaches: [], problems: [unexpected(cause)], logs: [] };
  }
}
