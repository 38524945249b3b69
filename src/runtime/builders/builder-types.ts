import type { Built, Stacked } from "./built.js";
import type { Atom, Overrides } from "./overrides.js";

/**
 * A parameter of the type `Wanted`, from whose argument `Given` is inferred. A parameter of the type `Given` would let a
 * misspelt field through.
 */
export type Noting<Given, Wanted> = Wanted | ([Given] extends [never] ? Given : never);

/**
 * Makes whole values of `T`. `Whole` is a generic type's arguments, and `Base` what `with` was given.
 *
 * @example
 * const city: string = makeAccount({ home: { city: "Oslo" } }).home.city;
 */
// biome-ignore lint/suspicious/noExplicitAny: only with `any` is a builder with a preset a `Builder<T>` too
export interface Builder<T, Whole = never, Base = any> {
  /**
   * Makes a whole, new value. A required field that the overrides leave out gets its zero value, at any depth.
   *
   * @example
   * const account = makeAccount({ home: { city: "Oslo" } });
   */
  <Given = unknown>(overrides?: Noting<Given, Overrides<T, Whole>>): Built<T, Given, Base>;

  /**
   * A builder whose values start from these overrides. A function gets the value's number, from 1 in each test.
   *
   * @example
   * const makeAdmin = makeAccount.with({ rights: { admin: true } }).with((n) => ({ id: `admin-${n}` }));
   */
  with<Given>(
    overrides: Noting<
      Given,
      Overrides<T, Whole> | ((n: number) => Overrides<T, Whole> & KnownKeys<ResultOf<Given>, T>)
    >,
  ): Builder<T, Whole, Stacked<Base, ResultOf<Given>>>;
}

/** What `with` takes: overrides, or a function that makes them from the value's number. */
export type Preset<Given> = Given | ((n: number) => Given);

type ResultOf<Given> = Given extends (n: number) => infer Result ? Result : Given;

/** Refuses a key that `T` lacks, which the compiler lets through in what a function returns. A whole value may have more. */
type KnownKeys<Given, T> = unknown extends Given
  ? unknown
  : [Given] extends [T | Atom]
    ? unknown
    : [Given] extends [readonly (infer Item)[]]
      ? readonly KnownKeys<Item, FieldOf<T, number>>[]
      : { [K in keyof Given]?: [FieldOf<T, K>] extends [never] ? never : KnownKeys<Given[K], FieldOf<T, K>> };

type FieldOf<T, K> = T extends unknown ? (K extends keyof T ? T[K] : never) : never;
