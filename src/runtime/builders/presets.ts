import { stateOf } from "../core/brand.js";
import { setOwn } from "../core/mock-object.js";
import { enumerableKeys } from "../matching/kinds.js";
import { ruleOf } from "../matching/matcher.js";
import { testIdentity } from "../runners/detect.js";
import { chooseMember, fits, fittingMembers } from "./choose-member.js";
import type { Shape } from "./format.js";
import { fieldShape, isPlainObject, type Shapes } from "./shapes.js";
import { isFake } from "./whole-values.js";

/** Gives the overrides for one more value. */
export type NextOverrides = () => unknown;

const OUTSIDE_TESTS = {};

/** For what `with` was given. A function gets the number of the value, which starts again in each test. */
export function presetOf(overrides: unknown): NextOverrides {
  if (typeof overrides !== "function") return () => overrides;
  const counts = new WeakMap<object, number>();
  return () => {
    const test = testIdentity() ?? OUTSIDE_TESTS;
    const count = (counts.get(test) ?? 0) + 1;
    counts.set(test, count);
    return overrides(count);
  };
}

/**
 * Lays the overrides `over` on top of `base`. An object literal is merged into the one below it, and any other value
 * replaces it. `outer` has the objects around `over`, which end a cycle.
 */
export function stack(
  shapes: Shapes,
  named: Shape | undefined,
  base: unknown,
  over: unknown,
  outer: readonly unknown[] = [],
): unknown {
  if (named === undefined || base === over || !isPlainObject(over) || outer.includes(over)) return over;
  if (typeof base !== "object" || base === null || Array.isArray(base) || stateOf(base) || ruleOf(base)) return over;
  const shape = shapes.ownShape(named);
  if (typeof shape === "string") return over;
  if ("union" in shape) {
    // `over` may switch to another member. Where it fits several, `base` decides.
    const member = chooseMember(shapes, fittingMembers(shapes, shape.union, over), { ...base, ...over });
    return member === undefined ? over : stack(shapes, member, partFor(shapes, member, base), over, outer);
  }
  if (!("fields" in shape) || isFake(shapes, shape, over)) return over;

  const merged: Record<PropertyKey, unknown> = { ...base };
  for (const key of enumerableKeys(over)) {
    const below = Object.hasOwn(merged, key) ? merged[key] : undefined;
    setOwn(merged, key, stack(shapes, fieldShape(shape, key), below, over[key], [...outer, over]));
  }
  return merged;
}

/** The overrides, less what belongs to another member of their union. */
function partFor(shapes: Shapes, member: Shape, given: object): object {
  const shape = shapes.ownShape(member);
  if (typeof shape === "string" || !("fields" in shape)) return given;
  const kept = enumerableKeys(given).filter((key) => fits(shapes, fieldShape(shape, key), Reflect.get(given, key)));
  return Object.fromEntries(kept.map((key) => [key, Reflect.get(given, key)]));
}
