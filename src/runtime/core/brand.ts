import type { Member } from "./members.js";
import type { MockState } from "./mock-state.js";
import { sharedKey, singleton } from "./singletons.js";
import { isObject } from "./values.js";

/** A mock's own, hidden property. It holds a function, so that a runner that copies the mock copies no more. */
export const STATE = sharedKey("state");

export function stateOf(value: unknown): MockState | undefined {
  return isObject(value) ? Object.getOwnPropertyDescriptor(value, STATE)?.value?.() : undefined;
}

/** A placeholder's or a link's own, hidden property: a function that says what it is, since any other look would be a use. */
export const LABEL = sharedKey("label");

/** A stand-in's own, hidden property: a function that gives the value that it stands for in this test, if it has one. */
export const ACTUAL = sharedKey("actual");

export function actualOf(value: unknown): unknown {
  return isObject(value) && Object.hasOwn(value, ACTUAL) ? (value[ACTUAL] as () => unknown)() : value;
}

/** On a loose object, the members that it has handed out, by key. */
export const CHILDREN = sharedKey("children");

/** Called with this as `this`, a mocked function says what it is. As a key, it marks such a function. */
export const IDENTIFY = sharedKey("identify");

/** What every mocked function inherits. */
export const METHOD_PROTOTYPE: object = singleton("method-prototype", () =>
  Object.create(Function.prototype, { [IDENTIFY]: { value: true } }),
);

export interface Method {
  readonly state: MockState;
  readonly member: Member;
}

export function methodOf(value: unknown): Method | undefined {
  const isMethod = typeof value === "function" && Reflect.get(value, IDENTIFY) === true;
  return isMethod ? Reflect.apply(value, IDENTIFY, []) : undefined;
}
