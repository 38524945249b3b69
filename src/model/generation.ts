import type { Inputs } from "../shared/inputs.js";
import type { Place, Problem } from "../shared/problems.js";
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
  /** The names of its mocks. */
  mocks: string[];
  /** As its header names them. */
  sources: string[];
}

/** The result of the pipeline. Where a problem is an error, `files` is incomplete and must not be written. */
export interface Generation {
  /** Those of `outputs` that the cache did not vouch for. */
  files: GeneratedFile[];
  outputs: Output[];
  exports: ListedExport[];
  problems: Problem[];
  /** Those of the problems that say a path of `only` selects nothing, by that path. */
  unmatched: Map<string, Problem>;
  inputs: Inputs;
}
