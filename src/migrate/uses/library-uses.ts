// What the compiler found of a Proxy library in a file, as plain data. Offsets are into the file's `text`.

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
  /** It has no effect, so it may be evaluated later, and more than once. */
  isSimple: boolean;
  /** Of an object literal whose keys are all written out. */
  properties?: (Span & { name: string; value: Span })[];
}

/** An exported type that the generator can mock. */
export interface MockableType {
  /** As `Target.id`. */
  id: string;
  /** The absolute path of a file of the project, a module, or `globalThis`. */
  package: string;
  /** As a config lists it. */
  name: string;
  /** Its declaration. */
  place: Place;
  /** Of a wide client, the members that the project uses. */
  members?: string[];
}

/** One mention of one of a library's exports, or one call of its `calledWith`. */
export interface LibraryUse extends Span {
  library: LibraryName;
  version: string;
  /** The library's own name for it. */
  name: string;
  place: Place;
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
  /** The type that it mocks, where that can be generated. */
  mocked?: MockableType;
  /** The mocked type's own type arguments: `<Item>` in `mock<Store<Item>>()`. */
  innerTypeArguments?: Span;
  /** The mocked type has no method at any depth. For a mock, the code also reads no property that it was not given. */
  isOnlyData?: boolean;
}

export interface ImportBinding extends Span {
  kind: "named" | "default" | "namespace";
  local: string;
  /** The offset of each mention in the file. */
  mentions: number[];
  /** The library that it comes from, directly or through other files. */
  library?: LibraryName;
  /** The declaration that it leads to, as `MockableType.id`. */
  id?: string;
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

export interface ScannedFile {
  path: string;
  text: string;
  uses: LibraryUse[];
  imports: ImportStatement[];
  /** Every identifier in it but those after a dot, so that a new name can differ from them all. */
  identifiers: Set<string>;
  /** The extension that its imports of the project's files have. */
  importExtension: "js" | "ts" | "none";
  /** The folder of its `package.json`. */
  packageFolder: string;
  /** The tsconfig's `paths` that end in `*`, as a prefix of specifiers and the absolute prefix that it stands for. */
  aliases: { prefix: string; folder: string }[];
  /** Where it does not parse. */
  syntaxError?: Place;
}
