import { STATE } from "../core/brand.js";
import { holderIn, type Member } from "../core/members.js";
import { isSpiedOn, setOwn } from "../core/mock-object.js";
import type { MockState } from "../core/mock-state.js";
import { invoke } from "./invoke.js";

/**
 * For a property that has no value. It is not enumerable, so printing and copying pass it by. The
 * property of a method is given the `owner` of that.
 */
export function propertyAccessor(member: Member, owner?: MockState): PropertyDescriptor {
  const { key } = member;
  function get(this: object): unknown {
    const state = owner ?? stateThrough(this);
    state?.spies?.beforeCall();
    return state && invoke(state, member, this, [], get);
  }
  function set(this: object, value: unknown): void {
    const setup = (owner ?? stateThrough(this))?.setup;
    const isDelegated = setup?.delegates(member) && !setup.has(member);
    if (isDelegated && Reflect.set(holderIn(setup?.fallbacks.real as object, member), key, value)) return;
    if (setup && isSpiedOn(this, key, accessor)) setup.give(member, value);
    else setOwn(this, key, value);
  }
  const accessor = { get, set, enumerable: false, configurable: true };
  return accessor;
}

/** The state of a mock, or of the mock that an object inherits from or is a Proxy for. */
function stateThrough(holder: object): MockState | undefined {
  // Vitest's diff reads and writes a copy of the mock, in which it has made every property writable.
  if (Object.getOwnPropertyDescriptor(holder, STATE)?.writable) return undefined;
  return (holder as Record<symbol, (() => MockState) | undefined>)[STATE]?.();
}
