import type { ChainRecord, ExpectationRecord } from "./expectation-record.js";
import { type Failure, toError } from "./failure.js";
import type { AnyFunction } from "./global-state.js";
import type { Member, Members } from "./members.js";
import { CONCURRENT, type Runner } from "./runner.js";
import { misuse, type Site } from "./site.js";
import type { StubRecord } from "./stub-record.js";
import type { TestRun } from "./test-run.js";
import { noteUnverified } from "./unowned.js";

export interface Call {
  readonly member: Member;
  readonly args: unknown[];
  readonly self: unknown;
  readonly order: number;
  /** Its place among the calls of the runner's own spies, where the runner numbers those. */
  readonly runnerOrder: number | undefined;
  /** The expectation that took it. */
  taker: ExpectationRecord | undefined;
  /** Or else the stub. */
  stub: StubRecord | undefined;
  /** If none took it, the member's expectations whose turn had not come. */
  waiting: readonly ExpectationRecord[] | undefined;
  outcome: "incomplete" | "return" | "throw";
  value: unknown;
  /** What became of a promise that it returned, where that is followed. */
  settled: { type: "fulfilled" | "rejected"; value: unknown } | undefined;
}

/** Who answers for a mock: its own test, each test in turn through a runner, or nobody but `verify`. */
export interface Ownership {
  readonly owner?: TestRun | undefined;
  readonly isShared?: true;
  /** The runner that found the owner, or that finds each test of a shared mock. */
  readonly runner?: Runner;
}

/** Which of a mock's methods a setting is for. */
export type Selection = "all" | readonly Member[];

export function covers(selection: Selection, member: Member): boolean {
  return selection === "all" || selection.includes(member);
}

/** What a mock whose methods are the runner's own spies adds to the way of a call. */
export interface Spies {
  /** Makes the function that the test holds for this member. */
  methodFor(member: Member): object;
  /** Lets the runner's spy answer. `otherwise` serves if the test has given that no implementation. */
  answer(member: Member, self: unknown, args: unknown[], entry: AnyFunction, otherwise?: () => unknown): unknown;
  beforeCall(): void;
  resetAll(): void;
  /** Takes the place of `connect` and `disconnect`, for a mock that has every member at all times. */
  connect?(member: Member): void;
}

const NONE: readonly never[] = [];

/** All that a mock has been told, and all that has happened to it. */
export class MockState {
  /** By the index of the member. */
  expectations: (ExpectationRecord[] | undefined)[] = [];
  chains: readonly ChainRecord[] = NONE;
  stubs: ReadonlyMap<Member, StubRecord> | undefined = undefined;
  calls: Call[] = [];
  /** Its unexpected calls. */
  failures: Failure[] = [];
  /** What serves a member with no expectations: a function from `initial`, or a value that an expected read displaced. */
  given: ReadonlyMap<Member, unknown> | undefined = undefined;
  lenient: Selection = NONE;
  /** Those of the lenient methods that answer where there is no zero value. */
  placeholders: Selection = NONE;
  /** Told of each call that counts, and of each failure. */
  watchers: Set<() => void> | undefined = undefined;
  real: object | undefined = undefined;
  nested: readonly { readonly key: string | symbol; readonly state: MockState }[] = [];
  /** The object that the test holds. It is set as soon as that is made. */
  mock!: object;
  /** Kept only where a test can hold two mocks of one type, for the message that tells them apart. */
  madeAt: Site | undefined = undefined;
  spies: Spies | undefined = undefined;
  owner: TestRun | undefined;
  readonly runner: Runner | undefined;
  readonly sharedThrough: Runner | undefined;

  constructor(
    readonly members: Members,
    readonly accessor: string,
    ownership: Ownership,
  ) {
    this.owner = ownership.owner;
    this.runner = ownership.runner;
    this.sharedThrough = ownership.isShared && ownership.runner;
  }

  /** The test that a call now is charged to. */
  currentTest(): TestRun | undefined {
    const test = this.sharedThrough ? this.sharedThrough.current() : this.owner;
    return test === CONCURRENT ? undefined : test;
  }

