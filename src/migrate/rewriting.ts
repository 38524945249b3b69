import type { Refusal } from "./construction.js";
import { isInFactory } from "./factories.js";
import { NewImports } from "./new-imports.js";
import { TextEdits } from "./text-edits.js";
import type { LibraryUse, ScannedFile, Span } from "./uses/library-uses.js";
import { PROXY_LIBRARIES } from "./uses/proxy-libraries.js";

/** A generated mock, as a test imports it. */
export interface GeneratedMock {
  name: string;
  path: string;
}

/** Rewrites one use. It changes nothing if it refuses. */
export type Rule = (use: LibraryUse, rewriting: Rewriting) => Refusal | undefined;

/** One file, while its uses are being rewritten. */
export class Rewriting {
  readonly edits: TextEdits;
  readonly imports: NewImports;

  constructor(
    readonly file: ScannedFile,
    /** Absent where the use gets no generated mock. */
    readonly mockFor: (use: LibraryUse) => GeneratedMock | undefined,
  ) {
    this.edits = new TextEdits(file.text);
    this.imports = new NewImports(file);
  }

  /** The file's name for an export of mocker's spies, under the runner of this use. */
  library(use: LibraryUse, name: string, isType = false): string {
    const { runner } = PROXY_LIBRARIES[use.library];
    // Under Babel, the factory of `jest.mock` may use only the names that begin with "mock".
    const needsPrefix =
      runner === "jest" && !isType && !name.startsWith("mock") && isInFactory(this.file.text, use.start);
    return this.imports.fromModule(`mocker-ts/${runner}/spies`, name, isType, needsPrefix);
  }

  /** Code of our own, with the file's quotes in place of double ones. */
  quoted(code: string): string {
    return code.replaceAll('"', this.file.imports[0]?.quote ?? '"');
  }

  textOf({ start, end }: Span): string {
    return this.file.text.slice(start, end);
  }
}
