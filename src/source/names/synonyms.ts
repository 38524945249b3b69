import {
  isExpressionWithTypeArguments,
  isIdentifier,
  isInterfaceDeclaration,
  isTypeAliasDeclaration,
  isTypeReferenceNode,
  type Node,
} from "typescript/ast";
import type { Symbol as TsSymbol } from "typescript/sync";
import type { Code } from "../data/code.js";
import { declarationsOf } from "../program/project.js";
import type { Namer } from "./namer.js";

/**
 * Another name for a type that has none here. A package often passes on its dependency's type under the same name, as
 * `interface Request<P> extends core.Request<P> {}` or `type Request<P> = core.Request<P>`.
 */
export function synonymOf(namer: Namer, symbol: TsSymbol, typeArguments: number): Code | undefined {
  const { project, site } = namer;
  const candidate =
    site.origin && project.exportsOf(site.origin.symbol).find(({ name }) => name === symbol.name)?.symbol;
  const [declaration, ...merged] = candidate && candidate !== symbol ? declarationsOf(candidate) : [];
  if (!candidate || !declaration || merged.length > 0) return undefined;
  if (!isInterfaceDeclaration(declaration) && !isTypeAliasDeclaration(declaration)) return undefined;
  const [base, ...others]: Node[] = isTypeAliasDeclaration(declaration)
    ? [declaration.type]
    : [...(declaration.heritageClauses?.[0]?.types ?? []), ...declaration.members];
  if (!base || others.length > 0 || !(isTypeReferenceNode(base) || isExpressionWithTypeArguments(base)))
    return undefined;

  const parameters = Array.from(declaration.typeParameters ?? [], ({ name }) => name.text);
  const passed = Array.from(base.typeArguments ?? [], (each) =>
    isTypeReferenceNode(each) && isIdentifier(each.typeName) ? each.typeName.text : "",
  );
  if (parameters.length !== typeArguments || parameters.join() !== passed.join()) return undefined;
  const meant = project.checker.getSymbolAtLocation(isTypeReferenceNode(base) ? base.typeName : base.expression);
  return meant && project.unalias(meant) === symbol ? namer.name(candidate) : undefined;
}
