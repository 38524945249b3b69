// Finds the few expectations that a call could fit, so that a member with thousands costs each call about the same.

import type { ExpectationRecord } from "../core/expectation-record.js";
import { fingerprintOfArguments } from "../matching/fingerprint.js";

/** Up to this many, trying each is as quick. */
const MOST_SCANNED = 32;

/** Expectations in the order of declaration. */
export interface Candidates {
  readonly expectations: readonly ExpectationRecord[];
  /** Those before this index are satisfied and not queued. */
  readonly start: number;
  /** Those from this index on are waiting for one before them. */
  readonly end: number;
  /** Those with a matcher, and those that forbid: all that were not found by their arguments. */
  readonly general: readonly ExpectationRecord[];
}

/** The expectations with one fingerprint. */
interface Bucket {
  readonly expectations: ExpectationRecord[];
  start: number;
  /** From this index on, each comes after the one before it in order. */
  orderedFrom: number;
}

class Index {
  private readonly buckets = new Map<string, Bucket>();
  private readonly general: ExpectationRecord[] = [];
  private size = 0;

  constructor(private readonly all: readonly ExpectationRecord[]) {}

  find(args: readonly unknown[]): Candidates | undefined {
    // An expectation is filed at the next call and not when it is declared, since its count comes after that.
    while (this.size < this.all.length) this.add(this.all[this.size++] as ExpectationRecord);
    const key = fingerprintOfArguments(args);
    const bucket = key === undefined ? undefined : this.buckets.get(key);
    if (!bucket) return undefined;
    const { general } = this;
    const { expectations } = bucket;
    if (general.length > 0) {
      return { ...allCandidates([...expectations, ...general].sort((a, b) => a.order - b.order)), general };
    }
    while (isDone(expectations[bucket.start])) bucket.start++;
    const barrier = Math.max(bucket.start, bucket.orderedFrom);
    const end = expectations[barrier]?.isSatisfied() === false ? barrier + 1 : expectations.length;
    return { expectations, start: bucket.start, end, general };
  }

  private add(expectation: ExpectationRecord): void {
    expectation.onRecount = () => indexes.delete(this.all);
    const key = expectation.count.max === 0 ? undefined : fingerprintOfArguments(expectation.args);
    const bucket = key === undefined ? undefined : this.buckets.get(key);
    if (key === undefined) {
      this.general.push(expectation);
    } else if (bucket) {
      if (!comesAfter(expectation, bucket.expectations.at(-1))) bucket.orderedFrom = bucket.expectations.length;
      bucket.expectations.push(expectation);
    } else {
      this.buckets.set(key, { expectations: [expectation], start: 0, orderedFrom: 0 });
    }
  }
}

const indexes = new WeakMap<readonly ExpectationRecord[], Index>();

/** Those of a member's expectations that are likely to fit, or nothing where all must be tried. */
export function likelyCandidates(all: readonly ExpectationRecord[], args: readonly unknown[]): Candidates | undefined {
  if (all.length <= MOST_SCANNED) return undefined;
  const index = indexes.get(all) ?? new Index(all);
  indexes.set(all, index);
  return index.find(args.slice(0, all[0]?.member.arity));
}

export function allCandidates(expectations: readonly ExpectationRecord[]): Candidates {
  return { expectations, start: 0, end: expectations.length, general: expectations };
}

function comesAfter(later: ExpectationRecord, earlier: ExpectationRecord | undefined): boolean {
  for (const each of later.predecessors(({ order }) => order < (earlier?.order ?? 0)))
    if (each === earlier) return true;
  return false;
}

export function isDone(expectation: ExpectationRecord | undefined): boolean {
  return expectation ? expectation.isSatisfied() && !expectation.isQueued() : false;
}
