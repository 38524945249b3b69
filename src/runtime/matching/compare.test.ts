import { isDeepStrictEqual } from "node:util";
import { runInNewContext } from "node:vm";
import fc from "fast-check";
import { expect, test } from "vitest";
import { arg, calls, verify } from "../index.js";
import { accepts, MockShop } from "../testing/mocks.js";

class Put {
  constructor(readonly input: unknown) {}
}
class Delete {
  constructor(readonly input: unknown) {}
}
class Secret {
  readonly #value: number;
  constructor(value: number) {
    this.#value = value;
  }
  reveal() {
    return this.#value;
  }
}
class Money extends Secret {
  currency = "EUR";
  toJSON() {
    return this.reveal();
  }
}

class Price {
  readonly #cents: unknown;
  constructor(cents: unknown) {
    this.#cents = cents;
  }
  get cents() {
    return this.#cents;
  }
}

/** Beside its state, it has each kind of getter that shows none. */
class Noisy extends Price {
  static reads = 0;
  get broken() {
    throw new Error(`read ${Noisy.reads++}`);
  }
  get handler() {
    return () => this.cents;
  }
  get api() {
    return { run: () => {}, at: Noisy.reads++, jobs: new Set([() => {}]) };
  }
  get ready() {
    return Promise.reject(new Error("not ready"));
  }
  get doubled() {
    return new Noisy(this.cents);
  }
  get variants() {
    return new Set([new Noisy(this.cents)]);
  }
}

