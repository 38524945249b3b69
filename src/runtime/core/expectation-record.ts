import { Count, timesInWords } from "./count.js";
import { globalState } from "./global-state.js";
import type { Member } from "./members.js";
import type { Site } from "./site.js";
import type { TestRun } from "./test-run.js";

export type Action = (...args: unknown[]) => unknown;

export interface Answer {
  readonly kind: "returns" | "throws" | "resolves" | "rejects" | "runs";
  readonly value: unknown;
}

const NONE: readonly never[] = [];

/** One expectation. Its fields are replaced, never changed in place, so a shallow copy can restore it. */
export class ExpectationRecord {
  readonly order = ++globalState.clock;
  count = Count.DEFAULT;
  answer: Answer | undefined = undefined;
  effects: readonly Action[] = NONE;
  /** The lines that it comes directly after. */
  earlier: readonly ExpectationRecord[] = NONE;
  taken = 0;
  /** Whether a call that a later line took counts for this one too. */
  isCredited = false;
  /** A later line that took a call which fitted this one, with no credit. */
  shadowedBy: ExpectationRecord | undefined = undefined;
  /** A line that comes after this one in order, and has had a call. */
  endedBy: ExpectationRecord | undefined = undefined;
  isReported = false;
  isForgotten = false;

  constructor(
    readonly member: Member,
    readonly args: readonly unknown[],
    readonly site: Site,
    /** The test that verifies it. */
    readonly test: TestRun | undefined,
    /** It was set on a shared mock outside any test, so nothing verifies it. */
    readonly isDefault: boolean,
  ) {}

  received(): number {
    return this.taken || Number(this.isCredited);
  }

  isSatisfied(): boolean {
    return this.received() >= this.count.min || this.isForgotten;
  }

  isUsedUp(): boolean {
    return this.taken >= this.count.max || this.endedBy !== undefined;
  }

  /** All that come before it, the nearest first. */
  predecessors(): Set<ExpectationRecord> {
    const expectations = new Set(this.earlier);
    for (const expectation of expectations) for (const each of expectation.earlier) expectations.add(each);
    return expectations;
  }

  /** The first line that must have more calls before this one fits. */
  awaited(): ExpectationRecord | undefined {
    if (this.earlier.length === 0) return undefined;
    return [...this.predecessors()].findLast((expectation) => !expectation.isSatisfied());
  }

  take(): void {
    this.taken++;
    if (this.earlier.length > 0) this.endPredecessors();
  }

  /** Counts a call that a later line took. */
  credit(): void {
    this.isCredited = true;
    this.endPredecessors();
  }

  private endPredecessors(): void {
    for (const expectation of this.predecessors()) expectation.endedBy ??= this;
  }

  /** `called once` */
  progress(): string {
    const verb = this.member.kind === "property" ? "read" : "called";
    return `${verb} ${timesInWords(this.received())}`;
  }
}
