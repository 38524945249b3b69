import type { Identifier, Node } from "typescript/ast";
import { isMention } from "./scopes.js";

/** `original` gives the text that the node would have without this replacement. */
type Replacement = (original: () => string) => string;

/**
 * Prints a file with some of its nodes replaced, and all else byte for byte. A replacement may print any other node,
 * which is how code moves.
 */
export class Printer {
  /** The mentions that have been printed. */
  readonly printed = new Set<Identifier>();
  private readonly replacements = new Map<Node, () => string>();

  constructor(private readonly text: string) {}

  replace(node: Node, replacement: Replacement): void {
    const original = this.replacements.get(node) ?? (() => this.copy(node));
    this.replacements.set(node, () => replacement(original));
  }

  print(node: Node): string {
    return this.replacements.get(node)?.() ?? this.copy(node);
  }

  /** The text between two offsets, which holds these nodes. */
  printRange(start: number, end: number, nodes: Iterable<Node>): string {
    let [text, offset] = ["", start];
    for (const node of nodes) {
      if (node.end <= node.getStart()) continue;
      text += this.text.slice(offset, node.getStart()) + this.print(node);
      offset = node.end;
    }
    return text + this.text.slice(offset, end);
  }

  private copy(node: Node): string {
    if (isMention(node)) this.printed.add(node);
    const children: Node[] = [];
    node.forEachChild((child) => void children.push(child));
    return this.printRange(node.getStart(), node.end, children);
  }
}