class Cart {
  readonly #items: unknown[];
  constructor(items: unknown[]) {
    this.#items = items;
  }
  get items() {
    return [...this.#items];
  }
}

/** Makes instances of a subclass that has a field, or with `isPrivate` a getter of one. */
function subclassOf(Base, args: unknown[], isPrivate = false) {
  class Public extends Base {
    constructor(readonly extra: number) {
      super(...args);
    }
  }
  class Private extends Base {
    #extra: number;
    constructor(extra: number) {
      super(...args);
      this.#extra = extra;
    }
    get extra() {
      return this.#extra;
    }
  }
  return (n: number) => new (isPrivate ? Private : Public)(n);
}

function upload(...file: [Blob, string?]) {
  const data = new FormData();
  data.append("file", ...file);
  return data;
}

function nestedSets(value: number) {
  let set: unknown = value;
  for (let depth = 0; depth < 60; depth++) set = new Set([set, { depth }]);
  return set;
}

function form(name: string) {
  const data = new FormData();
  data.set("name", name);
  return data;
}

function ring(value: number) {
  const node = { value, peers: new Set(), self: {} };
  node.self = node;
  node.peers.add(node);
  return node;
}

function chain(value: number) {
  let node: object = { value };
  for (let depth = 0; depth < 50_000; depth++) node = { node };
  return node;
}

function lattice(value: number) {
  let node: object = { value };
  for (let depth = 0; depth < 100; depth++) node = { left: node, right: node };
  return node;
}

test.for<[string, (n: number) => unknown]>([
  ["Map", (n) => new Map([["a", { n }]])],
  ["Map with objects as keys", (n) => new Map([[{ n }, 1]])],
  ["Set", (n) => new Set([0, { n }])],
  ["Date", (n) => new Date(n)],
  ["RegExp", (n) => new RegExp("a", n === 1 ? "g" : "i")],
  ["Error", (n) => new Error(`${n}`)],
  ["Error with a cause", (n) => new Error("a", { cause: n })],
  ["Error with a code", (code) => Object.assign(new Error("a"), { code })],
  ["DOMException", (n) => new DOMException("a", `E${n}`)],
  ["URL", (n) => new URL(`https://example.com/${n}`)],
  ["URLSearchParams", (n) => new URLSearchParams({ n: `${n}` })],
  ["Headers", (n) => new Headers({ n: `${n}` })],
  ["FormData", (n) => form(`${n}`)],
  ["typed array", (n) => new Float64Array([Number.NaN, n])],
  ["ArrayBuffer", (n) => new Uint8Array([n]).buffer],
  ["DataView", (n) => new DataView(new Uint8Array([0, n]).buffer, 1)],
  ["boxed number", (n) => Object(n)],
  ["array with a named property", (n) => Object.assign([0], { n })],
  ["symbol key", (n) => ({ [Symbol.for("n")]: n })],
  ["class", (n) => new Put({ n })],
  ["class with toJSON", (n) => new Money(n)],
  ["getter of a private field", (n) => new Price(n)],
  ["getters that throw, change, or never end", (n) => new Noisy(n)],
  [
    "getter that copies a long list",
    (n) => new Cart(Array.from({ length: 3000 }, (_, i) => new Price({ i: i < 2999 || n }))),
  ],
  ["getter that copies a list of another length", (n) => new Cart(Array(n).fill(0))],
  [
    "chain of getters",
    (n) =>
      Array(500)
        .fill(0)
        .reduce((inner) => new Price(inner), n),
  ],
  ["hidden getter of its own", (n) => Object.defineProperty(new Put(0), "n", { get: () => n })],
  [
    "plain getter that makes a function",
    (n) => Object.defineProperty({ n }, "f", { enumerable: true, get: () => () => {} }),
  ],
  ...[Date, RegExp, Map, Set, Array, Error, Uint8Array, URLSearchParams].flatMap((Base) =>
    [false, true].map((isPrivate): [string, (n: number) => unknown] => [
      `subclass of ${Base.name} with a ${isPrivate ? "getter" : "field"}`,
      subclassOf(Base, Base === Date ? [0] : Base === Uint8Array ? [2000] : [], isPrivate),
    ]),
  ),
  ["Buffer, wherever it lies in its pool", (n) => Buffer.from([n])],
  ["form with a Blob", (n) => upload(new Blob(["a", new Blob([`${n}`])]))],
  ["form with a named Blob", (n) => upload(new Blob(["a"]), `${n}.txt`)],
  ["deeply nested Sets", nestedSets],
  ["cycle", ring],
  ["long chain", chain],
  ["graph with many paths", lattice],
  ["private field that nothing shows", (n) => new Secret(n)],
])("by value: %s", ([, make]) => {
  expect([accepts(make(1), make(1)), accepts(make(1), make(2))]).toEqual([true, false]);
});

test.for<[string, () => unknown]>([
  ["function", () => () => 1],
  ["promise", () => Promise.resolve(1)],
  ["mock", () => new MockShop()],
  [
    "class with no state",
    (
      (Type) => () =>
        new Type()
    )(class {}),
  ],
  [
    "class whose getters show nothing",
    (
      (Type) => () =>
        new Type()
    )(
      class {
        get run() {
          return () => {};
        }
      },
    ),
  ],
  ["WeakMap", () => new WeakMap()],
  ["iterator", () => [1].values()],
  ["generator", () => (function* () {})()],
  ["Blob", () => new Blob(["a"])],
  ["AbortSignal", () => new AbortController().signal],
  ["Request", () => new Request("https://example.com")],
])("by identity: %s", ([, make]) => {
  const value = make();
  expect([accepts({ value }, { value }), accepts(value, make())]).toEqual([true, false]);
});

test("instances of different classes differ", () => {
  expect(accepts(new Put(1), new Delete(1))).toBe(false);
  expect(accepts({ input: 1 }, new Put(1))).toBe(false);
  expect(accepts(new Error("a"), new TypeError("a"))).toBe(false);
  expect(accepts(new Uint8Array(1), new Int8Array(1))).toBe(false);
});

test("values from another realm are equal to ours", () => {
  const source =
    '({ list: [1], at: new Date(1), map: new Map([[1, /a/]]), error: new TypeError("a"), bytes: new Uint8Array(1) })';
  const ours = {
    list: [1],
    at: new Date(1),
    map: new Map([[1, /a/]]),
    error: new TypeError("a"),
    bytes: new Uint8Array(1),
  };
  expect(accepts(ours, runInNewContext(source))).toBe(true);
  expect(accepts(arg.instanceOf(Error), runInNewContext("new TypeError()"))).toBe(true);
});

test("an undefined property counts as absent, but not an undefined element", () => {
  expect([accepts({ a: undefined }, {}), accepts({}, { a: undefined })]).toEqual([true, true]);
  expect([accepts({ a: undefined }, { a: null }), accepts([undefined], [])]).toEqual([false, false]);
  expect(accepts({ toString: undefined }, {})).toBe(true);
});

test("matching and printing call no mock", () => {
  const other = new MockShop();
  const holder = {
    get region() {
      return other.region ?? other.charge(1);
    },
  };
  expect(accepts({ region: "eu" }, holder)).toBe(false);
  expect(accepts(arg.like({ region: "eu" }), other)).toBe(false);
  expect(calls(other)).toEqual([]);
  verify(other);
});

test("a getter that asks a mock gets its answer, and uses nothing up", () => {
  const other = new MockShop({ load: () => "given" });
  other.EXPECT().charge(1).returns("expected").once();
  const holder = {
    get answers() {
      return [other.load(), other.charge(1)];
    },
  };
  expect(accepts({ answers: ["given", "expected"] }, holder)).toBe(true);
  expect([calls(other), other.charge(1)]).toEqual([[], "expected"]);
});

test("a getter that throws on one side alone is a difference", () => {
  const broken = Object.defineProperty({}, "a", { enumerable: true, get: () => expect.unreachable() });
  expect([accepts({ a: 1 }, broken), accepts(broken, { a: 1 }), accepts(arg.not({ a: 1 }), broken)]).toEqual([
    false,
    false,
    false,
  ]);
});

test("it agrees with isDeepStrictEqual, where nothing is undefined", () => {
  // Few leaves, so that two values are often equal or nearly so.
  const leaf = fc.constantFrom<unknown>(0, -0, 1, Number.NaN, "", "a", null, true, 1n);
  const { value } = fc.letrec((tie) => ({
    value: fc.oneof(
      { maxDepth: 3 },
      leaf,
      fc.nat(1).map((n) => new Date(n)),
      fc.uint8Array({ max: 1, maxLength: 2 }),
      fc.array(tie("value"), { maxLength: 3 }),
      fc.array(tie("value"), { maxLength: 3 }).map((items) => new Set(items)),
      fc.array(fc.tuple(tie("value"), tie("value")), { maxLength: 2 }).map((entries) => new Map(entries)),
      fc.dictionary(fc.constantFrom("a", "b", "__proto__"), tie("value"), { noNullPrototype: true }),
    ),
  }));
  const outcomes = new Set<boolean>();
  fc.assert(
    fc.property(value, value, fc.boolean(), (a, b, isCopy) => {
      const [want, got] = [[a, new Set([a, b])], isCopy ? structuredClone([a, new Set([b, a])]) : [b, new Set([a, b])]];
      outcomes.add(isDeepStrictEqual(want, got));
      return accepts(want, got) === isDeepStrictEqual(want, got);
    }),
    { seed: 1, numRuns: 1500 },
  );
  expect(outcomes.size).toBe(2);
});

test("private fields that only a class's text or number shows must be equal", () => {
  class Price {
    #cents: number;
    constructor(
      cents: number,
      readonly currency = "EUR",
    ) {
      this.#cents = cents;
    }
    toString() {
      return `${this.#cents} ${this.currency}`;
    }
  }
  class Weight {
    #grams: number;
    unit = "g";
    constructor(grams: number) {
      this.#grams = grams;
    }
    valueOf() {
      return this.#grams;
    }
  }
  class Sale extends Price {}
  for (const Type of [Price, Weight, Sale]) {
    expect([accepts(new Type(1), new Type(1)), accepts(new Type(1), new Type(2))]).toEqual([true, false]);
    expect(accepts(arg.like({ of: new Type(1) }), { of: new Type(2) })).toBe(false);
  }
  expect(accepts(arg.except(new Price(1), "currency"), new Price(1, "CHF"))).toBe(true);
});

test("the text of a class with no private fields is not compared, so its fields may be matchers", () => {
  class Name {
    constructor(readonly text: string) {}
    toString() {
      return `#${this.text}`;
    }
  }
  expect(accepts(new Name(arg.any()), new Name("Ann"))).toBe(true);
});

test.for<(item: string) => object>([
  (item) => new Set([item]),
  (item) => new Map([["key", item]]),
  (item) => new URLSearchParams({ item }),
])("the runner's matchers look into collections: %s", (make) => {
  const [object, list] = [expect.objectContaining({ of: make("a") }), expect.arrayContaining([make("a")])];
  expect([accepts(object, { of: make("a") }), accepts(list, [make("a")])]).toEqual([true, true]);
  expect([accepts(object, { of: make("b") }), accepts(list, [make("b")])]).toEqual([false, false]);
});
