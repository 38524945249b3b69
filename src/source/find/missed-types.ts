// The signs that a search has missed a type or a method, because something in the project does not parse or resolve.

import type { Target } from "../../model/targets.js";
import { relativePath } from "../../shared/paths.js";
import { PLUG_AND_PLAY_FIX } from "../../shared/plug-and-play.js";
import { type Problem, warning } from "../../shared/problems.js";
import { code } from "../../shared/quote.js";
import { wordsIn } from "../../shared/source-files.js";
import { importGraphOf } from "../program/import-graph.js";
import type { Opened } from "../program/load.js";
import { outlineOf } from "../program/outline.js";
import { placeOfNode } from "../program/places.js";
import type { ModuleExport, Project } from "../program/project.js";
import { syntaxErrors } from "../program/soundness.js";
import { passedOver } from "./classify.js";
import { isTypeSymbol, type Located } from "./lookup.js";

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
  const words = new Set(wordsIn(text));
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

/**
 * Under Plug'n'Play no package resolves, though the project's own editor shows no error. A signature is copied all the
 * same, but `send: Sender` is not known to be a method, and a re-exported type is not found. One warning tells of them all.
 */
export function unreadPackages(searched: readonly Opened[], found: readonly [Target, Located][]): Problem[] {
  const reexports = searched
    .flatMap(({ project, file }) => importGraphOf(project).unresolvedStarExports(file))
    .map((specifier) => ({ name: `export * from ${specifier.getText()}`, place: placeOfNode(specifier) }));
  const types = found.flatMap(([{ name, place, obstacle }, { project, type }]) => {
    if (type.isErrorType()) return { name, place };
    const unknown = (obstacle ? [] : outlineOf(type).members).filter((each) => project.typeOf(each).isErrorType());
    return unknown.map((member) => ({ name: `${name}.${member.name}`, place }));
  });
  const [first, ...others] = [...reexports, ...types];
  if (!first) return [];
  const subject = code(first.name) + (others.length > 0 ? ` and ${others.length} more` : "");
  const message = `The types behind ${subject} do not resolve, so a mock may be missing, or take a method for a value.`;
  return [warning(first.place, message, PLUG_AND_PLAY_FIX)];
}
