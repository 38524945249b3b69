import type { MemberTable, MockSpec } from "./format.js";

type Arguments<F> = F extends (...args: infer A extends readonly unknown[]) => unknown ? A : never;
type Result<F> = F extends (...args: never) => infer R ? R : never;
type Resolved<R> = unknown extends R ? R : R extends PromiseLike<infer V> ? V : never;
type Rejection<R> = unknown extends R ? unknown : R extends PromiseLike<unknown> ? unknown : never;
/** What an `async` function gives in place of a promise of a special kind. */
type AsyncResult<R> = R extends PromiseLike<infer V> ? Promise<V> : never;

/** An expectation of any member of any mock. */
export interface AnyExpectation {
  after(...earlier: AnyExpectation[]): AnyExpectation;
}

/** An expected call to a function of type `F`. Its methods may come in any order. */
export interface Expectation<F> {
  /** Answers with this value. */
  returns(value: Result<F>): this;
  /** Answers by throwing. */
  throws(error: unknown): this;
  /** Answers with a promise of this value. Only for a method that returns a promise. */
  resolves(value: Resolved<Result<F>>): this;
  /** Answers with a rejected promise, made at the call. Only for a method that returns a promise. */
  rejects(error: Rejection<Result<F>>): this;
  /** Answers with what `answer` makes of the call's arguments. */
  runAndReturn(answer: (this: ThisParameterType<F>, ...args: Arguments<F>) => Result<F> | AsyncResult<Result<F>>): this;
  /** Runs `effect` with the call's arguments, before the answer. */
  run(effect: (this: ThisParameterType<F>, ...args: Arguments<F>) => unknown): this;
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

/** Some of the properties of a `T`, at any depth. */
export type DeepPartial<T> = unknown extends T
  ? T
  : T extends ((...args: never) => unknown) | Date | RegExp | string | number | boolean | bigint | symbol
    ? T
    : T extends readonly unknown[]
      ? { [K in keyof T]: DeepPartial<T[K]> }
      : T extends object
        ? { [K in keyof T]?: DeepPartial<T[K]> | Inherited<K> | (undefined extends T[K] ? undefined : never) }
        : T;

/** Every object literal has a `constructor` and a `toString`, whatever the type says of those names. */
// biome-ignore lint/complexity/noBannedTypes: it is the members of `Object` that are meant
type Inherited<K> = K extends keyof Object ? Object[K] : never;

type Members<X> = { [K in keyof X as K]?: X[K] | Inherited<K> | ForOverloadedMethod<X[K]> };

/** A function with properties is no method, and a plain one cannot stand in for it. */
type ForOverloadedMethod<F> = F extends (...args: never) => unknown
  ? [keyof F] extends [never]
    ? ForOverloads<F>
    : never
  : never;

/** A function that serves any of the last six overloads of `F`; `never` if `F` has one signature. */
type ForOverloads<F> = F extends {
  (...args: infer A1): infer R1;
  (...args: infer A2): infer R2;
  (...args: infer A3): infer R3;
  (...args: infer A4): infer R4;
  (...args: infer A5): infer R5;
  (...args: infer A6): infer R6;
}
  ? [A5, A6] extends [A6, A5]
    ? never
    : StandIn<A1 | A2 | A3 | A4 | A5 | A6, R1 | R2 | R3 | R4 | R5 | R6>
  : never;

/**
 * As a method, it accepts a function written for one overload. With two signatures that cannot be merged, it leaves
 * the types of an arrow's parameters to the member's own type: two opinions in a union would make them `any`.
 */
type StandIn<P extends unknown[], R> = {
  call(a: P[0], b: P[1], c: P[2], d: P[3], e: P[4], ...rest: P[number][]): R;
  call<_>(a: P[0], b: P[1], c: P[2], d: P[3], e: P[4], ...rest: P[number][]): R;
}["call"];

/** Where `X` has no members, any function would fit `Members<X>`. */
interface NoFunction {
  readonly [Symbol.hasInstance]?: never;
}

type Implementation<X> = X extends (...args: infer A extends readonly unknown[]) => infer R
  ? (...args: A) => R
  : X extends abstract new (
        ...args: infer A
      ) => infer R
    ? ((...args: A) => R) | (new (...args: A) => R)
    : never;

/** Values for properties and plain functions for methods; or for a callable `X`, the function to call. */
export type Initial<X> = (Members<X> & NoFunction) | Implementation<X> | ForOverloads<X>;

type Accessor = `EXPECT${string}`;

/** The keys of a mock's methods. */
export type MethodName<M> = Exclude<
  { [K in keyof M]-?: NonNullable<M[K]> extends (...args: never) => unknown ? K : never }[keyof M],
  Accessor
>;

/** What can stand behind the mock `M`: its public members, less what mocker added. */
export type Real<M> = RealMembers<M> & ([Implementation<M>] extends [never] ? unknown : Implementation<M>);

type RealMembers<M> = {
  [K in keyof M as K extends Accessor ? never : K]: M[K] extends { EXPECT(): unknown } ? Real<M[K]> : Unmocked<M[K], M>;
};

/** In a mock's type, a method that returns `this` returns the mock, which the real one cannot. */
type Unmocked<Member, M> = Member extends (...args: infer A) => M ? Member | ((...args: A) => RealMembers<M>) : Member;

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

type Hook = () => void;

/** The context that Vitest, node:test, AVA or tap passes to a test. */
export type TestContext =
  { onTestFinished(hook: Hook): unknown } | { after(hook: Hook): unknown } | { teardown(hook: Hook): unknown };

export interface MockOptions {
  /** The test that the mock belongs to, and is verified with. */
  readonly test?: TestContext | undefined;
}

/** One entry of the log that `calls(...mocks)` gives. */
export interface LoggedCall {
  readonly mock: object;
  /** The method's key; `"()"` for a call of the mock itself, and `"new()"` for a construction. */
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
