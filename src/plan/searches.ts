import { labelOf } from "../config/config.js";
import { type Origin, type Search, WHOLE_MODULE } from "../model/targets.js";
import { memo } from "../shared/memo.js";
import { resolvePath } from "../shared/paths.js";
import { error, warning } from "../shared/problems.js";
import { code } from "../shared/quote.js";
import { defaultsFileOf } from "./defaults.js";
import { isOnDemand, optsOut, type Package, selectsByRule } from "./packages.js";
import type { Planning } from "./planning.js";
import type { SourceFiles } from "./source-files.js";

export interface Searches {
  list: Search[];
  /** The searches of each package that could be searched, as indexes of `list`. */
  byPackage: Map<Package, number[]>;
}

export interface SearchOptions {
  listEverything: boolean;
  /** Whether the types that a file exports can bear on the result. */
  matters(file: string, owner: Package): boolean;
}

/** A file that several packages reach is searched once. */
export function planSearches(
  packages: Package[],
  files: SourceFiles,
  options: SearchOptions,
  planning: Planning,
): Searches {
  const searches: Searches = { list: [], byPackage: new Map() };
  const indexes = new Map<string, number>();
  const hasRules = packages.some(selectsByRule);
  const hasDemand = packages.some(isOnDemand);
  for (const owner of packages) {
    const tsconfig = tsconfigOf(owner, planning);
    const origins = originsOf(owner, files, planning);
    if (tsconfig === false || origins.length === 0) continue;
    const { place, interfaces } = owner.entry;
    const names = [
      ...interfaces.map((entry) => entry.name),
      ...(planning.models.takesModules(owner) ? [WHOLE_MODULE] : []),
    ];
    const wantsEverything = options.listEverything || selectsByRule(owner) || (hasRules && optsOut(owner));
    // A package that turns `on-demand` off takes its exports away from a less specific one.
    const offers = hasDemand && owner.settings["on-demand"] !== undefined;
    const defaults = [defaultsFileOf(owner.settings, planning) ?? []].flat();
    const models = planning.models.neededIn(owner);
    const classes = planning.models.kindsOf(owner).some((kind) => kind === "class" || kind === "data");
    const own = origins.flatMap((origin) => {
      // Even a package that chooses nothing is searched, for the types that have directives.
      const matters = origin.kind !== "file" || options.matters(origin.path, owner);
      if (!matters && !offers && names.length === 0) return [];
      const identity = `${Object.values(origin).join("\n")}\n${tsconfig}`;
      const index = memo(indexes, identity, () => searches.list.length);
      const earlier = searches.list[index];
      searches.list[index] = {
        ...(earlier ?? { origin, ...(tsconfig && { tsconfig }), ...(place && { place }) }),
        names: [...new Set([...(earlier?.names ?? []), ...names])],
        everything: earlier?.everything || (wantsEverything && matters),
        offers: earlier?.offers || offers,
        classes: earlier?.classes || classes,
        models: [...(earlier?.models ?? []), ...models],
        defaults: [...(earlier?.defaults ?? []), ...defaults],
      };
      return [index];
    });
    searches.byPackage.set(owner, own);
  }
  return searches;
}

function originsOf(owner: Package, files: SourceFiles, planning: Planning): Origin[] {
  const { key, entry, settings } = owner;
  const from = planning.config.dir;
  if (key.kind === "module") return [{ kind: "module", specifier: key.specifier, from }];
  if (key.kind === "global") return [{ kind: "global", from }];
  const paths = files.of(owner);
  if (!paths) return [];
  if (paths.length === 0 && !settings.faulty?.includes("recursive")) {
    // A listed name cannot be found there, while a folder that is taken whole may just be empty for now.
    const report = entry.interfaces.length > 0 ? error : warning;
    const skipped = "Tests, mocks and what `exclude` names are skipped.";
    const [message, fix] =
      key.kind === "glob"
        ? ["matches no source file", `Check the glob, which is relative to ${from}.`]
        : [
            "has no TypeScript file",
            settings.recursive?.value ? "Check the path." : "Add `recursive: true` to take its sub-folders.",
          ];
    planning.problems.push(report(entry.place, `The package ${code(entry.key)} ${message}.`, `${fix} ${skipped}`));
  }
  return paths.map((path) => ({ kind: "file", path }));
}

/** False where the one that is named is missing. */
function tsconfigOf({ settings: { tsconfig } }: Package, planning: Planning): string | undefined | false {
  if (!tsconfig) return undefined;
  const named = resolvePath(tsconfig.base, tsconfig.value);
  const path = planning.reader.kindOf(named) === "folder" ? resolvePath(named, "tsconfig.json") : named;
  if (planning.reader.kindOf(path) === "file") return path;
  const message = `${labelOf("tsconfig", tsconfig)} names ${code(tsconfig.value)}, which does not exist.`;
  planning.problems.push(error(tsconfig.place, message, `Give a path relative to ${tsconfig.base}.`));
  return false;
}
