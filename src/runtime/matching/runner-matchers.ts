// The runners' own matchers, such as `expect.any(String)`. Each runner calls its matchers in a way of its own.

import { stateOf } from "../core/brand.js";
import { IS_BUN } from "../core/runner.js";
import { existingSingleton } from "../core/singletons.js";
import { isObject } from "../core/values.js";
import { kindOf } from "./kinds.js";
import { hasPrivateFields } from "./private-fields.js";

export interface AsymmetricMatcher {
  asymmetricMatch(got: unknown, tools: object): unknown;
  toAsymmetricMatcher?(): string;
  jasmineToString?(print: (value: unknown) => string): string;
  /** It comes from `expect.not`. */
  readonly inverse?: boolean;
  readonly sample?: unknown;
}

/** Bun's matchers are native objects with no members, which only Bun can apply or print. */
export interface BunMatchers {
  matches(matcher: object, got: unknown): boolean;
  print(matcher: object): string;
}

export const BUN_MATCHERS = "bun-matchers";

export function bunMatchersFor(value: object): BunMatchers | undefined {
  if (!IS_BUN || !/^\[object Expect[A-Z]/.test(Object.prototype.toString.call(value))) return undefined;
  return existingSingleton(BUN_MATCHERS);
}

export function isAsymmetric(value: unknown): value is AsymmetricMatcher {
  if (typeof value !== "object" || value === null) return false;
  if (!("asymmetricMatch" in value)) return bunMatchersFor(value) !== undefined;
  return !stateOf(value) && typeof value.asymmetricMatch === "function";
}

type Equals = (want: unknown, got: unknown) => boolean;

export function applyAsymmetric(matcher: AsymmetricMatcher, got: unknown, equals: Equals): boolean {
  return bunMatchersFor(matcher)?.matches(matcher, got) ?? Boolean(matcher.asymmetricMatch(got, toolsFrom(equals)));
}

/**
 * Vitest's matchers take a list of testers, without which any two Sets are equal, as are instances that differ in
 * private fields. Jasmine's take these two methods.
 */
function toolsFrom(equals: Equals): object {
  // The matchers do not agree on which side is the wanted one.
  const either: Equals = (a, b) => equals(a, b) || equals(b, a);
  const hidesContents = (value: unknown): boolean =>
    isObject(value) &&
    !isAsymmetric(value) &&
    (["set", "map", "entries"].includes(kindOf(value)) || hasPrivateFields(value));
  return Object.assign(
    [(a: unknown, b: unknown) => (hidesContents(a) && hidesContents(b) ? either(a, b) : undefined)],
    {
      equals: either,
      contains: (list: Iterable<unknown>, item: unknown) => [...list].some((each) => equals(item, each)),
    },
  );
}
