import { type Node, SyntaxKind } from "typescript/ast";

/** The lines of a declaration's doc comment, without its marks. */
export function docOf(declaration: Node | undefined): string[] {
  if (!declaration) return [];
  const holder = declaration.kind === SyntaxKind.VariableDeclaration ? declaration.parent.parent : declaration;
  const comment = holder.jsDoc?.at(-1);
  if (!comment) return [];
  const text = holder.getSourceFile().text.slice(comment.pos, comment.end);
  const body = text.slice(text.indexOf("/**", startOfLastComment(text)) + "/**".length, -"*/".length);
  const lines = body
    .split(/\r\n|[\r\n\u2028\u2029]/)
    .map((line, index) => line.replace(index === 0 ? /^\s+/ : /^\s*(\* ?)?/, "").trimEnd());
  return lines.slice(lines.findIndex(Boolean), lines.findLastIndex(Boolean) + 1);
}

/** The same for the first of a symbol's declarations that has one. */
export function firstDocOf(declarations: readonly Node[]): string[] {
  return declarations.map(docOf).find((lines) => lines.length > 0) ?? [];
}

/** A doc comment's node starts at the end of the token before it, so its text may open with other comments. */
function startOfLastComment(text: string): number {
  return [...text.matchAll(/\/\/.*|\/\*[\s\S]*?\*\//g)].at(-1)?.index ?? 0;
}
