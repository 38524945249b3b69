import { stateOf } from "../core/brand.js";
import type { Member, Members } from "../core/members.js";
import type { MockConstructor, MockOptions } from "../core/types.js";
import { isObject } from "../core/values.js";
import { kindOf } from "../matching/kinds.js";

const membersOf = new WeakMap<object, () => Members>();

/** Lets a mock that nests this one tell a whole value for it from a partial one. */
export function registerMembers(type: object, read: () => Members): void {
  membersOf.set(type, read);
}

/** The value of a `nested` property. What `initial` gives for it stays if it is whole, and else sets up a new mock. */
export function nestedValue(
  member: Member,
  given: ReadonlyMap<unknown, unknown> | undefined,
  options?: MockOptions,
): unknown {
  const value = given?.get(member.key);
  if (given?.has(member.key) && !isPartial(member, value)) return value;
  return new (member.spec.nested as MockConstructor)(value, options);
}

function isPartial({ spec }: Member, value: unknown): boolean {
  if (!spec.nested || !isObject(value) || stateOf(value) || kindOf(value) !== "plain") return false;
  const members = membersOf.get(spec.nested)?.().keyed ?? [];
  return members.some((each) => (each.key in value ? isPartial(each, value[each.key]) : !each.spec.optional));
}
