import { dirname, isAbsolute } from "node:path";
import type { TypeReplacement } from "../../model/planned.js";
import { importPath } from "../../shared/paths.js";
import { blamingPlugAndPlay } from "../../shared/plug-and-play.js";
import { error, type Problem } from "../../shared/problems.js";
import { type Code, quote } from "../data/code.js";
import type { ImportStyle } from "../names/file-scope.js";
import { refOf } from "../names/replacements.js";
import type { Compiler } from "../program/compiler.js";
import type { Project } from "../program/project.js";
import { runProbes } from "./probes.js";

/** A `replace-type` entry, and an output file that it applies to. */
export interface ReplacementUse {
  replacement: TypeReplacement;
  path: string;
  style: ImportStyle;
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
    const { replacement, path } = uses[index] as ReplacementUse;
    const { from, to, place } = replacement;
    return [from, to].flatMap(({ module, name }, side) => {
      const complaint = complaints[side];
      // The alias gives a generic type no arguments, which is no fault of the entry.
      if (complaint === undefined || complaint.startsWith("Generic type")) return [];
      const shown = isAbsolute(module) && place ? importPath(dirname(place.file), module) : module;
      const isMissing = complaint.startsWith("Cannot find module");
      const fault = isMissing ? "does not resolve" : `exports no type \`${name}\``;
      const problem = error(
        place,
        `\`replace-type\` names \`${shown}\`, which ${fault}.`,
        "Name a module, and a type that it exports.",
      );
      return isMissing ? blamingPlugAndPlay(problem, path) : problem;
    });
  });
}
