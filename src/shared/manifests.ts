import { dirname, join } from "node:path";
import { isPlainMap } from "./collections.js";
import { Failure } from "./failure.js";
import { parseJson } from "./json.js";
import { memoized } from "./memo.js";
import { foldersUpFrom } from "./paths.js";
import { plugAndPlayPackage } from "./plug-and-play.js";
import { placeAt } from "./problems.js";
import { isInstalled } from "./source-files.js";
import { attempt } from "./system-error.js";

/** A `package.json`. */
export interface Manifest {
  path: string;
  dir: string;
  name: string | undefined;
  version: string | undefined;
  isModule: boolean;
  /** The names of its top-level fields. */
  fields: string[];
  scripts: Record<string, unknown>;
  imports: Record<string, unknown>;
  /** Empty if `exports` is a single path and not a map. */
  exports: Record<string, unknown>;
  /** The patterns of its workspace's folders, as written. */
  workspaces: unknown;
  /** The names in `dependencies` and `devDependencies`. */
  dependencies: string[];
  /** What its code may import: every kind of dependency, with `@types/pg` as `pg`. */
  importable: Set<string>;
}

/** Finds `package.json` files, and parses each once. */
export class Manifests {
  constructor(private readonly read: (path: string) => string | undefined) {}

  /** The one in `dir` itself. A broken one throws a `Failure`: skipping it would apply the settings of a folder above. */
  readonly at = memoized((dir: string): Manifest | undefined => {
    const path = join(dir, "package.json");
    const parse = (): Manifest | undefined => parseManifest(this.read(path), path);
    // The user cannot mend an installed package, and the compiler takes its broken manifest for none.
    return isInstalled(path) ? attempt(parse) : parse();
  });

  /** The one at or above `dir`, which decides whether a file there is an ES module. */
  readonly nearest = memoized((dir: string) => this.first(foldersUpFrom(dir)));

  /** The package that `dir` is part of, past the manifests that only set a folder's module type. */
  readonly owner = memoized(
    (dir: string) =>
      this.first(foldersUpFrom(dir), ({ name, importable }) => name !== undefined || importable.size > 0) ??
      foldersUpFrom(dir)
        .map(this.at)
        .findLast((manifest) => manifest !== undefined),
  );

  /** The manifest of the package `name`, as Node finds it from `dir`. */
  installed(name: string, dir: string): Manifest | undefined {
    const fromYarn = plugAndPlayPackage(name, dir);
    return this.first(fromYarn ? [fromYarn] : foldersUpFrom(dir).map((folder) => join(folder, "node_modules", name)));
  }

  /** The manifest of the first folder that has a wanted one. Those of later folders are not read. */
  first(folders: readonly string[], isWanted = (_: Manifest): boolean => true): Manifest | undefined {
    for (const folder of folders) {
      const manifest = this.at(folder);
      if (manifest && isWanted(manifest)) return manifest;
    }
    return undefined;
  }
}

/** The package that a specifier is in: `@acme/db` for `@acme/db/pool`. */
export function packageNameOf(specifier: string): string {
  return /^(?:@[^/]+\/)?[^/]+/.exec(specifier)?.[0] ?? specifier;
}

/** The name by which code imports a package: `@types/slack__web-api` is `@slack/web-api`. */
export function importName(packageName: string): string {
  if (!packageName.startsWith("@types/")) return packageName;
  const name = packageName.slice("@types/".length);
  return name.includes("__") ? `@${name.replace("__", "/")}` : name;
}

function parseManifest(source: string | undefined, path: string): Manifest | undefined {
  if (source === undefined) return undefined;
  const json = parseJson(source, path, "This package.json");
  if (!isPlainMap(json)) throw new Failure(placeAt(path), "This package.json is not an object.", "Start from `{}`.");
  const text = (field: string): string | undefined => (typeof json[field] === "string" ? json[field] : undefined);
  const map = (field: string): Record<string, unknown> => (isPlainMap(json[field]) ? json[field] : {});
  const namesIn = (...fields: string[]): string[] => fields.flatMap((field) => Object.keys(map(field)));
  const dependencies = namesIn("dependencies", "devDependencies");
  return {
    path,
    dir: dirname(path),
    name: text("name"),
    version: text("version"),
    isModule: json.type === "module",
    fields: Object.keys(json),
    scripts: map("scripts"),
    imports: map("imports"),
    exports: map("exports"),
    // Yarn also takes `{ "packages": [...] }`.
    workspaces: map("workspaces").packages ?? json.workspaces,
    dependencies,
    importable: new Set([...dependencies, ...namesIn("peerDependencies", "optionalDependencies")].map(importName)),
  };
}
