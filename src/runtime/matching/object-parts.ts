// For each kind of object: what a snapshot records of it, and how a copy is made of that.

import { NONE } from "../core/values.js";
import { isPlatformPrototype } from "./getters.js";
import { enumerableKeys, type Kind, scalarOf, tagOf } from "./kinds.js";

const ERROR_KEYS = ["message", "cause", "errors"];

export function recordedKeys(object: object, kind: Kind): readonly (string | symbol)[] {
  switch (kind) {
    case "array":
    case "bytes":
      // Listing the keys makes a string of each index, which is slow for a long list.
      return isPlatformPrototype(Object.getPrototypeOf(object)) ? NONE : Object.keys(object).filter(isNotIndex);
    case "scalar":
    case "entries":
      return Object.keys(object);
    case "command":
      return ["input"];
    case "error":
      return [...new Set([...ERROR_KEYS.filter((key) => Object.hasOwn(object, key)), ...enumerableKeys(object)])];
    default:
      return enumerableKeys(object);
  }
}

function isNotIndex(key: string): boolean {
  return !/^\d+$/.test(key);
}

/** What a collection, a buffer or a date holds beside its properties. */
export function contentsOf(object: object, kind: Kind): ArrayLike<unknown> {
  switch (kind) {
    case "array":
      return object as unknown[];
    case "set":
      return [...(object as Set<unknown>)];
    case "map":
    case "entries":
      return [...(object as Map<unknown, unknown>)].flat();
    case "bytes":
      return ArrayBuffer.isView(object)
        ? new Uint8Array(object.buffer, object.byteOffset, object.byteLength)
        : new Uint8Array(object as ArrayBuffer);
    case "scalar":
      return [scalarOf(object)];
    default:
      return NONE;
  }
}

/** It has the internal state that the platform's methods need. */
export function blankFor(object: object, kind: Kind, contents: ArrayLike<unknown>): object {
  const platformClass = (): (new (...args: unknown[]) => object) => Reflect.get(globalThis, tagOf(object));
  switch (kind) {
    case "array":
      return [];
    case "set":
      return new Set();
    case "map":
      return new Map();
    case "error":
      return new Error();
    case "entries":
      return new (platformClass())();
    case "scalar":
      return new (platformClass())(contents[0]);
    case "bytes": {
      const { buffer } = (contents as Uint8Array).slice();
      return ArrayBuffer.isView(object) ? new (platformClass())(buffer) : buffer;
    }
    default:
      return {};
  }
}

export function addContents(copy: object, kind: Kind, items: readonly unknown[]): void {
  for (let index = 0; index < items.length; index++) {
    if (kind === "array") (copy as unknown[])[index] = items[index];
    else if (kind === "set") Set.prototype.add.call(copy, items[index]);
    else if (kind === "map") Map.prototype.set.call(copy, items[index], items[++index]);
    else if (kind === "entries") (copy as Headers).append(items[index] as string, items[++index] as string);
  }
}
