// Under Yarn's Plug'n'Play there is no `node_modules`. Yarn teaches Node to find packages and to read their archives,
// but the compiler is a process of its own, which can do neither.

import Module from "node:module";
import { join, resolve, sep } from "node:path";
import { foldersUpFrom, kindOf } from "./paths.js";
import type { Problem } from "./problems.js";
import { attempt } from "./system-error.js";

export const PLUG_AND_PLAY_FIX =
  "The compiler cannot read packages under Yarn's Plug'n'Play: set `nodeLinker: node-modules` in .yarnrc.yml, and run `yarn`.";

/** What Yarn adds to `node:module` in the processes that it starts. */
interface YarnModule {
  findPnpApi?(path: string): { resolveToUnqualified(name: string, issuer: string): string | null } | null;
}

/** Yarn's table of the packages that `path` may import, if its project uses Plug'n'Play. */
export function plugAndPlayTable(path: string): string | undefined {
  return foldersUpFrom(path)
    .map((folder) => join(folder, ".pnp.cjs"))
    .find(kindOf);
}

/** The folder of a package that `dir` may import, which can be in an archive. */
export function plugAndPlayPackage(name: string, dir: string): string | undefined {
  const folder = attempt(() => (Module as YarnModule).findPnpApi?.(dir + sep)?.resolveToUnqualified(name, dir + sep));
  return folder ? resolve(folder) : undefined;
}

/** For a problem that a missing package could cause in the project that has `path`. Under Plug'n'Play they all are missing. */
export function blamingPlugAndPlay(problem: Problem, path: string): Problem {
  return plugAndPlayTable(path)
    ? { ...problem, fix: `${PLUG_AND_PLAY_FIX} If that is not the cause: ${problem.fix}` }
    : problem;
}
