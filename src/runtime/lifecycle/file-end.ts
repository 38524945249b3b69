import type { Failure } from "../core/failure.js";
import type { MockState } from "../core/mock-state.js";
import { startStackAt } from "../core/site.js";
import { takeUncharged } from "../core/uncharged.js";
import { noteVerified, unverifiedMocks } from "../core/unowned.js";
import { reportFor } from "../failures/report.js";
import { markReported, standingFailures } from "./verification.js";

const NO_TEST = "No running test could be charged with this, so it fails the file.";

/** What fails a file when it ends, beside the `errors` that the runner has for it already. */
export function reportOnFile(errors: readonly unknown[] = [], note = NO_TEST): Error | undefined {
  // These were made for a runner which could not name their test. With `runner: none`, verifying is up to the user.
  const mocks = (unverifiedMocks() as MockState[]).filter(({ runner }) => runner);
  for (const state of mocks) noteVerified(state);
  return errorWithNote([...takeUncharged(), ...mocks.flatMap((state) => standingFailures(state))], note, errors);
}

/** The part of that which is final before the file has ended. */
export function reportUncharged(): Error | undefined {
  return errorWithNote(takeUncharged(), NO_TEST);
}

export function errorWithNote(failures: Failure[], note: string, errors: readonly unknown[] = []): Error | undefined {
  const error = reportFor(markReported(failures), errors)?.error;
  if (!error) return undefined;
  const trace = { stack: error.stack };
  error.message += `\n\n${note}`;
  return startStackAt(error, { trace, ownFrames: 0 });
}
