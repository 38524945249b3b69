import { lstatSync, readdirSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";
import type { Change } from "../output/changes.js";
import type { Found, Inputs } from "../shared/inputs.js";
import { kindOf, realPath } from "../shared/paths.js";
import { holdsCode } from "../shared/source-files.js";
import { attempt } from "../shared/system-error.js";
import { isRecent, MISSING, RECENT, type Stamps, stampOf, stampOfWritten, statsOf } from "./stamp.js";

/** The state of the part of the disk that a run depends on. It is plain data, so the cache can store it. */
export interface Snapshot {
  /** The stamp of each file that was read. */
  files: Record<string, string>;
  /** What stands at each path that was looked up, and where its links lead. */
  lookups: Record<string, string>;
  folders: Record<string, string[]>;
  /** The stamp of each generated file, as the run left it. */
  outputs: Record<string, string>;
}

export interface DiskChange {
  path: string;
  /** `edit` is of a file that was read, and `new` is a source file in a listed folder. */
  kind: "edit" | "new" | "output" | "other";
}

/** Call it after a run. Whatever changed during the run will show as a change to the next. */
export function takeSnapshot(inputs: Inputs, outputs: readonly string[], stamps: Stamps): Snapshot {
  const snapshot: Snapshot = { files: {}, lookups: {}, folders: {}, outputs: {} };
  const record = (path: string, wasFound: boolean): void => {
    const stamp = stamps.of(path);
    // A file that was read and is now gone was deleted during the run.
    snapshot.files[path] = wasFound && stamp === MISSING ? RECENT : stamp;
  };
  for (const path of inputs.files) record(path, inputs.lookups[path] === "file");
  for (const path of inputs.sources) record(path, true);
  for (const [path, found] of Object.entries(inputs.lookups)) {
    const isStamped = path in snapshot.files && (found === "missing") === (snapshot.files[path] === MISSING);
    if (!isStamped) snapshot.lookups[path] = describe(path, found);
  }
  for (const path of inputs.folders) snapshot.folders[path] = listingSince(path, stamps.started);
  for (const path of outputs) snapshot.outputs[path] = stamps.of(path);
  return snapshot;
}

/** Updates the stamps of the outputs that a run has just written. Where one is also an input, it still shows as edited. */
export function recordWrites({ outputs }: Snapshot, changes: readonly Change[]): void {
  for (const change of changes) {
    if (change.kind === "delete" || !(change.path in outputs)) continue;
    const holds = (): boolean => attempt(() => readFileSync(change.path, "utf8")) === change.after;
    outputs[change.path] = stampOfWritten(change.path, holds);
  }
}

/** Brings the snapshot up to date with the disk, and yields what changed. */
export function* changesSince(snapshot: Snapshot): Generator<DiskChange> {
  yield* changesIn(snapshot.files, stampOf, "edit");
  yield* changesIn(snapshot.outputs, stampOf, "output");
  yield* changesIn(snapshot.lookups, (path) => describe(path, kindOf(path) ?? "missing"), "other");
  for (const [folder, before] of Object.entries(snapshot.folders)) yield* newListing(snapshot, folder, before);
}

function* changesIn(
  states: Record<string, string>,
  stateOf: (path: string) => string,
  kind: DiskChange["kind"],
): Generator<DiskChange> {
  for (const path in states) {
    const now = stateOf(path);
    if (now === states[path]) continue;
    states[path] = now;
    yield { path, kind };
  }
}

/** A new folder is no change in itself, but what it holds may be. Both join the snapshot, for a watch to follow. */
function* newListing(snapshot: Snapshot, folder: string, before: readonly string[]): Generator<DiskChange> {
  const gone = new Set(before);
  snapshot.folders[folder] = listingOf(folder);
  for (const entry of snapshot.folders[folder].filter((each) => !gone.delete(each))) {
    const [path, kind] = [pathOf(folder, entry), kindOfEntry(entry)];
    if (kind === "folder") yield* newListing(snapshot, path, []);
    else if (kind === "link") yield { path, kind: "other" };
    else if (!(path in snapshot.files || path in snapshot.outputs)) {
      snapshot.files[path] = stampOf(path);
      yield { path, kind: "new" };
    }
  }
  for (const entry of gone) yield { path: pathOf(folder, entry), kind: "other" };
}

function describe(path: string, found: Found): string {
  if (found === "missing" || holdsOnlyCaches(path)) return "missing";
  const real = realPath(path);
  return real === path ? found : `${found} ${real}`;
}

/** Writing the cache may make a `node_modules`, in which an import finds no more than before. */
function holdsOnlyCaches(path: string): boolean {
  return basename(path) === "node_modules" && attempt(() => readdirSync(path).join()) === ".cache";
}

/**
 * The entries of a folder that a search for sources could use: `name` for a source file, `name/` for a folder, and
 * `name/target` for a link. A missing folder is an empty one.
 */
function listingOf(folder: string): string[] {
  return (attempt(() => readdirSync(folder, { withFileTypes: true })) ?? []).flatMap((entry) => {
    const { name } = entry;
    // Skip `node_modules`: it is never searched, and writing our cache there would look like a change.
    if (name === "node_modules") return [];
    if (entry.isDirectory()) return `${name}/`;
    if (entry.isSymbolicLink()) return `${name}/${realPath(join(folder, name))}`;
    return holdsCode(name) ? name : [];
  });
}

/** The entries that have been there since the time `started`. Any other will seem new to the next run. */
function listingSince(folder: string, started: number): string[] {
  const entries = listingOf(folder);
  const stats = statsOf(folder);
  if (!stats || !isRecent(stats, started)) return entries;
  return entries.filter((entry) => {
    const own = attempt(() => lstatSync(pathOf(folder, entry)));
    return own && !isRecent(own, started);
  });
}

function pathOf(folder: string, entry: string): string {
  return join(folder, entry.split("/", 1)[0] as string);
}

function kindOfEntry(entry: string): "file" | "folder" | "link" {
  const slash = entry.indexOf("/");
  return slash === -1 ? "file" : slash === entry.length - 1 ? "folder" : "link";
}
