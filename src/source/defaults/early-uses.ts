import {
  isCallExpression,
  isClassLikeDeclaration,
  isFunctionLikeDeclaration,
  isIdentifier,
  isImportDeclaration,
  isNamedImports,
  isPropertyAccessExpression,
  type Node,
  type SourceFile,
} from "typescript/ast";
import type { Place } from "../../shared/problems.js";
import { placeOfNode } from "../program/places.js";

/** Where the file first calls an import or reads its property while it loads, by the name that the import is exported as. */
export function earlyUsesIn(file: SourceFile): Map<string, Place> {
  const imported = new Map<string, string>();
  for (const { importClause } of file.statements.filter(isImportDeclaration)) {
    const bindings = importClause?.namedBindings;
    for (const { name, propertyName = name } of bindings && isNamedImports(bindings) ? bindings.elements : [])
      imported.set(name.text, propertyName.text);
  }
  const uses = new Map<string, Place>();
  const visit = (node: Node): void => {
    if (isFunctionLikeDeclaration(node) || isClassLikeDeclaration(node)) return;
    const subject = isCallExpression(node) || isPropertyAccessExpression(node) ? node.expression : undefined;
    const name = subject && isIdentifier(subject) ? imported.get(subject.text) : undefined;
    if (subject && name !== undefined && !uses.has(name)) uses.set(name, placeOfNode(subject));
    node.forEachChild(visit);
  };
  visit(file);
  return uses;
}
