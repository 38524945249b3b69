import type { Verification } from "../core/failure.js";
import { captureSite, framesOf } from "../core/site.js";
import { errorFor } from "../failures/report.js";
import { standingFailures } from "../lifecycle/verification.js";
import { familiesOf } from "./arguments.js";

/**
 * Throws now what the end of the test would. A failure that it has thrown is not reported again, unless this same
 * call is repeated, as it is by `waitFor`.
 */
export function verify(...mocks: object[]): void {
  const states = familiesOf(mocks, verify);
  const standing = states.flatMap((state) => standingFailures(state, state.sharedThrough && state.currentTest()));
  if (standing.length === 0) return;
  const now: Verification = { frames: framesOf(captureSite(verify)), hasYielded: false };
  const fresh = standing.filter(({ reportedBy }) => !reportedBy);
  const due = fresh.length > 0 ? fresh : standing.filter(({ reportedBy }) => reportedBy && isPolling(reportedBy, now));
  if (due.length === 0) return;
  for (const failure of fresh) failure.reportedBy = now;
  Promise.resolve().then(() => {
    now.hasYielded = true;
  });
  throw errorFor(due);
}

/** A poller tries again later, or in a loop. A test that calls one helper from two places in a row does neither. */
function isPolling(before: Verification, now: Verification): boolean {
  return before.hasYielded ? before.frames[0] === now.frames[0] : before.frames.join() === now.frames.join();
}
