export type AnyFunction = (...args: never) => unknown;

/** One empty list for all, where making one for each call or mock would show in the time. */
export const NONE: readonly never[] = [];

export function isObject(value: unknown): value is Record<PropertyKey, unknown> {
  return (typeof value === "object" && value !== null) || typeof value === "function";
}

/** False for a subclass of `Promise`, whose `then` might start work. */
export function isPromise(value: unknown): value is Promise<unknown> {
  return value instanceof Promise && value.constructor === Promise;
}

/** For a promise that only the library asked for, so that its rejection is not reported as unhandled. */
export function ignoreRejection<T>(value: T): T {
  if (isPromise(value)) value.catch(() => {});
  return value;
}

export const PROMISE_KEYS: readonly unknown[] = ["then", "catch", "finally"];
