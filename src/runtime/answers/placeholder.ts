import { labelProperties } from "../core/brand.js";
import { type Failure, toError } from "../core/failure.js";
import { globalState } from "../core/global-state.js";
import type { MockState } from "../core/mock-state.js";
import { isSharedKey } from "../core/singletons.js";
import { captureSite, placeOf } from "../core/site.js";
import type { TestRun } from "../core/test-run.js";
import { noteUncharged } from "../core/uncharged.js";
import { type AnyFunction, PROMISE_KEYS } from "../core/values.js";
import { indent } from "../failures/wording.js";
import { printStep } from "../matching/print.js";
import { runningTest } from "../runners/detect.js";
import { isAskedForPrototype, isInspector } from "./inspection.js";

interface PlaceholderOrigin {
  /** What it stands for, in a few words: `the result of Users.save`. */
  readonly label: string;
  /** Lines that say where it came from, and what to write instead. */
  advice(): string[];
  /** The mock that made it, whose failure a use is. */
  readonly state?: MockState;
  /** It may be a provider in a container, whose modules search every provider's class and methods for decorators. */
  readonly isDependency?: true;
  /** Without a mock, the test that a use fails. By default, the one that is running then. */
  readonly test?: TestRun | undefined;
  /** The code may take it for a promise, which gives another placeholder. */
  readonly mayBePromise?: boolean;
}

type Trap = Exclude<keyof ProxyHandler<object>, "isExtensible" | "preventExtensions" | "setPrototypeOf">;

/** How a message words each use. */
export const USES: Record<Trap, (property: string) => string> = {
  get: (property) => `${property} was read`,
  set: (property) => `${property} was set`,
  defineProperty: (property) => `${property} was set`,
  deleteProperty: (property) => `${property} was deleted`,
  has: (property) => `${property} was looked for`,
  getOwnPropertyDescriptor: (property) => `${property} was looked for`,
  ownKeys: () => "its properties were listed",
  getPrototypeOf: () => "its class was asked for",
  apply: () => "it was called",
  construct: () => "it was called with `new`",
};

const WELL_KNOWN_USES = new Map<unknown, string>([
  [Symbol.toPrimitive, "it was turned into text or a number"],
  [Symbol.iterator, "it was iterated over"],
  [Symbol.asyncIterator, "it was iterated over"],
  ["toJSON", "it was turned into JSON"],
]);

/** What a Proxy's trap of this name saw done, in words. */
export function useOf(trap: string, key: unknown): string {
  const hasKey = typeof key === "string" || typeof key === "symbol";
  return WELL_KNOWN_USES.get(key) ?? USES[trap as Trap](hasKey ? printStep(key) : "");
}

const NO_METHODS = Object.freeze({});

/** A value that may be awaited, stored and passed on. Any other use of it fails the test, also when that is caught. */
export function makePlaceholder(origin: PlaceholderOrigin): never {
  const label = `[placeholder for ${origin.label}]`;
  const promise = origin.mayBePromise && promiseLike(makePlaceholder({ ...origin, mayBePromise: false }));
  // Else a function, so that a call is seen too. A bound one has no property that a Proxy would have to show.
  const target = Object.defineProperties(promise || function placeholder() {}.bind(undefined), {
    name: { value: label },
    length: { value: undefined },
    ...labelProperties(() => label),
  });
  const handler = Object.keys(USES).map((name) => {
    function trap(...args: unknown[]): unknown {
      const isCall = name === "apply" || name === "construct";
      const key = isCall ? undefined : (args[1] as string | symbol | undefined);
      if (origin.isDependency && name === "getPrototypeOf" && isAskedForPrototype(trap)) return NO_METHODS;
      if (origin.isDependency && name === "get" && key === "constructor") return Object;
      const isOfPromise = promise && (name === "getPrototypeOf" || key === "constructor" || PROMISE_KEYS.includes(key));
      if (isOfPromise || (!isCall && isHarmless(name, key, trap)))
        return Reflect.apply(Reflect[name as Trap], undefined, args);
      throw failUse(origin, `Unexpected use of ${origin.label}: ${useOf(name, key)}`, trap);
    }
    return [name, trap];
  });
  return new Proxy(target, Object.fromEntries(handler)) as never;
}

/** A promise's own methods do not work through a Proxy. */
function promiseLike(value: unknown): object {
  const promise = Promise.resolve(value);
  const methods = (PROMISE_KEYS as "then"[]).map((key) => [key, { value: promise[key].bind(promise) }]);
  return Object.create(Promise.prototype, Object.fromEntries(methods));
}

export function isHarmless(trap: string, key: string | symbol | undefined, entry: AnyFunction): boolean {
  if (key === "then" || key === Symbol.toStringTag || isSharedKey(key)) return true;
  // A matcher that reads a property must not see `undefined` there, or `not` would accept it.
  return (globalState.isInspecting && trap !== "get") || isInspector(entry);
}

/** Fails the test, also if the code catches the error that this returns. */
export function failUse(
  { state, test: named, advice }: Omit<PlaceholderOrigin, "label">,
  heading: string,
  entry: AnyFunction,
): Error {
  const site = captureSite(entry);
  const explanation = { message: [heading, "", ...indent(advice())].join("\n"), site };
  if (globalState.isInspecting) return toError({ ...explanation, message: heading });
  const test = state ? state.currentTest() : (named ?? runningTest());
  const failure: Failure = {
    order: ++globalState.clock,
    test,
    summary: () => `${heading}  at ${placeOf(site)}`,
    explain: () => explanation,
  };
  if (state) return state.fail(failure);
  if (test && !test.isOver) test.failures.push(failure);
  else noteUncharged(failure);
  return toError(explanation);
}
