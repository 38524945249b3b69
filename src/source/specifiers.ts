import { dirname } from "node:path";
import { isStringLiteral } from "typescript/ast";
import { relativePath } from "../header.js";
import type { PlannedFile } from "../plan/planned.js";
import type { ModuleRef } from "./code.js";
import { isNodeModule } from "./compiler-options.js";
import { memo } from "./memo.js";
import type { Project } from "./project.js";

type Extension = Exclude<PlannedFile["importExtension"], "auto">;

/** Enough files to see a habit in, where the target's own file has no relative import. */
const SAMPLE_SIZE = 40;

const habits = new WeakMap<Project, Map<string | undefined, Extension | undefined>>();

/** Writes specifiers for one output file, as the project writes its own. `source` is the file of its first target. */
export function specifierWriter(
  project: Project,
  plan: PlannedFile,
  source: string | undefined,
): (module: ModuleRef) => string {
  const extension =
    plan.importExtension === "auto" ? detectExtension(project, plan.path, source) : plan.importExtension;
  return (module) =>
    "specifier" in module ? module.specifier : withExtension(relativePath(dirname(plan.path), module.file), extension);
}

/** Whether Node would load the file as an ES module. */
export function isEsModule(project: Project, path: string): boolean {
  return (
    /\.m[jt]s$/.test(path) || (!/\.c[jt]s$/.test(path) && project.manifests.nearest(dirname(path))?.isModule === true)
  );
}

function detectExtension(project: Project, output: string, source: string | undefined): Extension {
  if (!habits.has(project)) habits.set(project, new Map());
  const known = habits.get(project) as Map<string | undefined, Extension | undefined>;
  const sample = (): string[] => project.settings.ownFiles.slice(0, SAMPLE_SIZE);
  const habit = (source && habitOf(project, [source])) || memo(known, undefined, () => habitOf(project, sample()));
  const isRequired = isEsModule(project, output) && isNodeModule(project.settings.options);
  if (habit === undefined)
    return isRequired || (project.settings.isGuessed && isEsModule(project, output)) ? "js" : "none";
  return isRequired && habit === "none" ? "js" : habit;
}

/** The most common way in which these files import each other. */
function habitOf(project: Project, paths: string[]): Extension | undefined {
  const counts = new Map<Extension, number>();
  for (const literal of paths.flatMap((path) => project.program.getSourceFile(path)?.imports ?? [])) {
    const extension = isStringLiteral(literal) && literal.text.startsWith(".") ? extensionOf(literal.text) : undefined;
    if (extension) counts.set(extension, (counts.get(extension) ?? 0) + 1);
  }
  return [...counts].sort(([, a], [, b]) => b - a)[0]?.[0];
}

/** Absent for what has its extension in any style: an asset, or a `.mjs` file. */
function extensionOf(specifier: string): Extension | undefined {
  if (/\.jsx?$/.test(specifier)) return "js";
  if (/\.[cm]?tsx?$/.test(specifier)) return "ts";
  return /\.([cm]js|json|s?css|less|svg|png|jpe?g|webp|gif|html|md|vue|svelte|wasm)(\?.*)?$/.test(specifier)
    ? undefined
    : "none";
}

function withExtension(path: string, extension: Extension): string {
  const [, stem, declaration, format = "", language] = /^(.*?)(\.d)?\.([cm])?([jt])sx?$/s.exec(path) ?? [];
  if (stem === undefined) return path;
  if (extension === "ts" && !declaration) return path;
  if (extension === "none" && format === "") return stem;
  return language === "j" ? path : `${stem}.${format}js`;
}
