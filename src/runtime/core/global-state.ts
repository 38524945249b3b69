/**
 * The library may be loaded several times over: as ESM and CommonJS, and again after `resetModules`. So the copies
 * share their state through `globalThis`, and know each other's objects by these keys, never by `instanceof`.
 */
export function sharedKey(name: string): symbol {
  return Symbol.for(`mocker-ts.1.${name}`);
}

/** The one value of this name, whichever copy of the library made it. */
export function singleton<T>(name: string, make: () => T): T {
  const key = sharedKey(name);
  if (!(key in globalThis)) Object.defineProperty(globalThis, key, { value: make(), configurable: true });
  return Reflect.get(globalThis, key);
}

export const globalState = singleton("world", () => ({
  /** Orders expectations and calls across mocks. */
  clock: 0,
  /** While arguments are matched or printed, mocks do nothing: a getter or `toJSON` may lead into one. */
  isInspecting: false,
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
