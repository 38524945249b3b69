import { normalize } from "node:path";
import { memoized } from "../shared/memo.js";
import { type ImportGraph, importGraphOf } from "../source/program/import-graph.js";
import type { Project } from "../source/program/project.js";

/** A source file, with the facts about it that depend on the rest of the Program. */
export interface Dependency {
  path: string;
  /** The file that each of its imports leads to, or "". Empty for a file of an installed package. */
  imports: readonly string[];
  /** How many global inputs come before it in the Program, since the compiler orders members by file. */
  position: number;
}

/** What every mock of one Program depends on. */
export interface GlobalInputs {
  settings: unknown;
  /** The installed packages, the files that declare globals, and what those import. In the Program's order. */
  files: Dependency[];
}

/** Sorts a Program's files into those that every mock depends on, and those that only some mocks' imports reach. */
export class ProgramInputs {
  readonly graph: ImportGraph;
  readonly globalInputs: GlobalInputs;
  /** The project's own files among the global inputs. */
  readonly ownGlobalInputs: ReadonlySet<string>;
  /** The text of each of the project's own files that is on the disk. */
  readonly texts = new Map<string, string>();
  private readonly places = new Map<string, { index: number; position: number }>();
  private readonly dependencyAt = memoized(
    (path: string): Dependency => ({
      path,
      imports: this.graph.ownFiles.has(path) ? this.graph.edgesOf(path).map(({ file = "" }) => file) : [],
      position: this.places.get(path)?.position as number,
    }),
  );

  constructor(project: Project) {
    const graph = importGraphOf(project);
    this.graph = graph;
    for (const path of graph.ownFiles) {
      const text = graph.textOf(path);
      if (text !== undefined) this.texts.set(path, text);
    }
    const globalFiles = graph.globalFiles().map(({ path }) => path);
    this.ownGlobalInputs = graph.reachableFrom([...globalFiles, ...graph.importedByPackages()]);

    const files: Dependency[] = [];
    for (const [index, path] of graph.files.entries()) {
      this.places.set(path, { index, position: files.length });
      if (!graph.ownFiles.has(path) || this.ownGlobalInputs.has(path)) files.push(this.dependencyAt(path));
    }
    this.globalInputs = { settings: { ...project.settings, ownFiles: undefined }, files };
  }

  /** `roots` and the files that they lead to, less the global inputs, in the Program's order. */
  dependenciesOf(roots: readonly string[]): Dependency[] {
    const isLocal = (path = ""): boolean => this.graph.ownFiles.has(path) && !this.ownGlobalInputs.has(path);
    const indexOf = (path: string): number => this.places.get(path)?.index as number;
    return [...this.graph.reachableFrom(roots.map(normalize).filter(isLocal), ({ file }) => isLocal(file))]
      .filter((path) => this.texts.has(path))
      .sort((first, second) => indexOf(first) - indexOf(second))
      .map(this.dependencyAt);
  }
}
