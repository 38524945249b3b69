// The types of what a test gives in place of a whole value.

/** Some of the properties of a `T`, at any depth. */
export type DeepPartial<T> = unknown extends T
  ? T
  : T extends ((...args: never) => unknown) | Date | RegExp | string | number | boolean | bigint | symbol
    ? T
    : T extends readonly unknown[]
      ? [OwnKeys<T>] extends [never]
        ? { [K in keyof T]: DeepPartial<T[K]> }
        : readonly DeepPartial<T[number]>[] & { [K in OwnKeys<T>]?: DeepPartial<T[K]> }
      : T extends object
        ? { [K in keyof T]?: DeepPartial<T[K]> | Inherited<K> | (undefined extends T[K] ? undefined : never) }
        : T;

/** The properties that a list has beside its elements, as `Row[] & { total: number }` has. */
type OwnKeys<List> = Exclude<keyof List, keyof unknown[] | `${number}`>;

/** Every object literal has a `constructor` and a `toString`, whatever the type says of those names. */
// biome-ignore lint/complexity/noBannedTypes: it is the members of `Object` that are meant
export type Inherited<K> = K extends keyof Object ? Object[K] : never;

/** The same for a value that the test supplies, where a function or a promise may give a partial result too. */
export type PartialValue<T> = unknown extends T
  ? T
  : T extends Date | RegExp | string | number | boolean | bigint | symbol
    ? T
    : T extends (...args: infer A) => infer R
      ? T | ForOverloads<T> | PartialFunction<A, R>
      : T extends readonly unknown[]
        ? [OwnKeys<T>] extends [never]
          ? { [K in keyof T]: PartialValue<T[K]> }
          : T | (readonly PartialValue<T[number]>[] & Members<Pick<T, OwnKeys<T>>>)
        : T extends Promise<infer V>
          ? Promise<PartialValue<V>>
          : T extends object
            ? Members<T>
            : T;

type Members<X> = {
  [K in keyof X as K]?: X[K] | PartialValue<X[K]> | Inherited<K> | (undefined extends X[K] ? undefined : never);
};

/**
 * It has no type parameters, so one function serves a generic method. With two signatures that cannot be merged, it
 * leaves the types of an arrow's parameters to the member's own type: two opinions in a union would make them `any`.
 */
interface PartialFunction<A extends readonly unknown[], R> {
  (...args: A): R | PartialValue<R>;
  <_>(...args: A): R | PartialValue<R>;
}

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
    : OverloadHandler<A1 | A2 | A3 | A4 | A5 | A6, R1 | R2 | R3 | R4 | R5 | R6>
  : never;

/** It is declared as a method so that it accepts a function written for one overload. It has two signatures as `PartialFunction` does. */
type OverloadHandler<P extends unknown[], R> = {
  call(a: P[0], b: P[1], c: P[2], d: P[3], e: P[4], ...rest: P[number][]): R | PartialValue<R>;
  call<_>(a: P[0], b: P[1], c: P[2], d: P[3], e: P[4], ...rest: P[number][]): R | PartialValue<R>;
}["call"];

/** Where `X` has no members, any function would fit `Members<X>`. */
interface NoFunction {
  readonly [Symbol.hasInstance]?: never;
}

type Implementation<X> = X extends (...args: infer A extends readonly unknown[]) => infer R
  ? ((...args: A) => R) | PartialFunction<A, R>
  : X extends abstract new (
        ...args: infer A
      ) => infer R
    ? ((...args: A) => R) | (new (...args: A) => R)
    : never;

/** Values for properties and plain functions for methods, partial at any depth; or for a callable `X`, the function to call. */
export type Initial<X> = (Members<X> & NoFunction) | Implementation<X> | ForOverloads<X>;

type Accessor = `EXPECT${string}`;

/** The keys of a mock's methods. */
export type MethodName<M> = Exclude<
  { [K in keyof M]-?: NonNullable<M[K]> extends (...args: never) => unknown ? K : never }[keyof M],
  Accessor
>;

/** What can stand behind the mock `M`: any of its public members, less what mocker added. */
export type Real<M> = (RealMembers<M> & NoFunction) | Implementation<M>;

type RealMembers<M> = {
  [K in keyof M as K extends Accessor ? never : K]?: M[K] extends { EXPECT(): unknown }
    ? Real<M[K]>
    : Unmocked<M[K], M>;
};

/** In a mock's type, a method that returns `this` returns the mock, which the real one cannot. */
type Unmocked<Member, M> = Member extends (...args: infer A) => M ? Member | ((...args: A) => RealMembers<M>) : Member;

/** What a test may assign to a module's constant. `export const LIMIT = 100` has the type `100`, and takes any number. */
export type Widened<T, Whole = T> = T extends string | number | boolean | bigint
  ? [Whole] extends [T]
    ? PrimitiveOf<T>
    : T
  : T;

type PrimitiveOf<T> = T extends string ? string : T extends number ? number : T extends boolean ? boolean : bigint;
