import type { Config, PackageEntry } from "../config/config.js";
import { type Key, keyIdentity, resolveKey } from "../plan/keys.js";
import { Planning } from "../plan/planning.js";
import { relativePath, resolvePath, withSlashes } from "../shared/paths.js";
import type { Problem } from "../shared/problems.js";

/** What a package on the command line, which is relative to `cwd`, stands for. */
export function keyOfArgument(argument: string, cwd: string, config: Config, problems: Problem[]): Key | undefined {
  const planning = new Planning({ ...config, dir: cwd });
  const key = resolveKey({ key: argument }, planning);
  problems.push(...planning.problems);
  return key;
}

/** The key as it is written in a config in `dir`. */
export function keyText(key: Key, dir: string): string {
  if (key.kind === "global") return "globalThis";
  if (key.kind === "module") return key.specifier;
  const path = relativePath(dir, key.path);
  const start = /^\.\.?(\/|$)/.test(path) ? path : `./${path}`;
  return key.kind === "glob" ? `${start}/${key.pattern}` : start.replace(/^\.+$/, "$&/");
}

/** The config's entry for a package, however the two write its path, and even if its folder is gone. */
export function entryFor(argument: string, cwd: string, config: Config): PackageEntry | undefined {
  const planning = new Planning(config);
  const wanted = keyOfArgument(argument, cwd, config, []);
  const isSameKey = (entry: PackageEntry): boolean => {
    const key = resolveKey(entry, planning);
    return key && wanted ? keyIdentity(key) === keyIdentity(wanted) : false;
  };
  const isSamePath = ({ key }: PackageEntry): boolean => resolvePath(config.dir, key) === resolvePath(cwd, argument);
  const isSameText = ({ key }: PackageEntry): boolean => withSlashes(key) === withSlashes(argument);
  return (
    config.packages.find(isSameKey) ??
    (wanted && "path" in wanted ? undefined : (config.packages.find(isSamePath) ?? config.packages.find(isSameText)))
  );
}
