import { resolve } from "node:path";
import type { Node, SourceFile } from "typescript/ast";
import type { Diagnostic } from "typescript/sync";
import type { Place } from "../../shared/problems.js";

export function placeOfNode(node: Node): Place {
  return placeIn(node.getSourceFile(), ((node as { name?: Node }).name ?? node).getStart());
}

export function placeIn(file: SourceFile, position: number): Place {
  const { line, character } = file.getLineAndCharacterOfPosition(position);
  return { file: resolve(file.fileName), line: line + 1, column: character + 1 };
}

export function placeOfDiagnostic({ fileName, startPosition }: Diagnostic): Place | undefined {
  if (fileName === undefined || startPosition === undefined) return undefined;
  return { file: resolve(fileName), line: startPosition.line + 1, column: startPosition.character + 1 };
}
