import { setOwn } from "../core/mock-object.js";
import { enumerableKeys } from "../matching/kinds.js";
import { printStep } from "../matching/print.js";
import { chooseMember } from "./choose-member.js";
import type { DefaultShape, ObjectShape, Shape } from "./format.js";
import { stack } from "./presets.js";
import {
  blankOf,
  classMember,
  elementShapes,
  fieldShape,
  isLeftOut,
  isPlainObject,
  requiredKeys,
  type Shapes,
} from "./shapes.js";
import { isFake, isWhole } from "./whole-values.js";
import type { ZeroValues } from "./zero-values.js";

type Fields = Record<PropertyKey, unknown>;

/** Copies overrides, and adds what they lack. A `path` says where in the value it is: `Order.lines[0]`. */
export class Completion {
  /** The given objects that are being completed, with their results, so that a cycle is copied as one. */
  private readonly open = new Map<unknown, unknown>();
  /** The given objects that are being completed from a default. In a cycle, only the outermost is. */
  private readonly overDefaults = new Set<unknown>();

  constructor(
    private readonly shapes: Shapes,
    private readonly zeros: ZeroValues,
  ) {}

  complete(named: Shape | undefined, given: unknown, path: string): unknown {
    if (named === undefined) return given;
    const shape = this.shapes.resolve(named);
    // A placeholder may stand for a type argument, of which `undefined` may be a value.
    if (given === undefined) return shape === "placeholder" ? undefined : this.zeros.of(named, path);
    if (typeof shape === "string" || !(Array.isArray(given) || isPlainObject(given))) return given;
    if (this.open.has(given)) return this.open.get(given);
    if ("default" in shape) return this.completeFromDefault(shape, given, path);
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

  /** A part of a value is laid over the default. A whole one is not, or it would gain the default's optional fields. */
  private completeFromDefault(shape: DefaultShape, given: object, path: string): unknown {
    const isPart = !Array.isArray(given) && !this.overDefaults.has(given) && !isWhole(this.shapes, shape.of, given);
    const base = isPart ? this.zeros.byDefault(shape) : undefined;
    if (!base) return this.complete(shape.of, given, path);
    this.overDefaults.add(given);
    const value = this.complete(shape.of, stack(this.shapes, shape.of, base.value, given), path);
    this.overDefaults.delete(given);
    return value;
  }

  private completeObject(shape: ObjectShape, given: Fields, path: string): object {
    if (this.open.size > 0 && isFake(this.shapes, shape, given)) return given;
    return this.filling(given, blankOf(shape), (object) => {
      const fields = shape.behind ? this.withFieldsForGetters(shape, given, path) : given;
      const own = enumerableKeys(fields).filter((key) => fields[key] !== undefined || !classMember(shape, key));
      // The class's fields come first, so they are there when one of its setters runs.
      for (const key of new Set([...requiredKeys(shape), ...own])) {
        const value = this.fieldOf(shape, fields, key, path);
        const set = classMember(shape, key)?.set;
        if (set) set.call(object, value);
        else setOwn(object, key, value);
      }
    });
  }

  private fieldOf(shape: ObjectShape, given: Fields, key: string | symbol, path: string): unknown {
    const [field, inner] = [fieldShape(shape, key), path + printStep(key)];
    if (!Object.hasOwn(given, key)) return this.zeros.of(field as Shape, inner);
    return isLeftOut(shape, key, given[key]) ? undefined : this.complete(field, given[key], inner);
  }

  /** What is given for a getter goes to the field that it returns, where the class's methods see it too. */
  private withFieldsForGetters(shape: ObjectShape, given: Fields, path: string): Fields {
    let fields = given;
    for (const [getter, keys] of Object.entries<readonly string[]>(shape.behind as never)) {
      if (!Object.hasOwn(given, getter) || !leadsThroughObjects(this.shapes, shape, keys)) continue;
      const { [getter]: _, ...others } = fields;
      const value = keys.reduceRight((inner, key) => ({ [key]: inner }), this.fieldOf(shape, given, getter, path));
      fields = stack(this.shapes, shape, others, value) as Fields;
    }
    return fields;
  }

  private filling<T>(given: unknown, result: T, fill: (result: T) => void): T {
    this.open.set(given, result);
    fill(result);
    this.open.delete(given);
    return result;
  }
}

/** False for `this.email.text` where the class of `email` cannot be made from its fields. */
function leadsThroughObjects(shapes: Shapes, named: Shape | undefined, [key, ...rest]: readonly string[]): boolean {
  if (key === undefined) return true;
  const shape = named === undefined ? "unknown" : shapes.ownShape(named);
  return typeof shape !== "string" && "fields" in shape && leadsThroughObjects(shapes, fieldShape(shape, key), rest);
}
