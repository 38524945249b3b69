import {
  type Identifier,
  isExportDeclaration,
  isImportDeclaration,
  isNamedExports,
  isNamedImports,
  isStringLiteral,
  type Node,
  type SourceFile,
} from "typescript/ast";
import type { Symbol as TsSymbol } from "typescript/sync";
import type { Project } from "../../source/program/project.js";
import { libraryOf } from "./library-symbols.js";
import type { ImportBinding, ImportStatement } from "./library-uses.js";
import { spanOf } from "./syntax.js";

export interface BindingSymbols {
  /** The name in this file. */
  alias: TsSymbol | undefined;
  /** What it stands for. */
  target: TsSymbol | undefined;
}

/** A file's imports and re-exports. Their `mentions` are left for the caller to fill. */
export function readImports(
  project: Project,
  file: SourceFile,
): { imports: ImportStatement[]; symbols: Map<ImportBinding, BindingSymbols> } {
  const names = new Map<ImportBinding, Node>();
  const bind = (kind: ImportBinding["kind"], node: Node, name: Node): ImportBinding => {
    const binding = { ...spanOf(node), kind, local: (name as Identifier).text, mentions: [] };
    names.set(binding, name);
    return binding;
  };

  const imports = [...file.statements].flatMap((node): ImportStatement[] => {
    if (!isImportDeclaration(node) && !isExportDeclaration(node)) return [];
    if (!node.moduleSpecifier || !isStringLiteral(node.moduleSpecifier)) return [];
    const isExport = isExportDeclaration(node);
    const first = isExport ? undefined : node.importClause?.name;
    const rest = isExport ? node.exportClause : node.importClause?.namedBindings;
    const hasBraces = rest !== undefined && (isNamedImports(rest) || isNamedExports(rest));
    const bindings = [
      ...(first ? [bind("default", first, first)] : []),
      ...(hasBraces ? [...rest.elements].map((each) => bind("named", each, each.name)) : []),
      ...(rest && !hasBraces ? [bind("namespace", rest, rest.name)] : []),
    ];
    return [
      {
        ...spanOf(node),
        specifier: node.moduleSpecifier.text,
        quote: node.moduleSpecifier.getText().charAt(0),
        isExport,
        isTypeOnly: /^\w+\s+type\s*(?!from\b)[\w{*]/.test(node.getText()),
        bindings,
        ...(hasBraces && { braces: spanOf(rest) }),
      },
    ];
  });

  const aliases = names.size > 0 ? project.checker.getSymbolAtLocation([...names.values()]) : [];
  project.prefetchAliases(aliases);
  const symbols = new Map<ImportBinding, BindingSymbols>();
  for (const [index, binding] of [...names.keys()].entries()) {
    const alias = aliases[index];
    const target = alias && project.unalias(alias);
    binding.library = libraryOf(target);
    symbols.set(binding, { alias, target });
  }
  return { imports, symbols };
}
