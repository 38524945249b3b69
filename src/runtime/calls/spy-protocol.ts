// What Vitest's and Jest's `toHaveBeenCalledWith` families look for on a function.

import { METHOD_PROTOTYPE, methodOf } from "../core/brand.js";
import { singleton } from "../core/global-state.js";
import { setOwn } from "../core/mock-object.js";
import type { Call } from "../core/mock-state.js";
import { isVitestRunning } from "../core/runner.js";
import { misuse } from "../core/site.js";
import { runningVitest } from "../runners/vitest.js";
import { followClearing, lastClearing } from "./clearing.js";

const SETTERS = ["ReturnValue", "ResolvedValue", "RejectedValue", "Implementation", "Throw"]
  .flatMap((name) => [`mock${name}`, `mock${name}Once`])
  .concat("mockReturnThis", "withImplementation", "mockClear", "mockReset");

/** The calls since the runner last cleared its mocks. */
function callsOf(method: unknown): Call[] {
  const found = methodOf(method);
  const clearedAt = lastClearing();
  return found ? found.state.callsOf(found.member).filter(({ order }) => order > clearedAt) : [];
}

function isPromise(value: unknown): value is Promise<unknown> {
  return value instanceof Promise && value.constructor === Promise;
}

/** For Vitest's `toHaveResolved` family. */
export function followPromise(call: Call): void {
  if (!isPromise(call.value) || !isVitestRunning()) return;
  const settle = (type: "fulfilled" | "rejected") => (value: unknown) => {
    call.settled = { type, value };
  };
  call.value.then(settle("fulfilled"), settle("rejected"));
}

function settledResult({ settled, outcome, value }: Call): object {
  if (settled) return settled;
  if (outcome === "incomplete" || isPromise(value)) return { type: "incomplete", value: undefined };
  return { type: outcome === "return" ? "fulfilled" : "rejected", value };
}

function vitestRecord(method: unknown): object {
  const calls = callsOf(method);
  return {
    calls: calls.map(({ args }) => args),
    lastCall: calls.at(-1)?.args,
    contexts: calls.map(({ self }) => self),
    instances: calls.map(({ self }) => self),
    invocationCallOrder: calls.map(({ order }) => order),
    results: calls.map(({ outcome, value }) => ({ type: outcome, value })),
    settledResults: calls.map(settledResult),
    // Vitest 3's `spyOn` asks a mock function for this.
    _state: () => undefined,
  };
}

function refusal(name: string): () => never {
  return function refuse(this: unknown) {
    const subject = methodOf(this)?.member.fullName ?? "This method";
    const advice = /Clear|Reset/.test(name)
      ? "A mock starts each test afresh, so it needs no clean-up. In the body of a test, use reset(mock)."
      : "Use EXPECT(), as in mock.EXPECT().method(...).returns(...).";
    throw misuse(`${subject} is mocked by mocker, and has no ${name}. ${advice}`, refuse);
  };
}

function provide(key: string | symbol, read: (method: unknown) => unknown): void {
  Object.defineProperty(METHOD_PROTOTYPE, key, {
    configurable: true,
    get() {
      return read(this);
    },
    set(value) {
      setOwn(this, key, value);
    },
  });
}

export function installSpyProtocol(): void {
  singleton("spy-protocol", () => {
    // Jest takes a function with `calls` for a Jasmine spy. With `_isMockFunction`, `jest.spyOn` would not wrap it.
    provide("calls", (method) => ({
      all: () => callsOf(method).map(({ args, self, value }) => ({ args, object: self, returnValue: value })),
      count: () => callsOf(method).length,
    }));
    if (!isVitestRunning()) return;
    const vi = runningVitest()?.vi;
    if (vi) followClearing(vi.fn);
    provide("_isMockFunction", () => true);
    provide("mock", vitestRecord);
    provide("getMockName", (method) => () => methodOf(method)?.member.fullName);
    // Vitest 3's `spyOn` looks in here, and wraps the method when it finds nothing.
    provide(Symbol.for("tinyspy:spy"), () => ({}));
    // Vitest 4's `spyOn` returns the method itself, so there is nothing to restore.
    provide("mockRestore", () => () => {});
    for (const name of SETTERS) provide(name, () => refusal(name));
  });
}
