// A member that is set up must reach the mock's state, but an optional one is absent until then, and a property may
// hold a plain value.

import type { Member } from "../core/members.js";
import { setOwn } from "../core/mock-object.js";
import type { MockState } from "../core/mock-state.js";
import type { Selection } from "../core/setup.js";
import { Setup } from "../core/setup.js";
import { makeMethod } from "./methods.js";
import { propertyAccessor } from "./properties.js";

export function connect(state: MockState, member: Member): void {
  const { mock } = state;
  const { key, kind, spec } = member;
  if (state.spies?.connect) state.spies.connect(member);
  else if (kind === "method") {
    if (spec.optional && Object.getOwnPropertyDescriptor(mock, key)?.value === undefined)
      setOwn(mock, key, makeMethod(state, member));
  } else if (kind === "property") {
    const own = Object.getOwnPropertyDescriptor(mock, key);
    if (own && "value" in own) state.setup.give(member, own.value);
    if (spec.optional || spec.nested) Reflect.defineProperty(mock, key, propertyAccessor(member));
    else Reflect.deleteProperty(mock, key);
  }
}

/** Undoes `connect`, once the member's expectations are gone. */
export function disconnect({ mock, setup, spies }: MockState, member: Member): void {
  const { given, lenient } = setup.fallbacks;
  const { key, kind, spec } = member;
  if (spies?.connect) return;
  if (kind === "property" && Object.getOwnPropertyDescriptor(mock, key)?.writable) return;
  if (given?.has(member)) {
    if (kind === "property") setOwn(mock, key, given.get(member));
  } else if (spec.optional && !setup.delegates(member) && !(Array.isArray(lenient) && lenient.includes(member))) {
    Reflect.deleteProperty(mock, key);
  }
}

/** Forgets expectations, chains, stubs and calls. The fallbacks stay. */
export function clearSetup(state: MockState): void {
  for (const { member } of state.setup.allExpectations()) disconnect(state, member);
  state.setup = new Setup(state.setup.fallbacks);
}

/** An optional method is on the mock from now on if it is named. */
export function makeLenient(state: MockState, methods: Selection, hasPlaceholders: boolean): void {
  const widened = (old: Selection): Selection => (old === "all" || methods === "all" ? "all" : [...old, ...methods]);
  if (methods !== "all") for (const member of methods) connect(state, member);
  const { lenient, placeholders } = state.setup.fallbacks;
  state.setup.setFallbacks({
    lenient: widened(lenient),
    placeholders: hasPlaceholders ? widened(placeholders) : placeholders,
  });
}
