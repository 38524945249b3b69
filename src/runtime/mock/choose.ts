import { hidesPlainValues, isMismatch, matchArguments } from "../matching/arguments.js";
import type { Capture } from "../matching/matcher.js";
import type { Line } from "./line.js";

interface Fit {
  readonly line: Line;
  readonly captures: readonly Capture[];
}

/** Gives a call to the expectation that takes it, if one does. `lines` are a member's, in the order of declaration. */
export function giveCall(lines: readonly Line[], args: readonly unknown[]): Line | undefined {
  // Most members have one line, and then there is nothing to choose between.
  if (lines.length === 1) {
    const line = lines[0] as Line;
    const match = matchArguments(line.args, args, line.member.arity);
    return isMismatch(match) || line.awaited() || line.isUsedUp() ? undefined : take(line, match);
  }
  const fits: Fit[] = [];
  for (const line of lines) {
    const match = matchArguments(line.args, args, line.member.arity);
    if (!isMismatch(match) && !line.awaited()) fits.push({ line, captures: match });
  }
  const chosen = choose(fits);
  if (!chosen) return undefined;
  for (const { line } of fits) {
    if (line === chosen.line) break;
    if (!line.isSatisfied()) override(line, chosen.line);
  }
  return take(chosen.line, chosen.captures);
}

function choose(fits: readonly Fit[]): Fit | undefined {
  const last = fits.at(-1);
  if (!last || last.line.count.max === 0) return undefined;
  const queued = fits.find(({ line }) => Number.isFinite(line.count.max) && !line.isUsedUp());
  return queued ?? (last.line.isUsedUp() ? undefined : last);
}

function override(earlier: Line, later: Line): void {
  if (earlier.count.bounds.length === 0 && !hidesPlainValues(later.args, earlier.args)) earlier.credit();
  else earlier.shadowedBy = later;
}

function take(line: Line, captures: readonly Capture[]): Line {
  line.take();
  if (captures.length > 0) for (const [list, value] of captures) list.push(value);
  return line;
}
