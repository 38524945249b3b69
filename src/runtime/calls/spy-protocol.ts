// What the runners' `toHaveBeenCalledWith` families look for on a function.

import { watchedOf } from "../answers/promises.js";
import { METHOD_PROTOTYPE, methodOf } from "../core/brand.js";
import { argumentsAsPassed, type Call } from "../core/call.js";
import { setOwn } from "../core/mock-object.js";
import { isVitestRunning, type RunnerSpy } from "../core/runner.js";
import { singleton } from "../core/singletons.js";
import { misuse } from "../core/site.js";
import { isPromise } from "../core/values.js";
import { runningVitest } from "../runners/vitest.js";
import { runningRunner } from "../runners/which.js";
import { followClearing, followOrder, lastClearing } from "./runner-log.js";

const SETTERS = ["ReturnValue", "ResolvedValue", "RejectedValue", "Implementation", "Throw"]
  .flatMap((name) => [`mock${name}`, `mock${name}Once`])
  .concat("mockReturnThis", "withImplementation", "mockClear", "mockReset");
const STRATEGIES = "returnValue returnValues resolveTo rejectWith throwError callFake callThrough stub".split(" ");

/** The calls since the runner last cleared its mocks. */
function callsOf(method: unknown): Call[] {
  const found = methodOf(method);
  const clearedAt = lastClearing();
  return found ? found.state.setup.callsOf(found.member).filter(({ order }) => order > clearedAt) : [];
}

function settledResult(call: Call): object {
  const { outcome, value } = call;
  const { settled } = watchedOf(value) ?? call;
  if (settled) return settled;
  if (outcome === "incomplete" || isPromise(value)) return { type: "incomplete", value: undefined };
  return { type: outcome === "return" ? "fulfilled" : "rejected", value };
}

function vitestRecord(method: unknown): object {
  const calls = callsOf(method);
  const args = calls.map(argumentsAsPassed);
  return {
    calls: args,
    lastCall: args.at(-1),
    contexts: calls.map(({ self }) => self),
    instances: calls.map(({ self }) => self),
    invocationCallOrder: calls.map(({ order, runnerOrder }) => runnerOrder ?? order),
    results: calls.map(({ outcome, value }) => ({ type: outcome, value })),
    settledResults: calls.map(settledResult),
    // Vitest 3's `spyOn` asks a mock function for this.
    _state: () => undefined,
  };
}

function jasmineRecord(call: Call): object {
  return { args: argumentsAsPassed(call), object: call.self, returnValue: call.value };
}

function refusal(name: string): () => never {
  return function refuse(this: unknown) {
    const subject = methodOf(this)?.member.fullName ?? "This method";
    const advice = /clear|reset/i.test(name)
      ? "A mock starts each test afresh, so it needs no clean-up. In the body of a test, use reset(mock)."
      : "Use stub(mock.method).returns(...), or for certain arguments EXPECT(), as in mock.EXPECT().method(...).returns(...).";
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

interface VitestSpy extends RunnerSpy {
  readonly mock: RunnerSpy["mock"] & { readonly invocationCallOrder: readonly number[] };
  mockClear(): void;
}

function orderFrom(spy: VitestSpy): () => number {
  return () => {
    spy.mockClear();
    spy();
    return spy.mock.invocationCallOrder[0] as number;
  };
}

interface JasmineSpy {
  (): void;
  readonly and: object;
  readonly calls: { track(call: object): void; reset(): void; first(): { invocationOrder: number } };
}

/** Jasmine asks for instances of its own classes, so each read makes a spy and replays the calls on it. */
function installJasmineProtocol(): void {
  const spyFor = (method: unknown): JasmineSpy =>
    Reflect.get(globalThis, "jasmine").createSpy(methodOf(method)?.member.fullName);
  /** A change to that spy would be lost in silence. */
  const refusing = (part: object, method: unknown, names: string[], prefix: string): object =>
    Object.assign(part, ...names.map((name) => ({ [name]: refusal(prefix + name).bind(method) })));

  let counter: JasmineSpy | undefined;
  followOrder(() => {
    try {
      counter ??= spyFor(undefined);
    } catch {
      // Jasmine makes no spy until its specs run, and none of them will ask about this call.
      return 0;
    }
    counter.calls.reset();
    counter();
    return counter.calls.first().invocationOrder;
  });
  provide("and", (method) => refusing(spyFor(method).and, method, STRATEGIES, "and."));
  provide("calls", (method) => {
    const { calls } = spyFor(method);
    for (const call of callsOf(method)) calls.track({ ...jasmineRecord(call), invocationOrder: call.runnerOrder });
    return refusing(calls, method, ["reset"], "calls.");
  });
}

export function installSpyProtocol(): void {
  singleton("spy-protocol", () => {
    if (runningRunner() === "jasmine") return installJasmineProtocol();
    // Jest takes a function with `calls` for a Jasmine spy. With `_isMockFunction`, `jest.spyOn` would not wrap it.
    provide("calls", (method) => ({
      all: () => callsOf(method).map(jasmineRecord),
      count: () => callsOf(method).length,
    }));
    provide("whenCalledWith", () => refusal("whenCalledWith"));
    if (!isVitestRunning()) return;
    const vi = runningVitest()?.vi;
    if (vi) {
      followClearing(vi.fn);
      followOrder(orderFrom(vi.fn() as VitestSpy));
    }
    provide("_isMockFunction", () => true);
    provide("mock", vitestRecord);
    provide("getMockName", (method) => () => methodOf(method)?.member.fullName);
    // Vitest 3's `spyOn` looks in here, and wraps the method when it finds nothing.
    provide(Symbol.for("tinyspy:spy"), () => ({}));
    // Vitest 4's `spyOn` returns the method itself, so there is nothing to restore.
    for (const key of ["mockRestore", Symbol.dispose ?? Symbol.for("nodejs.dispose")]) provide(key, () => () => {});
    provide("mockName", (method) => () => method);
    // `vi.when` asks this before it calls `mockImplementation`.
    provide("getMockImplementation", () => () => undefined);
    for (const name of SETTERS) provide(name, () => refusal(name));
  });
}
