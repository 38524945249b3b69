// To watch a promise is to handle it, which would hide a rejection that the code under test ignores. So the library
// hands on a promise of its own, which it can ask later without handling it.

import type { Call } from "../core/call.js";
import { singleton } from "../core/singletons.js";

type Watched = Pick<Call, "settled">;

const { relays, finals } = singleton("promises", () => ({
  relays: new WeakMap<object, Watched>(),
  finals: new WeakSet<object>(),
}));

/** A promise that ends as `inner` does, and has its properties, such as `abort`. `passOn` throws its error again. */
export function relay(inner: Promise<unknown>, passOn: (error: unknown) => never): Promise<unknown> {
  const watched: Watched = { settled: undefined };
  const outer = inner.then(
    (value) => {
      watched.settled = { type: "fulfilled", value };
      return value;
    },
    (value) => {
      watched.settled = { type: "rejected", value };
      return passOn(value);
    },
  );
  relays.set(outer, watched);
  return Object.assign(outer, Object.fromEntries(Object.entries(inner)));
}

/** What is known of a promise that `relay` made. */
export function watchedOf(value: unknown): Watched | undefined {
  return relays.get(value as object);
}

/** The test gave this very promise as an answer, so the code must get it and no other. */
export function markFinal(promise: object): void {
  finals.add(promise);
}

export function isFinal(promise: object): boolean {
  return finals.has(promise) || relays.has(promise);
}
