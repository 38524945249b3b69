import { hasLabel } from "../core/brand.js";
import { enumerableKeys } from "../matching/kinds.js";
import { chooseMember } from "./choose-member.js";
import type { ObjectShape, Shape } from "./format.js";
import { elementShapes, fieldShape, isLeftOut, isPlainObject, type Shapes } from "./shapes.js";

/** Whether a builder would have nothing to add to the value, at any depth. */
export function isWhole(shapes: Shapes, named: Shape | undefined, given: unknown, met = new Set<unknown>()): boolean {
  if (named === undefined || met.has(given)) return true;
  const shape = shapes.ownShape(named);
  if (typeof shape !== "string" && "union" in shape) {
    const member = chooseMember(shapes, shape.union, given);
    return member === undefined ? given !== undefined : isWhole(shapes, member, given, met);
  }
  if (given === undefined) return shape === "undefined" || shape === "unknown" || shape === "placeholder";
  if (typeof shape === "string" || !(Array.isArray(given) || isPlainObject(given))) return true;
  met.add(given);
  if (Array.isArray(given)) {
    const elements =
      "tuple" in shape ? elementShapes(shape, given.length) : given.map(() => Reflect.get(shape, "list"));
    return elements.every((element, index) => isWhole(shapes, element, given[index], met));
  }
  if (!("fields" in shape)) return true;
  return (
    Reflect.ownKeys(shape.fields).every((key) => Object.hasOwn(given, key)) &&
    enumerableKeys(given).every(
      (key) => isLeftOut(shape, key, given[key]) || isWhole(shapes, fieldShape(shape, key), given[key], met),
    )
  );
}

/** A whole object with a method is kept as it is: its methods would change a copy, while the test looks at the original. */
export function isFake(shapes: Shapes, shape: ObjectShape, given: Record<PropertyKey, unknown>): boolean {
  return Object.values(given).some(isMethod) && isWhole(shapes, shape, given);
}

/** A placeholder is a function too, and has a label. */
function isMethod(value: unknown): boolean {
  return typeof value === "function" && !hasLabel(value);
}
