import { statSync } from "node:fs";
import { dirname, isAbsolute, relative, resolve, sep } from "node:path";

/** A config is shared between systems, so `\` separates folders on all of them. */
export function withSlashes(path: string): string {
  return path.replaceAll("\\", "/");
}

/** Resolves a path that a user wrote. */
export function resolvePath(base: string, written: string): string {
  return resolve(base, withSlashes(written));
}

/** Spelled the same on every system; `.` for the folder itself. */
export function relativePath(from: string, to: string): string {
  return portable(relative(from, to)) || ".";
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
