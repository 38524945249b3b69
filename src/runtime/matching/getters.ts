const byPrototype = new WeakMap<object, readonly string[]>();

export function isNative(type: unknown): boolean {
  return typeof type === "function" && Function.prototype.toString.call(type).endsWith("{ [native code] }");
}

export function ownConstructor(prototype: object): unknown {
  return Object.getOwnPropertyDescriptor(prototype, "constructor")?.value;
}

/** Whether it is the prototype of a class that the engine or the platform brings, such as `Map` or `Buffer`. */
export function isPlatformPrototype(prototype: object): boolean {
  if (prototype === Array.prototype) return true;
  const type = ownConstructor(prototype);
  return typeof type === "function" && (isNative(type) || Reflect.get(globalThis, type.name) === type);
}

/** The prototypes of the object's classes, the nearest first, as far as the platform's. */
export function ownPrototypes(value: object): object[] {
  const prototypes: object[] = [];
  let each = Object.getPrototypeOf(value);
  for (; each && !isPlatformPrototype(each); each = Object.getPrototypeOf(each)) prototypes.push(each);
  return prototypes;
}

/** The names of the getters that the object's own classes give it. The platform's show internals, such as an offset. */
export function inheritedGetters(value: object): readonly string[] {
  const prototype = Object.getPrototypeOf(value);
  if (prototype === null) return [];
  let names = byPrototype.get(prototype);
  if (!names) {
    names = isPlatformPrototype(prototype)
      ? []
      : [...new Set([...ownGetters(prototype), ...inheritedGetters(prototype)])];
    byPrototype.set(prototype, names);
  }
  return names;
}

export function ownGetters(value: object): string[] {
  return Object.getOwnPropertyNames(value).filter((name) => Object.getOwnPropertyDescriptor(value, name)?.get);
}
