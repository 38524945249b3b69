import type { Wanted } from "../shared/source-text.js";

/** A source file, with what the Program adds to its text. */
export interface Dependency {
  path: string;
  /** The files that its imports lead to. Not known for an installed package's. */
  imports: readonly string[];
  /** How many of the foundation's files the Program has before it, since the compiler orders members by file. */
  position: number;
}

/** What all the mocks of one Program depend on. */
export interface Foundation {
  settings: unknown;
  /** The installed packages, the files that declare globals, and what those import. In the Program's order. */
  files: Dependency[];
}

/** What the text of one planned file depends on, besides its plan. */
export interface Dependencies {
  foundations: Foundation[];
  /** The project's other files that its targets' imports reach. In the Program's order. */
  files: Dependency[];
  /** How the project spells its imports. */
  importExtension: string;
}

/** What tells, with no compiler, whether an edit to one of the project's sources can change a run's result. */
export interface Reach {
  /** The `headOf` each source of the project's own that a Program holds. */
  heads: Map<string, string>;
  /** Those of them that a mock, a search or a global depends on. */
  reached: string[];
  /** Those of them that are searched for targets. */
  searched: string[];
  wanted: Wanted;
  /** A tsconfig was chosen by its number of files, so any new file may matter. */
  countsFiles: boolean;
  /** A reached file imports what no file provides. */
  hasBrokenImport: boolean;
}
