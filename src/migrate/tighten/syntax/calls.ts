// The shapes of call that tests are made of.

import {
  type CallExpression,
  type ImportDeclaration,
  isBlock,
  isCallExpression,
  isExpressionStatement,
  isIdentifier,
  isImportDeclaration,
  isImportSpecifier,
  isPropertyAccessExpression,
  isSourceFile,
  isStringLiteral,
  isTaggedTemplateExpression,
  isTypeReferenceNode,
  type Node,
  type SourceFile,
} from "typescript/ast";
import { ancestorsOf, declarationOf } from "./scopes.js";

export const SPIES_ENTRY = /\bmocker-ts\/(jest|vitest)\/spies\b/;

/** Types that add spies to their first argument. */
const SPIED = /(^|\.)(MockOf|MockFunction|Mocked|MockedObject)$/;

/** `receiver.name(...)` */
export function methodCall(node: Node): { call: CallExpression; receiver: Node; name: string } | undefined {
  if (!isCallExpression(node) || !isPropertyAccessExpression(node.expression)) return undefined;
  return { call: node, receiver: node.expression.expression, name: node.expression.name.text };
}

/** The names along a callee, whatever is called on the way: `it.only.each(table)` gives `it`, `only` and `each`. */
export function calleeWords(node: Node): string[] {
  if (isIdentifier(node)) return [node.text];
  if (isCallExpression(node)) return calleeWords(node.expression);
  if (isTaggedTemplateExpression(node)) return calleeWords(node.tag);
  return isPropertyAccessExpression(node) ? [...calleeWords(node.expression), node.name.text] : [""];
}

/** Which export of mocker's the node names, under whatever local name: `mockOf`, or `mockOf.deep`. */
export function mockerExport(node: Node): string | undefined {
  if (isPropertyAccessExpression(node)) {
    const owner = mockerExport(node.expression);
    return owner && `${owner}.${node.name.text}`;
  }
  const declaration = isIdentifier(node) ? declarationOf(node) : undefined;
  if (!declaration || !isImportSpecifier(declaration)) return undefined;
  const from = ancestorsOf(declaration).find(isImportDeclaration)?.moduleSpecifier;
  const isOurs = from && isStringLiteral(from) && /^mocker-ts(\/|$)/.test(from.text);
  return isOurs ? (declaration.propertyName ?? declaration.name).text : undefined;
}

export function makesLooseMock({ expression }: CallExpression): boolean {
  return /^(mockOf(\.\w+)?|mockFunction)$/.test(mockerExport(expression) ?? "");
}

/** The type that a variable with this annotation holds a mock of. */
export function mockedBy(annotation: Node | undefined): Node | undefined {
  if (!annotation || !isTypeReferenceNode(annotation)) return annotation;
  const name = mockerExport(annotation.typeName) ?? annotation.typeName.getText();
  return SPIED.test(name) ? annotation.typeArguments?.[0] : annotation;
}

/** Whether statements can be put beside this one, and it can be taken away. */
export function isListed({ parent }: Node): boolean {
  return isBlock(parent) || isSourceFile(parent);
}

/** The statement of a block that is this expression and nothing else. */
export function statementOf({ parent }: Node): Node | undefined {
  return isExpressionStatement(parent) && isListed(parent) ? parent : undefined;
}

/** The call of `beforeEach` or another hook whose body has this very statement. */
export function hookOf(statement: Node): CallExpression | undefined {
  const call = statement.parent.parent?.parent;
  const isHook = call && isCallExpression(call) && /^(before|after)(Each|All)$/.test(calleeWords(call).join("."));
  return isHook && isBlock(statement.parent) ? call : undefined;
}

/** `expect(...)...`, with no `await`: a statement that only looks at what has happened. */
export function isCheck(statement: Node): boolean {
  return isExpressionStatement(statement) && calleeWords(statement.expression)[0] === "expect";
}

export function importsOf({ statements }: SourceFile): { node: ImportDeclaration; specifier: string }[] {
  return [...statements]
    .filter(isImportDeclaration)
    .flatMap((node) => (isStringLiteral(node.moduleSpecifier) ? [{ node, specifier: node.moduleSpecifier.text }] : []));
}
