import { lstatSync, readlinkSync, realpathSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { attempt } from "./system-error.js";

/** As macOS and Windows compare names. */
export function ignoringCase(path: string): string {
  return path.normalize().toLowerCase();
}

/**
 * Makes a function that gives one value for all the paths of a file, on any system: it follows links and ignores case.
 * The file need not exist yet. The function remembers the links that it has seen, so make a new one for each run.
 */
export function fileIdentity(): (path: string) => string {
  const known = new Map<string, string>();
  const follow = (path: string): string => {
    const parent = dirname(path);
    const seen = parent === path ? path : known.get(path);
    if (seen !== undefined) return seen;
    const here = join(follow(parent), basename(path));
    // Set first, so that a circle of links ends here.
    known.set(path, here);
    if (!attempt(() => lstatSync(here, { throwIfNoEntry: false }))?.isSymbolicLink()) return here;
    // A link may lead to a folder that this run is about to make.
    const real = attempt(() => realpathSync.native(here)) ?? follow(resolve(dirname(here), readlinkSync(here)));
    known.set(path, real);
    return real;
  };
  return (path) => ignoringCase(follow(path));
}
