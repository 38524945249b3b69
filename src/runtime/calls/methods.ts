// The functions that a mock object is made of.

import { IDENTIFY, METHOD_PROTOTYPE } from "../core/brand.js";
import { callbackFormOf, type Member, PROMISIFY } from "../core/members.js";
import { asCallableMock, setOwn } from "../core/mock-object.js";
import type { MockState } from "../core/mock-state.js";
import { IS_BUN } from "../core/runner.js";
import { misuse } from "../core/site.js";
import { invoke } from "./invoke.js";
import { propertyAccessor } from "./properties.js";

/** Has a function inherit from `METHOD_PROTOTYPE`. `Object.setPrototypeOf` would take ten times as long. */
const INHERITING: ProxyHandler<object> = {
  // Spelled out, it spares each call a search for the trap.
  apply: undefined,
  get: (target, key, receiver) => Reflect.get(Object.hasOwn(target, key) ? target : METHOD_PROTOTYPE, key, receiver),
  has: (target, key) => key in target || key in METHOD_PROTOTYPE,
};

export function makeMethod(state: MockState, member: Member): object {
  const method = makeFunction(state, member);
  if (!member.own) return method;
  state.holders = (state.holders ?? new Map()).set(member, method);
  for (const own of member.own) {
    // A runner needs what it has put on its spy, such as `mock`.
    const isTaken = state.spies && own.key in method && !(own.key in Function.prototype);
    if (own.spec.optional || isTaken) continue;
    if (own.kind === "method") addMethod(method, state, own);
    else Reflect.defineProperty(method, own.key, propertyAccessor(own, state));
  }
  return method;
}

/** Puts the member on `holder`, past any setter or read-only property. */
export function addMethod(holder: object, state: MockState, member: Member, method = makeMethod(state, member)): void {
  setOwn(holder, member.key, method);
  if (callbackFormOf(state.members, member))
    Reflect.defineProperty(holder, PROMISIFY, { value: method, writable: true, configurable: true });
}

function makeFunction(state: MockState, member: Member): object {
  if (state.spies) return state.spies.methodFor(member);
  function mocked(this: unknown, ...args: unknown[]): unknown {
    return this === IDENTIFY ? { state, member } : invoke(state, member, this, args, mocked);
  }
  // Bun's `toEqual` takes any two Proxies of functions for equal, and so any two mocks of one type.
  return IS_BUN ? Object.setPrototypeOf(mocked, METHOD_PROTOTYPE) : new Proxy(mocked, INHERITING);
}

/** The mock of a type that can be called or constructed. */
export function makeCallable(state: MockState, prototype: object): object {
  const { call, construct, keyed, typeName } = state.members;
  const main = (call ?? construct) as Member;
  if (state.spies) return asCallableMock(state.spies.methodFor(main), state.members, prototype);
  function mocked(this: unknown, ...args: unknown[]): unknown {
    if (this === IDENTIFY) return { state, member: main };
    const member = new.target ? construct : call;
    if (!member) throw misuse(`${typeName} must be called ${new.target ? "without" : "with"} \`new\`.`, mocked);
    return invoke(state, member, this, args, mocked);
  }
  const hasPrototypeMethod = keyed.some(({ key, kind }) => key === "prototype" && kind === "method");
  return asCallableMock(hasPrototypeMethod ? withoutPrototype(mocked) : mocked, state.members, prototype);
}

/** A function's own `prototype` can never be made enumerable. A bound function has none, but would lose `this`. */
function withoutPrototype(original: (...args: unknown[]) => unknown): object {
  return new Proxy(original.bind(undefined), {
    apply: (_, self, args) => Reflect.apply(original, self, args),
    construct: (_, args) => Reflect.construct(original, args),
  });
}
