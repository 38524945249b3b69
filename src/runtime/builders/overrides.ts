import type { Inherited } from "../core/value-types.js";

/** What is given whole: a primitive, a function, and the standard library's dates and collections. */
export type Atom =
  | (string | number | bigint | boolean | symbol | null | undefined)
  | ((...args: never) => unknown)
  | (abstract new (
      ...args: never
    ) => unknown)
  | (Date | RegExp | PromiseLike<unknown> | ReadonlyMap<unknown, unknown> | ReadonlySet<unknown>)
  | { readonly [Symbol.toStringTag]: string };

/**
 * Some of the fields of a `T`, at any depth. A value of one of the types in `Whole` must be complete: they are the type
 * arguments of a generic builder, which knows nothing of their fields.
 */
export type Overrides<T, Whole = never> = unknown extends T
  ? T
  : T extends Atom
    ? T
    : T extends readonly unknown[]
      ? Items<T, Whole, []>
      : Fields<T, Whole>;

type Fields<T, Whole> = { [K in keyof T]?: Part<T[K], Whole, []> | Inherited<K> };

/** An instance of a class with private members cannot be completed. */
type Part<T, Whole, Depth extends 0[]> = T extends Atom
  ? T
  : true extends IsOneOf<T, Whole> | (unknown extends T ? true : never)
    ? T
    : T extends readonly unknown[]
      ? Items<T, Whole, Depth>
      : { [K in keyof T]: T[K] } extends T
        ? T | Fields<T, Whole>
        : T;

/** The compiler maps a tuple at once, so `Depth` ends a type such as `type Tree = string | [Tree, Tree]`. */
type Items<T extends readonly unknown[], Whole, Depth extends 0[]> = T[number][] extends T
  ? T | readonly Part<T[number], Whole, []>[]
  : Depth extends [0, 0, 0]
    ? T
    : { readonly [K in keyof T]: Part<T[K], Whole, [...Depth, 0]> };

type IsOneOf<T, Whole> = Whole extends unknown ? ([T, Whole] extends [Whole, T] ? true : never) : never;
