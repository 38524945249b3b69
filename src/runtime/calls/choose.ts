import type { ExpectationRecord } from "../core/expectation-record.js";
import { hidesPlainValues, isMismatch, matchArguments } from "../matching/arguments.js";
import type { Capture } from "../matching/matcher.js";

interface Fit {
  readonly expectation: ExpectationRecord;
  readonly captures: readonly Capture[];
}

/** Gives a call to the expectation that takes it, if one does. `lines` are a member's, in the order of declaration. */
export function giveCall(
  expectations: readonly ExpectationRecord[],
  args: readonly unknown[],
): ExpectationRecord | undefined {
  // Most members have one line, and then there is nothing to choose between.
  if (expectations.length === 1) {
    const expectation = expectations[0] as ExpectationRecord;
    const match = matchArguments(expectation.args, args, expectation.member.arity);
    return isMismatch(match) || expectation.awaited() || expectation.isUsedUp() ? undefined : take(expectation, match);
  }
  const fits: Fit[] = [];
  for (const expectation of expectations) {
    const match = matchArguments(expectation.args, args, expectation.member.arity);
    if (!isMismatch(match) && !expectation.awaited()) fits.push({ expectation, captures: match });
  }
  const chosen = choose(fits);
  if (!chosen) return undefined;
  for (const { expectation } of fits) {
    if (expectation === chosen.expectation) break;
    if (!expectation.isSatisfied()) override(expectation, chosen.expectation);
  }
  return take(chosen.expectation, chosen.captures);
}

function choose(fits: readonly Fit[]): Fit | undefined {
  const last = fits.at(-1);
  if (!last || last.expectation.count.max === 0) return undefined;
  const queued = fits.find(({ expectation }) => Number.isFinite(expectation.count.max) && !expectation.isUsedUp());
  return queued ?? (last.expectation.isUsedUp() ? undefined : last);
}

function override(earlier: ExpectationRecord, later: ExpectationRecord): void {
  if (earlier.count.bounds.length === 0 && !hidesPlainValues(later.args, earlier.args)) earlier.credit();
  else earlier.shadowedBy = later;
}

function take(expectation: ExpectationRecord, captures: readonly Capture[]): ExpectationRecord {
  expectation.take();
  if (captures.length > 0) for (const [list, value] of captures) list.push(value);
  return expectation;
}
