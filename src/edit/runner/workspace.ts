import { dirname, join, resolve } from "node:path";
import { globSync } from "tinyglobby";
import { parse as parseYaml } from "yaml";
import type { Manifest } from "../../shared/manifests.js";
import type { Reader } from "../../shared/reader.js";
import { attempt } from "../../shared/system-error.js";

/** The other packages of the workspace whose root is `root`. One whose manifest is broken runs no tests, and is left out. */
export function workspacePackages(root: Manifest, reader: Reader): Manifest[] {
  const patterns = folderPatterns(root, reader).map((pattern) => `${pattern.replace(/\/$/, "")}/package.json`);
  return globSync(patterns, { cwd: root.dir, ignore: ["**/node_modules/**"], expandDirectories: false })
    .sort()
    .map((path) => resolve(root.dir, dirname(path)))
    .filter((dir) => dir !== root.dir)
    .flatMap((dir) => attempt(() => reader.manifests.at(dir)) ?? []);
}

function folderPatterns({ dir, workspaces }: Manifest, reader: Reader): string[] {
  const pnpm = attempt(() => parseYaml(reader.text(join(dir, "pnpm-workspace.yaml")) ?? "", { logLevel: "error" }));
  const listed: unknown = pnpm?.packages ?? workspaces;
  return Array.isArray(listed) ? listed.filter((each) => typeof each === "string") : [];
}
