import { readFileSync } from "node:fs";
import { join } from "node:path";
import { foldersUpFrom, kindOf } from "../shared/paths.js";
import { isPlainMap } from "./merge.js";

/** The package.json at or above a folder. */
export function nearestManifest(folder: string): Record<string, unknown> {
  const path = foldersUpFrom(folder)
    .map((each) => join(each, "package.json"))
    .find(kindOf);
  return path ? readManifest(path) : {};
}

/** Empty where there is none, or it is not JSON. */
export function readManifest(path: string): Record<string, unknown> {
  try {
    const manifest: unknown = JSON.parse(readFileSync(path, "utf8").replace(/^\uFEFF/, ""));
    return isPlainMap(manifest) ? manifest : {};
  } catch {
    return {};
  }
}

export function dependenciesOf(manifest: Record<string, unknown>): string[] {
  return [manifest.dependencies, manifest.devDependencies].filter(isPlainMap).flatMap(Object.keys);
}
