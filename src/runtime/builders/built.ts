// The type of what a builder gives for some overrides.

import type { Atom } from "./overrides.js";

type Primitive = string | number | bigint | boolean | symbol | null | undefined;

/**
 * The members of `T` that the overrides fit, in which each field that they give is there. It is `T` itself where that
 * says no more. A literal does not narrow its field, which the code under test may go on to change.
 */
export type Built<T, Given, Preset = unknown> =
  unknown extends Stacked<Preset, Given>
    ? T
    : Narrowed<OrElse<Fitting<T, Stacked<Preset, Given>>, OrElse<Fitting<T, Given>, T>>, Stacked<Preset, Given>, []>;

/** As `stack` merges overrides. `unknown` is none. */
export type Stacked<Base, Over> = unknown extends Over
  ? Base
  : unknown extends Base
    ? Over
    : Over extends Atom | readonly unknown[]
      ? Over
      : [Base] extends [object]
        ? {
            [K in keyof Base | keyof Over]: K extends keyof Over
              ? StackedField<Base[K & keyof Base], Over[K]>
              : Base[K & keyof Base];
          }
        : Over;

type StackedField<Base, Over> = [Base] extends [never] ? Over : unknown extends Over ? Over : Stacked<Base, Over>;

type OrElse<T, Fallback> = [T] extends [never] ? Fallback : T;

/** The keys that surely have a value. A key that `Given` only allows, as `Partial` does, is none. */
type GivenKeys<Given> = keyof Given extends infer K
  ? K extends keyof Given
    ? Given extends Record<K, unknown>
      ? [Extract<Given[K], undefined>] extends [never]
        ? string extends K
          ? never
          : K
        : never
      : never
    : never
  : never;

/** The members that a value of `Given` may be part of. */
type Fitting<T, Given> = Given extends unknown
  ? T extends unknown
    ? MayBe<T, Given> extends true
      ? T
      : never
    : never
  : never;

/** It compares kinds and the top level's literals. The compiler has checked the rest of the argument. */
type MayBe<Member, Given> = Given extends Primitive
  ? Member extends Primitive
    ? [Member] extends [null | undefined]
      ? Given extends Member
        ? true
        : false
      : true
    : object extends Member
      ? true
      : false
  : Member extends Primitive
    ? false
    : Given extends Atom | readonly unknown[]
      ? true
      : Member extends Atom
        ? false
        : [Clashes<Member, Given, GivenKeys<Given>>] extends [never]
          ? true
          : false;

/** The keys that the member lacks, or for which it takes none of the given literals. */
type Clashes<Member, Given, K> =
  K extends KeysOf<Member>
    ? [At<Given, K>] extends [Primitive]
      ? [At<Given, K> & At<Member, K>] extends [never]
        ? K
        : never
      : [At<Member, K>] extends [undefined]
        ? K
        : never
    : K;

// TypeScript 5 works out `keyof` anew each time, which is slow for a wide type. It remembers what a conditional type gave.
type KeysOf<T> = T extends unknown ? keyof T : never;
type At<T, K> = K extends keyof T ? T[K] : never;

/** Each member of `T`, with what `Given` says of its fields or items. */
type Narrowed<T, Given, Depth extends 0[]> = T extends Atom
  ? T
  : T extends readonly (infer Item)[]
    ? Item[] extends T
      ? Given extends readonly (infer GivenItem)[]
        ? NarrowedList<T, Item, Field<Item, GivenItem, Depth>>
        : T
      : T
    : WithFields<T, Changes<T, Given, Depth, GivenKeys<Given>>>;

/** With `T` second, an item that is read is narrow, and `push` still takes any. */
type NarrowedList<T, Item, Narrow> = [Item] extends [Narrow]
  ? T
  : (T extends unknown[] ? Narrow[] : readonly Narrow[]) & T;

/** It does not mention `Given`, which is a new type in each call, so calls that change the same fields share the work. */
type WithFields<T, All extends Change<unknown, unknown>> = [All] extends [never]
  ? T
  : Changed<T, All, All["key"] & keyof T> & T;

/** With `Keys extends keyof T`, a field stays `readonly`. */
type Changed<T, All extends Change<unknown, unknown>, Keys extends keyof T> = {
  [K in Keys]-?: Extract<All, { key: K }>["type"];
};

type Change<Key, Type> = { key: Key; type: Type };

type Changes<T, Given, Depth extends 0[], K> =
  K extends KeysOf<T> ? ChangeOf<T, K, Field<At<T, K>, At<Given, K>, Depth>> : never;

/** A given field changes if it was optional, or gets a narrower type. */
type ChangeOf<T, K, Type> = [At<T, K>] extends [Type]
  ? T extends Record<K & PropertyKey, unknown>
    ? never
    : Change<K, Type>
  : Change<K, Type>;

/** The type of a field that was given. `Depth` ends a recursive type, and keeps the cost of a large one down. */
type Field<T, Given, Depth extends 0[]> = [T] extends [Given]
  ? T
  : unknown extends T
    ? T
    : [Given] extends [never]
      ? T
      : Depth["length"] extends 6
        ? OrElse<Fitting<T, Given>, T>
        : Narrowed<OrElse<Fitting<T, Given>, T>, Given, [...Depth, 0]>;
