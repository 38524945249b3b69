// mocker reads types with TypeScript 7's standard library, and its output must compile with that of 5.4.

import type { Symbol as TsSymbol } from "typescript/sync";
import { once } from "../../shared/memo.js";
import type { Project } from "../program/project.js";
import { RECENT_GLOBALS } from "./recent-globals.js";

const recentGlobals = once(() => new Set(RECENT_GLOBALS.split(/\s+/)));

/** The standard types that have gained type parameters since 5.4. Node's `Buffer` did so with `Uint8Array`. */
const GAINED_ONE = /^((Big)?(Int|Uint|Float)\d+(Clamped)?Array|DataView|ArrayBufferView|LockGrantedCallback|Buffer)$/;
const GAINED_TWO = /^(Async)?Iterable(Iterator)?$/;

/** Whether TypeScript 5.4 knows the symbol, and lets it have that many type arguments. */
export function isPortable(project: Project, symbol: TsSymbol, typeArguments: number): boolean {
  const { name, declarations } = symbol;
  if (name !== "Buffer" && !project.isStandard(declarations[0])) return true;
  // The namespaces `Intl`, `Temporal` and `WebAssembly` grow with each version.
  if (recentGlobals().has(name) || (name !== "Buffer" && project.global(name, symbol.flags) !== symbol)) return false;
  return typeArguments <= (GAINED_ONE.test(name) ? 0 : GAINED_TWO.test(name) ? 1 : Number.POSITIVE_INFINITY);
}

/**
 * Whether the project's own compiler may not know a standard type of this name. `skipLibCheck` hides that error in a
 * package's declarations, but not in a mock that copies the name.
 */
export function mayBeTooRecent({ settings }: Project, name: string, typeArguments: number): boolean {
  const { compilerVersion: version = "" } = settings;
  if (recentGlobals().has(name)) return /^[456]\./.test(version);
  return typeArguments > 0 && (GAINED_ONE.test(name) || GAINED_TWO.test(name)) && /^(4|5\.[0-6])\./.test(version);
}
