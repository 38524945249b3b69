import type { Reader } from "../../shared/reader.js";

export const PACKAGES = { prettier: "prettier", biome: "@biomejs/biome" };

export type FormatterName = keyof typeof PACKAGES;

/** One installed copy of a formatter. */
export interface Installed {
  name: FormatterName;
  /** The folder of its package. */
  home: string;
}

/** The file need not exist. */
export interface FileText {
  path: string;
  text: string;
}

export interface FormatJob {
  home: string;
  files: readonly FileText[];
  reader: Reader;
}

/**
 * Gives the formatted text of each file, in order, or `undefined` for one that the formatter is set to pass over. It
 * throws what the formatter said if it cannot.
 */
export type Formatter = (job: FormatJob) => Promise<(string | undefined)[]>;
