import { type Node, SyntaxKind } from "typescript/ast";
import type { Diagnostic } from "typescript/sync";
import type { Project } from "./project.js";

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
export function isOlderSyntax(project: Project, { code, fileName, pos }: Diagnostic): boolean {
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
