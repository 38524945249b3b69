// The library may be loaded several times over: as ESM and CommonJS, and again after `resetModules`. So its copies
// share their state through `globalThis`, and know each other's objects by symbols, never by `instanceof`.

/** The number changes with the shape of the shared state, which keeps two releases in one process apart. */
const KEY_PREFIX = "mocker-ts.3.";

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
