// The code that a container looks at, or that runs, when a class is built.

import { dirname } from "node:path";
import {
  type ClassDeclaration,
  type ClassExpression,
  isClassDeclaration,
  isClassExpression,
  isFunctionLikeDeclaration,
  isPropertyAccessExpression,
  isVariableDeclaration,
  type Node,
} from "typescript/ast";
import type { Symbol as TsSymbol, Type } from "typescript/sync";
import type { Manifest } from "../../shared/manifests.js";
import { DECLARATION_FILE } from "../../shared/source-files.js";
import { declarationsOf, type Project } from "../program/project.js";
import { intersectionParts } from "../program/type-facts.js";

/** The class of an instance, then its bases and mixins. */
export function classesOf(instance: Type): (ClassDeclaration | ClassExpression)[] {
  return intersectionParts(instance).flatMap((part) => {
    const declared = part.isTypeReference() ? part.getTarget() : part;
    const symbol = declared.getSymbol();
    const own = (symbol ? declarationsOf(symbol) : []).filter(
      (each) => isClassDeclaration(each) || isClassExpression(each),
    );
    return own.length > 0 ? [...own, ...(declared.getBaseTypes() ?? []).flatMap(classesOf)] : [];
  });
}

/** What `name` or `holder.name` stands for, under whatever name it was imported. */
export function symbolAt(project: Project, expression: Node): TsSymbol | undefined {
  const name = isPropertyAccessExpression(expression) ? expression.name : expression;
  const found = project.checker.getSymbolAtLocation(name);
  return found && project.unalias(found.getExportSymbol());
}

export function packageOf(project: Project, symbol: TsSymbol): Manifest | undefined {
  const file = project.isStandard(symbol.declarations[0]) ? undefined : declarationsOf(symbol)[0]?.getSourceFile();
  return file && project.manifests.owner(dirname(file.fileName));
}

/** The function or method that the symbol names, where its code is there to read. */
export function functionOf(symbol: TsSymbol): Node | undefined {
  return symbol.declarations
    .filter(({ path }) => !DECLARATION_FILE.test(path))
    .map((handle) => handle.resolve())
    .map((node) => (node && isVariableDeclaration(node) ? node.initializer : node))
    .find((node) => node && isFunctionLikeDeclaration(node) && node.body);
}
