import { Cache, type CacheRecord } from "../incremental/cache.js";
import { Watcher } from "../incremental/watcher.js";
import { unexpected } from "../shared/failure.js";
import { kindOf } from "../shared/paths.js";
import { hasErrors } from "../shared/problems.js";
import { type Comparison, failedComparison } from "./compare.js";
import { locateConfigs } from "./configs.js";
import { generateUntilStable } from "./passes.js";
import type { RunRequest } from "./request.js";
import { Session } from "./session.js";
import type { StatusOptions } from "./status.js";

/** Generates again and again with one compiler, and keeps `watcher` on what the mocks depend on. */
export class Watch {
  readonly watcher = new Watcher();
  readonly session: Session;
  private readonly cache: Cache;
  private lastGood: CacheRecord[] = [];

  constructor(request: RunRequest) {
    this.session = new Session(request);
    this.cache = new Cache({ isWatched: true, isPartial: request.only.length > 0 });
  }

  /** No exception ends a watch: files come and go under it, so even an unexpected one may not recur. */
  async generate(options: Partial<StatusOptions> = {}): Promise<Comparison> {
    const comparison = await generateUntilStable(this.session, { cache: this.cache, mayPrint: true, ...options }).catch(
      (cause) => {
        this.session.close();
        return failedComparison([unexpected(cause)]);
      },
    );
    const { problems, records } = comparison;
    // A run that fails may stop before it has read the file that will mend it.
    if (!hasErrors(problems)) this.lastGood = records;
    if (records.length > 0) this.watcher.follow([...new Set([...records, ...this.lastGood])]);
    return comparison;
  }

  close(): void {
    this.session.close();
    this.watcher.follow([]);
  }
}

export interface WatchListener {
  /** Wraps the slow part of a run, to show progress. */
  working<T>(work: () => Promise<T>): Promise<T>;
  generated(comparison: Comparison): Promise<void>;
  waiting(): void;
  changed(paths: string[]): void;
}

/**
 * Generates after every change, until a signal ends the process. It returns only if there is no config to follow.
 * `force` skips the cache in the first run.
 */
export async function watch(request: RunRequest, force: boolean, listener: WatchListener): Promise<void> {
  const { paths } = await locateConfigs(request);
  const hasSomethingToWatch = request.package !== undefined || paths.some((path) => path && kindOf(path));
  const running = new Watch(request);
  for (let wasGood = false, isFirst = true; ; isFirst = false) {
    const comparison = await listener.working(() => running.generate({ force: force && isFirst }));
    const isGood = !hasErrors(comparison.problems);
    const isNews = !isGood || !wasGood || comparison.results.length > 0;
    wasGood = isGood;
    if (isNews) await listener.generated(comparison);
    if (!hasSomethingToWatch) return running.close();
    if (isNews) listener.waiting();
    listener.changed(await running.watcher.changes());
  }
}
