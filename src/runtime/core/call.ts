import type { ExpectationRecord } from "./expectation-record.js";
import type { Member } from "./members.js";
import type { MockState } from "./mock-state.js";
import type { StubRecord } from "./response.js";
import type { Site } from "./site.js";
import type { AnyFunction } from "./values.js";

/** A call of a mock's method, or a read of its property. */
export interface Invocation {
  readonly state: MockState;
  readonly member: Member;
  readonly self: unknown;
  readonly args: unknown[];
  /** The function that the user's code called. An error's stack starts below it. */
  readonly entry: AnyFunction;
  /** Set where a call that came on import is made again, for a test to answer. */
  readonly importedAt?: Site | undefined;
}

/** An invocation that counts, and what became of it. */
export interface Call extends Invocation {
  /** Set where an argument is an object, which may change later. */
  readonly snapshot: { restore(): unknown[] } | undefined;
  readonly order: number;
  /** Its place among the calls of the runner's own spies, where the runner numbers those. */
  readonly runnerOrder: number | undefined;
  answeredBy: "expectation" | "chain" | "stub" | "fallback" | "nothing";
  matchedExpectation: ExpectationRecord | undefined;
  matchedStub: StubRecord | undefined;
  /** If nothing matched, the member's expectations whose turn had not come. */
  waiting: readonly ExpectationRecord[] | undefined;
  outcome: "incomplete" | "return" | "throw";
  value: unknown;
  /** What became of a promise that it returned, where that is followed. */
  settled: { type: "fulfilled" | "rejected"; value: unknown } | undefined;
}

/** Each argument itself while it is unchanged, and else a copy as it was passed. */
export function argumentsAsPassed({ args, snapshot }: Call): unknown[] {
  return snapshot ? snapshot.restore() : args;
}
