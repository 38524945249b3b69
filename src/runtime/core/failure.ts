import type { ExpectationRecord } from "./expectation-record.js";
import { type Site, startStackAt } from "./site.js";
import type { TestRun } from "./test-run.js";

/** A call of `verify` or `satisfied`. */
export interface Verification {
  readonly frames: readonly string[];
  /** Whether the test has awaited anything since. */
  hasYielded: boolean;
}

/** An unexpected or missing call. It is worded on demand, since most failures of a test are only counted. */
export interface Failure {
  /** When the call was made, or the missing one was expected. */
  readonly order: number;
  /** The test that it fails. */
  readonly test: TestRun | undefined;
  /** Set for a missing call: the expectation that lacks it. */
  readonly missing?: ExpectationRecord;
  /** For an unexpected call, the expectation that it was probably meant for. */
  readonly nearlyMet?: ExpectationRecord | undefined;
  /** The code may still go on in a way that withdraws it. */
  readonly isProvisional?: true | undefined;
  isWithdrawn?: true;
  /** The message of the error that the code under test got, where that is not the explanation. */
  readonly thrownText?: string;
  reportedBy?: Verification;
  /** One line, with its place. */
  summary(): string;
  explain(): Explanation;
}

export interface Explanation {
  readonly message: string;
  /** Where the error's stack starts. */
  readonly site: Site;
  readonly actual?: unknown;
  readonly expected?: unknown;
  /** Whether a runner's own diff of the two would add to the message. */
  readonly showDiff?: boolean | undefined;
}

/** The error has only the fields that reporters know, since they would print any other. */
export function toError({ message, site, actual, expected, showDiff = false }: Explanation): Error {
  const hidden = (value: unknown): PropertyDescriptor => ({ value, writable: true, configurable: true });
  const error = Object.defineProperties(new Error(message), { name: hidden("MockError"), showDiff: hidden(showDiff) });
  return startStackAt(expected === undefined ? error : Object.assign(error, { actual, expected }), site);
}
