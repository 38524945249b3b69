import { relativePath } from "../../shared/paths.js";
import { importGraphOf } from "../program/import-graph.js";
import type { Opened } from "../program/load.js";
import { outlineOf } from "../program/outline.js";
import { placeOfNode } from "../program/places.js";
import type { ModuleExport, Project } from "../program/project.js";
import { syntaxErrors } from "../program/soundness.js";
import { passedOver } from "./classify.js";
import { isTypeSymbol } from "./lookup.js";

/**
 * Why a search for all of a file's types may have missed the one that an old mock was made from, if it may. `text` is
 * that mock's, and paths are shown from `dir`.
 */
export function reasonToKeep({ project, file }: Opened, text: string, dir: string): string | undefined {
  const graph = importGraphOf(project);
  const [syntaxError] = syntaxErrors(project, [...graph.reachableFrom([file])]);
  if (syntaxError?.place) return `${relativePath(dir, syntaxError.place.file)} has a syntax error`;

  const [specifier] = graph.unresolvedStarExports(file);
  if (specifier) {
    return `${relativePath(dir, placeOfNode(specifier).file)} re-exports ${specifier.getText()}, which does not resolve`;
  }

  const module = project.moduleOfFile(file);
  const words = new Set(text.split(/[^\p{ID_Continue}$]+/u));
  const mentioned = (module ? project.exportsOf(module) : []).filter(
    ({ name }) => name === "default" || words.has(name),
  );
  const broken = mentioned.find((each) => isUnknown(project, each));
  return broken && `\`${broken.name}\` depends on a type that does not resolve`;
}

/** `{ send: Sender }` looks like plain data while `Sender` does not resolve. */
function isUnknown(project: Project, { symbol }: ModuleExport): boolean {
  if (!isTypeSymbol(symbol)) return symbol.declarations.length === 0;
  return project
    .declaredTypes([symbol])
    .some(
      (type) =>
        type.isErrorType() ||
        (passedOver(project, type) !== undefined &&
          outlineOf(type).members.some((member) => project.typeOf(member).isErrorType())),
    );
}
