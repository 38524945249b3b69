// The types of mocks that have the `unstubbed` option.

import type { MemberTable, MockSpec } from "./format.js";
import type { NoInfer } from "./no-infer.js";
import type { ArgumentLists, Expectation, MockConstructor, MockOptions } from "./types.js";
import type { Initial, PartialValue } from "./value-types.js";

/** What a member answers when no test has set it up. Generated files name these, so they may only grow. */
export type Unstubbed = "undefined" | "deep" | "chained" | "recursive" | "recursive-until-reset" | "throw";

// biome-ignore lint/suspicious/noExplicitAny: it stands for any function, and for what the types say nothing of
type Unstated = any;

export type AnyCall = (...args: Unstated[]) => Unstated;

/** A few values say too little of a type, so its place or a type argument must. */
export type LooseInitial<T, U extends Unstubbed = "undefined"> = NoInfer<
  U extends "undefined" | "deep"
    ? Initial<T>
    : Initial<T> | (unknown extends T ? never : { [K in keyof T]?: PartialValue<T[K]> | Nested<T[K]> })
>;

/** `createMock` takes any object for a method of a property, so the tests that come from it have such values. */
type Nested<V> = V extends AnyCall ? never : Unchecked<V>;

type Unchecked<V> = V extends AnyCall ? object : V extends object ? { [K in keyof V]?: Unchecked<V[K]> } : V;

export interface LooseOptions extends MockOptions {
  /** Answers the calls that nobody stubbed, until Jest resets its spies. */
  readonly fallback?: AnyCall | undefined;
}

/** A runner's spy type, as a function of types: an interface that extends this computes the last two from the first. */
export interface SpyKind {
  readonly args: unknown;
  readonly result: unknown;
  readonly spy: unknown;
  /** The same for the mocks that come from `createMock`, whose methods a test may replace with a bare spy. */
  readonly replaceable: unknown;
}

export type SpyOf<Kind extends SpyKind, Args, Result, U extends Unstubbed = "undefined"> = (Kind & {
  args: Args;
  result: Result;
})[U extends "undefined" | "deep" ? "spy" : "replaceable"];

/** The members of `T` as spies. `U` says whether those of its properties and of its methods' results are spies too. */
export type Spied<Kind extends SpyKind, T, U extends Unstubbed> = { [K in keyof T]: SpiedMember<Kind, T[K], U> };

export type SpiedMember<Kind extends SpyKind, V, U extends Unstubbed> = unknown extends V
  ? U extends "recursive" | "throw"
    ? Unstated
    : V
  : V extends (...args: infer A) => infer R
    ? SpiedResult<Kind, A, R, U> & V & SpyOf<Kind, A, R, U> & SpiedProperties<Kind, V, U>
    : V & SpiedProperties<Kind, V, U>;

type SpiedResult<Kind extends SpyKind, A extends unknown[], R, U extends Unstubbed> = U extends "undefined" | "deep"
  ? unknown
  : (...args: A) => R & Spied<Kind, R, U>;

type SpiedProperties<Kind extends SpyKind, V, U extends Unstubbed> = U extends
  | "undefined"
  | "chained"
  | "recursive-until-reset"
  ? unknown
  : V extends object
    ? Spied<Kind, V, U>
    : unknown;

/** `EXPECT()` of a type that has no generated mock. Of overloads it knows the last. */
export type Expecter<T> = {
  [K in keyof T as NonNullable<T[K]> extends AnyCall ? K : never]-?: (
    ...args: Parameters<Extract<T[K], AnyCall>>
  ) => Expectation<NonNullable<T[K]>>;
};

/** The arguments of `calledWith`: values, or matchers in their places. */
export type CalledWith<F> = Lists<OrMatchers<Lists<ArgumentLists<F>>>>;

/** Tells the compiler that these are arrays. An older one forgets it in a mapped type. */
type Lists<T> = Extract<T, readonly unknown[]>;

type OrMatchers<A extends readonly unknown[]> = { [K in keyof A]: A[K] | { asymmetricMatch(value: never): boolean } };

/** A matcher that takes any value, and keeps it. */
export interface Captor<T> {
  /** The last that it was shown. */
  readonly value: T;
  readonly values: T[];
  asymmetricMatch(value: T): boolean;
}

