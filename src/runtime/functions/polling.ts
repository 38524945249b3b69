// A failure is reported once, but `waitFor(() => verify(mock))` must see it for as long as it stands.

import type { Failure, Verification } from "../core/failure.js";
import { captureSite, framesOf } from "../core/site.js";
import type { AnyFunction } from "../core/values.js";

/** The call of `entry` that is now running. */
export function verificationAt(entry: AnyFunction): Verification {
  const verification = { frames: framesOf(captureSite(entry)), hasYielded: false };
  Promise.resolve().then(() => {
    verification.hasYielded = true;
  });
  return verification;
}

/** A poller tries again later, or in a loop. A test that calls one helper from two places in a row does neither. */
export function isPolledFor({ reportedBy: before }: Failure, now: Verification): boolean {
  if (!before) return false;
  return before.hasYielded ? before.frames[0] === now.frames[0] : before.frames.join() === now.frames.join();
}
