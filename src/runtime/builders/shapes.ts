// Questions about the shapes of one table.

import { stateOf } from "../core/brand.js";
import { ruleOf } from "../matching/matcher.js";
import type { ObjectShape, Shape, ShapeTable, TupleShape } from "./format.js";

/** More than any real height, so that a union ends in a placeholder only if it must. */
const PLACEHOLDER_HEIGHT = 1e6;
/** The height of a type that has a value only by its default. A union takes a member that needs none first. */
export const DEFAULT_HEIGHT = 1e3;

export class Shapes {
  private heights: Map<string, number> | undefined;

  constructor(private readonly table: ShapeTable) {}

  resolve(shape: Shape): Shape {
    return this.isName(shape) ? this.resolve(this.table[shape] as Shape) : shape;
  }

  /** The same, past the type's default. */
  ownShape(named: Shape): Shape {
    const shape = this.resolve(named);
    return typeof shape !== "string" && "default" in shape ? this.ownShape(shape.of) : shape;
  }

  /** How deep the least value of the shape is. Infinite for `interface Node { next: Node }`, which has no value. */
  heightOf(shape: Shape): number {
    if (this.isName(shape)) return this.namedHeights().get(shape) ?? Infinity;
    if (typeof shape === "string") return shape === "placeholder" ? PLACEHOLDER_HEIGHT : 0;
    if ("union" in shape) return Math.min(...shape.union.map((member) => this.heightOf(member)));
    if ("default" in shape) return Math.min(this.heightOf(shape.of), DEFAULT_HEIGHT);
    if ("instance" in shape) return PLACEHOLDER_HEIGHT;
    return 1 + Math.max(0, ...requiredParts(shape).map((part) => this.heightOf(part)));
  }

  private isName(shape: Shape): shape is Capitalize<string> {
    return typeof shape === "string" && Object.hasOwn(this.table, shape);
  }

  private namedHeights(): Map<string, number> {
    if (this.heights) return this.heights;
    const heights = new Map<string, number>();
    this.heights = heights;
    for (let hasChanged = true; hasChanged; ) {
      hasChanged = false;
      // A table has each shape before those that it uses, so from the end most are final at once.
      for (const [name, shape] of Object.entries(this.table).reverse()) {
        const height = this.heightOf(shape);
        hasChanged ||= height < (heights.get(name) ?? Infinity);
        heights.set(name, height);
      }
    }
    return heights;
  }
}

function requiredParts(shape: Exclude<Shape, string>): readonly Shape[] {
  if ("fields" in shape) return Object.values(shape.fields);
  if ("tuple" in shape) return [...shape.tuple, ...(shape.last ?? [])];
  return "promise" in shape ? [shape.promise] : [];
}

/** An object with no fields yet. A class's constructor is not run. */
export function blankOf(shape: ObjectShape): object {
  return Object.create(shape.class?.().prototype ?? Object.prototype);
}

/** The fields that each value needs of its own. A method or an accessor of its class is none. */
export function requiredKeys(shape: ObjectShape): (string | symbol)[] {
  const keys = [...Reflect.ownKeys(shape.fields), ...Reflect.ownKeys(shape.hidden ?? {})];
  return shape.class ? keys.filter((key) => !classMember(shape, key)) : keys;
}

/** How the shape's class, or a base of it, defines the key. */
export function classMember(shape: ObjectShape, key: PropertyKey): PropertyDescriptor | undefined {
  // The last prototype is `Object`'s, whose `toString` would be taken for the class's.
  for (let each = shape.class?.().prototype; each && Object.getPrototypeOf(each); each = Object.getPrototypeOf(each)) {
    const descriptor = Object.getOwnPropertyDescriptor(each, key);
    if (descriptor) return descriptor;
  }
  return undefined;
}

/** Absent for a key that the type does not have. */
export function fieldShape(
  { fields, optional = {}, hidden = {}, index }: ObjectShape,
  key: PropertyKey,
): Shape | undefined {
  const holder = [fields, optional, hidden].find((each) => Object.hasOwn(each, key));
  return holder ? Reflect.get(holder, key) : index;
}

export function isLeftOut({ optional = {} }: ObjectShape, key: PropertyKey, value: unknown): boolean {
  return value === undefined && Object.hasOwn(optional, key);
}

/** The shape of each element in a tuple of at least this length. Absent for one too many. */
export function elementShapes(
  { tuple, optional = [], rest, last = [] }: TupleShape,
  length: number,
): (Shape | undefined)[] {
  const between = Array.from({ length: length - tuple.length - last.length }, (_, index) => optional[index] ?? rest);
  return [...tuple, ...between, ...last];
}

/** Whether it was written as an object literal, in any realm. A mock, a matcher and any other instance was not. */
export function isPlainObject(value: unknown): value is Record<PropertyKey, unknown> {
  if (typeof value !== "object" || value === null) return false;
  const prototype = Object.getPrototypeOf(value);
  const isLiteral = prototype === null || Object.getPrototypeOf(prototype) === null;
  return isLiteral && !stateOf(value) && !ruleOf(value);
}
