// Which uses belong together: a mock, the type of the variable that holds it, and the `calledWith` on that variable.

import {
  isBinaryExpression,
  isCallExpression,
  isExpressionStatement,
  isIdentifier,
  isPropertyAccessExpression,
  isStatement,
  type Node,
  SyntaxKind,
} from "typescript/ast";
import { memo } from "../../shared/memo.js";
import type { Project } from "../../source/program/project.js";
import { idOf } from "./library-symbols.js";
import type { LibraryUse, Span } from "./library-uses.js";
import { nodesOf, spanOf } from "./syntax.js";

const DECLARATIONS = [
  SyntaxKind.VariableDeclaration,
  SyntaxKind.Parameter,
  SyntaxKind.PropertyDeclaration,
  SyntaxKind.FunctionDeclaration,
  SyntaxKind.MethodDeclaration,
  SyntaxKind.TypeAliasDeclaration,
  SyntaxKind.InterfaceDeclaration,
];

/** A declaration is known by its id, which is the same from every file. */
export class Holders {
  private readonly known = new Map<LibraryUse, string[]>();

  constructor(private readonly projectOf: (path: string) => Project | undefined) {}

  /** The declarations that a use's value or type goes into. For `calledWith`, those that its spy is read from. */
  of(path: string, use: LibraryUse): string[] {
    return memo(this.known, use, () => {
      const around = this.nodesAt(path, (use.bareReceiver ?? use).start);
      const holder = use.receiver ? variableAt(around) : around.flatMap((node) => targetOf(node) ?? [])[0];
      return holder && !isExpressionStatement(holder) ? this.idsIn(path, holder) : [];
    });
  }

  /** The innermost statement at the offset, with the declarations that it mentions. */
  statementAt(path: string, offset: number): (Span & { ids: string[] }) | undefined {
    const statement = this.nodesAt(path, offset).find(isStatement);
    return statement && { ...spanOf(statement), ids: this.idsIn(path, statement) };
  }

  /** From the innermost out. */
  private nodesAt(path: string, offset: number): Node[] {
    const nodes: Node[] = [];
    let node: Node | undefined = this.projectOf(path)?.program.getSourceFile(path);
    while (node) {
      nodes.unshift(node);
      node = node.forEachChild((child) => (child.pos <= offset && offset < child.end ? child : undefined));
    }
    return nodes;
  }

  private idsIn(path: string, node: Node): string[] {
    const project = this.projectOf(path) as Project;
    const names = [...nodesOf(node)].filter(isIdentifier).filter((name) => !isMemberOfValue(name));
    const symbols = names.length > 0 ? project.checker.getSymbolAtLocation(names) : [];
    return symbols.flatMap((symbol) => (symbol && idOf(project.unalias(symbol))) || []);
  }
}

/** What the node declares or assigns to. A statement that does neither is given itself, to end the search. */
function targetOf(node: Node): Node | undefined {
  if (DECLARATIONS.includes(node.kind)) return (node as { name?: Node }).name;
  if (isBinaryExpression(node) && node.operatorToken.kind === SyntaxKind.EqualsToken) return node.left;
  return isExpressionStatement(node) ? node : undefined;
}

/** The `repo` of `repo.find`, or the whole of `this.repo`. A function that is called holds nothing. */
function variableAt([first, parent]: readonly Node[]): Node | undefined {
  if (first?.kind === SyntaxKind.ThisKeyword) return parent;
  return first && isIdentifier(first) && !isCallExpression(first.parent) ? first : undefined;
}

/** The `find` of `repo.find`, which every mock of that type has. */
function isMemberOfValue(name: Node): boolean {
  const { parent } = name;
  return (
    isPropertyAccessExpression(parent) && parent.name === name && parent.expression.kind !== SyntaxKind.ThisKeyword
  );
}
