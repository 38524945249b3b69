/** Calls `listen` after each write to a property: a way to hear of what a runner does not announce. */
export function onAssignment<T extends object, K extends keyof T>(
  object: T,
  key: K,
  listen: (value: T[K]) => void,
): void {
  let value = object[key];
  Object.defineProperty(object, key, {
    configurable: true,
    enumerable: true,
    get: () => value,
    set(next) {
      value = next;
      listen(next);
    },
  });
}
