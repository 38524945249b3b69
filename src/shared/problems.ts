/** A place in a file. The path is absolute; lines and columns count from 1. */
export interface Place {
  file: string;
  line: number;
  column: number;
}

/** Something wrong with the input. Stages collect these instead of throwing, so a run reports all of them. */
export interface Problem {
  severity: "error" | "warning";
  /** What is wrong. */
  message: string;
  /** What to do about it. */
  fix?: string;
  /** Absent where the cause is a flag or a variable, which the message then names. */
  place?: Place;
}

/** The place of the character at `offset` in a file's text. */
export function placeAt(file: string, text = "", offset = 0): Place {
  const lines = text.slice(0, offset).split("\n");
  return { file, line: lines.length, column: (lines.at(-1)?.length ?? 0) + 1 };
}

export function error(place: Place | undefined, message: string, fix?: string): Problem {
  return { severity: "error", message, ...(fix && { fix }), ...(place && { place }) };
}

export function warning(place: Place | undefined, message: string, fix?: string): Problem {
  return { ...error(place, message, fix), severity: "warning" };
}

export function hasErrors(problems: readonly Problem[]): boolean {
  return problems.some((problem) => problem.severity === "error");
}

/** A fault in an anchor, or in a setting that many mocks inherit, is met many times and reported once. */
export function distinct(problems: readonly Problem[]): Problem[] {
  const key = ({ place, message }: Problem): string => `${place?.file}:${place?.line}:${place?.column}:${message}`;
  return [...new Map(problems.map((problem) => [key(problem), problem])).values()];
}
