import { putInOrder } from "../calls/expectation.js";
import { connect, disconnect } from "../calls/member-factories.js";
import { methodOf, stateOf } from "../core/brand.js";
import { throwTogether, unreported } from "../core/failure.js";
import { type AnyFunction, isObject } from "../core/global-state.js";
import type { Member } from "../core/members.js";
import type { MockState } from "../core/mock-state.js";
import { misuse } from "../core/site.js";
import type { AnyExpectation, ArgumentLists, DeepPartial, LoggedCall, MethodName, Real } from "../core/types.js";
import { takeFailures } from "../lifecycle/verification.js";
import { print } from "../matching/print.js";

function requireState(mock: unknown, entry: AnyFunction): MockState {
  const state = stateOf(mock);
  if (state) return state;
  throw misuse(`${entry.name} takes a mock from the \`expect\` template, not ${print(mock)}.`, entry);
}

/** The states of these mocks and of those nested in them, each once. */
function familiesOf(mocks: readonly unknown[], entry: AnyFunction): MockState[] {
  if (mocks.length === 0) throw misuse(`${entry.name} needs at least one mock.`, entry);
  const states = new Set(mocks.flatMap((mock) => requireState(mock, entry).family()));
  // A runner may learn of a test only now, and must do so before anything changes.
  for (const state of states) state.currentTest();
  return [...states];
}

/** Stands for a `T` of which the test needs only these fields. */
export function partial<T>(fields: NoInfer<DeepPartial<T>>): T {
  return fields as T;
}

/** Each expectation comes after the one before it, whichever mocks they are of. */
export function inOrder(...expectations: AnyExpectation[]): void {
  putInOrder(expectations, inOrder);
}

/** Throws now what the end of the test would. A failure is reported once. */
export function verify(...mocks: object[]): void {
  const states = familiesOf(mocks, verify);
  throwTogether(unreported(states.flatMap((state) => takeFailures(state, state.sharedThrough && state.currentTest()))));
}

/** Forgets expectations, calls and failures. */
export function reset(...mocks: object[]): void {
  for (const state of familiesOf(mocks, reset)) {
    if (state.sharedThrough) state.testForSetUp(reset);
    for (const expectation of state.allExpectations()) {
      expectation.isForgotten = true;
      disconnect(state, expectation.member);
    }
    Object.assign(state, { expectations: [], calls: [], failures: [] });
  }
}

/** The arguments of each call of a mocked method, as they were passed, oldest first. */
export function calls<F extends ((...args: never) => unknown) | (abstract new (...args: never) => unknown)>(
  method: F | undefined,
): ArgumentLists<F>[];
/** One log of the calls of these mocks, in order. */
export function calls(...mocks: object[]): LoggedCall[];
export function calls(...subjects: unknown[]): unknown[] {
  const [first] = subjects;
  const method = subjects.length === 1 ? methodOf(first) : undefined;
  if (method) return method.state.callsOf(method.member).map(({ args }) => args);
  if (subjects.length === 1 && !stateOf(first)) {
    throw misuse(`calls takes a mock from the \`expect\` template, or one of its methods, not ${print(first)}.`, calls);
  }
  return familiesOf(subjects, calls)
    .flatMap(({ mock, calls }) => calls.map((call) => ({ mock, call })))
    .sort((a, b) => a.call.order - b.call.order)
    .map(({ mock, call }) => ({ mock, member: call.member.key, args: call.args }));
}

/** A method with no expectations now returns its type's zero value: any method, or those named. */
export function lenient<M extends object>(mock: M, ...names: MethodName<M>[]): M {
  const state = requireState(mock, lenient);
  state.testForSetUp(lenient);
  if (names.length === 0) {
    for (const each of state.family()) each.lenient = "all";
    return mock;
  }
  const named = names.map((name): Member => {
    const member = state.members.keyed.find(({ key }) => key === (typeof name === "number" ? String(name) : name));
    if (member?.kind === "method") return member;
    throw misuse(`${state.members.typeName} has no method ${print(name)}.`, lenient);
  });
  for (const member of named) connect(state, member);
  if (state.lenient !== "all") state.lenient = [...(state.lenient ?? []), ...named];
  return mock;
}

/** Members with no expectations now go to `real`. Their calls are recorded. */
export function delegate<M extends object>(mock: M, real: NoInfer<Real<M>>): M;
/** The same, for a `real` of the mocked type itself, whose `this` types are not the mock's. */
export function delegate<M extends R, R extends object>(
  mock: M,
  real: R & NoInfer<{ [K in keyof Real<M>]: unknown }>,
): M;
export function delegate(mock: object, real: unknown): object {
  const state = requireState(mock, delegate);
  if (!isObject(real) || real === mock) {
    throw misuse(`delegate takes a real ${state.members.typeName} after the mock, not ${print(real)}.`, delegate);
  }
  state.testForSetUp(delegate);
  delegateState(state, real);
  return mock;
}

function delegateState(state: MockState, real: Record<PropertyKey, unknown>): void {
  state.real = real;
  for (const member of state.members.keyed) {
    const isAbsent = member.spec.optional && !Object.hasOwn(state.mock, member.key);
    if (isAbsent && (member.kind === "method" ? real[member.key] !== undefined : member.key in real))
      connect(state, member);
  }
  for (const { key, state: child } of state.nested) {
    const part = real[key];
    if (isObject(part) && part !== child.mock) delegateState(child, part);
  }
}
