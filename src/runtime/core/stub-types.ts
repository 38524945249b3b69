import type { Answers, ArgumentLists, AsyncResult, IsOverloaded } from "./types.js";

// A pattern with fewer signatures than a function sees only the last ones. Each of these doubles the one before it.
interface Results2<R, _Copy> {
  (...args: never): R;
  (...args: never): R;
}
interface Results4<R, Copy> extends Results2<R, [Copy]>, Results2<R, [Copy, 1]> {}
interface Results8<R, Copy> extends Results4<R, [Copy]>, Results4<R, [Copy, 1]> {}
interface Results16<R, Copy> extends Results8<R, [Copy]>, Results8<R, [Copy, 1]> {}
interface Results32<R, Copy> extends Results16<R, [Copy]>, Results16<R, [Copy, 1]> {}
interface Results64<R> extends Results32<R, 0>, Results32<R, 1> {}

/** What any of a function's last 64 overloads returns, or what a constructor makes. */
type AnyResult<F> = F extends (...args: never) => infer Last
  ? true extends IsOverloaded<F>
    ? F extends Results64<infer R>
      ? R
      : never
    : Last
  : F extends abstract new (
        ...args: never
      ) => infer Instance
    ? Instance
    : never;

/** It is declared as a method so that it accepts a function whose parameters are narrower. */
type AnyOverload<P extends unknown[], R> = {
  call(a: P[0], b: P[1], c: P[2], d: P[3], e: P[4], ...rest: P[number][]): R;
}["call"];

/** A function that is given the arguments of a call of `F`. It may be written for one overload. */
type Taking<F, R> =
  true extends IsOverloaded<F>
    ? AnyOverload<Extract<ArgumentLists<F>, unknown[]>, R>
    : (...args: ArgumentLists<F>) => R;

/** The answers to calls of a function of type `F`, for any arguments. */
export interface Stub<F>
  extends Answers<AnyResult<F>, Taking<F, AnyResult<F> | AsyncResult<AnyResult<F>>>, Taking<F, unknown>> {
  /**
   * Starts the answer for the next call. The last answer repeats.
   *
   * @example
   * stub(users.find).rejects(new Error("timeout")).andThen().resolves(ann);
   */
  andThen(): this;
}