  /** The test that answers for a change to the mock's set-up. It throws where none can. */
  testForSetUp(entry: AnyFunction): TestRun | undefined {
    const { owner, sharedThrough, members } = this;
    if (owner?.isOver) throw this.lateUse(`A mock of ${members.typeName} was set up`, entry);
    if (!owner && !sharedThrough) noteUnverified(this);
    if (!sharedThrough) return owner;
    const test = sharedThrough.current();
    if (test !== CONCURRENT && !test?.isConcurrent) return test;
    const problem = `A concurrent test cannot set up a shared mock of ${members.typeName}, since the other tests would see it.`;
    throw misuse(
      `${problem} Give the test its own: new Mock${members.typeName}({}, { test: t }), or under Jest without the options.`,
      entry,
    );
  }

  /** Keeps the failure for the end of the test, in case the code under test catches the error that this returns. */
  fail(failure: Failure): Error {
    const error = toError(failure.explain());
    this.record(failure);
    return error;
  }

  record(failure: Failure): void {
    if (failure.test || !this.sharedThrough) this.failures.push(failure);
    if (!failure.test && !this.sharedThrough) noteUnverified(this);
    this.notify();
  }

  withdraw(failure: Failure): void {
    this.failures = this.failures.filter((each) => each !== failure);
  }

  notify(): void {
    if (this.watchers) for (const watcher of this.watchers) watcher();
  }

  lateUse(what: string, entry: AnyFunction): Error {
    const advice = "Await the work that the test starts, or make the mock outside the test to share it.";
    return misuse(`${what} after its test had ended: ${this.owner?.name}\n${advice}`, entry);
  }

  give(member: Member, value: unknown): void {
    this.given = new Map(this.given).set(member, value);
  }

  callsOf(member: Member): Call[] {
    return this.calls.filter((call) => call.member === member);
  }

  /** The other mocks of its type that a test has, the newest first: without isolation, the oldest are other files'. */
  twinsIn(test: TestRun | undefined): MockState[] {
    const { mock, members } = this;
    const isTwin = (other: MockState): boolean => other.mock !== mock && other.members.typeName === members.typeName;
    return test?.mocks.filter(isTwin).reverse() ?? [];
  }

  /** Itself and the mocks nested in it. */
  family(): MockState[] {
    return [this, ...this.nested.flatMap(({ state }) => state.family())];
  }

  allExpectations(): ExpectationRecord[] {
    return [...this.expectations.flatMap((expectations) => expectations ?? []), ...this.chains];
  }

  /** Returns what puts the mock back as it is now. */
  checkpoint(): () => void {
    const { chains, stubs, given, lenient, placeholders, real } = this;
    const turns = [...(stubs?.values() ?? [])].map((stub) => [stub, { ...stub }] as const);
    const expectations = this.expectations.map((each) => each?.slice());
    const calls = this.calls.slice();
    // A parent test's expectation keeps the calls that its subtests make.
    const progress = this.allExpectations().map(
      (expectation) => [expectation, expectation.isDefault ? { ...expectation } : { isForgotten: false }] as const,
    );
    const restoreProperties = this.propertiesCheckpoint();
    return () => {
      restoreProperties();
      Object.assign(this, { expectations, chains, stubs, calls, given, lenient, placeholders, real });
      for (const [record, fields] of [...progress, ...turns]) Object.assign(record, fields);
    };
  }

  protected propertiesCheckpoint(): () => void {
    const { mock } = this;
    const properties = new Map(Reflect.ownKeys(mock).map((key) => [key, Reflect.getOwnPropertyDescriptor(mock, key)]));
    return () => {
      for (const key of Reflect.ownKeys(mock)) if (!properties.has(key)) Reflect.deleteProperty(mock, key);
      for (const [key, descriptor] of properties) Reflect.defineProperty(mock, key, descriptor as PropertyDescriptor);
    };
  }
}
