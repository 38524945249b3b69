import type { Failure } from "../failures/failure.js";
import { missingCall } from "../failures/missing.js";
import { misuse } from "../failures/stack.js";
import { CONCURRENT, type Runner } from "../lifecycle/runner.js";
import type { Scope } from "../lifecycle/scope.js";
import type { Member, Members } from "../members.js";
import type { AnyFunction } from "../world.js";
import type { Line } from "./line.js";

export interface Call {
  readonly member: Member;
  readonly args: unknown[];
  readonly self: unknown;
  readonly order: number;
  /** The expectation that took it. */
  taker: Line | undefined;
  /** If none took it, the member's lines whose turn had not come. */
  waiting: readonly Line[] | undefined;
  outcome: "incomplete" | "return" | "throw";
  value: unknown;
  /** What became of a promise that it returned, where that is followed. */
  settled: { type: "fulfilled" | "rejected"; value: unknown } | undefined;
}

/** Who answers for a mock: its own test, each test in turn through a runner, or nobody but `verify`. */
export interface Ownership {
  readonly owner?: Scope | undefined;
  readonly sharedThrough?: Runner | undefined;
}

/** All that a mock has been told, and all that has happened to it. */
export class MockState {
  /** By the index of the member. */
  lines: (Line[] | undefined)[] = [];
  calls: Call[] = [];
  failures: { readonly failure: Failure; readonly scope: Scope | undefined }[] = [];
  /** What serves a member with no expectations: a function from `initial`, or a value that an expected read displaced. */
  given: ReadonlyMap<Member, unknown> | undefined = undefined;
  lenient: "all" | readonly Member[] | undefined = undefined;
  real: object | undefined = undefined;
  nested: readonly { readonly key: string | symbol; readonly state: MockState }[] = [];
  /** The object that the test holds. It is set as soon as that is made. */
  mock!: object;
  readonly owner: Scope | undefined;
  readonly sharedThrough: Runner | undefined;

  constructor(
    readonly members: Members,
    readonly accessor: string,
    ownership: Ownership,
  ) {
    this.owner = ownership.owner;
    this.sharedThrough = ownership.sharedThrough;
  }

  /** The test that a call now is charged to. */
  currentScope(): Scope | undefined {
    const scope = this.sharedThrough ? this.sharedThrough.current() : this.owner;
    return scope === CONCURRENT ? undefined : scope;
  }

  /** The test that answers for a change to the mock's set-up. It throws where none can. */
  scopeForSetUp(entry: AnyFunction): Scope | undefined {
    const { owner, sharedThrough, members } = this;
    if (owner?.isOver) throw this.lateUse(`A mock of ${members.typeName} was set up`, entry);
    if (!sharedThrough) return owner;
    const scope = sharedThrough.current();
    if (scope !== CONCURRENT && !scope?.isConcurrent) return scope;
    const problem = `A concurrent test cannot set up a shared mock of ${members.typeName}, since the other tests would see it.`;
    throw misuse(
      `${problem} Give the test its own: new Mock${members.typeName}({}, { test: t }), or under Jest without the options.`,
      entry,
    );
  }

  lateUse(what: string, entry: AnyFunction): Error {
    const advice = "Await the work that the test starts, or make the mock outside the test to share it.";
    return misuse(`${what} after its test had ended: ${this.owner?.name}\n${advice}`, entry);
  }

  isLenient(member: Member): boolean {
    return this.lenient === "all" || (this.lenient?.includes(member) ?? false);
  }

  give(member: Member, value: unknown): void {
    this.given = new Map(this.given).set(member, value);
  }

  callsOf(member: Member): Call[] {
    return this.calls.filter((call) => call.member === member);
  }

  /** Itself and the mocks nested in it. */
  family(): MockState[] {
    return [this, ...this.nested.flatMap(({ state }) => state.family())];
  }

  allLines(): Line[] {
    return this.lines.flatMap((lines) => lines ?? []);
  }

  /** The unexpected and missing calls of one test, or of any. Each is given out once. */
  takeFailures(scope?: Scope): Failure[] {
    const isDue = (each: { scope: Scope | undefined }) => scope === undefined || each.scope === scope;
    const failures = this.failures.filter(isDue).map(({ failure }) => failure);
    this.failures = this.failures.filter((each) => !isDue(each));
    const missing = this.allLines().filter(
      (line) => isDue(line) && !line.isStub && !line.isReported && !line.isSatisfied(),
    );
    for (const line of missing.sort((a, b) => a.order - b.order)) {
      line.isReported = true;
      failures.push(missingCall(line, this.lines[line.member.index] ?? [], this.callsOf(line.member)));
    }
    return failures;
  }

  /** Returns what puts the mock back as it is now. */
  checkpoint(): () => void {
    const { mock, given, lenient, real } = this;
    const lines = this.lines.map((each) => each?.slice());
    const calls = this.calls.slice();
    // A parent test's line keeps the calls that its subtests make.
    const progress = this.allLines().map((line) => [line, line.isStub ? { ...line } : { isForgotten: false }] as const);
    const properties = new Map(Reflect.ownKeys(mock).map((key) => [key, Reflect.getOwnPropertyDescriptor(mock, key)]));
    return () => {
      Object.assign(this, { lines, calls, given, lenient, real });
      for (const [line, fields] of progress) Object.assign(line, fields);
      for (const key of Reflect.ownKeys(mock)) if (!properties.has(key)) Reflect.deleteProperty(mock, key);
      for (const [key, descriptor] of properties) Reflect.defineProperty(mock, key, descriptor as PropertyDescriptor);
    };
  }
}
