/**
 * `undefined`, where the type wants a value. `mocker tighten` writes it for a call that a loose mock answered with
 * `undefined`, so that the code under test takes the same path as before.
 *
 * @example
 * stub(users.save).resolves(nothing());
 */
export function nothing<T>(): T {
  return undefined as T;
}
