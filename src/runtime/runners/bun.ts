// Bun loads a module once for all test files, and a hook serves only the file that added it. So a test is followed
// from the first moment that it uses a mock.

import { CONCURRENT, type Runner } from "../core/runner.js";
import { singleton } from "../core/singletons.js";
import { TestRun } from "../core/test-run.js";
import { lendSharedMocks } from "../lifecycle/sharing.js";
import { abandon, endTestOrThrow } from "../lifecycle/verification.js";
import { BUN_MATCHERS, type BunMatchers } from "../matching/runner-matchers.js";
import { absentRunner } from "./refusals.js";

export interface BunTestModule {
  beforeEach(hook: () => void): void;
  afterEach(hook: () => void): void;
  afterAll(hook: () => void): void;
  onTestFinished(hook: () => void): void;
  mock: { module(specifier: string, factory: () => object): void };
  expect: {
    (value: unknown): { toEqual(wanted: unknown): void };
    getState(): { readonly currentTestName?: string; readonly assertionCalls: number };
    setState(state: { assertionCalls: number }): void;
  };
}

export function bunRunner(bun: BunTestModule): Runner {
  const { beforeEach, afterEach, onTestFinished, expect } = bun;
  let running: TestRun | undefined;
  singleton(BUN_MATCHERS, () => matchersOf(bun));
  if (refusalOf(() => beforeEach(() => {})).includes("outside of the test runner")) return absentRunner("bun");

  function start(name: string): TestRun {
    // Bun leaves out the last hook of a test when one before it throws.
    if (running) abandon(running);
    const test = new TestRun(name);
    lendSharedMocks(test);
    // Added inside a test, this runs straight after its body.
    afterEach(() => {
      test.isCleaningUp = () => true;
    });
    endWithTest(test);
    return test;
  }

  /** These hooks run in the order of adding, and the user's own may still call a mock. */
  function endWithTest(test: TestRun): void {
    onTestFinished(() => onTestFinished(() => endTestOrThrow(test)));
  }

  function current(): ReturnType<Runner["current"]> {
    const name = expect.getState().currentTestName;
    if (name === undefined) return isInConcurrentTest() ? CONCURRENT : undefined;
    if (running?.name !== name || running.isOver) running = start(name);
    // This may be a retry, or another test of the same name, after a hook that threw.
    else if (running.isCleaningUp()) endWithTest(running);
    return running;
  }

  function isInConcurrentTest(): boolean {
    return refusalOf(() => onTestFinished(() => {})).includes("concurrent");
  }

  /** A test that only assigns to a shared mock's property would otherwise never be heard of. */
  function expectTests(): boolean {
    // Bun takes no new hook once the file's tests have begun.
    refusalOf(() => beforeEach(() => void current()));
    return true;
  }

  expectTests();
  return { current, expectTests, adviceOnConcurrency: "Use test.serial, or set `runner: none` and call verify." };
}

/** Why Bun refused a hook. Empty if it took it. */
function refusalOf(addHook: () => void): string {
  try {
    addHook();
    return "";
  } catch (error) {
    return String(error);
  }
}

function matchersOf({ expect }: BunTestModule): BunMatchers {
  return {
    print: (matcher) => Reflect.get(globalThis, "Bun").inspect(matcher).replace(/\s+/g, " "),
    matches(matcher, got) {
      // `expect.assertions(n)` must not count this one.
      const { assertionCalls } = expect.getState();
      try {
        expect(got).toEqual(matcher);
        return true;
      } catch {
        return false;
      } finally {
        expect.setState({ assertionCalls });
      }
    },
  };
}
