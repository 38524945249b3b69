import { LineCounter } from "yaml";
import type { Place } from "../../shared/problems.js";

/** A file's text, and the line and column of each offset in it. */
export interface SourceText {
  text: string;
  placeAt(offset: number): Place;
}

export function sourceOf(text: string, file: string): SourceText {
  const lines = new LineCounter();
  lines.addNewLine(0);
  for (let end = text.indexOf("\n"); end >= 0; end = text.indexOf("\n", end + 1)) lines.addNewLine(end + 1);
  return {
    text,
    placeAt(offset) {
      const { line, col } = lines.linePos(offset);
      return { file, line, column: col };
    },
  };
}
