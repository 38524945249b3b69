import { noteVerified } from "../core/unowned.js";
import { errorFor } from "../failures/report.js";
import { standingFailures } from "../lifecycle/verification.js";
import { familiesOf } from "./arguments.js";
import { isPolledFor, verificationAt } from "./polling.js";

/**
 * Throws now what the end of the test would. A failure that it has thrown is not reported again, unless this same call
 * is repeated, as it is by `waitFor`.
 *
 * @example
 * users.EXPECT().save(ann);
 * await users.save(ann);
 * verify(users);
 */
export function verify(...mocks: object[]): void {
  const states = familiesOf(mocks, verify);
  for (const state of states) noteVerified(state);
  const standing = states.flatMap((state) => standingFailures(state, state.sharedThrough && state.currentTest()));
  if (standing.length === 0) return;
  const now = verificationAt(verify);
  const fresh = standing.filter(({ reportedBy }) => !reportedBy);
  const due = fresh.length > 0 ? fresh : standing.filter((failure) => isPolledFor(failure, now));
  if (due.length === 0) return;
  for (const failure of fresh) failure.reportedBy = now;
  throw errorFor(due);
}
