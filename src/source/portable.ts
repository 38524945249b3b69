// mocker reads types with TypeScript 7's standard library, and its output must compile with that of 5.4.

import type { Symbol as TsSymbol } from "typescript/sync";
import type { Project } from "./project.js";

const RECENT_FILE = /\/lib\.(es202[4-9]|es20[3-9]\d|esnext)\.(?!disposable|decorators)/;

/** Added since 5.4 to files that it already had. */
const RECENT_NAME =
  /^((Async)?IteratorObject|BuiltinIteratorReturn|(?!Async$|Iterable|AsyncIterable)\w+(?<!^Async|^Node)Iterator|ReadableStreamBYOBReaderReadOptions)$/;

const GAINED_ONE = /^((Big)?(Int|Uint|Float)\d+(Clamped)?Array|DataView|ArrayBufferView|LockGrantedCallback|Buffer)$/;
const GAINED_TWO = /^(Async)?Iterable(Iterator)?$/;

/** Whether TypeScript 5.4 knows the symbol, and lets it have that many type arguments. */
export function isPortable(project: Project, symbol: TsSymbol, typeArguments: number): boolean {
  const { name, declarations } = symbol;
  // Node's `Buffer` extends `Uint8Array`, and so gained a type parameter with it.
  if (name !== "Buffer" && !project.isStandard(declarations[0])) return true;
  if (RECENT_NAME.test(name) || declarations.every(({ path }) => RECENT_FILE.test(path))) return false;
  return typeArguments <= (GAINED_ONE.test(name) ? 0 : GAINED_TWO.test(name) ? 1 : Number.POSITIVE_INFINITY);
}
