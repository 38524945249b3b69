import { resolve } from "node:path";
import type { Node } from "typescript/ast";
import type { Diagnostic } from "typescript/sync";
import type { Place } from "../../shared/problems.js";

export function placeOfNode(node: Node): Place {
  const file = node.getSourceFile();
  const { line, character } = file.getLineAndCharacterOfPosition(((node as { name?: Node }).name ?? node).getStart());
  return { file: resolve(file.fileName), line: line + 1, column: character + 1 };
}

export function placeOfDiagnostic({ fileName, startPosition }: Diagnostic): Place | undefined {
  if (fileName === undefined || startPosition === undefined) return undefined;
  return { file: resolve(fileName), line: startPosition.line + 1, column: startPosition.character + 1 };
}
