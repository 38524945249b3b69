// Which member of a union a given value is part of.

import type { Shape } from "./format.js";
import { elementShapes, fieldShape, isLeftOut, isPlainObject, type Shapes } from "./shapes.js";

/** What speaks against a member. Each outweighs any likely number of those below it. */
const WRONG_VALUE = 1e9;
const UNKNOWN_KEY = 1e6;
const NOT_KNOWN = 1e3;
const LEFT_UNDEFINED = 30;
const INCOMPLETE = 1;

/** A discriminant is near the top, and each level multiplies the work by the number of members. */
const LEVELS = 4;

/** The first of the members that fit best. Absent where the value is of another kind than all of them. */
export function chooseMember(shapes: Shapes, members: readonly Shape[], given: unknown): Shape | undefined {
  const misfits = members.map((member) => misfit(shapes, member, given, LEVELS));
  const least = Math.min(...misfits);
  return least === Infinity ? undefined : members[misfits.indexOf(least)];
}

/** Those that fit best, however much of each the value leaves out. */
export function fittingMembers(shapes: Shapes, members: readonly Shape[], given: unknown): Shape[] {
  const misfits = members.map((member) => Math.floor(misfit(shapes, member, given, LEVELS) / NOT_KNOWN));
  const least = Math.min(...misfits);
  return members.filter((_, index) => misfits[index] === least && least !== Infinity);
}

/** Whether nothing in the value speaks against the shape. */
export function fits(shapes: Shapes, shape: Shape | undefined, given: unknown): boolean {
  if (shape === undefined) return false;
  return (Object(given) === given && !isPlainObject(given)) || misfit(shapes, shape, given, LEVELS) < UNKNOWN_KEY;
}

function misfit(shapes: Shapes, named: Shape, given: unknown, levels: number): number {
  const shape = shapes.ownShape(named);
  if (shape === "unknown" || shape === "placeholder") return NOT_KNOWN;
  if (typeof shape !== "string" && "union" in shape) {
    return Math.min(...shape.union.map((member) => misfit(shapes, member, given, levels)));
  }
  const inside = (part: Shape | undefined, value: unknown): number => {
    if (levels === 0) return 0;
    if (part === undefined) return value === undefined ? 0 : UNKNOWN_KEY;
    return Math.min(value === undefined ? LEFT_UNDEFINED : WRONG_VALUE, misfit(shapes, part, value, levels - 1));
  };
  if (typeof shape === "string") return shape === (given === null ? "null" : typeof given) ? 0 : Infinity;
  if ("values" in shape) return shape.values.includes(given) ? 0 : Infinity;
  if ("pattern" in shape) return typeof given === "string" && hasTexts(given, shape.texts) ? INCOMPLETE : Infinity;
  if (Array.isArray(given)) {
    if ("list" in shape) return sum(given.map((item) => inside(shape.list, item)));
    const elements = "tuple" in shape ? elementShapes(shape, given.length) : undefined;
    return elements?.length === given.length ? sum(given.map((item, at) => inside(elements[at], item))) : Infinity;
  }
  if (!isPlainObject(given)) return instanceMisfit(shape, given);
  if (!("fields" in shape)) return Infinity;
  const keys = Object.keys(given).filter((key) => !isLeftOut(shape, key, given[key]));
  const lacksField = keys.length > 0 && Object.keys(shape.fields).some((key) => !keys.includes(key));
  return sum(keys.map((key) => inside(fieldShape(shape, key), given[key]))) + (lacksField ? INCOMPLETE : 0);
}

function hasTexts(given: string, texts: readonly string[] = ["", ""]): boolean {
  const escaped = texts.map((text) => text.replace(/[$()*+.?[\\\]^{|}]/g, "\\$&"));
  return new RegExp(`^${escaped.join(".*")}$`, "s").test(given);
}

/** An instance is not looked into, since it may be a mock or a placeholder. */
function instanceMisfit(shape: Exclude<Shape, string>, given: unknown): number {
  if (Object(given) !== given) return Infinity;
  if (typeof given === "object" && "builtIn" in shape) {
    return Object.prototype.toString.call(given) === `[object ${shape.builtIn}]` ? 0 : UNKNOWN_KEY;
  }
  return "fields" in shape || "promise" in shape ? NOT_KNOWN : UNKNOWN_KEY;
}

function sum(numbers: number[]): number {
  return numbers.reduce((total, each) => total + each, 0);
}
