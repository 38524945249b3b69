// The first argument of a mock's constructor: `new MockUsers({ region: "eu", count: () => 3 })`.

import { connect } from "../calls/connect.js";
import { hasLabel } from "../core/brand.js";
import type { Members } from "../core/members.js";
import { setOwn } from "../core/mock-object.js";
import type { MockState } from "../core/mock-state.js";

/** What `initial` gives, by key. An instance of a class gives its methods too, and a function gives the call. */
export function readInitial({ keyed, call, construct }: Members, initial: unknown): Map<string | symbol, unknown> {
  const given = new Map<string | symbol, unknown>();
  const source = Object(initial);
  if (source !== initial) return given;
  const isOwn = (key: string | symbol): boolean => Object.prototype.propertyIsEnumerable.call(source, key);
  if (typeof initial === "function") {
    for (const member of [call, construct]) if (member) given.set(member.key, initial);
    for (const { key } of keyed) if (isOwn(key)) given.set(key, source[key]);
    return given;
  }
  for (const key of Reflect.ownKeys(source).filter(isOwn)) given.set(key, source[key]);
  for (const { key, kind, own } of keyed) {
    if (given.has(key) || !(key in source) || key in Object.prototype) continue;
    const value = source[key];
    given.set(key, kind === "method" && !own && typeof value === "function" ? value.bind(source) : value);
  }
  return given;
}

/** A plain function answers the calls of its method. Any other value is assigned. */
export function applyInitial(state: MockState, given: Map<string | symbol, unknown>): void {
  const { keyed, call, construct } = state.members;
  for (const member of [...keyed, call, construct]) {
    if (!member || member.kind === "property") continue;
    const implementation = given.get(member.key);
    if (member.own && replacesMethod(implementation)) continue;
    given.delete(member.key);
    if (implementation === undefined) continue;
    state.setup.give(member, implementation);
    connect(state, member);
  }
  for (const [key, value] of given) setOwn(state.mock, key, value);
}

/** Whether a value is more than a plain function, as a signal is. It then takes the place of a method that has properties. */
function replacesMethod(value: unknown): boolean {
  if (typeof value !== "function") return value !== undefined;
  if (hasLabel(value)) return true;
  return Reflect.ownKeys(value).some((key) => key !== "prototype" && !Object.hasOwn(Function.prototype, key));
}
