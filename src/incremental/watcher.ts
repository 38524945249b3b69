import { type FSWatcher, watch } from "node:fs";
import { dirname, sep } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { isInstalled } from "../shared/source-files.js";
import { attempt } from "../shared/system-error.js";
import type { CacheRecord } from "./cache.js";
import { changesSince, type Snapshot } from "./snapshot.js";
import { MISSING, TICK } from "./stamp.js";

/**
 * Polling finds the changes that send no event: in installed packages, on a mounted volume, or once watches run out.
 */
const POLL_MILLISECONDS = 1000;

/**
 * Waits for the disk to differ from snapshots. An event only says when to look, so one that is lost, repeated or caused
 * by mocker's own write does no harm.
 */
export class Watcher {
  private snapshots: readonly Snapshot[] = [];
  private watchers: FSWatcher[] = [];
  private hasEvent = false;
  private costOfLook = 0;
  private wake = (): void => {};

  /** Watches are made afresh, since one on a folder that was deleted and made again gets no events. */
  follow(records: readonly CacheRecord[]): void {
    const snapshots = records.map(({ snapshot }) => snapshot);
    this.snapshots = snapshots;
    const folders = snapshots.flatMap(({ files, folders, outputs }) => [
      ...Object.keys(folders),
      ...Object.entries({ ...files, ...outputs }).flatMap(([path, stamp]) => (stamp === MISSING ? [] : dirname(path))),
    ]);
    const old = this.watchers;
    this.watchers = [...new Set(folders)]
      .filter((folder) => !isInstalled(folder + sep))
      .flatMap((folder) => attempt(() => watch(folder, this.notice).on("error", this.notice)) ?? []);
    for (const watcher of old) watcher.close();
    // Whatever changed before the watches began sent no event.
    this.hasEvent = true;
  }

  /** Waits for paths to change. */
  async changes(): Promise<string[]> {
    for (;;) {
      await this.event();
      const changes = await this.look();
      if (changes.length > 0) return changes;
    }
  }

  /** Waits until it is time to look. */
  async event(): Promise<"event" | "timeout"> {
    await new Promise<void>((resolve) => {
      const timer = setTimeout(resolve, Math.max(POLL_MILLISECONDS, this.costOfLook * 50));
      this.wake = () => {
        clearTimeout(timer);
        resolve();
      };
      if (this.hasEvent) this.wake();
    });
    // An editor saves in several steps.
    await sleep(TICK);
    return this.hasEvent ? "event" : "timeout";
  }

  /** The paths that have changed since the last look. */
  async look(): Promise<string[]> {
    this.hasEvent = false;
    const began = performance.now();
    const changes = this.snapshots.flatMap((snapshot) => [...changesSince(snapshot)]);
    this.costOfLook = performance.now() - began;
    // A run that starts within a tick of the change cannot trust the stamp, and would be followed by a second run.
    if (changes.length > 0) await sleep(TICK + 4);
    return [...new Set(changes.map(({ path }) => path))];
  }

  /** Ends the wait of `event`. */
  readonly notice = (): void => {
    this.hasEvent = true;
    this.wake();
  };
}
