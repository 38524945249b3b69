// What stands in for an adapter where its runner cannot be followed, so that verification is never off in silence.

import type { Runner } from "../core/runner.js";
import { reportOnFileAtExit } from "./exit.js";

const USE_NONE = "to `none` and call verifyAll() after each test";

/** Throws when a mock is made. One that is given its test's context needs no runner, and still works. */
export function refusingRunner(message: string): Runner {
  const refuse = (): never => {
    throw new Error(message);
  };
  return { current: refuse, expectTests: refuse };
}

/** For a runner that is not running. A script's mocks are verified when it exits. Any other program gets no expectation. */
export function absentRunner(name: string): Runner {
  reportOnFileAtExit(`It was verified at exit. ${notRunning(name)}`);
  return { current: () => undefined, expectTests: () => false, whyUnverified: () => whyNotIn(name) };
}

/** Why a mock for the runner `name`, which has started no test, cannot be verified. Nothing in a script of the user's. */
export function whyNotIn(name: string): string | undefined {
  const tool = runningTool();
  if (tool === name) return cannotFollow(name);
  if (tool) return `The test runs under ${tool}. ${notRunning(name)}`;
  // A browser's page has no exit at which to verify.
  return globalThis.process?.argv ? undefined : notRunning(name);
}

/** The installed package whose program this process runs, such as `playwright`. */
export function runningTool(): string | undefined {
  const program = globalThis.process?.argv?.[1] ?? "";
  return /.*node_modules[\\/](?:\.bin[\\/])?((?:@[^\\/]+[\\/])?[^\\/]+)/.exec(program)?.[1];
}

export function notRunning(name: string): string {
  const fix = `Set \`runner\` in .mockery.yaml to the runner in use, or ${USE_NONE}.`;
  return `This mock was generated for the runner "${name}", which is not running. ${fix}`;
}

/** For a version of a runner that lacks a private part which its adapter uses. */
export function cannotFollow(name: string): string {
  const problem = `mocker cannot follow the tests of this version of ${name}, so nothing would verify this mock.`;
  return `${problem} Upgrade mocker-ts, or set \`runner\` in .mockery.yaml ${USE_NONE}.`;
}
