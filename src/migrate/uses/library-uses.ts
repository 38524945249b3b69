// What the compiler found of a Proxy library in a file, as plain data. Offsets are into the file's `text`.

import type { UserFile } from "../../edit/user-files/user-file.js";
import type { Place } from "../../shared/problems.js";
import type { LibraryName } from "./proxy-libraries.js";

export interface Span {
  start: number;
  end: number;
}

/** What stands between two brackets. `start` and `end` take in the brackets. */
export interface Bracketed<Item extends Span = Span> extends Span {
  items: Item[];
}

export interface Argument extends Span {
  kind: "spread" | "matcher" | "primitive" | "object";
  /** By its type, it is a `Map` or a `Set`, or holds one. Only `calledWith` asks. */
  hasCollection?: boolean;
  /** It has no effect, so it may be evaluated later, and more than once. */
  isSimple: boolean;
  /** Of an object literal whose keys are all written out. */
  properties?: (Span & { name: string; value: Span })[];
}

/** A call that loads a library, such as `require("…")` or `await import("…")`. */
export interface Load {
  /** The strings that name the library: the argument, and any in its type. */
  specifiers: Span[];
  /** The braces of `const { mock } = …`. With none, one export is read at once: `require("…").mock`. */
  pattern?: Span;
}

/** One mention of one of a library's exports, or one call of its `calledWith`. */
export interface LibraryUse extends Span {
  library: LibraryName;
  version: string;
  /** The library's own name for it. */
  name: string;
  /** The offset of the imported name that it goes through. */
  binding?: number;
  typeArguments?: Bracketed;
  /** Where it is called. */
  call?: Bracketed<Argument>;
  /** The offset of `new`, where it is constructed. */
  newKeyword?: number;
  /** The name of the method that it is passed to, as in `useMocker(createMock)`. */
  passedTo?: string;
  /** For `calledWith`, the spy before the dot. */
  receiver?: Span;
  /** The same, less the parentheses that an argument does not need. */
  bareReceiver?: Span;
  /** For `calledWith`, that the compiler would not notice if the spy lacked the method. */
  isUnchecked?: boolean;
  /** It follows `typeof`, in a type. */
  isQueried?: boolean;
  /** The call that it comes from, where that is no import. */
  load?: Load;
}

export interface ImportBinding extends Span {
  kind: "named" | "default" | "namespace";
  local: string;
  /** The offset of each mention in the file. */
  mentions: number[];
  /** The library that it comes from, directly or through other files. */
  library?: LibraryName;
}

/** An import, or an `export ... from`. */
export interface ImportStatement extends Span {
  specifier: string;
  quote: string;
  isExport: boolean;
  isTypeOnly: boolean;
  bindings: ImportBinding[];
  /** The braces around its named bindings. */
  braces?: Span;
}

export interface ScannedFile extends UserFile {
  uses: LibraryUse[];
  imports: ImportStatement[];
  /** Every identifier in it but those after a dot, so that a new name can differ from them all. */
  identifiers: Set<string>;
  /** It is JavaScript with no `import`, so it may be unable to have one. */
  isScript: boolean;
  /** Where it does not parse. */
  syntaxError?: Place;
}
