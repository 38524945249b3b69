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
  /**
   * Matches any one value, an omitted one too. A type argument, as in `arg.any<string>()`, picks an overload.
   *
   * @example
   * users.EXPECT().rename("1", arg.any());
   */
  any<T = Unstated>(): T;

  /**
   * Matches `null` or `undefined`.
   *
   * @example
   * users.EXPECT().save({ ...ann, manager: arg.nil() });
   */
  nil<T = Unstated>(): Fitting<T, null | undefined>;

  /**
   * Matches all the remaining arguments, or none. It must come last.
   *
   * @example
   * logger.EXPECT().info("saved", arg.rest());
   */
  rest<T = Unstated>(): T;

  /**
   * Matches an equal value, as a plain argument does. Inside `like`, it asks for the whole value.
   *
   * @example
   * users.EXPECT().save(arg.like({ address: arg.eq(ann.address) }));
   */
  eq<T>(value: T): T;

  /**
   * Matches this very object, in whatever state it is.
   *
   * @example
   * users.EXPECT().save(arg.same(ann));
   */
  same<T>(value: T): T;

  /**
   * Matches a value that has these properties, at any depth, whatever else it has.
   *
   * @example
   * users.EXPECT().save(arg.like({ name: "Ann", address: { city: "Oslo" } }));
   */
  like<T = Unstated>(properties: NoInfer<DeepPartial<T>>): T;

  /**
   * Matches a value that is equal but for these properties.
   *
   * @example
   * users.EXPECT().save(arg.except(ann, "id"));
   */
  except<T extends object>(value: T, ...keys: (keyof T)[]): T;

  /**
   * Matches a value that is equal but for these properties, which `value` may lack.
   *
   * @example
   * const { id, ...draft } = ann;
   * users.EXPECT().save(arg.except(draft, "id"));
   */
  except<T, K extends keyof NonNullable<T>>(value: NoInfer<Omit<NonNullable<T>, K>>, ...keys: K[]): T;

  /**
   * Matches a value with this `typeof`.
   *
   * @example
   * users.EXPECT().remove(arg.ofType("string"));
   */
  ofType<Name extends keyof TypeNames, T = unknown>(name: Name): Narrowed<T, TypeNames[Name]>;

  /**
   * Matches an instance of the class, which has these properties if any are given.
   *
   * @example
   * logger.EXPECT().error(arg.instanceOf(TypeError, { message: "no name" }));
   */
  instanceOf<Class extends { readonly prototype: unknown; readonly name: string }>(
    type: Class,
    properties?: NoInfer<DeepPartial<Instance<Class>>>,
  ): Instance<Class>;

  /**
   * Matches a string in which the pattern is found.
   *
   * @example
   * mailer.EXPECT().send(ann.email, arg.regex(/^Welcome/));
   */
  regex<T = unknown>(pattern: RegExp): Narrowed<T, string>;

  /**
   * Matches a value with this `length` or `size`.
   *
   * @example
   * users.EXPECT().saveAll(arg.len(2));
   */
  len<T = Unstated>(length: number): Fitting<T, Sized>;

  /**
   * Matches a list of these values or matchers, in any order.
   *
   * @example
   * users.EXPECT().saveAll(arg.inAnyOrder([ann, bo]));
   */
  inAnyOrder<T>(elements: readonly T[]): T[];

  /**
   * Matches what this value or matcher does not.
   *
   * @example
   * users.EXPECT().remove(arg.not("admin"));
   */
  not<T>(matcher: T): T;

  /**
   * Matches what each of these values or matchers matches.
   *
   * @example
   * users.EXPECT().remove(arg.allOf(arg.regex(/^u-/), arg.not("u-0")));
   */
  allOf<T>(...matchers: T[]): T;

  /**
   * Matches what one of these values or matchers matches.
   *
   * @example
   * users.EXPECT().remove(arg.anyOf("1", "2"));
   */
  anyOf<T = Unstated>(...matchers: NoInfer<T>[]): T;

  /**
   * Matches what one of these values or matchers matches. They may be of different types.
   *
   * @example
   * logger.EXPECT().info("saved", arg.anyOf("1", 1));
   */
  anyOf<T extends unknown[]>(...matchers: T): T[number];

  /**
   * Matches what the predicate accepts. A failure shows `description`, or else the predicate's source.
   *
   * @example
   * users.EXPECT().save(arg.where((user) => user.age >= 18, "an adult"));
   */
  where<T = Unstated>(predicate: (value: T) => boolean, description?: string): T;

  /**
   * Matches any value, and pushes it on `list` when the expectation takes the call.
   *
   * @example
   * const saved: User[] = [];
   * users.EXPECT().save(arg.into(saved));
   */
  into<T>(list: T[]): T;

  /**
   * Matches as `matcher` does. A failure shows `want` for the matcher, and what `got` makes of the value.
   *
   * @example
   * users.EXPECT().save(arg.described(ann, { want: "Ann", got: (user) => user.name }));
   */
  described<T>(matcher: T, wording: { want?: string; got?: (value: T) => string }): T;
}
