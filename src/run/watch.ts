import { dirname } from "node:path";
import { importedAmong } from "../cache/importers.js";
import { SOURCE_FILE } from "../cache/watched-inputs.js";
import { unexpected } from "../shared/failure.js";
import { mergeInputs } from "../shared/inputs.js";
import { kindOf } from "../shared/paths.js";
import { hasErrors } from "../shared/problems.js";
import { apply, isWritten, type Snapshots, snapshotsOf } from "./apply.js";
import { type Comparison, compareWithDisk } from "./compare.js";
import { locateConfigs } from "./configs.js";
import type { RunOptions } from "./pipeline.js";
import type { RunRequest } from "./request.js";
import { emptyResult, Session } from "./session.js";
import { Watcher } from "./watcher.js";

export interface WatchListener {
  /** Wraps the slow part of a full run, to show progress. */
  working<T>(work: () => Promise<T>): Promise<T>;
  generated(comparison: Comparison): Promise<void>;
  waiting(): void;
  changed(paths: string[]): void;
}

/** Below this many files a full run is as quick as a partial one, and it is all or nothing. */
const FEWEST_FILES_FOR_A_PARTIAL_RUN = 50;

/**
 * How long the saves must pause before the full run that follows a partial one, which would hold up the next save's
 * mock. The pause is long where nothing imports the saved files, since the full run will most likely change nothing.
 */
const PAUSE_MILLISECONDS = { imported: 300, alone: 3000 };

/** Generates after every change, until a signal ends the process. It returns only if there is no config to follow. */
export async function watch(request: RunRequest, listener: WatchListener): Promise<void> {
  const runs = new WatchedRuns(new Session(request), listener);
  const { paths } = await locateConfigs(request);
  const hasSubject = request.package !== undefined || paths.some((path) => path && kindOf(path));
  await runs.generateAll();
  if (!hasSubject) return runs.session.close();

  const watcher = new Watcher();
  for (;;) {
    watcher.follow([...runs.snapshots.values()]);
    listener.waiting();
    for (let pause = Number.POSITIVE_INFINITY; pause > 0; ) {
      const changed = await watcher.changes(pause);
      if (changed.length === 0) break;
      listener.changed(changed);
      pause = Math.min(pause, await runs.generateSaved(changed));
    }
    await runs.generateAll();
  }
}

/** The runs of one watch, and what each needs to know of those before it. */
class WatchedRuns {
  snapshots: Snapshots = new Map();
  private lastGood: Comparison | undefined;
  private isFailing = false;

  constructor(
    readonly session: Session,
    private readonly listener: WatchListener,
  ) {}

  async generateAll(): Promise<void> {
    const { cwd } = this.session.request;
    const started = Date.now();
    const comparison = await this.listener.working(() => this.compare());
    const wholeProject = hasErrors(comparison.problems) ? await this.snapshotWholeProject(started) : [];
    this.snapshots = new Map([...snapshotsOf(comparison.results, cwd), ...wholeProject]);

    const applied = await apply(comparison, this.snapshots, cwd);
    this.isFailing = hasErrors(applied.problems);
    if (!this.isFailing) this.lastGood = applied;
    await this.listener.generated(applied);
  }

  /**
   * In a large project, writes the mocks of the saved files ahead of the full run, and says how long that run may wait.
   * Problems are left for it to report.
   */
  async generateSaved(changed: string[]): Promise<number> {
    const { cwd, only } = this.session.request;
    const statuses = this.isFailing ? [] : (this.lastGood?.statuses ?? []);
    const outputs = new Set(statuses.flatMap((status) => status.outputs.map(({ path }) => path)));
    const isSource = (path: string): boolean => SOURCE_FILE.test(path) && !outputs.has(path) && kindOf(path) === "file";
    const isWorthIt = outputs.size >= FEWEST_FILES_FOR_A_PARTIAL_RUN && changed.length < outputs.size / 10;
    if (!isWorthIt || only.length > 0 || !statuses.every(isWritten) || !changed.every(isSource)) return 0;

    const partial = await apply(await this.compare({ only: changed }), this.snapshots, cwd);
    if (hasErrors(partial.problems)) return 0;
    if (partial.statuses.some(({ writes }) => writes.length > 0)) {
      await this.listener.generated({ ...partial, problems: [] });
    }
    const inputs = partial.results.flatMap((result) => result.inputs.files).filter((path) => !outputs.has(path));
    return importedAmong(changed, inputs).length > 0 ? PAUSE_MILLISECONDS.imported : PAUSE_MILLISECONDS.alone;
  }

  /** No exception ends the watch: files come and go under it, so even an unexpected one may not recur. */
  private async compare(options: RunOptions = {}): Promise<Comparison> {
    try {
      // The cache would credit the result to the code on disk, and this process may hold an older formatter or mocker.
      return await compareWithDisk(this.session, { cache: "ignore", mayPrint: true, ...options });
    } catch (cause) {
      this.session.close();
      return { statuses: [], results: [], problems: [unexpected(cause)], logs: [] };
    }
  }

  /** A run that fails stops reading early, and the edit that mends it may be anywhere in the project. */
  private async snapshotWholeProject(started: number): Promise<Snapshots> {
    const { request } = this.session;
    const configs = (await locateConfigs(request)).paths.filter((path) => path !== undefined);
    const trees = configs.length > 0 ? configs.map((path) => dirname(path)) : [request.cwd];
    const inputs = mergeInputs({ files: configs, trees }, ...(this.lastGood?.results ?? []).map((each) => each.inputs));
    return snapshotsOf([{ ...emptyResult([], started), inputs }], trees[0] ?? request.cwd);
  }
}
