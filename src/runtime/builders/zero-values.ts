import { makePlaceholder } from "../answers/placeholder.js";
import { setOwn } from "../core/mock-object.js";
import { placeOf, type Site } from "../core/site.js";
import { printStep } from "../matching/print.js";
import type { DefaultShape, Shape } from "./format.js";
import { blankOf, DEFAULT_HEIGHT, elementShapes, fieldShape, requiredKeys, type Shapes } from "./shapes.js";

/** Types that require each other have no whole value. So many of them are made, one in another, before a placeholder. */
const MOST_ENDLESS = 4;

const PRIMITIVES: Record<string, unknown> = { string: "", number: 0, bigint: 0n, boolean: false, null: null };

/** The defaults that are being called. One may call a builder whose type leads back to it. */
const runningDefaults = new Set<unknown>();

/** Makes the values that the calls of the builder for `target` do not give. */
export class ZeroValues {
  /** Where the builder was last called. */
  site!: Site;
  /** One for each path, since placeholders match by identity, and two values that were built alike must be equal. */
  private readonly placeholders = new Map<string, unknown>();

  constructor(
    private readonly shapes: Shapes,
    private readonly target: string,
  ) {}

  /** `path` names the value in a message. `outer` has the shapes that are being made around it. */
  of(named: Shape, path: string, outer: readonly Shape[] = []): unknown {
    const { shapes } = this;
    const shape = shapes.resolve(named);
    if (shape === "placeholder") return this.placeholder(path);
    if (typeof shape === "string") return shape === "symbol" ? Symbol(path) : PRIMITIVES[shape];
    if ("values" in shape) return shape.values[0];
    if ("pattern" in shape) return shape.pattern;
    if ("builtIn" in shape) return emptyInstance(shape.builtIn);
    if ("list" in shape) return [];

    if ("default" in shape) {
      const made = this.byDefault(shape);
      if (made) return made.value;
      const isEndless = outer.includes(shapes.resolve(shape.of)) && shapes.heightOf(shape.of) >= DEFAULT_HEIGHT;
      return isEndless ? this.placeholder(path) : this.of(shape.of, path, outer);
    }

    const inner = (part: Shape, step: string): unknown => this.of(part, path + step, [...outer, shape]);
    if ("union" in shape) {
      // Inside itself, a union takes the member that ends soonest.
      const heights = shape.union.map((member) => shapes.heightOf(member));
      const index = outer.includes(shape) ? heights.indexOf(Math.min(...heights)) : heights.findIndex(Number.isFinite);
      return inner(shape.union[Math.max(index, 0)] as Shape, "");
    }
    const isEndless = (each: Shape): boolean => shapes.heightOf(each) === Infinity;
    const mustEnd = isEndless(named) && (outer.includes(shape) || outer.filter(isEndless).length >= MOST_ENDLESS);
    // The fields of a class are made only where the builder is for that class.
    if (mustEnd || ("instance" in shape && path !== this.target)) return this.placeholder(path);
    if ("promise" in shape) return Promise.resolve(inner(shape.promise, ""));
    if ("tuple" in shape) return elementShapes(shape, 0).map((element, index) => inner(element as Shape, `[${index}]`));
    const object = blankOf(shape);
    for (const key of requiredKeys(shape)) setOwn(object, key, inner(fieldShape(shape, key) as Shape, printStep(key)));
    return object;
  }

  /** Calls the project's default. Absent in the type's own builder, and inside a call of that default. */
  byDefault(shape: DefaultShape): { value: unknown } | undefined {
    const make = shape.default();
    if (runningDefaults.has(make) || this.shapes.resolve(shape.of) === this.shapes.resolve(this.target))
      return undefined;
    const { site } = this;
    runningDefaults.add(make);
    try {
      return { value: make() };
    } finally {
      runningDefaults.delete(make);
      this.site = site;
    }
  }

  private placeholder(path: string): unknown {
    const advice = (): string[] => [
      `The builder has no value for it. Give one in the overrides at ${placeOf(this.site)}.`,
      "To give every field of its type one, export a function that returns that type from a file, and name the file as `defaults` in .mockery.yaml.",
    ];
    if (!this.placeholders.has(path)) this.placeholders.set(path, makePlaceholder({ label: path, advice }));
    return this.placeholders.get(path);
  }
}

function emptyInstance(name: string): unknown {
  const type = Reflect.get(globalThis, name);
  return name === "Buffer" ? type.alloc(0) : name === "Date" ? new type(0) : new type();
}
