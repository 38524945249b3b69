import type { NoInfer } from "../core/no-infer.js";
import { callerSite } from "../core/site.js";
import { Completion } from "./completion.js";
import type { ShapeTable } from "./format.js";
import type { Made, Unwidened } from "./made.js";
import { type NextOverrides, presetOf, stack } from "./presets.js";
import { Shapes } from "./shapes.js";
import { ZeroValues } from "./zero-values.js";

/**
 * For generated files: makes the builder of the shape `name`, with a result type that is read from the table.
 *
 * @example
 * const makeTag = defineBuilder("Tag", { Tag: { fields: { label: "string" } } });
 */
export function defineBuilder<Name extends string, Table extends Unwidened>(
  name: Name,
  table: Table,
): (overrides?: unknown) => NoInfer<Made<Name, Table>> {
  return sharedBuilder(name, () => table as object);
}

/**
 * For generated files: a table that several builders use. It keeps the literal types that `Made` reads.
 *
 * @example
 * const table = defineShapes({ Tag: { fields: { label: "string" } } });
 */
export function defineShapes<Table extends Unwidened>(table: Table): Table {
  return table;
}

/**
 * For generated files: makes the builder of the shape `name` in another file's table. In an import cycle that file may
 * not have run yet, so `table` is called only when a value is made.
 *
 * @example
 * const makeTag: Builder<Tag> = sharedBuilder("Tag", () => table);
 */
export function sharedBuilder(name: string, table: () => object): never {
  let zeros: ZeroValues | undefined;
  const builderWith = (presets: readonly NextOverrides[]): object => {
    function build(overrides?: unknown): unknown {
      const shapes = shapesOf(table());
      zeros ??= new ZeroValues(shapes, name);
      const layers = [...presets.map((preset) => preset()), overrides].filter((layer) => layer !== undefined);
      zeros.site = callerSite();
      if (layers.length === 0) return zeros.of(name, name);
      const given = layers.reduce<unknown>((base, over) => stack(shapes, name, base, over), undefined);
      return new Completion(shapes, zeros).complete(name, given, name);
    }
    return Object.assign(build, { with: (overrides: unknown) => builderWith([...presets, presetOf(overrides)]) });
  };
  return builderWith([]) as never;
}

/**
 * For generated files: has the compiler check that a builder makes whole values of its type, and returns the builder.
 * `satisfies` would need TypeScript 4.9.
 *
 * @example
 * const makeTag: Builder<Tag> = checkedAs<() => Tag>(defineBuilder("Tag", table));
 */
export function checkedAs<Builder>(builder: Builder): never {
  return builder as never;
}

/**
 * For generated files: the check of `checkedAs`, as a statement. The compiler would take what follows a call of
 * `checkedAs` for dead code.
 *
 * @example
 * checkBuilder<() => Tag>(defineBuilder("Tag", table));
 */
export function checkBuilder<Builder>(_builder: Builder): void {}

/** The builders of one table share what has been worked out about it. */
const shapesByTable = new WeakMap<object, Shapes>();

function shapesOf(table: object): Shapes {
  const shapes = shapesByTable.get(table) ?? new Shapes(table as ShapeTable);
  shapesByTable.set(table, shapes);
  return shapes;
}
