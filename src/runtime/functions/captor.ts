import type { Captor } from "../core/loose-types.js";

/**
 * A matcher that takes any value, and keeps it in `value` and `values`.
 *
 * @example
 * const user = captor<User>();
 * expect(users.save).toHaveBeenCalledWith(user);
 * expect(user.value.name).toBe("Ann");
 */
// biome-ignore lint/suspicious/noExplicitAny: with no type argument, what it keeps may be used as anything
export function captor<T = any>(): Captor<T> {
  const values: T[] = [];
  const matcher = {
    $$typeof: Symbol.for("jest.asymmetricMatcher"),
    values,
    get value(): T {
      return values.at(-1) as T;
    },
    asymmetricMatch: (value: T): boolean => values.push(value) > 0,
    toAsymmetricMatcher: (): string => "captor",
  };
  return matcher;
}
