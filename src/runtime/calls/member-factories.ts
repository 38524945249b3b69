// The functions and accessors that a mock object is made of.

import { IDENTIFY, METHOD_PROTOTYPE, STATE } from "../core/brand.js";
import type { Member } from "../core/members.js";
import { asCallableMock, harmlessValue, isSpiedOn, setOwn } from "../core/mock-object.js";
import type { MockState, Selection } from "../core/mock-state.js";
import { IS_BUN } from "../core/runner.js";
import { misuse } from "../core/site.js";
import { invoke } from "./invoke.js";

/** The state of a mock, or of the mock that an object inherits from or is a Proxy for. */
function stateThrough(holder: object): MockState | undefined {
  // Vitest's diff reads and writes a copy of the mock, in which it has made every property writable.
  if (Object.getOwnPropertyDescriptor(holder, STATE)?.writable) return undefined;
  return (holder as Record<symbol, (() => MockState) | undefined>)[STATE]?.();
}

/** As good as `Object.setPrototypeOf`, which for each method of each mock would take ten times as long. */
const INHERITING: ProxyHandler<object> = {
  // Spelled out, it spares each call a search for the trap.
  apply: undefined,
  get: (target, key, receiver) => Reflect.get(Object.hasOwn(target, key) ? target : METHOD_PROTOTYPE, key, receiver),
  has: (target, key) => key in target || key in METHOD_PROTOTYPE,
};

export function makeMethod(state: MockState, member: Member): object {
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

export function isOwnSetUp({ expectations, given, chains }: MockState, member: Member): boolean {
  return Boolean(expectations[member.index] || given?.has(member) || chains.some((each) => each.member === member));
}

/** For a property that has no value. It is not enumerable, so printing and copying pass it by. */
export function propertyAccessor(member: Member): PropertyDescriptor {
  const { key } = member;
  function get(this: object): unknown {
    const state = stateThrough(this);
    if (!state) return undefined;
    state.spies?.beforeCall();
    const isSetUp = isOwnSetUp(state, member) || (state.real && key in state.real);
    const harmless = !isSetUp && harmlessValue(state.members, member);
    return harmless ? harmless.value : invoke(state, member, this, [], get);
  }
  function set(this: object, value: unknown): void {
    const state = stateThrough(this);
    const isDelegated = state?.real && key in state.real && !isOwnSetUp(state, member);
    if (isDelegated && Reflect.set(state.real as object, key, value)) return;
    if (state && isSpiedOn(this, key, accessor)) state.give(member, value);
    else setOwn(this, key, value);
  }
  const accessor = { get, set, enumerable: false, configurable: true };
  return accessor;
}

/** Makes a member reach the mock's state: an optional one is absent, and a property may hold a plain value. */
export function connect(state: MockState, member: Member): void {
  const { mock } = state;
  const { key, kind, spec } = member;
  if (state.spies?.connect) state.spies.connect(member);
  else if (kind === "method") {
    if (spec.optional && Object.getOwnPropertyDescriptor(mock, key)?.value === undefined)
      setOwn(mock, key, makeMethod(state, member));
  } else if (kind === "property") {
    const own = Object.getOwnPropertyDescriptor(mock, key);
    if (own && "value" in own) state.give(member, own.value);
    if (spec.optional || spec.nested) Reflect.defineProperty(mock, key, propertyAccessor(member));
    else Reflect.deleteProperty(mock, key);
  }
}

/** Makes these methods lenient. An optional one is on the mock from now on if it is named. */
export function loosen(state: MockState, methods: Selection, hasPlaceholders: boolean): void {
  const widened = (old: Selection): Selection => (old === "all" || methods === "all" ? "all" : [...old, ...methods]);
  if (methods !== "all") for (const member of methods) connect(state, member);
  state.lenient = widened(state.lenient);
  if (hasPlaceholders) state.placeholders = widened(state.placeholders);
}

/** Undoes `connect`, once the member's expectations are gone. */
export function disconnect(state: MockState, member: Member): void {
  const { mock, given, real, lenient } = state;
  const { key, kind, spec } = member;
  if (state.spies?.connect) return;
  if (kind === "property" && Object.getOwnPropertyDescriptor(mock, key)?.writable) return;
  if (given?.has(member)) {
    if (kind === "property") setOwn(mock, key, given.get(member));
  } else if (spec.optional && !(real && key in real) && !(Array.isArray(lenient) && lenient.includes(member))) {
    Reflect.deleteProperty(mock, key);
  }
}
