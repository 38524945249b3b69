// Tells a copy of a changed object, which a snapshot makes, from the objects that the user made.

import { singleton } from "../core/singletons.js";

interface Origin {
  readonly original: object;
  /** As they were. The copy cannot hold them itself: only a constructor can add a private field. */
  readonly privateFields: readonly { readonly name: string; readonly value: unknown }[] | undefined;
}

const origins = singleton("copies", () => new WeakMap<object, Origin>());

export function noteCopy(copy: object, origin: Origin): void {
  origins.set(copy, origin);
}

export function originOf(value: unknown): Origin | undefined {
  return origins.get(value as object);
}

/** The object that a copy was made of. Any other value is its own original. */
export function originalOf(value: unknown): unknown {
  return originOf(value)?.original ?? value;
}
