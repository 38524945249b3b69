// Where a specifier leads. The compiler cannot say, since it resolves only to files that exist.

import { dirname, join, resolve } from "node:path";
import { isPlainMap } from "../../shared/collections.js";
import { type Manifest, type Manifests, packageNameOf } from "../../shared/manifests.js";
import { isExplicitPath, portable, realPath } from "../../shared/paths.js";
import { isInstalled } from "../../shared/source-files.js";

/** Patterns such as `@/*`, each with the absolute paths that it stands for. */
export type Aliases = Record<string, string[]>;

export interface Destinations {
  /** In the order in which they are tried. They have the extension that the specifier has. */
  paths: string[];
  /** `sure` where only these can be meant. With `unsure`, the runner's own config may have an alias for it. */
  kind: "sure" | "unsure" | "installed";
  /** The folder of the workspace's package that it names. */
  within?: string;
}

export class Specifiers {
  constructor(
    private readonly manifests: Manifests,
    /** The `paths` of the file's tsconfig. */
    private readonly pathsOf: (file: string) => Aliases,
  ) {}

  destinationsOf(specifier: string, importer: string): Destinations {
    const dir = dirname(importer);
    if (isExplicitPath(specifier)) return { paths: [resolve(dir, specifier)], kind: "sure" };
    const { "*": base, ...named } = this.pathsOf(importer);
    const aliased = expand(named, specifier);
    if (aliased.length > 0) return { paths: aliased, kind: "sure" };

    const fromBase = base ? expand({ "*": base }, specifier) : [];
    const own = this.manifests.nearest(dir);
    if (specifier.startsWith("#")) {
      return { paths: [...fromBase, ...expand(aliasesIn(own, "imports"), specifier)], kind: "unsure" };
    }
    const name = packageNameOf(specifier);
    const manifest = own?.name === name ? own : this.manifests.installed(name, dir);
    if (!manifest) return { paths: fromBase, kind: "unsure" };
    const home = realPath(manifest.dir);
    if (manifest !== own && isInstalled(join(home, "package.json"))) return { paths: fromBase, kind: "installed" };
    const subpath = `.${specifier.slice(name.length)}`;
    const exported = expand(aliasesIn({ ...manifest, dir: home }, "exports"), subpath);
    return { paths: [...fromBase, ...exported, join(home, subpath)], kind: "unsure", within: home };
  }

  /** The path by way of an alias that one of `used` goes through, if any covers it. It keeps its extension. */
  byAlias(path: string, importer: string, used: readonly string[]): string | undefined {
    const bare = used.filter((specifier) => !isExplicitPath(specifier));
    if (bare.length === 0) return undefined;
    const aliases = { ...aliasesIn(this.manifests.nearest(dirname(importer)), "imports"), ...this.pathsOf(importer) };
    const forms = Object.entries(aliases).flatMap(([pattern, [target = ""]]) => {
      const [prefix, folder] = [pattern.slice(0, -1), target.slice(0, -1)];
      const isUsed = prefix !== "" && bare.some((specifier) => specifier.startsWith(prefix));
      const covers = pattern.endsWith("*") && target.endsWith("*") && path.startsWith(folder);
      return isUsed && covers ? prefix + portable(path.slice(folder.length)) : [];
    });
    return forms.sort((first, second) => first.length - second.length)[0];
  }
}

/** With the targets of every condition, since it is not known which the runner sets. */
function aliasesIn(manifest: Manifest | undefined, field: "imports" | "exports"): Aliases {
  if (!manifest) return {};
  const targetsOf = (value: unknown): string[] => {
    if (typeof value === "string") return value.startsWith("./") ? [resolve(manifest.dir, value)] : [];
    return Array.isArray(value) || isPlainMap(value) ? Object.values(value).flatMap(targetsOf) : [];
  };
  return Object.fromEntries(Object.entries(manifest[field]).map(([pattern, value]) => [pattern, targetsOf(value)]));
}

/** As in Node and TypeScript, an exact key wins, and then the pattern with the most before its `*`. */
function expand(aliases: Aliases, specifier: string): string[] {
  if (Object.hasOwn(aliases, specifier)) return aliases[specifier] as string[];
  const [best] = Object.keys(aliases)
    .map((pattern) => ({ pattern, parts: pattern.split("*") as [string, string] }))
    .filter(({ parts }) => parts.length === 2 && specifier.startsWith(parts[0]))
    .filter(({ parts }) => specifier.slice(parts[0].length).endsWith(parts[1]))
    .sort((first, second) => second.parts[0].length - first.parts[0].length);
  if (!best) return [];
  const middle = specifier.slice(best.parts[0].length, specifier.length - best.parts[1].length);
  return (aliases[best.pattern] as string[]).map((target) => resolve(target.split("*").join(middle)));
}
