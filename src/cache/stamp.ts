import { type Stats, statSync } from "node:fs";
import { attempt } from "../shared/system-error.js";

export const MISSING = "missing";

/** Equal to no stamp: the file changed so near the run that nobody knows which content it read. */
export const UNSURE = "unsure";

/** How far a file's time may lag the clock: a kernel tick, or two seconds on a disk that keeps whole seconds. */
export const TICK = 16;
const COARSE_TICK = 2000;

/** A text that any change to the file changes. */
export function stampOf(path: string): string {
  return stamp(statsOf(path));
}

/** The stamp that the file has had since the time `started`, or `UNSURE`. */
export function stampSince(path: string, started: number): string {
  const stats = statsOf(path);
  return stats && !stats.isDirectory() && isRecent(stats, started) ? UNSURE : stamp(stats);
}

/** The stamp of a file that was just written, or `UNSURE` unless `holds` its text: a racing run may have replaced it. */
export function stampOfWritten(path: string, holds: () => boolean): string {
  const stats = statsOf(path);
  return stats && !isCoarse(stats) && holds() ? stamp(stats) : UNSURE;
}

export function isRecent(stats: Stats, started: number): boolean {
  return stats.ctimeMs >= started - (isCoarse(stats) ? COARSE_TICK : TICK);
}

export function statsOf(path: string): Stats | undefined {
  return attempt(() => statSync(path, { throwIfNoEntry: false }));
}

/** No program can set the change time back, and the inode shows a link that now leads elsewhere. */
function stamp(stats: Stats | undefined): string {
  if (!stats) return MISSING;
  return stats.isDirectory() ? "folder" : `${stats.ino} ${stats.size} ${stats.mtimeMs} ${stats.ctimeMs}`;
}

function isCoarse(stats: Stats): boolean {
  return stats.ctimeMs % 1000 === 0;
}
