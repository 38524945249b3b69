import type { NoInfer } from "../core/no-infer.js";
import type { DeepPartial } from "../core/value-types.js";

// biome-ignore lint/suspicious/noExplicitAny: where nothing says what a matcher stands for, it must fit anywhere
type Unstated = any;

/** The type `T` that the place asks for, if a `Kind` can be one; else `Kind`, which makes the compile error. */
type Fitting<T, Kind> = unknown extends T ? Unstated : [Extract<T, Kind> | Extract<Kind, T>] extends [never] ? Kind : T;

/** The same, but a `Kind` where the place says nothing. */
type Narrowed<T, Kind> = unknown extends T ? Kind : [Extract<T, Kind>] extends [never] ? Kind : T;

interface TypeNames {
  string: string;
  number: number;
  bigint: bigint;
  boolean: boolean;
  symbol: symbol;
  undefined: undefined;
  object: object;
  /** It must fit the callback of a generic method, whose type is not known yet when the matcher's is chosen. */
  function: (...args: Unstated[]) => Unstated;
}

type Sized = { readonly length: number } | { readonly size: number };

/** `prototype` comes first: it serves a private constructor too, and leaves the type arguments of a generic class open. */
type Instance<Class> = Class extends { prototype: infer P }
  ? unknown extends P
    ? Class extends abstract new (
        ...args: never
      ) => infer I
      ? I
      : P
    : P
  : never;

/** Each matcher has the type of the value that it stands for, so it fits at any depth of an expected argument. */
export interface Matchers {
  /** Any one value, an omitted one too. `arg.any<string>()` picks an overload. */
  any<T = Unstated>(): T;
  /** `null` or `undefined`. */
  nil<T = Unstated>(): Fitting<T, null | undefined>;
  /** All the remaining arguments, or none. */
  rest<T = Unstated>(): T;
  /** An equal value, as a plain argument is matched. */
  eq<T>(value: T): T;
  /** This very value. */
  same<T>(value: T): T;
  /** A value with these properties, at any depth, whatever else it has. */
  like<T = Unstated>(properties: NoInfer<DeepPartial<T>>): T;
  /** An equal value, but for these properties. */
  except<T extends object>(value: T, ...keys: (keyof T)[]): T;
  /** The same, for a value that lacks them. */
  except<T, K extends keyof NonNullable<T>>(value: NoInfer<Omit<NonNullable<T>, K>>, ...keys: K[]): T;
  /** A value with this `typeof`. */
  ofType<Name extends keyof TypeNames, T = unknown>(name: Name): Narrowed<T, TypeNames[Name]>;
  /** An instance of the class, with these properties if any are given. */
  instanceOf<Class extends { readonly prototype: unknown; readonly name: string }>(
    type: Class,
    properties?: NoInfer<DeepPartial<Instance<Class>>>,
  ): Instance<Class>;
  /** A string in which the pattern is found. */
  regex<T = unknown>(pattern: RegExp): Narrowed<T, string>;
  /** A value with this `length` or `size`. */
  len<T = Unstated>(length: number): Fitting<T, Sized>;
  /** A list of these values or matchers, in any order. */
  inAnyOrder<T>(elements: readonly T[]): T[];
  /** What this value or matcher does not match. */
  not<T>(matcher: T): T;
  /** What each of these values or matchers matches. */
  allOf<T>(...matchers: T[]): T;
  /** What one of these values or matchers matches. */
  anyOf<T = Unstated>(...matchers: NoInfer<T>[]): T;
  anyOf<T extends unknown[]>(...matchers: T): T[number];
  /** What the predicate accepts. */
  where<T = Unstated>(predicate: (value: T) => boolean, description?: string): T;
  /** Any value. It is pushed on `list` when the expectation takes the call. */
  into<T>(list: T[]): T;
  /** What `matcher` matches, with these words in failures. */
  described<T>(matcher: T, wording: { want?: string; got?: (value: T) => string }): T;
}
