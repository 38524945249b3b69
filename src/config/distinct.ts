import type { Problem } from "../problems.js";

/** A fault in an anchor, or in a setting that many mocks inherit, is met many times and reported once. */
export function distinct(problems: readonly Problem[]): Problem[] {
  const key = ({ place, message }: Problem): string => `${place?.file}:${place?.line}:${place?.column}:${message}`;
  return [...new Map(problems.map((problem) => [key(problem), problem])).values()];
}
