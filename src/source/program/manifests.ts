import { existsSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { memo } from "../../shared/memo.js";

/** What a `package.json` says about the files under it. */
export interface Manifest {
  dir: string;
  name: string | undefined;
  version: string | undefined;
  isModule: boolean;
  /** Every kind of dependency, with `@types/pg` as `pg`. */
  dependencies: Set<string>;
}

const DEPENDENCY_FIELDS = ["dependencies", "devDependencies", "peerDependencies", "optionalDependencies"];

/** Reads each `package.json` once a run. */
export class Manifests {
  private readonly byDir = new Map<string, Manifest | undefined>();
  private readonly nearestByDir = new Map<string, Manifest | undefined>();

  /** Every path that was tried. */
  get paths(): string[] {
    return [...this.byDir.keys()].map((dir) => join(dir, "package.json"));
  }

  /** The one that decides whether a file in `dir` is an ES module. */
  nearest(dir: string): Manifest | undefined {
    return memo(
      this.nearestByDir,
      dir,
      () => this.at(dir) ?? (dirname(dir) === dir ? undefined : this.nearest(dirname(dir))),
    );
  }

  /** The package that `dir` is part of, past the manifests that only set a folder's module type. */
  owner(dir: string): Manifest | undefined {
    const nearest = this.nearest(dir);
    if (!nearest || nearest.name !== undefined || nearest.dependencies.size > 0) return nearest;
    return (dirname(nearest.dir) === nearest.dir ? undefined : this.owner(dirname(nearest.dir))) ?? nearest;
  }

  /** The manifest of the package `name` as Node finds it from `dir`. */
  installed(name: string, dir: string): Manifest | undefined {
    return (
      this.at(join(dir, "node_modules", name)) ??
      (dirname(dir) === dir ? undefined : this.installed(name, dirname(dir)))
    );
  }

  private at(dir: string): Manifest | undefined {
    return memo(this.byDir, dir, () => readManifest(dir));
  }
}

/** The name by which code imports a package: `@types/slack__web-api` is `@slack/web-api`. */
export function importName(packageName: string): string {
  if (!packageName.startsWith("@types/")) return packageName;
  const name = packageName.slice("@types/".length);
  return name.includes("__") ? `@${name.replace("__", "/")}` : name;
}

function readManifest(dir: string): Manifest | undefined {
  const path = join(dir, "package.json");
  if (!existsSync(path)) return undefined;
  try {
    const json = JSON.parse(readFileSync(path, "utf8").replace(/^\uFEFF/, ""));
    const text = (field: string): string | undefined => (typeof json[field] === "string" ? json[field] : undefined);
    const dependencies = DEPENDENCY_FIELDS.flatMap((field) => Object.keys(json[field] ?? {})).map(importName);
    return {
      dir,
      name: text("name"),
      version: text("version"),
      isModule: json.type === "module",
      dependencies: new Set(dependencies),
    };
  } catch {
    // The compiler, too, takes a manifest that it cannot read for none.
    return undefined;
  }
}
