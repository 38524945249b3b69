import { LABEL } from "../core/brand.js";
import { setOwn } from "../core/mock-object.js";
import type { NoInfer } from "../core/no-infer.js";
import { callerSite } from "../core/site.js";
import { enumerableKeys } from "../matching/kinds.js";
import { printStep } from "../matching/print.js";
import { chooseMember } from "./choose-member.js";
import type { ObjectShape, Shape, ShapeTable } from "./format.js";
import type { Made, Unwidened } from "./made.js";
import { elementShapes, fieldShape, isLeftOut, isPlainObject, Shapes } from "./shapes.js";
import { ZeroValues } from "./zero-values.js";

/** For generated files: the function that makes values of the shape `name`. */
export function defineBuilder<Name extends string, Table extends Unwidened>(
  name: Name,
  table: Table,
): (overrides?: unknown) => NoInfer<Made<Name, Table>> {
  const shapes = new Shapes(table as ShapeTable);
  const zeros = new ZeroValues(shapes, name);
  return function build(overrides) {
    zeros.site = callerSite();
    if (overrides === undefined) return zeros.of(name, name) as never;
    return new Completion(shapes, zeros).complete(name, overrides, name) as never;
  };
}

/** For generated files: checks a builder whose type has parts that it cannot make. `satisfies` needs TypeScript 4.9. */
export function checkedAs<Builder>(builder: Builder): never {
  return builder as never;
}

/** Copies overrides, and adds what they lack. A `path` says where in the value it is: `Order.lines[0]`. */
class Completion {
  /** The given objects that are being completed, with their results, so that a cycle is copied as one. */
  private readonly open = new Map<unknown, unknown>();
  /** How many values have been added. */
  private added = 0;

  constructor(
    private readonly shapes: Shapes,
    private readonly zeros: ZeroValues,
  ) {}

  complete(named: Shape | undefined, given: unknown, path: string): unknown {
    if (named === undefined) return given;
    const shape = this.shapes.resolve(named);
    // A placeholder may stand for a type argument, of which `undefined` may be a value.
    if (given === undefined) return shape === "placeholder" ? undefined : this.add(named, path);
    if (typeof shape === "string" || !(Array.isArray(given) || isPlainObject(given))) return given;
    if (this.open.has(given)) return this.open.get(given);
    if ("union" in shape) return this.complete(chooseMember(this.shapes, shape.union, given), given, path);
    if (!Array.isArray(given)) return "fields" in shape ? this.completeObject(shape, given, path) : given;

    const elements =
      "tuple" in shape ? elementShapes(shape, given.length) : "list" in shape && Array.from(given, () => shape.list);
    if (!elements) return given;
    const optionalFrom = "tuple" in shape && shape.optional ? shape.tuple.length : Infinity;
    return this.filling(given, [] as unknown[], (list) => {
      for (const [index, element] of elements.entries()) {
        const isSkipped = given[index] === undefined && index >= optionalFrom;
        list.push(isSkipped ? undefined : this.complete(element, given[index], `${path}[${index}]`));
      }
    });
  }

  private completeObject(shape: ObjectShape, given: Record<PropertyKey, unknown>, path: string): object {
    const addedBefore = this.added;
    const valueAt = (key: string | symbol): unknown => {
      const [field, inner] = [fieldShape(shape, key), path + printStep(key)];
      if (!Object.hasOwn(given, key)) return this.add(field as Shape, inner);
      return isLeftOut(shape, key, given[key]) ? undefined : this.complete(field, given[key], inner);
    };
    const keys = new Set([...Reflect.ownKeys(shape.fields), ...enumerableKeys(given)]);
    const copy = this.filling(given, {}, (object) => {
      for (const key of keys) setOwn(object, key, valueAt(key));
    });
    // The methods of a hand-written fake would change a copy, while the test looks at the original.
    const isFake = this.open.size > 0 && this.added === addedBefore && Object.values(copy).some(isMethod);
    return isFake ? given : copy;
  }

  private add(shape: Shape, path: string): unknown {
    this.added++;
    return this.zeros.of(shape, path);
  }

  private filling<T>(given: unknown, result: T, fill: (result: T) => void): T {
    this.open.set(given, result);
    fill(result);
    this.open.delete(given);
    return result;
  }
}

/** A placeholder is a function too, and has a label. */
function isMethod(value: unknown): boolean {
  return typeof value === "function" && !Object.hasOwn(value, LABEL);
}
