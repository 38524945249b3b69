import type { Target } from "../../model/targets.js";
import { PLUG_AND_PLAY_FIX } from "../../shared/plug-and-play.js";
import { type Problem, warning } from "../../shared/problems.js";
import { code } from "../../shared/quote.js";
import { importGraphOf } from "../program/import-graph.js";
import type { Opened } from "../program/load.js";
import { outlineOf } from "../program/outline.js";
import { placeOfNode } from "../program/places.js";
import type { Located } from "./lookup.js";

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
