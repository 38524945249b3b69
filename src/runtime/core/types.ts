import type { MemberTable, MockSpec, ModuleSpec, SpySpec } from "./format.js";
import type { UnlessAsync, WhenAsync, WhenVoid } from "./hints.js";

type Arguments<F> = F extends (...args: infer A extends readonly unknown[]) => unknown ? A : never;
type Result<F> = F extends (...args: never) => infer R ? R : never;
type Resolved<R> = unknown extends R ? R : R extends PromiseLike<infer V> ? V : never;
type Rejection<R> = unknown extends R ? unknown : R extends PromiseLike<unknown> ? unknown : never;
type NoResolves = "This method returns no promise: use returns, not resolves";
type NoRejects = "This method returns no promise: use throws, not rejects";
/** What an `async` function gives in place of a promise of a special kind. */
export type AsyncResult<R> = R extends PromiseLike<infer V> ? Promise<V> : never;

/** An expectation of any member of any mock. */
export interface AnyExpectation {
  after(...earlier: AnyExpectation[]): AnyExpectation;
}

/** The ways to answer with an `R`. `Answer` and `Effect` are functions that take the call's arguments. */
export interface Answers<R, Answer, Effect> {
  /** Answers with this value. */
  returns(value: R | WhenAsync<R>): this;
  /** Answers by throwing. */
  throws(error: unknown): this;
  /** Answers with a promise of this value. Only for a method that returns a promise. */
  resolves(...args: [value: Resolved<R> | UnlessAsync<R, NoResolves>] | WhenVoid<R, NoResolves>): this;
  /** Answers with a rejected promise, made at the call. Only for a method that returns a promise. */
  rejects(error: Rejection<R> | UnlessAsync<R, NoRejects>): this;
  /** Answers with what `answer` makes of the call's arguments. */
  runAndReturn(answer: Answer): this;
  /** Runs `effect` with the call's arguments, before the answer. */
  run(effect: Effect): this;
}

type Taking<F, R> = (this: ThisParameterType<F>, ...args: Arguments<F>) => R;

/** An expected call to a function of type `F`. Its methods may come in any order. */
export interface Expectation<F>
  extends Answers<Result<F>, Taking<F, Result<F> | AsyncResult<Result<F>>>, Taking<F, unknown>> {
  /** Exactly one call. */
  once(): this;
  /** Exactly two calls. */
  twice(): this;
  /** Exactly this many calls. */
  times(count: number): this;
  /** This many calls or more. */
  atLeast(count: number): this;
  /** This many calls or fewer: from none, unless `atLeast` is given too. */
  atMost(count: number): this;
  /** Any number of calls, or none. */
  anyTimes(): this;
  /** A call that fits is a failure. */
  never(): this;
  /** Lowers the minimum to no calls. */
  maybe(): this;
  /** Fits only once these have reached their minimum. Its first call uses them up. */
  after(...earlier: AnyExpectation[]): this;
}

/** The parameter lists of a function's overloads, or of the last six. */
export type ArgumentLists<F> = F extends {
  (...args: infer A1): unknown;
  (...args: infer A2): unknown;
  (...args: infer A3): unknown;
  (...args: infer A4): unknown;
  (...args: infer A5): unknown;
  (...args: infer A6): unknown;
}
  ? A1 | A2 | A3 | A4 | A5 | A6
  : F extends abstract new (
        ...args: infer A
      ) => unknown
    ? A
    : Arguments<F>;

/** A pattern of two signatures finds the same one twice in a function that has only one. */
export type IsOverloaded<F> = F extends { (...args: infer A1): infer R1; (...args: infer A2): infer R2 }
  ? [A1, R1, A2, R2] extends [A2, R2, A1, R1]
    ? false
    : true
  : false;

type Hook = () => void;

/** The context that Vitest, node:test, AVA or tap passes to a test. */
export type TestContext =
  { onTestFinished(hook: Hook): unknown } | { after(hook: Hook): unknown } | { teardown(hook: Hook): unknown };

export interface MockOptions {
  /** The test that the mock belongs to, and is verified with. */
  readonly test?: TestContext | undefined;
}

export interface LenientOptions {
  /** A method whose result has no zero value answers too: with the mock if that is its kind, else with a placeholder. */
  readonly placeholders?: boolean | undefined;
}

export interface ChainOptions {
  /** Links that the chain leaves out pass. Those that it names must come in order. */
  readonly gaps?: boolean | undefined;
  /** The builder changes in place, as Knex's and TypeORM's do, so the code may call its methods in statements. */
  readonly mutable?: boolean | undefined;
}

/** The second is for a type that has a member named `EXPECT`. */
export type AnyMock = { EXPECT(): unknown } | { EXPECT_(): unknown };

export interface SatisfiedOptions {
  /** In milliseconds of real time. Default: 1000. */
  readonly timeout?: number | undefined;
}

/** One entry of the log that `calls(...mocks)` gives. */
export interface LoggedCall {
  readonly mock: object;
  /** The method's key, or a path such as `"realpath.native"`; `"()"` for a call of the mock itself, and `"new()"` for a construction. */
  readonly member: string | symbol;
  readonly args: unknown[];
}

/** It makes `never`, so that it is assignable to the constructor type that a generated file spells. */
export type MockConstructor = new (initial?: unknown, options?: MockOptions) => never;

export type DefineMock = <Key extends PropertyKey>(
  name: string,
  members: MemberTable<Key>,
  spec?: MockSpec,
) => MockConstructor;

export type DefineSpyMock = <Key extends PropertyKey>(
  name: string,
  members: MemberTable<Key>,
  spec: SpySpec,
) => MockConstructor;

/** It gives `never`, for the same reason as `MockConstructor`. */
export type DefineModuleMock = <Key extends PropertyKey>(
  name: string,
  members: MemberTable<Key>,
  spec: ModuleSpec,
) => never;
