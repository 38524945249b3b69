import { findConfig } from "../config/find.js";
import type { ConfigRequest } from "../config/load.js";
import { kindOf, resolvePath, withSlashes } from "../shared/paths.js";
import { error, type Problem } from "../shared/problems.js";
import type { RunRequest } from "./request.js";

/**
 * The config files that a request names, or the one that a search finds. Undefined stands for no file: either
 * the package is an argument, or none was found, which `loadConfig` reports.
 */
export async function locateConfigs(
  request: RunRequest,
): Promise<{ paths: (string | undefined)[]; problems: Problem[] }> {
  if (request.package !== undefined) return { paths: [undefined], problems: [] };
  const { cwd, env, search } = request;
  const named = request.configs.length > 0 ? request.configs : [env.MOCKERY_CONFIG];
  const paths = new Set<string | undefined>();
  const problems: Problem[] = [];
  for (const path of named) {
    const isGlob = path !== undefined && /[*?[{]/.test(path) && !kindOf(resolvePath(cwd, path));
    const matches = isGlob ? await expand(path, cwd) : [path];
    if (matches.length === 0) {
      problems.push(
        error(undefined, `No config file matches ${path}.`, "The pattern is relative to the working directory."),
      );
    }
    for (const match of matches) paths.add(findConfig({ cwd, env, search, path: match }).path);
  }
  return { paths: [...paths], problems };
}

/**
 * The part of a request that selects the nearest config at or above each of `roots`, and those that are `named`. A root
 * with none is left out, unless there is no config at all, which the run then reports.
 */
export function configsAbove(
  roots: readonly string[],
  named: readonly string[],
  { cwd, env }: RunRequest,
): Pick<RunRequest, "cwd" | "configs"> {
  const nearest = (folder: string): string | undefined =>
    findConfig({ cwd: env.MOCKERY_CONFIG ? cwd : folder, env }).path;
  const configs = [...new Set([...named, ...roots.flatMap((root) => nearest(root) ?? [])])];
  if (configs.length === 0) return { cwd: roots[0] ?? cwd, configs };
  // A config that is named has another entry in the cache than one that a plain `mocker generate` finds.
  return { cwd, configs: configs.length === 1 && configs[0] === nearest(cwd) ? [] : configs };
}

/** False where the config is searched for. */
export function namesConfigs({ configs, env }: RunRequest): boolean {
  return configs.length > 0 || Boolean(env.MOCKERY_CONFIG);
}

/** What `loadConfig` takes for a path of `locateConfigs`. It repeats a search, so that it can report on it. */
export function configRequest(request: RunRequest, path: string | undefined): ConfigRequest {
  const { cwd, env, search, settings, names } = request;
  const named = namesConfigs(request) ? path : undefined;
  return { cwd, env, search, flags: settings, path: named, package: request.package, names };
}

async function expand(pattern: string, cwd: string): Promise<string[]> {
  const { globSync } = await import("tinyglobby");
  const ignore = ["**/node_modules/**", "**/.git/**"];
  return globSync(withSlashes(pattern), { cwd, ignore, dot: true, absolute: true, expandDirectories: false }).sort();
}
