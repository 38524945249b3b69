import { CHILDREN, LABEL, MOCK_EXTENDED_MARK, STATE } from "../core/brand.js";
import { ownPrototypes } from "./getters.js";
import { dataAt, type Kind, tagOf } from "./kinds.js";
import { isAsymmetric } from "./runner-matchers.js";

/** The methods of a promise, an emitter or stream, an observable and a timer. A domain class may have one, such as `subscribe`. */
const SIGNS_OF_LIFE = [["then"], ["emit", "on"], ["subscribe", "pipe"], ["unref", "ref"]];
const byPrototype = new WeakMap<object, boolean>();

/** Such an object changes by itself, and no copy would work. Nothing here reads a property: a mock might record that. */
export function hasLifeOfItsOwn(object: object, kind: Kind): boolean {
  if (CHILDREN in object || [STATE, LABEL, MOCK_EXTENDED_MARK].some((key) => Object.hasOwn(object, key))) return true;
  // A matcher may keep what it has seen. Only a runner's own, which has a sample, is a value.
  if (isAsymmetric(object)) return !Object.hasOwn(object, "sample");
  if (kind === "plain") return showsLife([object]);
  if (kind === "scalar") return tagOf(object) !== "Date" && tagOf(object) !== "URL";
  if (kind !== "instance") return false;
  const prototype = Object.getPrototypeOf(object);
  if (!byPrototype.has(prototype)) {
    const own = ownPrototypes(object);
    const base = Object.getPrototypeOf(own.at(-1) ?? object);
    // A class of the platform, such as `Request` or `EventTarget`, has state that nothing can copy.
    byPrototype.set(prototype, showsLife(own) || (base !== null && Object.getPrototypeOf(base) !== null));
  }
  return byPrototype.get(prototype) as boolean;
}

function showsLife(holders: readonly object[]): boolean {
  const has = (name: string): boolean => holders.some((holder) => typeof dataAt(holder, name) === "function");
  return SIGNS_OF_LIFE.some((names) => names.every(has));
}
