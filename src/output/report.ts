import type { Config } from "../config/config.js";
import type { MissingImport } from "../model/demand.js";
import type { Output } from "../model/generation.js";
import type { Problem } from "../shared/problems.js";

/** The part of a config that decides what is done with its result. */
export type RootSettings = Pick<Config, "path" | "dir" | "logLevel" | "dryRun" | "print" | "prune">;

/** What a run has to say about one config, apart from the changes that it makes. */
export interface Report {
  settings: RootSettings;
  outputs: Output[];
  warnings: Problem[];
  missingImports: MissingImport[];
  orphans: string[];
  /** A warning at each file that the config does not produce, but that may be no orphan. */
  kept: Problem[];
  /** Temporary files of runs that were killed. */
  leftovers: string[];
}
