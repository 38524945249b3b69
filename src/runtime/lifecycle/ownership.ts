import { print } from "../failures/print.js";
import { misuse } from "../failures/stack.js";
import type { Ownership } from "../mock/state.js";
import type { MockOptions } from "../types.js";
import type { AnyFunction } from "../world.js";
import { scopeOfContext } from "./context.js";
import { CONCURRENT, type Runner } from "./runner.js";

const NOBODY: Ownership = {};

/** Who answers for a mock that is made now. */
export function findOwnership(
  name: string,
  runner: Runner | undefined,
  options: MockOptions | undefined,
  entry: AnyFunction,
): Ownership {
  const context = options?.test;
  if (context !== undefined) {
    const owner = scopeOfContext(context);
    if (owner) return { owner };
    throw misuse(
      `\`test\` must be a test's context, with onTestFinished, after or teardown, not ${print(context)}.`,
      entry,
    );
  }
  if (!runner) return NOBODY;
  const owner = runner.current();
  if (owner === undefined) return runner.expectTests() ? { sharedThrough: runner } : NOBODY;
  if (owner !== CONCURRENT) return { owner };
  if (runner.hasNoContexts) return NOBODY;
  const problem = `Tests are running concurrently, so a mock of ${name} cannot tell which is its own.`;
  throw misuse(`${problem} Pass it the test's context: new Mock${name}({}, { test: t }).`, entry);
}
