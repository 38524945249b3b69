import { clearSetup } from "../calls/connect.js";
import type { MockState } from "../core/mock-state.js";
import { CONCURRENT } from "../core/runner.js";
import { familiesOf } from "./arguments.js";

/**
 * Forgets the expectations, stubs, calls and failures of these mocks. If it is called in a clean-up hook such as
 * `afterEach`, what the test got wrong still fails it.
 *
 * @example
 * reset(users, mailer);
 */
export function reset(...mocks: object[]): void {
  for (const state of familiesOf(mocks, reset)) forget(state);
}

export function forget(state: MockState): void {
  if (state.sharedThrough) state.testForSetUp(reset);
  const test = state.currentTest();
  const isKept = test !== undefined && !test.isOver && (test.isCleaningUp() || isSubtestCleaningUp(state));
  if (isKept) state.imports?.makeDueCalls(state);
  // The set-up is replaced below, so a shallow copy of the state keeps it for the end of the test.
  if (isKept) test.mocks.push(Object.assign(Object.create(Object.getPrototypeOf(state)), state));
  else for (const expectation of state.setup.allExpectations()) expectation.isForgotten = true;
  clearSetup(state);
  // A shared mock may hold the failures of other tests, such as this one's parent.
  state.failures = state.failures.filter((failure) => failure.test !== test);
  state.spies?.resetAll();
  state.notify();
}

function isSubtestCleaningUp({ runner }: MockState): boolean {
  const running = runner?.current();
  return running !== CONCURRENT && running?.isCleaningUp() === true;
}
