// For generated values of every kind, an equal value matches and one change at any depth does not.

import fc from "fast-check";
import { expect, test } from "vitest";
import { arg } from "../index.js";
import { accepts } from "../testing/mocks.js";

class Open {
  constructor(readonly part: unknown) {}
}
class Closed {
  readonly #part: unknown;
  constructor(part: unknown) {
    this.#part = part;
  }
  get part() {
    return this.#part;
  }
}
class Copying extends Closed {
  override get part() {
    return [super.part];
  }
  get handler() {
    return () => {};
  }
}
class Serializing {
  readonly #part: unknown;
  constructor(part: unknown) {
    this.#part = part;
  }
  toJSON() {
    return { part: this.#part };
  }
}

function subclass(Base, ...args: unknown[]) {
  const Sub = class extends Base {};
  return (part: unknown) => Object.assign(new Sub(...args), { part });
}

function formOf(value: string | Blob) {
  const form = new FormData();
  form.append("a", value);
  return form;
}

/** Each gives unequal values for 0 and 1. */
const LEAVES: Record<string, (n: number) => unknown> = {
  number: (n) => n,
  zero: (n) => [0, -0][n],
  text: (n) => `${n}`,
  type: (n) => [1, "1"][n],
  nothing: (n) => [null, false][n],
  bigint: BigInt,
  symbol: (n) => Symbol.for(`${n}`),
  function: (n) => [Math.min, Math.max][n],
  date: (n) => new Date(n),
  pattern: (n) => new RegExp(`${n}`),
  url: (n) => new URL(`https://example.com/${n}`),
  query: (n) => new URLSearchParams({ n: `${n}` }),
  headers: (n) => new Headers({ n: `${n}` }),
  form: (n) => formOf(`${n}`),
  upload: (n) => formOf(new Blob([`${n}`])),
  bytes: (n) => Uint8Array.of(n),
  buffer: (n) => Buffer.from([n]),
  boxed: Object,
  error: (n) => new Error(`${n}`),
  errorClass: (n) => new [TypeError, RangeError][n]("a"),
  length: (n) => Array(n).fill(0),
};

/** Each puts a part beside a sibling, and keeps it in full. */
const HOLDERS: Record<string, (part: unknown, sibling: unknown) => unknown> = {
  object: (part, sibling) => ({ sibling, part }),
  symbolKey: (part) => ({ [Symbol.for("part")]: part }),
  getter: (part) => Object.defineProperty({}, "part", { enumerable: true, get: () => part }),
  array: (part, sibling) => [sibling, part],
  set: (part, sibling) => new Set([{ part }, [sibling]]),
  mapValue: (part, sibling) => new Map([["a", sibling]]).set("b", part),
  mapKey: (part) => new Map([[{ part }, 1]]),
  cause: (part) => new Error("a", { cause: part }),
  cycle: (part) => ((ring) => Object.assign(ring, { ring }))({ part }),
  open: (part) => new Open(part),
  closed: (part) => new Closed(part),
  copying: (part) => new Copying(part),
  serializing: (part) => new Serializing(part),
  date: subclass(Date, 0),
  map: subclass(Map),
  list: subclass(Array),
  bytes: subclass(Uint8Array, 2),
  error: subclass(Error, "a"),
};

const same = (value: unknown) => value;
const inList = (value: unknown) => [value, "other"];

/** Each keeps the meaning of what it is put around: how it changes the wanted value, and how the given one. */
const MATCHERS: Record<string, [want: (value: unknown) => unknown, got?: (value: unknown) => unknown]> = {
  none: [same],
  eq: [arg.eq],
  like: [(value) => arg.like({ value }), (value) => ({ value, more: 1 })],
  instanceOf: [(part) => arg.instanceOf(Open, { part }), (part) => new Open(part)],
  notNot: [(value) => arg.not(arg.not(value))],
  anyOf: [(value) => arg.anyOf("other", value)],
  allOf: [(value) => arg.allOf(arg.any(), value)],
  described: [(value) => arg.described(value, { want: "it" })],
  inAnyOrder: [(value) => arg.inAnyOrder(inList(value).reverse()), inList],
  runners: [(value) => expect.objectContaining({ value: arg.eq(value) }), (value) => ({ value })],
};

test("one change at any depth ends the match, under any matchers at any depth", () => {
  const name = (table: object) => fc.constantFrom(...Object.keys(table));
  const level = fc.record({
    holder: name(HOLDERS),
    sibling: name(LEAVES),
    matchers: fc.array(name(MATCHERS), { maxLength: 2 }),
  });
  const property = fc.property(name(LEAVES), fc.array(level, { minLength: 1, maxLength: 4 }), (leaf, levels) => {
    const build = (n: number, side: 0 | 1) =>
      levels.reduce(
        (part, { holder, sibling, matchers }) =>
          matchers.reduce(
            (value, matcher) => (MATCHERS[matcher][side] ?? same)(value),
            HOLDERS[holder](part, LEAVES[sibling](0)),
          ),
        LEAVES[leaf](n),
      );
    const want = build(0, 0);
    const verdicts = [want, arg.not(want)].flatMap((each) => [0, 1].map((n) => accepts(each, build(n, 1))));
    expect(verdicts).toEqual([true, false, false, true]);
  });
  fc.assert(property, { seed: 1, numRuns: 1500 });
});
