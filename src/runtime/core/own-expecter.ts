import type { Expectation, IsOverloaded } from "./types.js";
import type { AnyFunction } from "./values.js";

/**
 * For generated files: what `EXPECT()` has for the properties of a method of type `F`, as in
 * `fs.EXPECT().realpath.native("/tmp", arg.any())`. Of the properties of those, only the plain functions are methods.
 */
export type OwnExpecter<F> = {
  readonly [K in keyof NonNullable<F>]-?: ByKind<
    NonNullable<F>[K],
    Overloads<NonNullable<NonNullable<F>[K]>> & InnerExpecter<NonNullable<NonNullable<F>[K]>>
  >;
};

type InnerExpecter<F> = {
  readonly [K in keyof F]-?: ByKind<
    F[K],
    [keyof NonNullable<F[K]>] extends [never] ? Overloads<NonNullable<F[K]>> : Read<F[K]>
  >;
};

/** `Method` if `V` is a function or `undefined`, and else a read. `any` and a class are no methods. */
type ByKind<V, Method> = [V] extends [AnyFunction | undefined]
  ? [NonNullable<V>] extends [abstract new (...args: never) => unknown]
    ? Read<V>
    : Method
  : Read<V>;

type Read<V> = () => Expectation<() => V>;

type Expect<A extends unknown[], R> = (...args: A) => Expectation<(...args: A) => R>;

type Overloads<F> = true extends IsOverloaded<F> ? LastTen<F> : Last<F>;

type Last<F> = F extends (...args: infer A) => infer R ? Expect<A, R> : never;

/** The promise form of `execFile` has eight. */
type LastTen<F> = F extends {
  (...args: infer A1): infer R1;
  (...args: infer A2): infer R2;
  (...args: infer A3): infer R3;
  (...args: infer A4): infer R4;
  (...args: infer A5): infer R5;
  (...args: infer A6): infer R6;
  (...args: infer A7): infer R7;
  (...args: infer A8): infer R8;
  (...args: infer A9): infer R9;
  (...args: infer A10): infer R10;
}
  ? Expect<A1, R1> &
      Expect<A2, R2> &
      Expect<A3, R3> &
      Expect<A4, R4> &
      Expect<A5, R5> &
      Expect<A6, R6> &
      Expect<A7, R7> &
      Expect<A8, R8> &
      Expect<A9, R9> &
      Expect<A10, R10>
  : Last<F>;
