// A member that is set up must reach the mock's state, but an optional one is absent until then, and a property may
// hold a plain value.

import { type Member, withOwn } from "../core/members.js";
import { setOwn } from "../core/mock-object.js";
import type { MockState } from "../core/mock-state.js";
import { type Selection, Setup } from "../core/setup.js";
import { addMethod } from "./methods.js";
import { propertyAccessor } from "./properties.js";

export function connect(state: MockState, member: Member): void {
  if (member.holder) connect(state, member.holder);
  if (state.spies?.connect) state.spies.connect(member);
  else if (member.kind === "method") connectMethod(state, member);
  else if (member.kind === "property") connectProperty(state, member);
}

function connectMethod(state: MockState, member: Member): void {
  const holder = member.spec.optional && state.holderOf(member);
  if (holder && Object.getOwnPropertyDescriptor(holder, member.key)?.value === undefined)
    addMethod(holder, state, member);
}

export function connectProperty(state: MockState, member: Member): void {
  const { key, spec } = member;
  const holder = state.holderOf(member);
  if (!holder) return;
  const own = Object.getOwnPropertyDescriptor(holder, key);
  if (own && "value" in own) state.setup.give(member, own.value);
  if (member.holder) Reflect.defineProperty(holder, key, propertyAccessor(member, state));
  else if (spec.optional || spec.nested) Reflect.defineProperty(holder, key, propertyAccessor(member));
  else Reflect.deleteProperty(holder, key);
}

/** Undoes `connect`, once the member's expectations are gone. */
export function disconnect(state: MockState, member: Member): void {
  const { setup, spies } = state;
  const holder = state.holderOf(member);
  const { given, lenient } = setup.fallbacks;
  const { key, kind, spec } = member;
  if (spies?.connect || !holder) return;
  if (kind === "property" && Object.getOwnPropertyDescriptor(holder, key)?.writable) return;
  if (given?.has(member)) {
    if (kind === "property") setOwn(holder, key, given.get(member));
  } else if (spec.optional && !setup.delegates(member) && !(Array.isArray(lenient) && lenient.includes(member))) {
    Reflect.deleteProperty(holder, key);
  }
}

/** Forgets expectations, chains, stubs and calls. The fallbacks stay. */
export function clearSetup(state: MockState): void {
  for (const { member } of state.setup.allExpectations()) disconnect(state, member);
  state.setup = new Setup(state.setup.fallbacks);
}

/** An optional method is on the mock from now on if it is named. A method's name covers its own methods. */
export function makeLenient(state: MockState, named: Selection, hasPlaceholders: boolean): void {
  const methods = named === "all" ? named : named.flatMap(withOwn);
  const widened = (old: Selection): Selection => (old === "all" || methods === "all" ? "all" : [...old, ...methods]);
  if (named !== "all") for (const member of named) connect(state, member);
  const { lenient, placeholders } = state.setup.fallbacks;
  state.setup.setFallbacks({
    lenient: widened(lenient),
    placeholders: hasPlaceholders ? widened(placeholders) : placeholders,
  });
}
