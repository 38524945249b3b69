import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { inject } from "vitest";
import { mustRun, type Outcome } from "./run.js";

export interface LockedPackage {
  name?: string;
  version: string;
  integrity?: string;
  resolved?: string;
}

/** Runs `npm install` or `npm ci` in `folder`, and asks the registry only for what is not in npm's cache. */
export function npm(folder: string, ...args: string[]): Promise<Outcome> {
  return mustRun("npm", [...args, "--prefer-offline", "--no-audit", "--no-fund"], folder);
}

export function lockfileIn(folder: string): { packages: Record<string, LockedPackage> } {
  return JSON.parse(readFileSync(join(folder, "package-lock.json"), "utf8"));
}

/**
 * Writes the address of each package's tarball into the lockfile in `folder`. The committed lockfiles name no registry,
 * so npm would read the list of each package's versions to find it, which doubles the time of an install.
 */
export function addTarballAddresses(folder: string): void {
  const lockfile = lockfileIn(folder);
  for (const [path, locked] of Object.entries(lockfile.packages)) {
    if (!locked.integrity) continue;
    const name = locked.name ?? path.replace(/.*node_modules\//, "");
    locked.resolved ??= `${inject("registry")}/${name}/-/${name.replace(/.*\//, "")}-${locked.version}.tgz`;
  }
  writeFileSync(join(folder, "package-lock.json"), JSON.stringify(lockfile));
}
