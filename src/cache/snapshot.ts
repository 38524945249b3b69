import { existsSync, lstatSync, readdirSync, readFileSync, readlinkSync, type Stats, statSync } from "node:fs";
import { basename, dirname, sep } from "node:path";
import type { Change } from "../output/changes.js";
import type { Written } from "../output/write.js";
import { attempt } from "../shared/system-error.js";

/** The state of the part of the disk that a run depends on. It is plain data, so the cache can store it. */
export interface Snapshot {
  /** A stamp for each path, which any change to the file changes. */
  files: Record<string, string>;
  /** The entries of each folder that a run could use: `name` for a file, `name/` for a folder, `name/target` for a link. */
  folders: Record<string, string[]>;
}

export const MISSING = "missing";

/** Equal to no stamp: the file changed so near the run that nobody knows which content it read. */
export const UNSURE = "unsure";

/** Code, data that code may import, and the configs of tools. A log or an editor's swap file is none of them. */
const USABLE_FILE = /\.([cm]?[jt]sx?|json[c5]?|ya?ml|toml)$|^\.(prettier|editorconfig)/i;

/** How far a file's time may lag the clock: a kernel tick, or two seconds on a disk that keeps whole seconds. */
export const TICK = 16;
const COARSE_TICK = 2000;

/** Builds a snapshot after a run, leaving out of it whatever has changed since `started`, when the run began. */
export class Recorder {
  readonly snapshot: Snapshot = { files: {}, folders: {} };
  private readonly recentFolders = new Set<string>();

  constructor(private readonly started: number) {}

  /** Call it after `folder` for the file's folder, whose time shows whether a missing file has only just gone. */
  file(path: string): string {
    const known = this.snapshot.files[path];
    if (known) return known;
    const stats = statsOf(path);
    const isRecent = stats ? !stats.isDirectory() && this.isRecent(stats) : this.recentFolders.has(dirname(path));
    this.snapshot.files[path] = isRecent ? UNSURE : stamp(stats);
    return this.snapshot.files[path];
  }

  folder(path: string): string[] {
    const known = this.snapshot.folders[path];
    if (known) return known;
    let entries = list(path);
    const stats = statsOf(path);
    if (stats && this.isRecent(stats)) {
      this.recentFolders.add(path);
      entries = entries.filter((entry) => {
        const own = attempt(() => lstatSync(path + sep + nameOf(entry)));
        return own && !this.isRecent(own);
      });
    }
    this.snapshot.folders[path] = entries;
    return entries;
  }

  private isRecent(stats: Stats): boolean {
    return stats.ctimeMs >= this.started - (isCoarse(stats) ? COARSE_TICK : TICK);
  }
}

/** Brings the snapshot up to date with the disk, and yields each path that changed. */
export function* changesSince({ files, folders }: Snapshot): Generator<string> {
  for (const path in files) {
    const now = stamp(statsOf(path));
    if (now === files[path]) continue;
    files[path] = now;
    yield path;
  }
  for (const path in folders) {
    const [before, now] = [new Set(folders[path]), list(path)];
    const added = now.filter((entry) => !before.delete(entry));
    folders[path] = now;
    for (const entry of [...added, ...before]) yield path + sep + nameOf(entry);
  }
}

/** Records a run's own writes, so that they are no reason for another run. */
export function recordWrites({ files, folders }: Snapshot, changes: readonly Change[], written: Written): void {
  const enter = (path: string, suffix: string, exists: boolean): void => {
    const [entries, entry] = [folders[dirname(path)], basename(path) + suffix];
    if (!entries || !(suffix || USABLE_FILE.test(entry))) return;
    folders[dirname(path)] = [...entries.filter((other) => other !== entry), ...(exists ? [entry] : [])];
  };
  for (const folder of written.madeFolders) {
    enter(folder, "/", true);
    if (folders[dirname(folder)]) folders[folder] ??= [];
  }
  for (const change of changes) {
    if (change.kind !== "update") enter(change.path, "", change.kind === "create");
    if (change.path in files) files[change.path] = change.kind === "delete" ? MISSING : stampIfHolds(change);
  }
  for (const folder of written.removedFolders) enter(folder, "/", false);
}

/** A racing run may have replaced the file since. */
function stampIfHolds({ path, after }: { path: string; after: string | Buffer }): string {
  const stats = statsOf(path);
  return stats && !isCoarse(stats) && attempt(() => readFileSync(path, "utf8")) === after ? stamp(stats) : UNSURE;
}

export function nameOf(entry: string): string {
  return entry.split("/", 1)[0] as string;
}

export function isFolder(entry: string): boolean {
  return entry.indexOf("/") === entry.length - 1;
}

export function isLink(entry: string): boolean {
  return entry.includes("/") && !isFolder(entry);
}

/** A missing folder is an empty one. `node_modules` is listed by itself, less what tools keep there, the cache too. */
function list(folder: string): string[] {
  const isPackages = basename(folder) === "node_modules";
  // Most folders have no node_modules, and an exception costs more than a listing.
  if (isPackages && !existsSync(folder)) return [];
  const entries: string[] = [];
  for (const entry of attempt(() => readdirSync(folder, { withFileTypes: true })) ?? []) {
    const { name } = entry;
    if (name === "node_modules" || (isPackages && name.startsWith("."))) continue;
    if (entry.isDirectory()) entries.push(`${name}/`);
    else if (entry.isSymbolicLink()) entries.push(`${name}/${attempt(() => readlinkSync(folder + sep + name))}`);
    else if (USABLE_FILE.test(name)) entries.push(name);
  }
  return entries;
}

function statsOf(path: string): Stats | undefined {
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
