// The functions and accessors that a mock object is made of.

import { misuse } from "../failures/stack.js";
import { type Member, setOwn } from "../members.js";
import { IDENTIFY, METHOD_PROTOTYPE, STATE } from "./brand.js";
import { invoke } from "./invoke.js";
import type { MockState } from "./state.js";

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
  function mocked(this: unknown, ...args: unknown[]): unknown {
    return this === IDENTIFY ? { state, member } : invoke(state, member, this, args, mocked);
  }
  return new Proxy(mocked, INHERITING);
}

/** The mock of a type that can be called or constructed. */
export function makeCallable(state: MockState): object {
  const { call, construct, keyed, typeName } = state.members;
  const main = (call ?? construct) as Member;
  function mocked(this: unknown, ...args: unknown[]): unknown {
    if (this === IDENTIFY) return { state, member: main };
    const member = new.target ? construct : call;
    if (!member) throw misuse(`${typeName} must be called ${new.target ? "without" : "with"} \`new\`.`, mocked);
    return invoke(state, member, this, args, mocked);
  }
  const hasPrototypeMethod = keyed.some(({ key, kind }) => key === "prototype" && kind === "method");
  const callable = hasPrototypeMethod ? withoutPrototype(mocked) : mocked;
  Object.defineProperties(callable, {
    name: { value: typeName },
    length: { value: main.params.filter((name) => !name.startsWith("...")).length },
  });
  for (const { key } of keyed) Reflect.deleteProperty(callable, key);
  return callable;
}

/** A function's own `prototype` can never be made enumerable. A bound function has none, but would lose `this`. */
function withoutPrototype(original: (...args: unknown[]) => unknown): object {
  return new Proxy(original.bind(undefined), {
    apply: (_, self, args) => Reflect.apply(original, self, args),
    construct: (_, args) => Reflect.construct(original, args),
  });
}

/** What a property gives when nothing has set it, if reading it must not fail: printers and runners read these. */
function harmlessValue({ members }: MockState, { key, spec }: Member): { value: unknown } | undefined {
  if (key === "constructor") return { value: Object };
  if (key === "name" && (members.call || members.construct)) return { value: members.typeName };
  return typeof key === "symbol" || spec.optional ? { value: undefined } : undefined;
}

/** For a property that has no value. It is not enumerable, so printing and copying pass it by. */
export function propertyAccessor(member: Member): PropertyDescriptor {
  const { key, index } = member;
  function get(this: object): unknown {
    const state = stateThrough(this);
    if (!state) return undefined;
    const isSetUp = state.lines[index] || state.given?.has(member) || state.real;
    const harmless = !isSetUp && harmlessValue(state, member);
    return harmless ? harmless.value : invoke(state, member, this, [], get);
  }
  function set(this: object, value: unknown): void {
    const state = stateThrough(this);
    const isDelegated = state?.real && !state.lines[index] && !state.given?.has(member);
    if (!isDelegated || !Reflect.set(state.real as object, key, value)) setOwn(this, key, value);
  }
  return { get, set, enumerable: false, configurable: true };
}

/** Makes a member reach the mock's state: an optional one is absent, and a property may hold a plain value. */
export function connect(state: MockState, member: Member): void {
  const { mock } = state;
  const { key, kind, spec } = member;
  if (kind === "method") {
    if (spec.optional && Object.getOwnPropertyDescriptor(mock, key)?.value === undefined)
      setOwn(mock, key, makeMethod(state, member));
  } else if (kind === "property") {
    const own = Object.getOwnPropertyDescriptor(mock, key);
    if (own && "value" in own) state.give(member, own.value);
    if (spec.optional || spec.nested) Reflect.defineProperty(mock, key, propertyAccessor(member));
    else Reflect.deleteProperty(mock, key);
  }
}

/** Undoes `connect`, once the member's expectations are gone. */
export function disconnect(state: MockState, member: Member): void {
  const { mock, given, real, lenient } = state;
  const { key, kind, spec } = member;
  if (kind === "property" && Object.getOwnPropertyDescriptor(mock, key)?.writable) return;
  if (given?.has(member)) {
    if (kind === "property") setOwn(mock, key, given.get(member));
  } else if (spec.optional && !(real && key in real) && !(Array.isArray(lenient) && lenient.includes(member))) {
    Reflect.deleteProperty(mock, key);
  }
}
