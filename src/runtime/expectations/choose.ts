import type { ExpectationRecord } from "../core/expectation-record.js";
import { NONE } from "../core/values.js";
import { isMismatch, matchExpectation } from "../matching/arguments.js";
import { hidesPlainValues, isBroader } from "../matching/breadth.js";
import { addCapture, type Capture } from "../matching/matcher.js";
import { allCandidates, type Candidates, likelyCandidates } from "./candidates.js";

/** The expectation that takes a call. */
export interface Choice {
  readonly expectation: ExpectationRecord;
  readonly captures: readonly Capture[];
  /** The earlier ones that fit too, and still want calls. */
  readonly passedOver: readonly ExpectationRecord[];
}

/** What `arg.into` would capture, or nothing where the call's arguments do not fit. */
export type Fitting = (expectation: ExpectationRecord) => readonly Capture[] | undefined;

/** Finds which of a member's expectations, in the order of declaration, takes a call. It changes nothing. */
export function chooseFor(expectations: readonly ExpectationRecord[], args: readonly unknown[]): Choice | undefined {
  // Most members have one expectation, and then there is nothing to choose between.
  if (expectations.length === 1) {
    const expectation = expectations[0] as ExpectationRecord;
    const captures = capturesOf(expectation, args);
    return captures && !expectation.isWaiting() && !expectation.isUsedUp()
      ? { expectation, captures, passedOver: NONE }
      : undefined;
  }
  const known = new Map<ExpectationRecord, readonly Capture[] | undefined>();
  const fitting: Fitting = (expectation) => {
    if (!known.has(expectation)) known.set(expectation, capturesOf(expectation, args));
    return known.get(expectation);
  };
  const likely = likelyCandidates(expectations, args);
  const choice = likely && chooseAmong(likely, fitting);
  // A fingerprint is only a hint. If a matcher won, an expectation of plain values that the hint missed might beat it.
  return choice && !likely.general.includes(choice.expectation)
    ? choice
    : chooseAmong(allCandidates(expectations), fitting);
}

export function capturesOf(expectation: ExpectationRecord, args: readonly unknown[]): readonly Capture[] | undefined {
  const match = matchExpectation(expectation, args);
  return isMismatch(match) ? undefined : match;
}

/** Whether the call, which the expectation did not take, is one too many for it, out of its order, or forbidden by it. */
export function claims(expectation: ExpectationRecord, args: readonly unknown[]): boolean {
  if (expectation.count.max > 0) return capturesOf(expectation, args) !== undefined;
  // `remove(id).never()` reads as forbidding `remove(id, true)` too, and a predicate that threw has allowed nothing.
  const match = matchExpectation(expectation, args, expectation.args.length);
  return !expectation.isWaiting() && (!isMismatch(match) || match.thrown !== undefined);
}

/**
 * Of the expectations that fit: a `never()` refuses the call, unless a later one that is no broader lifts it. Else the
 * first that has an upper bound and room left takes the call. Else the last does, unless it is used up.
 */
export function chooseAmong({ expectations, start, end, general }: Candidates, fitting: Fitting): Choice | undefined {
  const fits = (each: ExpectationRecord): boolean => !each.isWaiting() && fitting(each) !== undefined;
  const isLifted = (never: ExpectationRecord): boolean =>
    expectations.some((each) => each.order > never.order && !each.isUsedUp() && fits(each) && isAsNarrow(each, never));
  if (general.some((each) => each.count.max === 0 && fits(each) && !isLifted(each))) return undefined;

  const wanting: ExpectationRecord[] = [];
  let queued: ExpectationRecord | undefined;
  for (let index = start; index < end && !queued; index++) {
    const each = expectations[index] as ExpectationRecord;
    if ((each.isSatisfied() && !each.isQueued()) || !fits(each)) continue;
    if (each.isQueued()) queued = each;
    else wanting.push(each);
  }
  let last = end - 1;
  while (!queued && last >= 0 && !fits(expectations[last] as ExpectationRecord)) last--;
  const chosen = queued ?? expectations[last];
  if (!chosen || chosen.isUsedUp()) return undefined;
  return {
    expectation: chosen,
    captures: fitting(chosen) ?? NONE,
    passedOver: wanting.filter((each) => each !== chosen),
  };
}

/** A chain with gaps lets through links that it does not name, such as the one that `never` is about. */
function isAsNarrow(later: ExpectationRecord, never: ExpectationRecord): boolean {
  return !later.chain?.hasGaps && !isBroader(later.args, never.args);
}

/** Counts the call. */
export function take({ expectation, captures, passedOver }: Choice): ExpectationRecord {
  if (passedOver.length > 0) for (const earlier of passedOver) override(earlier, expectation);
  expectation.take();
  if (captures.length > 0) captures.forEach(addCapture);
  return expectation;
}

function override(earlier: ExpectationRecord, later: ExpectationRecord): void {
  if (earlier.count.bounds.length === 0 && !hidesPlainValues(later.args, earlier.args)) earlier.credit();
  else earlier.shadowedBy = later;
}
