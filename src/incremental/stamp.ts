import { type Stats, statSync } from "node:fs";
import { memoized } from "../shared/memo.js";
import { attempt } from "../shared/system-error.js";

export const MISSING = "missing";

/** Stands for the stamp of a file that changed so near the run that the run may have read either content. It matches none. */
export const RECENT = "recent";

/** How far a file's time may lag the clock: a kernel tick, or two seconds on a disk that keeps whole seconds. */
export const TICK = 16;
const COARSE_TICK = 2000;

/** A text that any change to the file changes. */
export function stampOf(path: string): string {
  return stamp(statsOf(path));
}

/** The stamps of one run, each taken once. */
export class Stamps {
  /** The stamp that the file has had since the run began, or `RECENT`. */
  readonly of = memoized((path: string): string => {
    const stats = statsOf(path);
    return stats && !stats.isDirectory() && isRecent(stats, this.started) ? RECENT : stamp(stats);
  });

  /** `started` is a time before the run read any file. */
  constructor(readonly started: number) {}
}

/** The stamp of a file that was just written, or `RECENT` if `holds` finds that a racing run has replaced it. */
export function stampOfWritten(path: string, holds: () => boolean): string {
  const stats = statsOf(path);
  return stats && !isCoarse(stats) && holds() ? stamp(stats) : RECENT;
}

export function isRecent(stats: Stats, started: number): boolean {
  return stats.ctimeMs >= started - (isCoarse(stats) ? COARSE_TICK : TICK);
}

export function statsOf(path: string): Stats | undefined {
  return attempt(() => statSync(path, { throwIfNoEntry: false }));
}

/**
 * Includes the change time, which no program can set back, and the inode, which shows a link that now leads elsewhere.
 */
function stamp(stats: Stats | undefined): string {
  if (!stats) return MISSING;
  return stats.isDirectory() ? "folder" : `${stats.ino} ${stats.size} ${stats.mtimeMs} ${stats.ctimeMs}`;
}

function isCoarse(stats: Stats): boolean {
  return stats.ctimeMs % 1000 === 0;
}
