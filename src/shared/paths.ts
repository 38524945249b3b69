import { lstatSync, realpathSync, statSync } from "node:fs";
import { dirname, isAbsolute, join, relative, resolve, sep } from "node:path";

/** A config is shared between systems, so `\` separates folders on all of them. */
export function withSlashes(path: string): string {
  return path.replaceAll("\\", "/");
}

/** Resolves a path that a user wrote. */
export function resolvePath(base: string, written: string): string {
  return spelledAs(base, resolve(base, withSlashes(written)));
}

/**
 * A path that comes back to `base` or a folder above it through a link, as a shell's
 * `$PWD` may, is spelled as `base` is, so that a file of the project has one name.
 */
export function spelledAs(base: string, path: string): string {
  if (isAtOrUnder(path, base)) return path;
  for (const folder of foldersUpFrom(path)) {
    const real = isAtOrUnder(base, folder) ? folder : realPath(folder);
    if (isAtOrUnder(base, real)) return join(real, relative(folder, path));
  }
  return path;
}

/** With every link followed. A path that leads nowhere stays as it is. */
export function realPath(path: string): string {
  try {
    return realpathSync.native(path);
  } catch {
    return path;
  }
}

/** Spelled the same on every system; `.` for the folder itself. */
export function relativePath(from: string, to: string): string {
  return portable(relative(from, to)) || ".";
}

/** As an import has it: `./a.ts`, `../a.ts`. */
export function importPath(folder: string, path: string): string {
  const between = portable(relative(folder, path));
  return /^\.\.(\/|$)/.test(between) ? between : `./${between}`;
}

/** A path of this system, with `/` between its folders. */
export function portable(path: string): string {
  return sep === "/" ? path : withSlashes(path);
}

/** Whether what a user wrote can only be a path, and not a module. */
export function isExplicitPath(written: string): boolean {
  return /^\.\.?([\\/]|$)/.test(written) || isAbsolute(withSlashes(written));
}

export function isAtOrUnder(path: string, folder: string): boolean {
  return path === folder || path.startsWith(folder.endsWith(sep) ? folder : folder + sep);
}

/** The folder and each above it, nearest first. */
export function foldersUpFrom(folder: string): string[] {
  const parent = dirname(folder);
  return parent === folder ? [folder] : [folder, ...foldersUpFrom(parent)];
}

export function kindOf(path: string): "file" | "folder" | undefined {
  try {
    const stats = statSync(path, { throwIfNoEntry: false });
    return stats && (stats.isDirectory() ? "folder" : "file");
  } catch {
    // Nothing can be there: the name is too long, or a file stands where a folder should.
    return undefined;
  }
}

export function isBrokenLink(path: string): boolean {
  try {
    return lstatSync(path, { throwIfNoEntry: false }) !== undefined && !kindOf(path);
  } catch {
    return false;
  }
}

/** A project may itself lie under a folder of that name, so only what leads away from `from` counts. */
export function isInNodeModules(path: string, from: string): boolean {
  return path.includes(`${sep}node_modules${sep}`) && relativePath(from, path).split("/").includes("node_modules");
}

/** The nearest folder, at or above this one, that has a `package.json` or a `node_modules`. */
export function packageFolderOf(folder: string): string | undefined {
  return foldersUpFrom(folder).find((each) =>
    ["package.json", "node_modules"].some((name) => kindOf(join(each, name))),
  );
}
