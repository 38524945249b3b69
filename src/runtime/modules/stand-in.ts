import { failUse, isHarmless, USES, useOf } from "../answers/placeholder.js";
import { ACTUAL, actualOf, hasLabel, labelProperties, methodOf } from "../core/brand.js";
import { isSharedKey } from "../core/singletons.js";
import { captureSite, placeOf } from "../core/site.js";
import { type AnyFunction, isObject, PROMISE_KEYS } from "../core/values.js";
import { print, printList, printStep } from "../matching/print.js";
import type { Deferred } from "./deferred.js";

export const SET_IT_EARLIER =
  "Set it up before the code is imported: in a helper file that comes first, or in a test that then loads the code with `await import`.";

/** What the stand-ins of one module's mock need to know. */
export interface Importing {
  /** Whether the code is still being imported: no test has begun. */
  isOpen(): boolean;
  /** The members of the module's results that no stand-in can give. */
  readonly primitives: readonly string[];
}

/** A `promise` also stands for a result that may be one. A `primitive-promise` resolves to what nothing can stand in for. */
export type StandInKind = "object" | "function" | "promise" | "void-promise" | "primitive-promise";

/**
 * What the code gets on import in place of a result. In a test it acts as the value that the test's set-up gives. Before
 * that it notes what is done with it, and hands out further stand-ins.
 */
export function standInFor(deferred: Deferred, kind: StandInKind, importing: Importing): object {
  const { state, step } = deferred;
  const label = (): string => `[stand-in for ${step.label}]`;
  // A bound function has no property that a Proxy would have to show.
  const target = Object.defineProperties(kind === "object" ? {} : function standIn() {}.bind(undefined), {
    ...labelProperties(label),
    [ACTUAL]: { value: () => (deferred.canStart() ? deferred.value() : proxy), configurable: true },
  });

  function refuse(use: string, reason: string[], entry: AnyFunction): never {
    const advice = (): string[] => [`It stands for what the code got on import, at ${placeOf(step.site)}.`, ...reason];
    throw failUse({ state, advice }, `Unexpected use of ${step.label}: ${use}`, entry);
  }

  function asPromise(entry: AnyFunction): Promise<unknown> {
    if (kind === "void-promise") return Promise.resolve();
    if (kind === "primitive-promise") refuse("it was awaited on import", [SET_IT_EARLIER], entry);
    const awaited = deferred.awaited(`(await ${step.label})`, captureSite(entry), () =>
      refuse("it was awaited on import", ["Its value is needed at once, so give it with resolves(...)."], entry),
    );
    return Promise.resolve(standInFor(awaited, "function", importing));
  }

  /** Records a use that comes on import, for each test to repeat. */
  function note(name: string, args: unknown[], entry: AnyFunction): unknown {
    const [site, key] = [captureSite(entry), args[1] as string | symbol];
    const next = (result: Deferred): object => standInFor(result, "promise", importing);
    if (name === "apply" || name === "construct") {
      const given = args[name === "apply" ? 2 : 1] as unknown[];
      const text = `${name === "apply" ? "" : "new "}${step.label}(${printList(given)})`;
      return next(deferred.call(given, name === "construct", text, site, entry));
    }
    if (name === "set") {
      deferred.write(key, args[2], step.label + printStep(key), site);
      return true;
    }
    if (name !== "get" || typeof key === "symbol" || key === "toJSON" || importing.primitives.includes(key))
      return refuse(`${useOf(name, key)} on import`, [SET_IT_EARLIER], entry);
    if (!PROMISE_KEYS.includes(key)) return next(deferred.read(key, step.label + printStep(key), site));
    if (!kind.endsWith("promise")) return undefined;
    return function promiseMethod(...callbacks: unknown[]): unknown {
      if (key === "then") return asPromise(promiseMethod).then(...(callbacks as []));
      // With `catch` or `finally` alone, the code has not seen the value yet.
      const handled = deferred.handled(key as "catch", callbacks[0], `${step.label}.${key}(...)`, site);
      return standInFor(handled, kind, importing);
    };
  }

  /** Passes a use on to the value that the running test has set up. */
  function forward(name: string, args: unknown[], entry: AnyFunction): unknown {
    const value = deferred.value();
    if (!isObject(value)) {
      const reason = `The set-up gives ${print(value)} there, and the code was handed an object.`;
      return refuse(useOf(name, args[1]), [reason], entry);
    }
    if (name === "get") return boundTo(value, value[args[1] as string], proxy);
    if (name === "set") return Reflect.set(value, args[1] as string, args[2]);
    if (name === "apply") return Reflect.apply(value as never, actualOf(args[1]), args[2] as unknown[]);
    if (name === "construct") return Reflect.construct(value as never, args[1] as unknown[]);
    const result = Reflect.apply(Reflect[name as "has"], undefined, [value, ...args.slice(1)]);
    return name === "getOwnPropertyDescriptor" && result ? { ...Object(result), configurable: true } : result;
  }

  const handler = Object.keys(USES).map((name) => {
    function trap(...args: unknown[]): unknown {
      const isCall = name === "apply" || name === "construct";
      const key = isCall ? undefined : (args[1] as string | symbol | undefined);
      if (!isSharedKey(key) && deferred.canStart()) return forward(name, args, trap);
      // To await a promise is to use it. Any other value may be awaited and passed on.
      const isAwaited = key === "then" && kind.endsWith("promise");
      if (!isCall && !isAwaited && isHarmless(name, key, trap))
        return Reflect.apply(Reflect[name as "has"], undefined, args);
      return (importing.isOpen() ? note : forward)(name, args, trap);
    }
    return [name, trap];
  });
  const proxy: object = new Proxy(target, Object.fromEntries(handler));
  return proxy;
}

/** A method of a real object may need that very object as `this`, as one that reads a private field does. */
function boundTo(value: object, member: unknown, standIn: object): unknown {
  if (typeof member !== "function" || hasLabel(member) || methodOf(member)) return member;
  return new Proxy(member, { apply: (_, self, args) => Reflect.apply(member, self === standIn ? value : self, args) });
}
