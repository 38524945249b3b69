// Keeps the mocks up to date for a test runner that is watching.

import { Cache } from "../incremental/cache.js";
import { hasErrors } from "../shared/problems.js";
import type { Comparison } from "./compare.js";
import type { RunRequest } from "./request.js";
import { Watch } from "./watch.js";

export interface Client {
  /** Wraps the first run, to show progress. */
  starting<T>(work: () => Promise<T>): Promise<T>;
  /** `listener` is called each time that the client asks whether the mocks are up to date. */
  onQuestion(listener: () => void): void;
  /** `comparison` is absent where the last one stands. `answered` counts the questions that came before the disk was looked at. */
  report(comparison: Comparison | undefined, answered: number): void;
}

/** Reports after every change and every question, until the process ends. In a pause it loads the compiler, if that is not loaded. */
export async function serve(request: RunRequest, client: Client): Promise<never> {
  const running = new Watch(request);
  const { watcher } = running;
  let asked = 0;
  client.onQuestion(() => {
    asked++;
    watcher.notice();
  });

  let last = await client.starting(async () => {
    // The first run uses the cache on disk, as `generate` does. That records no inputs after an error, and the watcher
    // needs them, so a failed run is repeated with the watch's own cache.
    const first = await running.generate({ cache: new Cache() });
    return hasErrors(first.problems) ? running.generate() : first;
  });
  client.report(last, 0);

  for (let answered = 0, isWarmedUp = false; ; ) {
    const isIdle = (await watcher.event()) === "timeout";
    const isAsked = asked > answered;
    answered = asked;
    const changes = await watcher.look();
    const hasFailed = hasErrors(last.problems);
    // An error may pass with no change to a file, as when a disk was full.
    const mustRun = changes.length > 0 || (isAsked && hasFailed);
    // The compiler holds the Programs of one config at a time.
    const warmUp: boolean = isIdle && !mustRun && !isWarmedUp && !running.session.isWarm && last.statuses.length === 1;
    if (mustRun || warmUp) {
      last = await running.generate({ warmUp });
      isWarmedUp = warmUp;
      client.report(last, answered);
    } else if (isAsked) client.report(undefined, answered);
  }
}
