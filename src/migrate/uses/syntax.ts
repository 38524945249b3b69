import {
  isIdentifier,
  isObjectLiteralExpression,
  isParenthesizedExpression,
  isPropertyAssignment,
  isSpreadAssignment,
  isStringLiteral,
  type Node,
  SyntaxKind,
} from "typescript/ast";
import type { Argument, Bracketed, Span } from "./library-uses.js";

const EFFECTS = [
  SyntaxKind.CallExpression,
  SyntaxKind.NewExpression,
  SyntaxKind.AwaitExpression,
  SyntaxKind.YieldExpression,
  SyntaxKind.BinaryExpression,
  SyntaxKind.PostfixUnaryExpression,
  SyntaxKind.SpreadElement,
];

/** White space, commas and comments. */
const TRIVIA = /(?:[\s,]|\/\/.*|\/\*[\s\S]*?\*\/)*/y;

export function spanOf(node: Node): Span {
  return { start: node.getStart(), end: node.end };
}

/** What is inside the node's parentheses, unless they also hold a comment, or may hold a comma operator. */
export function unwrapped(node: Node): Node {
  if (!isParenthesizedExpression(node) || node.expression.kind === SyntaxKind.BinaryExpression) return node;
  return node.getText().slice(1, -1).trim() === node.expression.getText() ? unwrapped(node.expression) : node;
}

/** The node and each one in it, in reading order. A loop, since a long chain of calls nests deeper than the stack. */
export function* nodesOf(root: Node): Generator<Node> {
  const pending: Node[] = [root];
  for (let node = pending.pop(); node; node = pending.pop()) {
    yield node;
    const children: Node[] = [];
    node.forEachChild((child) => void children.push(child));
    for (const child of children.reverse()) pending.push(child);
  }
}

/** The type arguments of a call or of a type, with their angle brackets. */
export function typeArgumentsOf(node: Node): (Bracketed & { nodes: Node[] }) | undefined {
  const nodes = [...((node as { typeArguments?: readonly Node[] }).typeArguments ?? [])];
  const [first, last] = [nodes[0], nodes.at(-1)];
  if (!first || !last) return undefined;
  const end = skipTrivia(node.getSourceFile().text, last.end) + 1;
  return { start: first.pos - 1, end, items: nodes.map(spanOf), nodes };
}

export function skipTrivia(text: string, offset: number): number {
  TRIVIA.lastIndex = offset;
  return offset + (TRIVIA.exec(text)?.[0].length ?? 0);
}

export function isSimple(node: Node): boolean {
  return !EFFECTS.includes(node.kind) && !node.forEachChild((child) => !isSimple(child));
}

/** The values of an object literal by their keys, if all of those are written out. */
export function entriesOf(node: Node | undefined): { name: string; node: Node; value: Node }[] | undefined {
  if (!node || !isObjectLiteralExpression(node)) return undefined;
  const entries = [...node.properties].flatMap((each) =>
    !isSpreadAssignment(each) && (isIdentifier(each.name) || isStringLiteral(each.name))
      ? [{ name: each.name.text, node: each, value: isPropertyAssignment(each) ? each.initializer : each }]
      : [],
  );
  return entries.length === node.properties.length ? entries : undefined;
}

export function propertiesOf(node: Node): Argument["properties"] {
  return entriesOf(node)?.map((each) => ({ ...spanOf(each.node), name: each.name, value: spanOf(each.value) }));
}
