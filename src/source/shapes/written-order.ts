// The checker sorts the members of a union, so only the syntax tells which one its author wrote first.

import {
  isCallExpression,
  isConditionalTypeNode,
  isIdentifier,
  isIndexedAccessTypeNode,
  isNumericLiteral,
  isPrefixUnaryExpression,
  isPropertyAccessExpression,
  isQualifiedName,
  isTypeOperatorNode,
  isTypeQueryNode,
  isTypeReferenceNode,
  type Node,
  SyntaxKind,
  type TypeNode,
} from "typescript/ast";
import { SymbolFlags, type Type, TypeFlags } from "typescript/sync";
import { groupBy } from "../../shared/collections.js";
import { typeParameterNamed } from "../names/type-parameter-scope.js";
import { declarationsOf } from "../program/project.js";
import { typeParametersOf } from "../program/type-facts.js";
import type { ShapeTools } from "./type-cache.js";

/** The declarations that a name leads on to. */
const FOLLOWED = [
  SyntaxKind.TypeAliasDeclaration,
  SyntaxKind.InterfaceDeclaration,
  SyntaxKind.EnumDeclaration,
  SyntaxKind.EnumMember,
  SyntaxKind.VariableDeclaration,
];

/** The syntax that may stand for a whole member, such as `Date` or `[1, 2]`. */
const WHOLE_TYPES = [
  SyntaxKind.TypeReference,
  SyntaxKind.TupleType,
  SyntaxKind.ArrayType,
  SyntaxKind.TemplateLiteralType,
  SyntaxKind.IntersectionType,
  SyntaxKind.TypeLiteral,
];

/**
 * The members in the order in which `written`, and the declarations that it names, mention them. That reads
 * `"b" | "a"`, `(typeof list)[number]` and `z.enum(["b", "a"])` alike. Those never mentioned keep their order, last.
 */
export function inWrittenOrder(tools: ShapeTools, members: readonly Type[], written: readonly Node[]): Type[] {
  const finder = new MentionFinder(tools, members);
  for (const node of written) finder.visit(node, false);
  return [...new Set([...finder.found, ...members])];
}

class MentionFinder {
  readonly found = new Set<Type>();
  /** What identifies each member in the syntax: a literal's value, or a declaration that only this member has. */
  private readonly marks = new Map<unknown, Type>();
  private readonly visited = new Set<Node>();
  private readonly typeArguments = new Map<Node, Node>();
  private readonly hasOnlyLiterals: boolean;

  constructor(
    private readonly tools: ShapeTools,
    private readonly members: readonly Type[],
  ) {
    this.hasOnlyLiterals = members.every((member) => member.isLiteralType());
    const all = members.flatMap((member) => this.marksOf(member).map((mark) => ({ mark, member })));
    for (const [mark, [{ member }, ...others]] of groupBy(all, (each) => each.mark)) {
      if (others.length === 0) this.marks.set(mark, member);
    }
  }

  /** Under `keyof`, the names of properties are what counts. */
  visit(node: Node | undefined, wantsKeys: boolean): void {
    if (!node || this.found.size >= this.members.length - 1 || this.visited.has(node)) return;
    this.visited.add(node);
    const name = (node as { name?: Node }).name;
    const member = wantsKeys && name ? this.marks.get(textOf(name)) : this.memberAt(node);
    if (member) this.found.add(member);
    else for (const next of this.after(node, name)) this.visit(next, wantsKeys || isKeyOf(node));
  }

  private marksOf(member: Type): unknown[] {
    if (member.isLiteralType() && !(member.flags & TypeFlags.EnumLike)) return [member.value];
    const symbols = member.flags & TypeFlags.EnumLike ? [member.getSymbol()] : member.getProperties();
    return symbols.flatMap((symbol) =>
      symbol && !this.tools.project.isStandard(symbol.declarations[0]) ? declarationsOf(symbol) : [],
    );
  }

  private memberAt(node: Node): Type | undefined {
    const marked = this.marks.get(node) ?? this.marks.get(literalAt(node));
    if (marked || this.hasOnlyLiterals || !WHOLE_TYPES.includes(node.kind)) return marked;
    const type = this.tools.typeCache.typeOfNode(node as TypeNode);
    return this.members.includes(type) ? type : undefined;
  }

  /** The nodes to visit next, in order. An index or a condition only selects among members, so it is left out. */
  private after(node: Node, name: Node | undefined): (Node | undefined)[] {
    if (isTypeReferenceNode(node)) return this.behind(node.typeName, SymbolFlags.Type, [...(node.typeArguments ?? [])]);
    if (isTypeQueryNode(node)) return this.behind(node.exprName, SymbolFlags.Value, []);
    if (isIdentifier(node)) return this.behind(node, SymbolFlags.Value, []);
    if (isIndexedAccessTypeNode(node)) return [node.objectType];
    if (isConditionalTypeNode(node)) return [node.trueType, node.falseType];
    if (isCallExpression(node)) {
      return [isPropertyAccessExpression(node.expression) ? node.expression.expression : undefined, ...node.arguments];
    }
    if (node.kind === SyntaxKind.ShorthandPropertyAssignment) {
      const symbol = this.tools.project.checker.getShorthandAssignmentValueSymbol(node);
      return symbol ? declarationsOf(this.tools.project.unalias(symbol)) : [];
    }
    if (isPropertyAccessExpression(node)) return [...this.behind(node.name, SymbolFlags.Value, []), node.expression];
    const children: Node[] = [];
    if (isPrefixUnaryExpression(node) || node.kind === SyntaxKind.Block) return children;
    node.forEachChild((child) => void (child !== name && children.push(child)));
    return children;
  }

  /** What a name stands for, and then its type arguments. */
  private behind(name: Node, meaning: SymbolFlags, given: Node[]): (Node | undefined)[] {
    const parameter = meaning === SymbolFlags.Type && isIdentifier(name) && typeParameterNamed(name.text, name);
    if (parameter) return [this.typeArguments.get(parameter)];
    const symbol = this.tools.names.symbolOf(name, meaning);
    const isFollowed = symbol?.declarations.some(({ kind }) => FOLLOWED.includes(kind));
    const declarations = (symbol && isFollowed ? declarationsOf(symbol) : []).filter(
      ({ kind }) =>
        FOLLOWED.includes(kind) && (meaning === SymbolFlags.Value || kind !== SyntaxKind.VariableDeclaration),
    );
    for (const declaration of declarations) {
      for (const [index, each] of typeParametersOf(declaration).entries()) {
        if (given[index]) this.typeArguments.set(each, given[index]);
      }
    }
    return [...declarations, ...given, meaning === SymbolFlags.Value && isQualifiedName(name) ? name.left : undefined];
  }
}

function isKeyOf(node: Node): boolean {
  return isTypeOperatorNode(node) && node.operator === SyntaxKind.KeyOfKeyword;
}

function textOf(node: Node): unknown {
  return isIdentifier(node) ? node.text : literalAt(node);
}

function literalAt(node: Node): unknown {
  const { kind } = node;
  if (kind === SyntaxKind.TrueKeyword || kind === SyntaxKind.FalseKeyword) return kind === SyntaxKind.TrueKeyword;
  if (isNumericLiteral(node)) return Number(node.text);
  if (isPrefixUnaryExpression(node)) return isNumericLiteral(node.operand) ? -Number(node.operand.text) : undefined;
  const { text } = node as Node & { text: string };
  if (kind === SyntaxKind.BigIntLiteral) return BigInt(text.slice(0, -1));
  return kind === SyntaxKind.StringLiteral || kind === SyntaxKind.NoSubstitutionTemplateLiteral ? text : undefined;
}
