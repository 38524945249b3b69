import { dirname, isAbsolute } from "node:path";
import type { Symbol as TsSymbol } from "typescript/sync";
import type { TypeReplacement } from "../../model/planned.js";
import { importPath, kindOf } from "../../shared/paths.js";
import { error, type Problem } from "../../shared/problems.js";
import { type Code, type ModuleRef, quote, type Reference } from "../data/code.js";
import { Scope } from "../find/lookup.js";
import { runProbes } from "../members/probes.js";
import type { Compiler } from "../program/compiler.js";
import type { Project } from "../program/project.js";
import type { ImportStyle } from "./file-scope.js";
import { referenceTo } from "./namer.js";

/** A `replace-type` entry, and an output file that it applies to. */
export interface ReplacementUse {
  replacement: TypeReplacement;
  path: string;
  style: ImportStyle;
}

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
    const symbol = module ? new Scope(project, { door: { symbol: module, ref } }).find(from.name)?.symbol : undefined;
    if (symbol) resolved.set(symbol, referenceTo(refOf(to.module), to.name, undefined, "type"));
  }
  return resolved;
}

/** Reports each side of an entry that names no exported type. */
export function checkReplacements(compiler: Compiler, project: Project, uses: readonly ReplacementUse[]): Problem[] {
  if (uses.length === 0) return [];
  const probes = uses.map(({ replacement: { from, to }, path, style }) => ({
    path,
    style,
    aliases: [from, to].map(({ module, name }): Code => ` = import(${quote(style.specifier(refOf(module)))}).${name}`),
  }));
  return runProbes(compiler, project, probes).flatMap((complaints, index) => {
    const { from, to, place } = (uses[index] as ReplacementUse).replacement;
    return [from, to].flatMap(({ module, name }, side) => {
      const complaint = complaints[side];
      // The alias gives a generic type no arguments, which is no fault of the entry.
      if (complaint === undefined || complaint.startsWith("Generic type")) return [];
      const shown = isAbsolute(module) && place ? importPath(dirname(place.file), module) : module;
      const fault = complaint.startsWith("Cannot find module") ? "does not resolve" : `exports no type \`${name}\``;
      return error(
        place,
        `\`replace-type\` names \`${shown}\`, which ${fault}.`,
        "Name a module, and a type that it exports.",
      );
    });
  });
}

function refOf(module: string): ModuleRef {
  return isAbsolute(module) ? { file: fileAt(module) } : { specifier: module };
}

/** The file that a path means, written as in an import. */
function fileAt(path: string): string {
  const stem = path.replace(/\.([cm]?)js$/, ".$1ts");
  const candidates = [
    stem,
    `${stem}x`,
    stem.replace(/\.([cm]?ts)$/, ".d.$1"),
    ...[".ts", ".tsx", ".d.ts", "/index.ts"].map((end) => path + end),
  ];
  return candidates.find((each) => kindOf(each) === "file") ?? path;
}
