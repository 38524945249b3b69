// A test may assert inside a function that it gives a mock, where the code under test can catch the assertion's error.

import type { Failure } from "../core/failure.js";
import { globalState } from "../core/global-state.js";
import type { MockState } from "../core/mock-state.js";
import { type Action, type Answer, give, type Response } from "../core/response.js";
import { isThrownInFileOf, placeOf, type Site } from "../core/site.js";
import { isObject, isPromise } from "../core/values.js";
import { isFinal, relay } from "./promises.js";

/** An expectation or a stub, with the answer that it has for one call. */
export interface Responder {
  readonly response: Response;
  readonly site: Site;
}

export function runEffects(
  state: MockState,
  { response, site }: Responder,
  self: unknown,
  args: readonly unknown[],
): void {
  for (const effect of response.effects) runCallback(state, effect, site, self, args);
}

export function runAnswer(
  state: MockState,
  answer: Answer,
  site: Site,
  self: unknown,
  args: readonly unknown[],
): unknown {
  return answer.kind === "runs"
    ? runCallback(state, answer.value as Action, site, self, args)
    : give(answer, self, args);
}

function runCallback(state: MockState, callback: Action, site: Site, self: unknown, args: readonly unknown[]): unknown {
  return keepingAssertions(state, site, () => Reflect.apply(callback, self, args));
}

/** Runs a test's function, which was set at `site`. An assertion in it, or in its promise, fails the test though it is caught. */
export function keepingAssertions(state: MockState, site: Site | undefined, action: () => unknown): unknown {
  if (!site || globalState.isInspecting) return action();
  const test = state.currentTest();
  function passOn(error: unknown): never {
    if (site && isAssertion(error, site)) state.record({ ...failedAssertion(error, site), test });
    throw error;
  }
  try {
    const result = action();
    return isPromise(result) && !isFinal(result) ? relay(result, passOn) : result;
  } catch (error) {
    return passOn(error);
  }
}

function isAssertion(error: unknown, site: Site): error is Error {
  if (!isObject(error) || error.name === "MockError") return false;
  // Production code uses node:assert too, and a callback may call back into that code.
  if (error.code === "ERR_ASSERTION") return isThrownInFileOf(site, error);
  const isChais = error.name === "AssertionError" && "showDiff" in error;
  return isChais || "matcherResult" in error || String(error.message).startsWith("expect(received)");
}

function failedAssertion(error: Error, site: Site): Omit<Failure, "test"> {
  const heading = `An assertion failed in the callback set at ${placeOf(site)}`;
  const message = `${heading}, and the code under test caught it.\n\n${error.message}`;
  return {
    order: ++globalState.clock,
    thrownText: error.message,
    summary: () => heading,
    explain: () => ({ message, site: { trace: error, ownFrames: 0 } }),
  };
}
