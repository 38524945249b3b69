import { cpSync, existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { inject } from "vitest";
import type { RANGES } from "../toolchains/ranges.mjs";
import { mustRun } from "./run.js";

export type Toolchain = keyof typeof RANGES;

/** The folder with the toolchain's package.json and lockfile. */
export function folderOf(toolchain: Toolchain): string {
  return join(import.meta.dirname, "../toolchains", toolchain);
}

export function lockedVersion(toolchain: Toolchain, name: string): string {
  return JSON.parse(readFileSync(join(folderOf(toolchain), "package.json"), "utf8")).devDependencies[name];
}

/** The folder whose `node_modules` holds the packed mocker and the toolchain. */
export async function installed(toolchain: Toolchain): Promise<string> {
  const root = join(inject("scratch"), toolchain);
  await fillOnce(root, () => installOnTop(folderOf(toolchain), inject("tarball"), root, "--legacy-peer-deps"));
  return root;
}

/** Installs the tree that is locked in `toolchain` into `root`, and mocker from `source` on top. */
export async function installOnTop(toolchain: string, source: string, root: string, ...flags: string[]): Promise<void> {
  cpSync(toolchain, root, { recursive: true });
  await mustRun(
    "npm",
    ["install", "--save-dev", "--prefer-offline", "--no-audit", "--no-fund", ...flags, source],
    root,
  );

  // `npm ci` cannot add a package, and `npm install` mends a stale lockfile without a word.
  const [locked, found] = [packagesIn(toolchain), packagesIn(root)];
  const isOurs = (entry: string) => /^node_modules\/(mocker-ts|@typescript)[/ ]/.test(entry);
  const changed = [
    ...locked.filter((entry) => !found.includes(entry)),
    ...found.filter((entry) => !locked.includes(entry) && !isOurs(entry)),
  ];
  if (changed.length > 0) {
    throw new Error(
      `npm did not keep to the lockfile in ${toolchain}. Run \`npm run toolchains\`.\n${changed.join("\n")}`,
    );
  }
}

/** The path and version of each package in a folder's lockfile. */
function packagesIn(folder: string): string[] {
  const { "": _, ...packages } = JSON.parse(readFileSync(join(folder, "package-lock.json"), "utf8")).packages;
  return Object.entries<{ version: string }>(packages).map(([path, { version }]) => `${path} ${version}`);
}

/** The first worker to ask makes `folder` and fills it. Every worker waits for that, and fails if it failed. */
export async function fillOnce(folder: string, fill: () => Promise<void>): Promise<void> {
  const [finished, failed] = [join(folder, "finished"), join(folder, "failed")];
  if (claim(folder)) {
    try {
      await fill();
      writeFileSync(finished, "");
    } catch (cause) {
      // Renamed into place, so that no other worker reads half of the message.
      writeFileSync(`${failed}.tmp`, (cause as Error).message);
      renameSync(`${failed}.tmp`, failed);
    }
  }
  while (!existsSync(finished)) {
    if (existsSync(failed)) throw new Error(readFileSync(failed, "utf8"));
    await sleep(100);
  }
}

function claim(folder: string): boolean {
  try {
    mkdirSync(folder);
    return true;
  } catch (cause) {
    if ((cause as NodeJS.ErrnoException).code === "EEXIST") return false;
    throw cause;
  }
}
