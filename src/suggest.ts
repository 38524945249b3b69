import { closest, distance } from "fastest-levenshtein";

const MOST_LISTED = 30;

/** How to mend an unknown name: the one that it is close to, else all that there are. */
export function suggest(name: string, known: readonly string[]): string {
  if (known.length === 0) return "Remove it.";
  const nearest = closest(name, known);
  if (distance(name.toLowerCase(), nearest.toLowerCase()) <= Math.max(2, name.length / 3)) {
    return `Did you mean \`${nearest}\`?`;
  }
  return `Use one of: ${known.slice(0, MOST_LISTED).join(", ")}${known.length > MOST_LISTED ? " ..." : "."}`;
}
