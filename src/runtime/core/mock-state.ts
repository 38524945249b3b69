import type { Invocation } from "./call.js";
import { type Failure, toError } from "./failure.js";
import { globalState } from "./global-state.js";
import type { Member, Members } from "./members.js";
import { CONCURRENT, type Runner } from "./runner.js";
import { Setup } from "./setup.js";
import { captureSite, misuse, placeOf, type Site } from "./site.js";
import type { TestRun } from "./test-run.js";
import { noteUncharged, withdrawUncharged } from "./uncharged.js";
import { noteUnverified } from "./unowned.js";
import type { AnyFunction } from "./values.js";

/** Who answers for a mock: its own test, each test in turn through a runner, or nobody but `verify`. */
export interface Ownership {
  readonly owner?: TestRun | undefined;
  readonly isShared?: true;
  /** The runner that found the owner, or that finds each test of a shared mock. */
  readonly runner?: Runner;
}

/** The extra steps of a call, for a mock whose methods are the runner's own spies. */
export interface Spies {
  /** Makes the function that the test holds for this member. */
  methodFor(member: Member): object;
  /** Lets the runner's spy answer. `otherwise` serves if the test has given that no implementation. */
  answer(call: Invocation, otherwise?: () => unknown): unknown;
  /** Has the runner's spy record a call that `answer` answers, before that runs. */
  recordCall(call: Invocation, answer: () => unknown): unknown;
  /** Whether the test has given the runner's spy an implementation. */
  hasImplementation(member: Member): boolean;
  /** It stands in for another library's mock, and fails no test that passed with that one. */
  readonly isLoose: boolean;
  /** Whether the spy answers when it has no implementation. */
  hasDefault(member: Member): boolean;
  /** Hands a mock that has outlived its test to the running one. */
  beforeCall(): void;
  resetAll(): void;
  /** Takes the place of `connect` and `disconnect`, for a mock that has every member at all times. */
  connect?(member: Member): void;
}

/** What the mock of a module does with the calls that come while the code under test is imported. */
export interface ImportCalls {
  /** Whether the call comes on import, and its answer can wait for the tests. */
  canDefer(call: Invocation): boolean;
  defer(call: Invocation): unknown;
  hasDeferred(call: Invocation): boolean;
  /** Before a mock is verified, makes those of its deferred calls that the test must answer for. */
  makeDueCalls(state: MockState): void;
  /** For a call that nothing is set up for, what to do, where the usual advice would mislead. */
  adviceOn(call: Invocation): string[] | undefined;
}

/** All that a mock has been told, and all that has happened to it. */
export class MockState {
  setup = new Setup();
  /** Its unexpected calls. */
  failures: Failure[] = [];
  /** Told of each call that counts, and of each failure. */
  watchers: Set<(failure?: Failure) => void> | undefined = undefined;
  nested: readonly { readonly key: string | symbol; readonly state: MockState }[] = [];
  /** The methods that have properties, once they are made. A test may put another function in one's place on the mock. */
  holders: Map<Member, object> | undefined = undefined;
  /** The object that the test holds. It is set as soon as that is made. */
  mock!: object;
  /** It costs a stack trace, so it is kept only where a message may need it: for a mock of a test, or with `initial`. */
  madeAt: Site | undefined = undefined;
  spies: Spies | undefined = undefined;
  imports: ImportCalls | undefined = undefined;
  owner: TestRun | undefined;
  readonly runner: Runner | undefined;
  /** Set for a shared mock: the runner that says which test has it now. */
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

  /** The same for an expectation, which also needs something to verify it. */
  testForExpectation(entry: AnyFunction): TestRun | undefined {
    const test = this.testForSetUp(entry);
    const problem = test ? undefined : this.runner?.whyUnverified?.(this);
    if (problem) throw misuse(problem, entry);
    return test;
  }

  /** Keeps the failure for the end of the test, in case the code under test catches the error that this returns. */
  fail(failure: Failure): Error {
    const error = toError(failure.explain());
    this.record(failure);
    return error;
  }

  record(failure: Failure): void {
    this.failures.push(failure);
    if (failure.test ? failure.test.isOver : this.sharedThrough) noteUncharged(failure);
    else if (!failure.test) noteUnverified(this);
    this.notify(failure);
  }

  withdraw(failure: Failure): void {
    const index = this.failures.lastIndexOf(failure);
    if (index >= 0) this.failures.splice(index, 1);
    failure.isWithdrawn = true;
    withdrawUncharged(failure);
  }

  notify(failure?: Failure): void {
    if (this.watchers) for (const watcher of this.watchers) watcher(failure);
  }

  /** The error for a use after the mock's test has ended. It fails the file too, unless the call `wasExpected`. */
  lateUse(what: string, entry: AnyFunction, wasExpected = false): Error {
    const advice = "Await the work that the test starts, or make the mock outside the test to share it.";
    const heading = `${what} after its test had ended: ${this.owner?.name}`;
    const site = captureSite(entry);
    const explanation = { message: `${heading}\n${advice}`, site };
    if (wasExpected) return toError(explanation);
    return this.fail({
      order: ++globalState.clock,
      test: this.owner,
      summary: () => `${heading}  at ${placeOf(site)}`,
      explain: () => explanation,
    });
  }

  /** The other mocks of its type that a test has, the newest first: without isolation, the oldest are other files'. */
  twinsIn(test: TestRun | undefined): MockState[] {
    const { mock, members } = this;
    const isTwin = (other: MockState): boolean => other.mock !== mock && other.members.typeName === members.typeName;
    return test?.mocks.filter(isTwin).reverse() ?? [];
  }

  /** What has the member: the mock, or one of its methods. Absent while that method is. */
  holderOf({ holder }: Member): object | undefined {
    return holder ? this.holders?.get(holder) : this.mock;
  }

  /** Itself and the mocks nested in it. */
  family(): MockState[] {
    return [this, ...this.nested.flatMap(({ state }) => state.family())];
  }

  /** Returns what puts the mock back as it is now. */
  checkpoint(): () => void {
    const restoreProperties = this.propertiesCheckpoint();
    const restoreSetup = this.setup.checkpoint();
    return () => {
      restoreProperties();
      this.setup = restoreSetup();
    };
  }

  protected propertiesCheckpoint(): () => void {
    const holders = this.holders && new Map(this.holders);
    const restorers = [this.mock, ...(holders?.values() ?? [])].map(checkpointOf);
    return () => {
      this.holders = holders;
      for (const restore of restorers) restore();
    };
  }
}

/** Returns what gives the object back the properties that it has now. */
function checkpointOf(object: object): () => void {
  const properties = new Map(
    Reflect.ownKeys(object).map((key) => [key, Reflect.getOwnPropertyDescriptor(object, key)]),
  );
  return () => {
    for (const key of Reflect.ownKeys(object)) if (!properties.has(key)) Reflect.deleteProperty(object, key);
    for (const [key, descriptor] of properties) Reflect.defineProperty(object, key, descriptor as PropertyDescriptor);
  };
}
