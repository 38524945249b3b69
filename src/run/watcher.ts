import { type FSWatcher, watch } from "node:fs";
import { dirname, sep } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { changesSince, MISSING, type Snapshot, TICK } from "../cache/snapshot.js";
import { attempt } from "../shared/system-error.js";

/** For what sends no events: installed packages, a mounted volume, a system that has run out of watches. */
const POLL_MILLISECONDS = 1000;

/**
 * Waits for the disk to differ from snapshots. An event only says when to look, so one that is lost, repeated or caused
 * by mocker's own write does no harm.
 */
export class Watcher {
  private snapshots: readonly Snapshot[] = [];
  private watchers: FSWatcher[] = [];
  private hasEvent = false;
  private wake = (): void => {};

  /** Watches are made afresh, since one on a folder that was deleted and made again gets no events. */
  follow(snapshots: readonly Snapshot[]): void {
    this.snapshots = snapshots;
    const folders = snapshots.flatMap(({ files, folders }) => [
      ...Object.keys(folders),
      ...Object.keys(files).flatMap((path) => (files[path] === MISSING ? [] : [dirname(path)])),
    ]);
    const old = this.watchers;
    this.watchers = [...new Set(folders)]
      .filter((folder) => !(folder + sep).includes(`${sep}node_modules${sep}`))
      .flatMap((folder) => attempt(() => watch(folder, this.notice).on("error", this.notice)) ?? []);
    for (const watcher of old) watcher.close();
    // Whatever changed before the watches began sent no event.
    this.hasEvent = true;
  }

  /** The paths that changed, or none if nothing does within `patience` milliseconds. */
  async changes(patience = Number.POSITIVE_INFINITY): Promise<string[]> {
    const deadline = performance.now() + patience;
    for (let cost = 0; performance.now() < deadline; ) {
      if (!this.hasEvent)
        await this.event(Math.min(Math.max(POLL_MILLISECONDS, cost * 50), deadline - performance.now()));
      // An editor saves in several steps, and a file that changed within a tick of a run would be read again.
      await sleep(TICK + 4);
      this.hasEvent = false;
      const began = performance.now();
      const changed = new Set(this.snapshots.flatMap((snapshot) => [...changesSince(snapshot)]));
      if (changed.size > 0) return [...changed];
      cost = performance.now() - began;
    }
    return [];
  }

  private readonly notice = (): void => {
    this.hasEvent = true;
    this.wake();
  };

  private event(patience: number): Promise<void> {
    return new Promise((resolve) => {
      const timer = setTimeout(resolve, patience);
      this.wake = () => {
        clearTimeout(timer);
        resolve();
      };
    });
  }
}
