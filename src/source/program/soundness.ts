// The two faults that would give a mock with members missing. Any other error in the project is no concern of mocker's.

import {
  type HeritageClause,
  isExpressionWithTypeArguments,
  isImportTypeNode,
  isTypeAliasDeclaration,
  isTypeReferenceNode,
  type Node,
  SyntaxKind,
} from "typescript/ast";
import { type Diagnostic, SymbolFlags, type Symbol as TsSymbol } from "typescript/sync";
import { blamingPlugAndPlay } from "../../shared/plug-and-play.js";
import { error, type Problem } from "../../shared/problems.js";
import { placeOfDiagnostic, placeOfNode } from "./places.js";
import { declarationsOf, type Project } from "./project.js";

const COMPOSITES = [SyntaxKind.IntersectionType, SyntaxKind.UnionType, SyntaxKind.ParenthesizedType];

/** The first syntax error of each of these files. */
export function syntaxErrors(project: Project, paths: string[]): Problem[] {
  const firsts: Diagnostic[] = [];
  for (const each of paths.length > 0 ? project.program.getSyntacticDiagnostics(paths) : []) {
    if (firsts.at(-1)?.fileName !== each.fileName && !isOlderSyntax(project, each)) firsts.push(each);
  }
  return firsts.map((each) =>
    error(placeOfDiagnostic(each), `Syntax error: ${each.text}`, "Mend it: the mocks of this file would lack members."),
  );
}

/** The first name that does not resolve among those that the type takes its members from. */
export function unresolvedBase(project: Project, symbol: TsSymbol, seen = new Set<TsSymbol>()): Node | undefined {
  if (seen.has(symbol) || project.isStandard(symbol.declarations[0])) return undefined;
  seen.add(symbol);
  const inType = (node: Node): Node | undefined => {
    if (COMPOSITES.includes(node.kind)) return node.forEachChild(inType);
    const name = isTypeReferenceNode(node)
      ? node.typeName
      : isExpressionWithTypeArguments(node)
        ? node.expression
        : undefined;
    if (!name && !isImportTypeNode(node)) return undefined;
    if (project.checker.getTypeAtLocation(node).isErrorType()) return name ?? node;
    const found = name && project.checker.getSymbolAtLocation(name);
    const base = found && project.unalias(found);
    if (!base) return undefined;
    // `Omit<Missing, "x">` resolves, to nothing.
    const [first] =
      base.flags & SymbolFlags.TypeAlias && isMapping(project, node)
        ? ((node as { typeArguments?: readonly Node[] }).typeArguments ?? [])
        : [];
    return unresolvedBase(project, base, seen) ?? (first && inType(first));
  };
  for (const base of declarationsOf(symbol).flatMap(basesOf)) {
    const unresolved = inType(base);
    if (unresolved) return unresolved;
  }
  return undefined;
}

export function unresolvedBaseProblem(targetName: string, base: Node): Problem {
  const message = `${targetName} takes members from \`${base.getText()}\`, which does not resolve, so its mock would lack them.`;
  const place = placeOfNode(base);
  const fix = "Mend the import, or install or build the package that it comes from.";
  return blamingPlugAndPlay(error(place, message, fix), place.file);
}

function isMapping({ checker }: Project, node: Node): boolean {
  return checker.getTypeAtLocation(node).isMappedType();
}

function basesOf(declaration: Node): Node[] {
  if (isTypeAliasDeclaration(declaration)) return [declaration.type];
  const { heritageClauses = [] } = declaration as { heritageClauses?: readonly HeritageClause[] };
  return [...heritageClauses]
    .filter(({ token }) => token === SyntaxKind.ExtendsKeyword)
    .flatMap(({ types }) => [...types]);
}

/** TypeScript 7 reports these and still parses the whole of them. */
const CODES = new Set([
  2880, // `assert { type: "json" }`
  1121, // 010
  1487, // "\01"
  1488, // "\8"
  1489, // 08
  1209, // `new a?.b`
]);

/** Whether the error is about syntax that an older TypeScript accepts, and that costs no type a member. */
function isOlderSyntax(project: Project, { code, fileName, pos }: Diagnostic): boolean {
  if (CODES.has(code)) return true;
  const file = fileName === undefined ? undefined : project.program.getSourceFile(fileName);
  return file !== undefined && /[-+*/%<>&|^]/.test(file.text.charAt(pos)) && endsWithCast(file, file.text, pos);
}

/**
 * Version 7 ends the expression before the `*` of `a + b as T * c`. If what it makes of the rest upsets the code that
 * follows, that is an error of its own.
 */
function endsWithCast(node: Node, text: string, position: number): boolean {
  if (node.pos > position || text.slice(node.end, position).trim() !== "") return false;
  const isCast = node.kind === SyntaxKind.AsExpression || node.kind === SyntaxKind.SatisfiesExpression;
  if (isCast && node.end <= position && node.forEachChild((operand) => operand)?.kind === SyntaxKind.BinaryExpression) {
    return true;
  }
  return node.forEachChild((child) => endsWithCast(child, text, position)) ?? false;
}
