import { normalize } from "node:path";
import { importGraphOf, isStarExport } from "../source/program/import-graph.js";
import type { Project } from "../source/program/project.js";
import { declaredName } from "../source/program/type-facts.js";

/** What decides the names that the files of `on-demand` packages offer. */
export interface OfferedExports {
  /** The names that each file exports, written as `DemandEdits` reads them from its text. */
  exports: [path: string, names: string[]][];
  /** The files that give them names through `export *`, and are not searched themselves. */
  starred: string[];
  /** The files that export a name which does not resolve, and so depend on all that they import. */
  unresolved: string[];
}

export function offeredExports(project: Project, files: readonly string[]): OfferedExports {
  const graph = importGraphOf(project);
  const modules = files.map((file) => {
    const module = project.moduleOfFile(file);
    return { path: normalize(file), exported: module ? project.exportsOf(module) : [] };
  });
  const paths = new Set(modules.map(({ path }) => path));
  const withStars = [...paths].filter((path) => /\bexport\s*(type\s*)?[*/]/.test(graph.textOf(path) ?? ""));
  return {
    exports: modules.map(({ path, exported }) => [
      path,
      exported.map(({ name, symbol }) => (name === "default" ? `default ${declaredName(symbol) ?? ""}` : name)),
    ]),
    starred: [...graph.reachableFrom(withStars, isStarExport)].filter((path) => !paths.has(path)),
    unresolved: modules
      .filter(({ exported }) => exported.some(({ symbol }) => symbol.declarations.length === 0))
      .map(({ path }) => path),
  };
}
