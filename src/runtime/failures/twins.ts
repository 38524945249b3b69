// A test sets up one mock, and the code under test is given another of the same type.

import { argumentsAsPassed } from "../core/call.js";
import type { ExpectationRecord } from "../core/expectation-record.js";
import type { Member } from "../core/members.js";
import type { MockState } from "../core/mock-state.js";
import { placeOf } from "../core/site.js";
import type { TestRun } from "../core/test-run.js";
import { isMismatch, matchArguments } from "../matching/arguments.js";
import { printExpectation } from "./wording.js";

/** For an unexpected call: another mock's expectation or stub that would have taken it. */
export function expectedByTwin(
  state: MockState,
  test: TestRun | undefined,
  member: Member,
  args: readonly unknown[],
): { expectation?: ExpectationRecord; note: string[] } | undefined {
  for (const twin of state.twinsIn(test)) {
    const expectation = twin.setup
      .allExpectations()
      .find((each) => each.received() === 0 && each.count.max > 0 && wants(each, member, args));
    const stub = [...(twin.setup.stubs ?? [])].find(
      ([{ name }, { taken }]) => name === member.name && taken === 0,
    )?.[1];
    const said = expectation
      ? `expects this call: ${printExpectation(expectation)}`
      : stub && `has a stub for this call, set at ${placeOf(stub.site)}`;
    if (!said) continue;
    return {
      ...(expectation && { expectation }),
      note: ["", `Another mock of ${state.members.typeName} ${said}`, placesOf(state, twin)],
    };
  }
  return undefined;
}

/** For a missing call: a note, if another mock got it with no expectation of its own. */
export function receivedByTwin(state: MockState, expectation: ExpectationRecord): string[] {
  const twin = state
    .twinsIn(expectation.test)
    .find(({ setup }) =>
      setup.calls.some((call) => !call.matchedExpectation && wants(expectation, call.member, argumentsAsPassed(call))),
    );
  return twin ? ["", `The call went to another mock of ${state.members.typeName}.`, placesOf(state, twin)] : [];
}

function wants(expectation: ExpectationRecord, member: Member, args: readonly unknown[]): boolean {
  if (expectation.member.name !== member.name) return false;
  return expectation.chain !== undefined || !isMismatch(matchArguments(expectation.args, args, member.arity));
}

function placesOf(own: MockState, other: MockState): string {
  const [here, there] = [own, other].map(({ madeAt }) => (madeAt ? placeOf(madeAt) : "an unknown line"));
  return `This mock was made at ${here}, and the other at ${there}.`;
}
