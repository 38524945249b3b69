import type { Symbol as TsSymbol } from "typescript/sync";
import { LIBRARY_NAMES, type LibraryName } from "./proxy-libraries.js";

/** The Proxy library that declares the symbol, if one does. */
export function libraryOf(symbol: TsSymbol | undefined): LibraryName | undefined {
  const path = symbol?.declarations[0]?.path;
  return LIBRARY_NAMES.find((name) => path?.includes(`/node_modules/${name}/`));
}

/** The same for every import and export of one declaration. */
export function idOf({ declarations: [first] }: TsSymbol): string | undefined {
  return first && `${first.path}#${first.index}`;
}
