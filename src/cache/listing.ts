import { lstatSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { realPath } from "../shared/paths.js";
import { SOURCE_FILE } from "../shared/source-text.js";
import { attempt } from "../shared/system-error.js";
import { isRecent, statsOf } from "./stamp.js";

/**
 * The entries of a folder that a search for sources could use: `name` for a source file, `name/` for a folder, and
 * `name/target` for a link. A missing folder is an empty one.
 */
export function listingOf(folder: string): string[] {
  return (attempt(() => readdirSync(folder, { withFileTypes: true })) ?? []).flatMap((entry) => {
    const { name } = entry;
    // No search goes into it by itself, and the cache is there.
    if (name === "node_modules") return [];
    if (entry.isDirectory()) return `${name}/`;
    if (entry.isSymbolicLink()) return `${name}/${realPath(join(folder, name))}`;
    return SOURCE_FILE.test(name) ? name : [];
  });
}

/** The entries that have been there since the time `started`. Any other will seem new to the next run. */
export function listingSince(folder: string, started: number): string[] {
  const entries = listingOf(folder);
  const stats = statsOf(folder);
  if (!stats || !isRecent(stats, started)) return entries;
  return entries.filter((entry) => {
    const own = attempt(() => lstatSync(pathOf(folder, entry)));
    return own && !isRecent(own, started);
  });
}

export function pathOf(folder: string, entry: string): string {
  return join(folder, entry.split("/", 1)[0] as string);
}

export function kindOfEntry(entry: string): "file" | "folder" | "link" {
  const slash = entry.indexOf("/");
  return slash === -1 ? "file" : slash === entry.length - 1 ? "folder" : "link";
}
