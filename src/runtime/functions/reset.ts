import { disconnect } from "../calls/member-factories.js";
import type { MockState } from "../core/mock-state.js";
import { CONCURRENT } from "../core/runner.js";
import { familiesOf } from "./arguments.js";

/** Forgets expectations, stubs, calls and failures. In a test's clean-up, what the test got wrong so far still fails it. */
export function reset(...mocks: object[]): void {
  for (const state of familiesOf(mocks, reset)) forget(state);
}

export function forget(state: MockState): void {
  if (state.sharedThrough) state.testForSetUp(reset);
  const test = state.currentTest();
  const isKept = test !== undefined && !test.isOver && (test.isCleaningUp() || isSubtestCleaningUp(state));
  // The lists are replaced below, so a shallow copy keeps them for the end of the test.
  if (isKept) test.mocks.push(Object.assign(Object.create(Object.getPrototypeOf(state)), state));
  for (const expectation of state.allExpectations()) {
    if (!isKept) expectation.isForgotten = true;
    disconnect(state, expectation.member);
  }
  // A shared mock may hold the failures of other tests, such as this one's parent.
  const failures = state.failures.filter((failure) => failure.test !== test);
  Object.assign(state, { expectations: [], chains: [], stubs: undefined, calls: [], failures });
  state.spies?.resetAll();
  state.notify();
}

function isSubtestCleaningUp({ runner }: MockState): boolean {
  const running = runner?.current();
  return running !== CONCURRENT && running?.isCleaningUp() === true;
}
