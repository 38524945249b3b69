import type { GeneratedFile } from "../../model/generation.js";
import type { Reader } from "../../shared/reader.js";

/** The files for one installed copy of a formatter. */
export interface FormatJob {
  /** The folder of its package. */
  home: string;
  outputs: readonly GeneratedFile[];
  reader: Reader;
}

/** Gives the formatted text of each output, in order. It throws what the formatter said if it cannot. */
export type Formatter = (job: FormatJob) => Promise<string[]>;
