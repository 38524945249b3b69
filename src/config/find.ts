// A cached run finds the config but never parses it, so this file must not import the YAML parser.

import { basename, dirname, join, resolve } from "node:path";
import { foldersUpFrom, isBrokenLink, kindOf, realPath, resolvePath } from "../shared/paths.js";
import { toBoolean } from "./schema/boolean.js";

export const CONFIG_NAMES = [".mockery.yaml", ".mockery.yml"] as const;

export interface ConfigLocation {
  cwd: string;
  env: NodeJS.ProcessEnv;
  /** The value of `--config`, relative to `cwd`: a file, or the folder that holds one. */
  path?: string;
  /** False for `--disable-config-search`. */
  search?: boolean;
}

export interface FoundConfig {
  /** Absolute. A path that was named is returned whether or not it exists. */
  path?: string;
  /** Every path that was tried, since a new file at any of them changes the answer. */
  tried: string[];
}

/** The variables that `findConfig` reads. */
export const LOCATION_VARIABLES = ["MOCKERY_CONFIG", "MOCKERY_DISABLE_CONFIG_SEARCH"];

/** The file that `path` or `MOCKERY_CONFIG` names, else the nearest one at or above `cwd`. */
export function findConfig({ cwd, env, path, search }: ConfigLocation): FoundConfig {
  const named = path || env.MOCKERY_CONFIG;
  if (named) {
    const given = resolvePath(cwd, named);
    // Resolve links in the folder, as a run inside it would. A link to the file is kept, so its paths are relative to the link.
    const file = join(realPath(dirname(given)), basename(given));
    const inside = kindOf(file) === "folder" ? firstConfigIn([realPath(file)]) : undefined;
    return inside?.path ? inside : { path: file, tried: [file] };
  }
  const isDisabled = search === false || toBoolean(env.MOCKERY_DISABLE_CONFIG_SEARCH) === true;
  return isDisabled ? { tried: [] } : firstConfigIn(foldersUpFrom(resolve(cwd)));
}

function firstConfigIn(folders: string[]): FoundConfig {
  const tried: string[] = [];
  for (const folder of folders) {
    const candidates = CONFIG_NAMES.map((name) => join(folder, name));
    tried.push(...candidates);
    const path = candidates.find((candidate) => kindOf(candidate) === "file" || isBrokenLink(candidate));
    if (path) return { path, tried };
  }
  return { tried };
}
