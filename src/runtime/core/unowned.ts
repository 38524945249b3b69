// The mocks that belong to no test, and that have been set up or have failed since `verifyAll` last ran.

import { singleton } from "./singletons.js";

/** A test that calls `verify` may never call `verifyAll`, so a mock that was verified is held only weakly. */
const { unverified, verified } = singleton("unowned", () => ({
  unverified: new Set<object>(),
  verified: [] as WeakRef<object>[],
}));

export function noteUnverified(state: object): void {
  unverified.add(state);
}

export function noteVerified(state: object): void {
  if (unverified.delete(state)) verified.push(new WeakRef(state));
}

export function unverifiedMocks(): object[] {
  return [...unverified];
}

export function takeUnowned(): object[] {
  const states = new Set([...verified.splice(0).flatMap((each) => each.deref() ?? []), ...unverified]);
  unverified.clear();
  return [...states];
}
