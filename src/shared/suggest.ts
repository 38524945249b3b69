import { distance } from "fastest-levenshtein";
import { code } from "./quote.js";

/** Suggestions cost a pass over every name, so a config with thousands of wrong ones gets them for the first few. */
export const MAX_SUGGESTIONS = 100;

/** The candidate that `word` is most likely a misspelling of. Case and separators count for nothing. */
export function nearest<Candidate extends string>(
  word: string,
  candidates: Iterable<Candidate>,
): Candidate | undefined {
  const wanted = bare(word);
  let best: Candidate | undefined;
  let limit = Math.max(wanted.length > 3 ? 2 : 1, Math.floor(wanted.length / 3));
  for (const candidate of candidates) {
    const other = bare(candidate);
    const edits = Math.abs(other.length - wanted.length) > limit ? Infinity : editsBetween(wanted, other);
    if (edits <= limit) [best, limit] = [candidate, edits - 1];
  }
  return best;
}

/** Two swapped letters are one slip, not two. */
function editsBetween(first: string, second: string): number {
  const edits = distance(first, second);
  return edits === 2 && [...first].sort().join() === [...second].sort().join() ? 1 : edits;
}

export function didYouMean(word: string, candidates: Iterable<string>): string | undefined {
  const match = nearest(word, candidates);
  return match === undefined ? undefined : `Did you mean ${code(match)}?`;
}

const MOST_LISTED = 30;

/** How to mend an unknown name: the one that it is close to, else all that there are. */
export function suggest(name: string, known: readonly string[]): string {
  if (known.length === 0) return "Remove it.";
  const end = known.length > MOST_LISTED ? " ..." : ".";
  return didYouMean(name, known) ?? `Use one of: ${known.slice(0, MOST_LISTED).join(", ")}${end}`;
}

/** The word without case or separators: `mock-name` and `MockName` both give `mockname`. */
export function bare(word: string): string {
  return word.toLowerCase().replace(/[-_\s]/g, "");
}
