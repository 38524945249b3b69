import { sep } from "node:path";
import type { PackageEntry, Settings } from "../config/config.js";
import { mergeSettings } from "../config/merge.js";
import { foldersUpFrom } from "../shared/paths.js";
import { type Key, resolveKey } from "./keys.js";
import type { Planning } from "./planning.js";

export interface Package {
  entry: PackageEntry;
  key: Key;
  /** Merged down to the package's own. */
  settings: Settings;
  /** Where several keys reach a type, the highest wins. */
  rank: number;
  /** The listed sub-folders that inherit from it. */
  subPackages: Package[];
}

/** The packages whose keys stand for something, in the config's order. */
export function resolvePackages(planning: Planning): Package[] {
  const { settings, packages: entries } = planning.config;
  const packages = entries.flatMap((entry): Package[] => {
    const key = resolveKey(entry, planning);
    return key ? [{ entry, key, settings, rank: rankOf(key), subPackages: [] }] : [];
  });
  const recursive = new Map<string, Package>();
  for (const each of packages.toSorted((first, second) => first.rank - second.rank)) {
    const [folder, ...above] = each.key.kind === "folder" ? foldersUpFrom(each.key.path) : [];
    const parent = above.map((path) => recursive.get(path)).find(Boolean);
    parent?.subPackages.push(each);
    each.settings = mergeSettings(parent?.settings ?? settings, each.entry.settings);
    if (folder && each.settings.recursive?.value) recursive.set(folder, each);
  }
  return packages;
}

/** Whether it takes types that it does not list. */
export function selectsByRule({ settings }: Package): boolean {
  return Boolean(settings.all?.value || settings["include-interface-regex"]?.value);
}

export function isOnDemand({ settings }: Pick<Package, "settings">): boolean {
  return settings["on-demand"]?.value === true;
}

/** Whether it turns `all` or `generate` off for files that a less specific key may take. */
export function optsOut({ key, entry }: Package): boolean {
  return "path" in key && [entry.settings.all, entry.settings.generate].some((each) => each?.value === false);
}

/** A module is as exact a key as a file. */
function rankOf(key: Key): number {
  if (key.kind === "folder") return key.path.split(sep).length;
  return Number.MAX_SAFE_INTEGER - (key.kind === "glob" ? 1 : 0);
}
