import type { Problem } from "../../shared/problems.js";

/** `3:5 error: message fix` */
export function lines(problems: Problem[]): string[] {
  return problems.map(
    ({ place, severity, message, fix }) =>
      `${place ? `${place.line}:${place.column} ` : ""}${severity}: ${message} ${fix}`,
  );
}
