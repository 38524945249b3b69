import { isAbsolute } from "node:path";
import type { Symbol as TsSymbol } from "typescript/sync";
import type { TypeReplacement } from "../../model/planned.js";
import { kindOf } from "../../shared/paths.js";
import type { ModuleRef, Reference } from "../data/code.js";
import { OriginNames } from "../find/lookup.js";
import type { Project } from "../program/project.js";
import { referenceTo } from "./namer.js";

/** What stands in for each replaced type. A type that the Program never loaded is in no signature, so it needs none. */
export function resolveReplacements(
  project: Project,
  replacements: readonly TypeReplacement[],
  path: string,
): Map<TsSymbol, Reference> {
  const resolved = new Map<TsSymbol, Reference>();
  for (const { from, to } of replacements) {
    const ref = refOf(from.module);
    const module = "file" in ref ? project.moduleOfFile(ref.file) : project.moduleOfSpecifier(ref.specifier, path);
    const symbol = module
      ? new OriginNames(project, { exporter: { symbol: module, ref } }).find(from.name)?.symbol
      : undefined;
    if (symbol) resolved.set(symbol, referenceTo(refOf(to.module), to.name, undefined, "type"));
  }
  return resolved;
}

export function refOf(module: string, lookUp = kindOf): ModuleRef {
  return isAbsolute(module) ? { file: fileAt(module, lookUp) } : { specifier: module };
}

/** The file that a path means, written as in an import. */
function fileAt(path: string, lookUp: typeof kindOf): string {
  const stem = path.replace(/\.([cm]?)js$/, ".$1ts");
  const candidates = [
    stem,
    `${stem}x`,
    stem.replace(/\.([cm]?ts)$/, ".d.$1"),
    ...[".ts", ".tsx", ".d.ts", "/index.ts"].map((end) => path + end),
  ];
  return candidates.find((each) => lookUp(each) === "file") ?? path;
}
