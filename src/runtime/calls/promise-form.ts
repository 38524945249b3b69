// What `promisify(mock.readFile)` does while the test has not set that promise form up. Most of Node's functions have
// none of their own, and `promisify` calls them with a callback. Their types declare one all the same.

import { keepingAssertions } from "../answers/callbacks.js";
import type { Invocation } from "../core/call.js";
import { callbackFormOf, holderIn, type Member, PROMISIFY } from "../core/members.js";
import type { MockState } from "../core/mock-state.js";
import { covers } from "../core/setup.js";
import type { AnyFunction } from "../core/values.js";
import { unknownPromise } from "../failures/unexpected.js";

export function followsCallbackForm({ state, member }: Invocation): boolean {
  const callbackForm = callbackFormOf(state.members, member);
  if (!callbackForm) return false;
  const isDelegated = realOf(state, member) !== undefined;
  if (member.spec.custom) return isDelegated && !isSetUp(state, callbackForm);
  // Not every runner's spy shows whether it has been given an implementation.
  const mayBeSetUp = state.spies !== undefined && !covers(state.setup.fallbacks.lenient, member);
  return isDelegated || mayBeSetUp || isSetUp(state, callbackForm);
}

export function answerPromiseForm(call: Invocation): unknown {
  const { state, member, self, args } = call;
  const real = realOf(state, member);
  const realForm = real?.[PROMISIFY];
  if (typeof realForm === "function" && !isSetUp(state, callbackFormOf(state.members, member) as Member))
    return keepingAssertions(state, state.setup.fallbacks.delegatedAt, () => Reflect.apply(realForm, self, args));
  const names = real && namesOfValues(real);
  return new Promise((resolve, reject) => {
    function callback(error: unknown, ...values: unknown[]): void {
      // The callback of `fs.exists` takes no error, and the promise of `exec` has an object for two values.
      const isUnknown = typeof error === "boolean" || (!error && values.length > 1 && (!real || realForm));
      if (isUnknown) reject(state.fail(unknownPromise(call, [error, ...values])));
      else if (error) reject(error);
      else
        resolve(
          names && values.length > 1 ? Object.fromEntries(names.map((name, at) => [name, values[at]])) : values[0],
        );
    }
    Reflect.apply(state.holderOf(member) as AnyFunction, self, [...args, callback]);
  });
}

function isSetUp({ setup, spies }: MockState, member: Member): boolean {
  return setup.has(member) || setup.stubs?.has(member) === true || spies?.hasImplementation(member) === true;
}

/** The function that `delegate` has for the callback form. */
function realOf({ setup }: MockState, promiseForm: Member): Record<PropertyKey, unknown> | undefined {
  const { real } = setup.fallbacks;
  const holder = real && holderIn(real, promiseForm);
  return typeof holder === "function" ? holder : undefined;
}

/** Node marks a function such as `fs.read` with the names of its callback's values, under a symbol that it keeps to itself. */
function namesOfValues(real: Record<PropertyKey, unknown>): string[] | undefined {
  const key = Object.getOwnPropertySymbols(real).find(({ description }) => description === "customPromisifyArgs");
  return key && (real[key] as string[]);
}
