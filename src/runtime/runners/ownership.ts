import type { Ownership } from "../core/mock-state.js";
import { CONCURRENT, type Runner } from "../core/runner.js";
import { misuse } from "../core/site.js";
import type { MockOptions } from "../core/types.js";
import type { AnyFunction } from "../core/values.js";
import { print } from "../matching/print.js";
import { testOfContext } from "./contexts.js";

/** Which test or runner verifies a mock that is made now. */
export function findOwnership(
  name: string,
  runner: Runner | undefined,
  options: MockOptions | undefined,
  entry: AnyFunction,
): Ownership {
  const context = options?.test;
  if (context !== undefined) {
    const owner = testOfContext(context);
    if (owner) return { owner };
    throw misuse(
      `\`test\` must be a test's context, with onTestFinished, after or teardown, not ${print(context)}.`,
      entry,
    );
  }
  if (!runner) return {};
  const owner = runner.current();
  if (owner === undefined) return runner.expectTests() ? { isShared: true, runner } : { runner };
  if (owner !== CONCURRENT) return { owner, runner };
  if (runner.hasNoContexts) return { runner };
  throw concurrencyError(name, runner, entry);
}

export function concurrencyError(name: string, runner: Runner | undefined, entry: AnyFunction): Error {
  const problem = `Tests are running concurrently, so a mock of ${name} cannot tell which is its own.`;
  const advice = runner?.adviceOnConcurrency ?? `Pass it the test's context: new Mock${name}({}, { test: t }).`;
  return misuse(`${problem} ${advice}`, entry);
}
