const KEY_PREFIX = "mocker-ts.2.";

/**
 * The library may be loaded several times over: as ESM and CommonJS, and again after `resetModules`. So the copies
 * share their state through `globalThis`, and know each other's objects by these keys, never by `instanceof`.
 * The number in them changes with the shape of that state, which keeps two releases in one process apart.
 */
export function sharedKey(name: string): symbol {
  return Symbol.for(KEY_PREFIX + name);
}

export function isSharedKey(key: unknown): boolean {
  return typeof key === "symbol" && (key.description?.startsWith(KEY_PREFIX) ?? false);
}

/** When a file ends, Jest 30 takes the properties of each global away, and late work may still call a mock. A Map has none. */
function singletons(): Map<string, unknown> {
  const key = sharedKey("singletons");
  if (!(key in globalThis)) Object.defineProperty(globalThis, key, { value: new Map(), configurable: true });
  return Reflect.get(globalThis, key);
}

/** The one value of this name, whichever copy of the library made it. */
export function singleton<T>(name: string, make: () => T): T {
  const all = singletons();
  if (!all.has(name)) all.set(name, make());
  return all.get(name) as T;
}

export function existingSingleton<T>(name: string): T | undefined {
  return singletons().get(name) as T | undefined;
}

interface GlobalState {
  /** Orders expectations and calls across mocks. */
  clock: number;
  /** Arguments are being matched or printed. A getter or `toJSON` may lead into a mock then, which is no call of it. */
  isInspecting: boolean;
  /** The last error that a user's code threw during a comparison. `arg.not` sees by it that a mismatch proves nothing. */
  lastThrown: { readonly error: unknown } | undefined;
}

export const globalState: GlobalState = singleton("globals", () => ({
  clock: 0,
  isInspecting: false,
  lastThrown: undefined,
}));

export function withInspecting<T>(isInspecting: boolean, action: () => T): T {
  const before = globalState.isInspecting;
  globalState.isInspecting = isInspecting;
  try {
    return action();
  } finally {
    globalState.isInspecting = before;
  }
}

export type AnyFunction = (...args: never) => unknown;

export function isObject(value: unknown): value is Record<PropertyKey, unknown> {
  return (typeof value === "object" && value !== null) || typeof value === "function";
}

export function isAsyncFunction(value: unknown): boolean {
  return Object.prototype.toString.call(value) === "[object AsyncFunction]";
}

/** No subclass, whose `then` might start work. */
export function isPromise(value: unknown): value is Promise<unknown> {
  return value instanceof Promise && value.constructor === Promise;
}

/** For a promise that only the library asked for, so that its rejection is not reported as unhandled. */
export function ignoreRejection<T>(value: T): T {
  if (isPromise(value)) value.catch(() => {});
  return value;
}
