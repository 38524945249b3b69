import { argumentsAsPassed, type Call } from "../core/call.js";
import type { ExpectationRecord } from "../core/expectation-record.js";
import { alreadyCalled, replacedMethod } from "../failures/never.js";
import { claims } from "./choose.js";

/** A `never()` that could not fail must not pass: the call may have been made already, or may never reach the mock. */
export function requireEnforceable(never: ExpectationRecord): void {
  const { state } = never;
  if (never.chain) return;
  const earlier = state.setup
    .callsOfThisTest()
    .find((call) => call.member === never.member && wentUnchecked(call) && claims(never, argumentsAsPassed(call)));
  never.failure = earlier ? alreadyCalled(never, earlier) : replacedMethod(never);
  if (never.failure) throw state.fail(never.failure);
}

/** No expectation or chain took the call, and it did not fail the test. A spy with no implementation only throws. */
function wentUnchecked({ answeredBy, state, waiting }: Call): boolean {
  return answeredBy === "stub" || answeredBy === "fallback" || (answeredBy === "nothing" && !!state.spies && !waiting);
}
