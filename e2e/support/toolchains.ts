import { cpSync, existsSync, mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { inject } from "vitest";
import type { RANGES } from "../toolchains/ranges.mjs";
import { addTarballAddresses, npm } from "./npm.js";

export type Toolchain = keyof typeof RANGES;

/** The folder with the toolchain's package.json and lockfile. */
export function folderOf(toolchain: Toolchain): string {
  return join(import.meta.dirname, "../toolchains", toolchain);
}

const manifestIn = (folder: string) => JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));

export function lockedVersion(toolchain: Toolchain, name: string): string {
  return manifestIn(folderOf(toolchain)).devDependencies[name];
}

/** The folder whose `node_modules` holds the packed mocker and the toolchain. */
export async function installed(toolchain: Toolchain): Promise<string> {
  const root = join(inject("scratch"), toolchain);
  await fillOnce(root, async () => {
    await installLocked(folderOf(toolchain), root);
    cpSync(await mockerModules(), join(root, "node_modules"), { recursive: true, verbatimSymlinks: true });

    // A project with no `package.json` is part of this package, whose formatters would then count as its own.
    const { prettier, "@biomejs/biome": biome, ...others } = manifestIn(root).devDependencies;
    const devDependencies = { ...others, "mocker-ts": `file:${inject("tarball")}` };
    writeFileSync(join(root, "package.json"), JSON.stringify({ private: true, devDependencies }));
  });
  return root;
}

/** Installs the tree that is locked in `folder` into `root`. It fails if the lockfile is stale. */
export async function installLocked(folder: string, root: string): Promise<void> {
  cpSync(folder, root, { recursive: true });
  addTarballAddresses(root);
  await npm(root, "ci", "--legacy-peer-deps");
}

/** The `node_modules` of a project that has installed only the tarball. To copy it is quicker than to install again. */
async function mockerModules(): Promise<string> {
  const root = join(inject("scratch"), "mocker");
  await fillOnce(root, async () => {
    writeFileSync(join(root, "package.json"), "{}");
    await npm(root, "install", inject("tarball"));
    // npm's list of what is in the folder, which would replace the toolchain's.
    rmSync(join(root, "node_modules/.package-lock.json"));
  });
  return join(root, "node_modules");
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
