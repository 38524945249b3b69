import type { Place } from "../shared/problems.js";
import type { Demand } from "./demand.js";
import type { ModelKind } from "./styles.js";
import type { Target } from "./targets.js";
import type { Runner } from "./template-model.js";

/** A setting's value with the place that set it, absent for a default, a flag or a variable. */
export interface Placed<T> {
  value: T;
  place?: Place;
}

export interface TypeReplacement {
  /** `module` is a specifier, or an absolute path where the config has a relative one. */
  from: { module: string; name: string };
  to: { module: string; name: string };
  place?: Place;
}

/** One mock to write, its settings merged and expanded. */
export interface PlannedMock {
  target: Target;
  mockName: string;
  /** Where the config asks for it. */
  place?: Place;
  /** A built-in's name, an absolute path, or a package specifier to resolve from the config's folder. */
  template: Placed<string>;
  /** What the template needs to be told of the target. */
  model: ModelKind;
  /** A name, path or specifier, as for `template`: `expect.schema.json` for a built-in. */
  templateSchema: Placed<string>;
  requireTemplateSchema: boolean;
  templateData: Record<string, unknown>;
  /** The place of each top-level key of `templateData`. */
  templateDataPlaces: Record<string, Place | undefined>;
  /** `none` also where the template needs no runner and `auto` found none. */
  runner: Runner;
  members?: Placed<string>[];
  nested: Placed<string>[];
  replaceTypes: TypeReplacement[];
  /** The absolute path of the `defaults` file. */
  defaults?: string;
}

/** One file to write. All paths are absolute. */
export interface PlannedFile {
  path: string;
  mocks: PlannedMock[];
  importExtension: "auto" | "js" | "ts" | "none";
  formatter: Placed<"auto" | "none" | "prettier" | "biome">;
  boilerplateFile?: Placed<string>;
  forceWrite: boolean;
}

export interface PlannedFiles {
  /** The files to write in this run. */
  files: PlannedFile[];
  /** The files of a run with no `only`. A builder of `files` may share a table with any of theirs. */
  all: PlannedFile[];
  /**
   * `all`, less the mocks that are made on demand. A harness imports only these, or one test's harness would change with
   * what another test asks for.
   */
  configured: PlannedFile[];
  /** Present where a package is `on-demand`. */
  demand?: Demand | undefined;
  /** A pattern that excludes files matched none, and has a warning that any new file may end. */
  hasUnmatchedExclusion?: boolean;
}

/** One export of a configured package, and what becomes of it. */
export interface ListedExport {
  /** The package's key in the config. */
  package: string;
  name: string;
  kind: Target["kind"];
  place: Place;
  mocks: { name: string; path: string; template: string }[];
  /** The names that a file could ask for, and none does. */
  onDemand?: { name: string; path: string }[];
  /** Why it gets no mock. */
  reason?: string;
}
