import type { Inputs } from "../shared/inputs.js";
import type { Place, Problem } from "../shared/problems.js";
import type { MissingImport } from "./demand.js";
import type { ListedExport } from "./planned.js";

export interface GeneratedFile {
  /** Absolute. */
  path: string;
  text: string;
  /** `lostTypeParameters` names the members with a signature whose type parameters became their constraints. */
  mocks: { name: string; lostTypeParameters: string[] }[];
  /** Whether it may replace a file that mocker did not write. */
  forceWrite: boolean;
  /** Where the config asks for its first mock. */
  place?: Place;
  /** Warnings to give only when the file is created, since the user may well want it as it is. */
  advice?: Problem[];
}

/** A file that a config produces, whether this run made its text or left it as it is on the disk. */
export interface Output {
  path: string;
  /** The names of its mocks, less those that a harness holds for itself. */
  mocks: string[];
}

/** The result of the pipeline. Where a problem is an error, `files` is incomplete and must not be written. */
export interface Generation {
  /** Those of `outputs` that were not up to date already. */
  files: GeneratedFile[];
  outputs: Output[];
  exports: ListedExport[];
  missingImports: MissingImport[];
  problems: Problem[];
  /** Some of the problems came from making `files`, and not from planning them. */
  hasProblemsInFiles?: boolean;
  /** Those of the problems that say a path of `only` selects nothing, by that path. */
  unmatched: Map<string, Problem>;
  inputs: Inputs;
  /** Present where orphans were looked for. Absent after an error, since the outputs are then incomplete. */
  unproduced?: Unproduced;
  /** Where asked for, the files that no mock may replace: the sources of the mocks' types, the configs and templates. */
  madeFrom?: string[];
}

/** The files on the disk that mocker wrote, and that a config does not produce. */
export interface Unproduced {
  orphans: string[];
  /** A warning at each file that may be no orphan. */
  kept: Problem[];
  /** Temporary files of runs that were killed. */
  leftovers: string[];
  /** The files that the orphans and the kept files were made from. */
  sources: string[];
}
