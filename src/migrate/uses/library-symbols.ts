import { type Identifier, isExportSpecifier, isShorthandPropertyAssignment } from "typescript/ast";
import type { Symbol as TsSymbol } from "typescript/sync";
import type { Project } from "../../source/program/project.js";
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

/** Those of the identifiers that mean the symbol, and no other thing of its name. */
export function mentionsOf(
  { checker }: Project,
  symbol: TsSymbol | undefined,
  identifiers: Identifier[],
): Identifier[] {
  const symbols = identifiers.length > 0 ? checker.getSymbolAtLocation(identifiers) : [];
  return identifiers.filter(({ parent }, index) => {
    if (isShorthandPropertyAssignment(parent)) return checker.getShorthandAssignmentValueSymbol(parent) === symbol;
    return isExportSpecifier(parent) || symbols[index] === symbol;
  });
}
