// With several configs in one run, each generated file has one owner.

import { fileIdentity } from "../shared/file-identity.js";
import { realPath, relativePath } from "../shared/paths.js";
import { error, type Problem } from "../shared/problems.js";
import type { ConfigStatus } from "./status.js";

/** An error for each file that two configs write. Messages name paths from `cwd`. */
export function filesWithTwoOwners(statuses: readonly ConfigStatus[], cwd: string): Problem[] {
  if (statuses.length < 2) return [];
  const identityOf = fileIdentity();
  const owners = new Map<string, ConfigStatus>();
  const problems: Problem[] = [];
  const nameOf = ({ settings }: ConfigStatus): string => relativePath(cwd, settings.path ?? settings.dir);
  for (const status of statuses) {
    for (const { path } of status.outputs) {
      const other = owners.get(identityOf(path));
      owners.set(identityOf(path), status);
      if (!other || other === status) continue;
      const files = [status, other].flatMap(({ result }) => result?.files ?? []);
      const message = `Both ${nameOf(other)} and ${nameOf(status)} write ${relativePath(cwd, path)}.`;
      const fix = "Leave the type to one of them, or give one another `dir` or `filename`.";
      problems.push(error(files.find((file) => file.path === path)?.place, message, fix));
    }
  }
  return problems;
}

/** A file that one config no longer produces is no orphan if another config has taken it over. */
export function withoutAdoptedOrphans(statuses: readonly ConfigStatus[]): readonly ConfigStatus[] {
  if (statuses.length < 2 || statuses.every(({ orphans, kept }) => orphans.length + kept.length === 0)) return statuses;
  const produced = new Set(statuses.flatMap(({ outputs }) => outputs.map(({ path }) => realPath(path))));
  return statuses.map((status) => ({
    ...status,
    orphans: status.orphans.filter((path) => !produced.has(realPath(path))),
    kept: status.kept.filter(({ place }) => !place || !produced.has(realPath(place.file))),
  }));
}
