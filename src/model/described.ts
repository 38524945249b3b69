import type { PlannedFile, PlannedMock } from "./planned.js";
import type { MockModel } from "./template-model.js";

/** One name that a file imports. */
export interface Import {
  /** Finished for the file: relative to it, with the project's extension. */
  specifier: string;
  /** An export's name; `default`; `*` for the module; `=` for `import local = require(...)`. */
  imported: string;
  local: string;
  isTypeOnly: boolean;
  /** A CommonJS file may import the types of this ES module only with a `resolution-mode` attribute. */
  needsImportMode?: boolean;
}

/** A private type that the model's text uses, such as the pattern that reaches one overload. */
export interface HelperType {
  name: string;
  /** The whole statement. It may use imports and other helper types. */
  declaration: string;
}

/** A planned file, with all that the compiler has to say about it. */
export interface DescribedFile {
  plan: PlannedFile;
  /** Each planned mock's models: its nested mocks, then its own. */
  mocks: { plan: PlannedMock; models: MockModel[] }[];
  /** All that any text of the models could need. A template may print only some. */
  imports: Import[];
  helperTypes: HelperType[];
  /** Mock names, imports, helper types and type parameters: each would hide a global of its name. */
  declaredNames: string[];
  /** Globals that the models' text uses, which nothing may hide. */
  globalNames: string[];
}

/** What the built-in templates make of a file, for the compiler to try: unformatted, and with no boilerplate. */
export interface TrialCode {
  code: string;
  /** The part of `code` that each of the file's mocks gave. Empty for a user's template, and for one that failed. */
  bodies: string[];
}

/** `more` is code to put after the bodies, which may use the file's imports. */
export type TrialRenderer = (file: DescribedFile, more: string[]) => Promise<TrialCode>;
