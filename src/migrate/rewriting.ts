import { memo } from "../shared/memo.js";
import { isInFactory } from "./editing/factories.js";
import { prefixed } from "./editing/import-text.js";
import { NewImports } from "./editing/new-imports.js";
import { TextEdits } from "./editing/text-edits.js";
import type { LibraryUse, Load, ScannedFile, Span } from "./uses/library-uses.js";
import { PROXY_LIBRARIES } from "./uses/proxy-libraries.js";

/** Why a use stays as it is. */
export interface Refusal {
  reason: string;
  /** Where one thing keeps many uses, its offset, if it is in their file. */
  cause?: number;
}

/** Rewrites one use. It changes nothing if it refuses. */
export type Rule = (use: LibraryUse, rewriting: Rewriting) => Refusal | undefined;

/** One file, while its uses are being rewritten. */
export class Rewriting {
  readonly edits: TextEdits;
  readonly imports: NewImports;
  /** For each load of a library, what is now taken from it: the names in the file, by those of mocker's exports. */
  private readonly loads = new Map<Load, { specifier: string; names: Map<string, string> }>();

  constructor(readonly file: ScannedFile) {
    this.edits = new TextEdits(file.text);
    this.imports = new NewImports(file);
  }

  /** The file's name for an export of mocker's spies, under the runner of this use. */
  library(use: LibraryUse, name: string, isType = false): string {
    const { runner } = PROXY_LIBRARIES[use.library];
    const specifier = `mocker-ts/${runner}/spies`;
    if (use.load) {
      const isTaken = use.load.pattern && name !== use.name && this.file.identifiers.has(name);
      const local = isTaken ? prefixed(name) : name;
      memo(this.loads, use.load, () => ({ specifier, names: new Map() })).names.set(name, local);
      return local;
    }
    // Under Babel, the factory of `jest.mock` may use only the names that begin with "mock".
    const needsPrefix =
      runner === "jest" && !isType && !name.startsWith("mock") && isInFactory(this.file.text, use.start);
    return this.imports.fromModule(specifier, name, isType, needsPrefix);
  }

  /** Has each load whose uses were rewritten load mocker. It stays in its place, which may be a module's factory. */
  editLoads(): void {
    for (const [{ specifiers, pattern }, { specifier, names }] of this.loads) {
      for (const { start, end } of specifiers) this.edits.replace({ start: start + 1, end: end - 1 }, specifier);
      const list = [...names].sort().map(([name, local]) => (name === local ? name : `${name}: ${local}`));
      if (pattern) this.edits.replace(pattern, `{ ${list.join(", ")} }`);
    }
  }

  /** Code of our own, with the file's quotes in place of double ones. */
  quoted(code: string): string {
    return code.replaceAll('"', this.file.imports[0]?.quote ?? '"');
  }

  textOf({ start, end }: Span): string {
    return this.file.text.slice(start, end);
  }
}