export type MockOfKind<Kind extends SpyKind, T, U extends Unstubbed> = Spied<Kind, T, U> & T & WithExpect<T>;

/** A type with no methods gets none, so that a real value can still be assigned where its mock was. */
export type WithExpect<T> = [keyof Expecter<T>] extends [never] ? unknown : { EXPECT(): Expecter<T> };

export interface LooseSpec extends MockSpec {
  readonly unstubbed: Unstubbed;
}

/** The second signature is for a call whose place says nothing of its type, so that only its values can. */
interface MockOfAs<Kind extends SpyKind, U extends Unstubbed> {
  <T>(initial?: LooseInitial<T, U>, options?: LooseOptions & { readonly unstubbed?: U }): MockOfKind<Kind, T, U>;
  <T extends object>(initial: T, options?: LooseOptions & { readonly unstubbed?: U }): MockOfKind<Kind, T, U>;
}

/** One for each value of `unstubbed`, since a call that gives `T` can have no other type argument inferred. */
interface MockOfWith<Kind extends SpyKind, U extends Unstubbed> {
  <T>(
    initial: LooseInitial<T, U> | undefined,
    options: LooseOptions & { readonly unstubbed: U },
  ): MockOfKind<Kind, T, U>;
  <T extends object>(initial: T, options: LooseOptions & { readonly unstubbed: U }): MockOfKind<Kind, T, U>;
}

interface MockOfVariants<Kind extends SpyKind> {
  /**
   * Makes a mock whose members have spies as their members too.
   *
   * @example
   * mockOf.deep<Client>().billing.charge.mockResolvedValue("receipt-1");
   */
  deep: MockOfAs<Kind, "deep">;

  /**
   * Makes a mock whose members, and the results of whose methods, are spies at any depth.
   *
   * @example
   * mockOf.recursive<Client>().session().close();
   */
  recursive: MockOfAs<Kind, "recursive">;

  /**
   * Makes a mock as `recursive` does, but its properties keep their own types, so a test can assign to them.
   *
   * @example
   * mockOf.chained<Client>().owner = ann;
   */
  chained: MockOfAs<Kind, "chained">;
}

interface AddCase<Kind extends SpyKind> {
  // Without matchers first, so that `arg.where` learns the type of its value.
  <F extends AnyCall>(spy: F | undefined, ...args: NoInfer<Parameters<F>>): SpyOf<Kind, Parameters<F>, ReturnType<F>>;
  <F extends AnyCall>(
    spy: F | undefined,
    ...args: NoInfer<Lists<OrMatchers<Parameters<F>>>>
  ): SpyOf<Kind, Parameters<F>, ReturnType<F>>;
  // For any overload. The last is tried alone first, since a matcher takes its type from one list only.
  <F extends AnyCall>(spy: F | undefined, ...args: NoInfer<CalledWith<F>>): SpyOf<Kind, Parameters<F>, ReturnType<F>>;
}

interface CalledWithVariants<Kind extends SpyKind> extends AddCase<Kind> {
  /**
   * Adds a case that comes after the earlier ones, so the earliest that fits answers.
   *
   * @example
   * calledWith.firstWins(users.find, "1").mockResolvedValue(ann);
   */
  firstWins: AddCase<Kind>;

  /**
   * Adds a case in which a `Map` or `Set` matches any other, whatever it holds.
   *
   * @example
   * calledWith.anyCollections(users.tag, "1", new Set<string>()).mockReturnValue(true);
   */
  anyCollections: AddCase<Kind>;
}

/** The functions of a `spies` entry. Their comments are in the entries, where the editor finds them. */
export interface ApiOf<Kind extends SpyKind> {
  defineLooseMock<Key extends PropertyKey>(name: string, table: MemberTable<Key>, spec: LooseSpec): MockConstructor;
  mockOf: MockOfAs<Kind, "undefined"> &
    MockOfWith<Kind, "deep"> &
    MockOfWith<Kind, "chained"> &
    MockOfWith<Kind, "recursive"> &
    MockOfWith<Kind, "recursive-until-reset"> &
    MockOfWith<Kind, "throw"> &
    MockOfVariants<Kind>;
  mockFunction<F = AnyCall>(initial?: LooseInitial<F>, options?: LooseOptions): SpiedMember<Kind, F, "undefined">;
  calledWith: CalledWithVariants<Kind>;
}
