// What a name means at a place in one file, read from the syntax alone.

import {
  type Identifier,
  isAssignmentOperator,
  isBinaryExpression,
  isBindingElement,
  isBindingPattern,
  isCatchClause,
  isForInStatement,
  isForOfStatement,
  isForStatement,
  isFunctionLikeDeclaration,
  isIdentifier,
  isImportDeclaration,
  isNamedImports,
  isQualifiedName,
  isShorthandPropertyAssignment,
  isVariableDeclarationList,
  isVariableStatement,
  type Node,
  SyntaxKind,
} from "typescript/ast";
import { memo } from "../../../shared/memo.js";
import { nodesOf } from "../../uses/syntax.js";

const declared = new WeakMap<Node, Map<string, Node>>();

/** The declaration that `name` refers to at this place. A global has none. */
export function lookUp(name: string, at: Node): Node | undefined {
  for (const scope of ancestorsOf(at)) {
    const names = memo(declared, scope, () => new Map(declarationsIn(scope).map((each) => [nameOf(each), each])));
    if (names.has(name)) return names.get(name);
  }
  return undefined;
}

export function declarationOf(name: Identifier): Node | undefined {
  return lookUp(name.text, name);
}

/** The node and all that hold it, innermost first. */
export function ancestorsOf(node: Node): Node[] {
  const found: Node[] = [];
  for (let each: Node | undefined = node; each; each = each.parent) found.push(each);
  return found;
}

export function isWithin(inner: Node, outer: Node): boolean {
  return outer.pos <= inner.pos && inner.end <= outer.end;
}

/** The function whose body runs the node, or else the file. */
export function functionAround(node: Node): Node {
  return ancestorsOf(node.parent).find(isFunctionLikeDeclaration) ?? node.getSourceFile();
}

/** The uses of variables, types and imports in the node. The name of a property or a declaration is none. */
export function mentionsIn(node: Node): Identifier[] {
  return [...nodesOf(node)].filter(isMention);
}

export function isMention(node: Node): node is Identifier {
  if (!isIdentifier(node)) return false;
  const { parent } = node;
  if (isQualifiedName(parent)) return parent.left === node;
  const { name, propertyName } = parent as { name?: Node; propertyName?: Node };
  return isShorthandPropertyAssignment(parent) || (name !== node && propertyName !== node);
}

/** Those of the mentions that refer to something outside the node. */
export function freeNamesIn(node: Node): Identifier[] {
  return mentionsIn(node).filter((each) => {
    const declaration = declarationOf(each);
    return !declaration || !isWithin(declaration, node);
  });
}

/** Whether the name means the same just before `statement`, and has been declared by then. */
export function isKnownAt(name: Identifier, statement: Node): boolean {
  const declaration = declarationOf(name);
  if (declaration !== lookUp(name.text, statement)) return false;
  return !declaration || declaration.end <= statement.pos || functionAround(declaration) !== functionAround(statement);
}

export function isAssigned(name: Identifier): boolean {
  const { parent } = name;
  if (isBinaryExpression(parent)) return parent.left === name && isAssignmentOperator(parent.operatorToken.kind);
  const { operator } = parent as { operator?: SyntaxKind };
  return operator === SyntaxKind.PlusPlusToken || operator === SyntaxKind.MinusMinusToken;
}

function nameOf(declaration: Node): string {
  return (declaration as { name?: Identifier }).name?.text ?? "";
}

function declarationsIn(scope: Node): Node[] {
  if (isFunctionLikeDeclaration(scope)) return [...scope.parameters].flatMap(bindingsOf);
  if (isCatchClause(scope)) return scope.variableDeclaration ? bindingsOf(scope.variableDeclaration) : [];
  if (isForStatement(scope) || isForOfStatement(scope) || isForInStatement(scope)) {
    const list = scope.initializer;
    return list && isVariableDeclarationList(list) ? [...list.declarations].flatMap(bindingsOf) : [];
  }
  return [...((scope as { statements?: readonly Node[] }).statements ?? [])].flatMap((statement) => {
    if (isVariableStatement(statement)) return [...statement.declarationList.declarations].flatMap(bindingsOf);
    if (!isImportDeclaration(statement)) return [statement];
    const clause = statement.importClause;
    const rest = clause?.namedBindings;
    return [...(clause ? [clause] : []), ...(rest && isNamedImports(rest) ? rest.elements : rest ? [rest] : [])];
  });
}

function bindingsOf(declaration: Node): Node[] {
  const { name } = declaration as { name?: Node };
  return name && isBindingPattern(name)
    ? [...name.elements].filter(isBindingElement).flatMap(bindingsOf)
    : [declaration];
}
