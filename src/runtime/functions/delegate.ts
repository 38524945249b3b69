import { connect } from "../calls/connect.js";
import { holderIn } from "../core/members.js";
import type { MockState } from "../core/mock-state.js";
import type { NoInfer } from "../core/no-infer.js";
import { callerSite, misuse, type Site } from "../core/site.js";
import type { Real } from "../core/value-types.js";
import { isObject } from "../core/values.js";
import { print } from "../matching/print.js";
import { requireState } from "./arguments.js";

/**
 * Sends the members that have no expectation or stub to `real`, and records their calls. Those that `real` lacks stay
 * strict. Returns the mock.
 *
 * @example
 * const users = delegate(new MockUserRepository(), new InMemoryUsers());
 * users.EXPECT().remove("1").rejects(new Error("locked"));
 */
export function delegate<M extends object>(mock: M, real: NoInfer<Real<M>>): M;

/**
 * Sends the members that have no expectation or stub to `real`, which is of the mocked type or of one that it extends.
 * Returns the mock.
 *
 * @example
 * const socket = delegate(new MockSocket(), new EventEmitter());
 */
export function delegate<M extends R, R extends object>(mock: M, real: R): M;
export function delegate(mock: object, real: unknown): object {
  const state = requireState(mock, delegate);
  if (!isObject(real) || real === mock) {
    throw misuse(`delegate takes a real ${state.members.typeName} after the mock, not ${print(real)}.`, delegate);
  }
  state.testForSetUp(delegate);
  delegateState(state, real, callerSite());
  return mock;
}

function delegateState(state: MockState, real: Record<PropertyKey, unknown>, delegatedAt: Site): void {
  state.setup.setFallbacks({ real, delegatedAt });
  for (const member of state.members.all) {
    const { key, kind, spec } = member;
    if (!spec.optional || Object.hasOwn(state.holderOf(member) ?? {}, key)) continue;
    const holder = holderIn(real, member);
    if (kind === "method" ? holder[key] !== undefined : key in holder) connect(state, member);
  }
  for (const { key, state: child } of state.nested) {
    const part = real[key];
    if (isObject(part) && part !== child.mock) delegateState(child, part, delegatedAt);
  }
}
