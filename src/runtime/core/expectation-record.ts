import type { Chain } from "./chain.js";
import { Count, timesInWords } from "./count.js";
import type { Failure } from "./failure.js";
import { globalState } from "./global-state.js";
import { type Member, verbOf } from "./members.js";
import type { MockState } from "./mock-state.js";
import { NO_RESPONSE, type Response } from "./response.js";
import type { Site } from "./site.js";
import type { TestRun } from "./test-run.js";
import { type AnyFunction, NONE } from "./values.js";

/** One expectation. Its fields are replaced, never changed in place, so a shallow copy can restore it. */
export class ExpectationRecord {
  readonly order = ++globalState.clock;
  /** The test that verifies it. */
  readonly test: TestRun | undefined;
  /** It was set on a shared mock outside any test, so nothing verifies it. */
  readonly isDefault: boolean;
  count: Count;
  response: Response = NO_RESPONSE;
  /** Set where it expects a chain that begins at `member`. */
  chain: Chain | undefined = undefined;
  /** The expectations that it comes directly after. */
  earlier: readonly ExpectationRecord[] = NONE;
  hasSuccessor = false;
  /** How many calls it has taken. */
  taken = 0;
  /** Whether a call that a later expectation took counts for this one too. */
  isCredited = false;
  /** The clock at the first and the last call that counted for it; 0 before any. */
  firstCallAt = 0;
  lastCallAt = 0;
  /** A later expectation that took a call which fitted this one, with no credit. */
  shadowedBy: ExpectationRecord | undefined = undefined;
  /** The first expectation that comes after this one in order and has had a call. */
  endedBy: ExpectationRecord | undefined = undefined;
  /** Its missing call, once that has been looked for, or why its `never()` cannot be kept. */
  failure: Failure | undefined = undefined;
  isForgotten = false;
  /** Called when its count changes, so that an index which has filed it by the old count is made again. */
  onRecount: (() => void) | undefined = undefined;

  /** `entry` is the function that the test called. */
  constructor(
    readonly state: MockState,
    readonly member: Member,
    private readonly heldArgs: () => readonly unknown[],
    readonly site: Site,
    entry: AnyFunction,
  ) {
    this.test = state.testForExpectation(entry);
    this.isDefault = !this.test && state.sharedThrough !== undefined;
    this.count = state.members.spec.count === "once" && !this.isDefault ? Count.ONCE : Count.AT_LEAST_ONCE;
  }

  /** As they were when the expectation was written. */
  get args(): readonly unknown[] {
    return this.heldArgs();
  }

  received(): number {
    return this.taken || Number(this.isCredited);
  }

  isSatisfied(): boolean {
    return this.received() >= this.count.min || this.isForgotten;
  }

  isUsedUp(): boolean {
    return this.taken >= this.count.max || this.endedBy !== undefined;
  }

  /** It has an upper bound and room left, so it gets calls ahead of those declared later. */
  isQueued(): boolean {
    return Number.isFinite(this.count.max) && !this.isUsedUp();
  }

  /** The expectations that it comes after, the nearest first. The search does not go past one that `isLast` accepts. */
  *predecessors(isLast?: (each: ExpectationRecord) => boolean): Generator<ExpectationRecord> {
    const found = new Set(this.earlier);
    for (const each of found) {
      const goesOn = !isLast?.(each);
      yield each;
      if (goesOn) for (const earlier of each.earlier) found.add(earlier);
    }
  }

  /** Whether an expectation before it must have more calls first. */
  isWaiting(): boolean {
    if (this.earlier.length === 0) return false;
    if (this.earlier.some(isUnsatisfied)) return true;
    // One that has had a call was not waiting then, so a long order costs each call one step.
    for (const each of this.predecessors(hasCalls)) if (!each.isSatisfied()) return true;
    return false;
  }

  take(): void {
    this.taken++;
    this.noteCall();
  }

  /** Counts a call that a later expectation took. */
  credit(): void {
    this.isCredited = true;
    this.noteCall();
  }

  /** From now on, no call fits what comes before it. */
  endPredecessors(by: ExpectationRecord): void {
    for (const each of this.predecessors(({ endedBy }) => endedBy !== undefined)) each.endedBy ??= by;
  }

  /** `called once` */
  progress(): string {
    return `${verbOf(this.member)} ${timesInWords(this.received())}`;
  }

  private noteCall(): void {
    this.lastCallAt = globalState.clock;
    this.firstCallAt ||= this.lastCallAt;
    if (this.earlier.length > 0) this.endPredecessors(this);
  }
}

export type ChainRecord = ExpectationRecord & { readonly chain: Chain };

function isUnsatisfied(expectation: ExpectationRecord): boolean {
  return !expectation.isSatisfied();
}

export function hasCalls({ firstCallAt }: ExpectationRecord): boolean {
  return firstCallAt > 0;
}
