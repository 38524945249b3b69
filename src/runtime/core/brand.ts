import type { Member } from "./members.js";
import type { MockState } from "./mock-state.js";
import { sharedKey, singleton } from "./singletons.js";
import { isObject } from "./values.js";

/** A mock's own, hidden property. It holds a function, so that a runner that copies the mock copies no more. */
export const STATE = sharedKey("state");

export function stateOf(value: unknown): MockState | undefined {
  return isObject(value) ? Object.getOwnPropertyDescriptor(value, STATE)?.value?.() : undefined;
}

/** The own, hidden property of a placeholder, a stand-in or a chain's link: a function that says what the value is. */
export const LABEL = sharedKey("label");

/** The key of the method that Node's `inspect` and `console.log` print a value with. */
export const INSPECT = Symbol.for("nodejs.util.inspect.custom");

/** The properties that mark a value with `LABEL`, and have printers show that. */
export function labelProperties(label: () => string): PropertyDescriptorMap {
  return { [LABEL]: { value: label, configurable: true }, [INSPECT]: { value: label, configurable: true } };
}

/** Whether it is a placeholder, a stand-in or a link. Any closer look at one, such as `instanceof`, counts as a use of it. */
export function hasLabel(value: unknown): boolean {
  return isObject(value) && Object.hasOwn(value, LABEL);
}

/** A stand-in's own, hidden property: a function that gives the value that it stands for in this test, if it has one. */
export const ACTUAL = sharedKey("actual");

export function actualOf(value: unknown): unknown {
  return isObject(value) && Object.hasOwn(value, ACTUAL) ? (value[ACTUAL] as () => unknown)() : value;
}

/** On a loose object, the members that it has handed out, by key. */
export const CHILDREN = sharedKey("children");

/**
 * `mockReset` and `mockClear` of the mock-extended libraries go into each object that has this key. Their mocks have it
 * as their own. A loose mock only answers to it, since a test that stayed on such a library may hand it one.
 */
export const MOCK_EXTENDED_MARK = "_isMockObject";

/** A mocked function has this key, and returns its `Method` when it is called with this symbol as `this`. */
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
