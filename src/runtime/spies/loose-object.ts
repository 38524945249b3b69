import { CHILDREN, MOCK_EXTENDED_MARK, methodOf, stateOf } from "../core/brand.js";
import { isSharedKey } from "../core/singletons.js";
import { isObject } from "../core/values.js";
import type { LooseRules } from "./loose-rules.js";
import { type Implementation, isChainable } from "./runner-spies.js";

type Key = string | symbol;

/** Makes the spies of one loose object. */
export interface Parent {
  readonly rules: LooseRules;
  /** `given` is the function that the object has under that key, if it has one. */
  spyFor(key: Key, given?: Implementation): object;
  /** A new spy of the runner's that calls this one. */
  wrap(spy: Implementation): unknown;
  /** The parent for an object that is held under this key. */
  under(key: Key): Parent;
}

/** The traps of an object that has every member: reading one that it lacks makes a spy. */
export class LooseHandler implements ProxyHandler<object> {
  readonly children = new Map<Key, unknown>();

  constructor(private readonly parent: Parent) {}

  get(target: object, key: Key, receiver: unknown): unknown {
    const { children, parent } = this;
    const { keeps, absent } = parent.rules;
    if (key === CHILDREN) return children;
    if (key === MOCK_EXTENDED_MARK && keeps === "data") return true;
    // Runners and this library look for these to tell what they have been handed.
    const isMark = isSharedKey(key) || key === "_isMockFunction" || (key === "calls" && typeof target === "function");
    const isPresent = key in target;
    const isSpyMethod = isPresent && isChainable(target) && !(key in Function.prototype);
    if (isMark || isSpyMethod || (isPresent && keeps === "data")) return Reflect.get(target, key, receiver);
    if (!isPresent && absent.includes(key)) return undefined;
    if (!children.has(key))
      children.set(key, isPresent ? this.spied(key, Reflect.get(target, key, receiver)) : parent.spyFor(key));
    if (keeps === "data") Reflect.set(target, key, children.get(key));
    return children.get(key);
  }

  has(target: object, key: Key): boolean {
    return key === CHILDREN || key in target;
  }

  set(target: object, key: Key, value: unknown): boolean {
    if (this.parent.rules.keeps === "spies") this.children.set(key, value);
    return Reflect.set(target, key, value);
  }

  private spied(key: Key, value: unknown): unknown {
    if (typeof value !== "function") return value;
    const { parent } = this;
    const given = isChainable(value) && parent.rules.wrapsSpies?.() ? parent.wrap(value) : value;
    return methodOf(given) ? given : parent.spyFor(key, given as Implementation);
  }
}

export function looseObject(target: object, parent: Parent): object {
  return new Proxy(target, new LooseHandler(parent));
}

/** Makes each object inside `values` loose, in its place. A `Date`, a `Map` and the like would not work behind a Proxy. */
export function loosenValues(values: object, parent: Parent, seen = new Set<unknown>([values])): void {
  for (const [key, { value }] of Object.entries(Object.getOwnPropertyDescriptors(values))) {
    if (typeof value !== "object" || !isObject(value) || seen.has(value) || stateOf(value) || value[CHILDREN]) continue;
    if (!/Object|Array\]/.test(Object.prototype.toString.call(value)) || ArrayBuffer.isView(value)) continue;
    if (!Object.isExtensible(value)) continue;
    loosenValues(value, parent.under(key), new Set([...seen, value]));
    Reflect.set(values, key, looseObject(value, parent.under(key)));
  }
}
