import { inspect } from "node:util";
import { describe, expect, test } from "vitest";
import { dependingOn, generated, installed, tsconfig } from "../testing/generated.js";
import { exportsOf } from "../testing/running.js";

const OF_A = { "./a.ts": { config: { template: "data" }, interfaces: ["A"] } };
const STRICTEST = { "tsconfig.json": tsconfig({ exactOptionalPropertyTypes: true, verbatimModuleSyntax: true }) };

/** The value of each expression, in which `makeA` builds the `A` of `source`. */
async function made(source: string, expressions: string[] = ["makeA()"], files: Record<string, string> = STRICTEST) {
  const project = await generated({ ...files, "a.ts": source }, OF_A);
  const usage = `import { makeA } from "./mocks/A.js";
    export const values: unknown[] = [\n${expressions.join(",\n")}\n];`;
  return (await exportsOf(project, usage)).values;
}

/** Each row is a field's type and its value. One project serves them all. */
async function expectFields(declarations: string, rows: [string, unknown][], files?: Record<string, string>) {
  const fields = rows.map(([type], index) => `f${index}: ${type};`).join("\n");
  const [value] = await made(`${declarations}\nexport interface A { ${fields} }`, undefined, files);
  expect(rows.map(([type], index) => [type, value[`f${index}`]])).toStrictEqual(rows);
}

describe("a required field has its zero value", () => {
  test("in the order of preference that `lenient` has", () =>
    expectFields("", [
      ["string | null | undefined", undefined],
      ["string | null", null],
      ["number | string", ""],
      ['"auto" | number', 0],
      ["boolean | bigint", 0n],
      ["{ a: 1 } | boolean", false],
      ["Date | string[]", []],
      ["unknown", undefined],
      ["true", true],
      ["-1n", -1n],
      ["object", {}],
      ["symbol", expect.any(Symbol)],
    ]));

  test("and heeds a `null` that the compiler drops in a loose project", () =>
    expectFields(
      "",
      [
        ["string | null", null],
        ["{ a: string | null }", { a: null }],
        ["Array<1 | null>", []],
      ],
      {
        "tsconfig.json": tsconfig({ strict: false }),
      },
    ));

  test("which for an enum or a union is its first member as written", () =>
    expectFields(
      `export enum Level { High = 3, Low = 0 }
      const enum Hidden { Z = "z", A = "a" }
      type Size = "small" | "large";
      const list = ["z", "m", "a"] as const;
      const table = { b: "z", z: "b" } as const;
      type Or<T> = T | "all";
      type Result<T> = { ok: true; value: T } | { ok: false };
      interface Zebra { z: 1 }
      interface Ant { a: 1 }
      interface Box<T> { held: T }`,
      [
        ["Level", 3],
        ["Hidden", "z"],
        ["Level.Low | Level.High", 0],
        ["Size", "small"],
        ['"large" | "small"', "large"],
        ["3 | -2 | 1", 3],
        ["(typeof list)[number]", "z"],
        ["(typeof table)[keyof typeof table]", "z"],
        ["keyof { z: 1; a: 2 }", "z"],
        ['Exclude<(typeof list)[number], "z">', "m"],
        ['Or<"some">', "some"],
        ["Result<string>", { ok: true, value: "" }],
        ["Zebra | Ant", { z: 1 }],
        ['Box<"y" | "x">', { held: "y" }],
        ['Zebra | "none"', { z: 1 }],
        ["Set<1> | Date", new Set()],
        ["(() => void) | Ant", { a: 1 }],
        ['["b" | "a", "a" | "b"]', ["b", "a"]],
      ],
    ));

  test("and for a collection, a brand or a pattern is the least", () =>
    expectFields(
      `declare const brand: unique symbol;
      interface Names extends Array<string> {}`,
      [
        ["Date", new Date(0)],
        ["Readonly<Date>", new Date(0)],
        ["ReadonlyMap<string, 1>", new Map()],
        ["Uint8Array", new Uint8Array()],
        ["Iterable<string>", []],
        ["Names", []],
        ["Record<string, { a: 1 }>", {}],
        ['Record<"a" | "b", number>', { a: 0, b: 0 }],
        ["readonly [string, { a: number }, boolean?]", ["", { a: 0 }]],
        ["[string, ...number[]]", [""]],
        ["[...number[], string]", [""]],
        ["Promise<string>", expect.any(Promise)],
        ["number & { [brand]: 1 }", 0],
        ["{ a: string } & { [brand]: 1 }", { a: "" }],
        ["string[] & { __brand: 1 }", []],
        ["[number, string] & { [brand]: 1 }", [0, ""]],
        ["Date & { __brand: 1 }", new Date(0)],
        ["`id-$" + "{number}:$" + "{string}`", "id-0:"],
        ["`$" + "{string}$" + "{number}`", "00"],
        ["Uppercase<`a$" + "{string}`>", "A"],
      ],
    ));
});

test("intersections, mapped types, odd keys and a package's unexported types are built", async () => {
  const source = `import type { Wire } from "sdk";
    interface Base { id: string; note?: string; secret: number }
    export type A = Required<Omit<Base, "secret">> & { wire: Wire; "a-b": 1; 0: 2; __proto__: 3; constructor: 4; toString?: 5 };`;
  const sdk = installed("sdk", "interface Inner { size: number }\nexport interface Wire { inner: Inner }\nexport {};");
  const [value] = await made(source, ["makeA({})"], { ...sdk, ...dependingOn("sdk") });
  expect(JSON.stringify(value)).toBe(
    '{"0":2,"id":"","note":"","wire":{"inner":{"size":0}},"a-b":1,"__proto__":3,"constructor":4}',
  );
});

describe("what overrides bring in is completed", () => {
  test("wherever it stands", async () => {
    const source = `interface P { x: number; y: number }
      export interface A { list?: readonly P[][]; record?: Record<string, P>; maybe?: P | null; pair?: [P, P?, ...P[]] }`;
    const [p, zero] = [
      { x: 1, y: 0 },
      { x: 0, y: 0 },
    ];
    expect(
      await made(source, [
        "makeA({ list: [[{ x: 1 }]], record: { k: { x: 1 } }, maybe: { x: 1 }, pair: [{}, { x: 1 }, {}] })",
        "makeA({ maybe: null, pair: [{}] })",
      ]),
    ).toStrictEqual([
      { list: [[p]], record: { k: p }, maybe: p, pair: [zero, p, zero] },
      { maybe: null, pair: [zero] },
    ]);
  });

  test("to the member of a union that it fits", async () => {
    const source = `export enum K { A, B }
      export type A =
        | { kind: K.A; a: string; more: 1 }
        | { kind: K.B; b: string; inner: { tag: "x"; x: 1 } | { tag: "y" | "z"; y: 2 } }
        | { at: { version: 1 }; old: true }
        | { at: { version: 2 }; young: true }
        | { left: string; right?: never; l: 1 }
        | { left?: never; right: string; r: 1 }
        | { r: 1 }
        | { n: number }[];`;
    expect(
      await made(source, [
        'makeA({ kind: 1, inner: { tag: "z" } })',
        'makeA({ b: "b" })',
        "makeA({ at: { version: 2 } })",
        'makeA({ right: "r" })',
        "makeA({ r: 1 })",
        "makeA([{}])",
      ]),
    ).toStrictEqual([
      { kind: 1, b: "", inner: { tag: "z", y: 2 } },
      { kind: 1, b: "b", inner: { tag: "x", x: 1 } },
      { at: { version: 2 }, young: true },
      { right: "r", r: 1 },
      { r: 1 },
      [{ n: 0 }],
    ]);
  });

  test("or that a pattern or an `undefined` picks", async () => {
    const source = `export interface A {
      owner: { id: \`user.\${string}\`; name: string } | { id: \`team.\${number}\`; size: number };
      state: { data: string; error: undefined } | { data: undefined; error: number };
    }`;
    expect(await made(source, ['makeA({ owner: { id: "team.1" }, state: { data: undefined } })'])).toStrictEqual([
      { owner: { id: "team.1", size: 0 }, state: { data: undefined, error: 0 } },
    ]);
  });

  test("but `undefined` for a type argument is kept, and so is a whole fake", async () => {
    const source = "export interface A<T> { held: T; counter: { count: number; add(): void } }";
    const counted = `(() => {
      const counter = { count: 0, add() { this.count++; } };
      makeA({ counter }).counter.add();
      return counter.count;
    })()`;
    const expressions = [
      "makeA<undefined>({ held: undefined }).held",
      counted,
      "makeA({ counter: { add() {} } }).counter.count",
    ];
    expect(await made(source, expressions)).toStrictEqual([undefined, 1, 0]);
  });

  test("but an instance is kept, and what was given is not changed", async () => {
    const source =
      "export class M { amount = 1; currency = 'NOK' }\nexport interface A { at: Date; m: M; p: { x: 1; y: 2 }; any: unknown }";
    const project = await generated({ "a.ts": source }, OF_A);
    const { given, value, filled } = await exportsOf(
      project,
      `import { M } from "./a.js";
      import { makeA } from "./mocks/A.js";
      export const given = { at: new Date(5), m: new M(), p: { x: 1 as const }, any: {} };
      export const value = makeA(given), filled = makeA({ m: { amount: 2 } }).m;`,
    );
    for (const key of ["at", "m", "any"]) expect(value[key]).toBe(given[key]);
    expect([value.p, given.p, filled]).toStrictEqual([{ x: 1, y: 2 }, { x: 1 }, { amount: 2, currency: "" }]);
  });
});

describe("a recursive type", () => {
  test("ends in the member of its union that does", async () => {
    const source = `type Json = { [key: string]: Json } | Json[] | string;
      type Tree = [Tree, Tree] | "leaf";
      export type A = { op: "add"; left: A; right: A } | { op: "neg"; of: A } | { op: "one"; json?: Json; tree?: Tree };`;
    const one = { op: "one" };
    expect(
      await made(source, ["makeA()", 'makeA({ op: "one", json: { a: [{}] }, tree: ["leaf", "leaf"] })']),
    ).toStrictEqual([
      { op: "add", left: one, right: one },
      { ...one, json: { a: [{}] }, tree: ["leaf", "leaf"] },
    ]);
  });

  test("that has no end gets a placeholder where it comes round, and a given cycle is kept", async () => {
    const source = "export interface A { name: string; b: { size: number; a: A } }";
    const cycle = "(() => { const a = makeA(); a.b.a = a; return makeA(a); })()";
    const [value, cyclic] = await made(source, ["makeA()", cycle]);
    expect(value.b.size).toBe(0);
    expect(inspect(value.b.a)).toBe("[placeholder for A.b.a]");
    expect(cyclic.b.a).toBe(cyclic);
  });

  test("is followed to its end through any number of records", async () => {
    const levels = Array.from({ length: 12 }, (_, n) => `interface T${n} { in: Record<string, T${n + 1}> }`);
    const source = `${levels.join("\n")}\ninterface T12 { end: 1 }\nexport type A = T0;`;
    const [value] = await made(source, [`makeA(${"{ in: { k: ".repeat(12)}{}${"} }".repeat(12)})`]);
    expect(JSON.stringify(value)).toContain('{"end":1}');
  });

  test("that makes ever new lists, tuples or keys is cut off", async () => {
    const source = `type Pair<T> = [T, Pair<T[]>?];
      type List<T> = List<T[]>[];
      type Keys<P extends string> = { [K in \`\${P}x\`]?: Keys<K> };
      export interface A { pair: Pair<1>; list: List<1>; keys: Keys<"a"> }`;
    expect(await made(source)).toStrictEqual([{ pair: [1], list: [], keys: {} }]);
  });

  test("that makes ever new types is cut off", async () => {
    const source = "interface Deep<T> { value: T; a?: Deep<T[]>; b?: Deep<[T]> }\nexport type A = Deep<string>;";
    expect(await made(source, ["makeA({ a: { b: {} } })"])).toStrictEqual([
      { value: "", a: { value: [], b: { value: [[]] } } },
    ]);
  });
});

test("a field that has no honest value is a placeholder that names it", async () => {
  const source = `class Money { amount = 0 }
    class Secret { private key = 1; peek() { return this.key } }
    export interface A<T> { run(): void; at: { price: Money }; secret: Secret; held: T; url: RegExp; patch: Partial<T> }`;
  const [value, again] = await made(source, ["makeA()", "makeA()"]);
  expect(inspect(value.at.price)).toBe("[placeholder for A.at.price]");
  expect(again).toEqual(value);
  for (const key of ["run", "secret", "held", "url"]) expect(inspect(value[key])).toBe(`[placeholder for A.${key}]`);
  expect(value.patch).toEqual({});
});

test("the builder of a type that may be absent makes one that is there", async () => {
  const source = "export type A = { z: 1 } | { a: 2 } | null | undefined;";
  expect(await made(source, ["makeA()", "makeA({ a: 2 })"])).toStrictEqual([{ z: 1 }, { a: 2 }]);
});

test("overrides are typed, and a type argument is inferred and must be whole", async () => {
  const source = `export class Secret { private key = 1; name = ""; peek() { return this.key } }
    export interface A<T extends object, U = string> { items: T[]; meta: { u: U; n: number }; at?: Date; secret?: Secret }`;
  const project = await generated({ ...STRICTEST, "a.ts": source }, OF_A);
  const usage = `import { exact } from "./exact.js";
    import { makeA } from "./mocks/A.js";
    exact<{ a: number }[]>()(makeA({ items: [{ a: 1 }] }).items);
    makeA<{ a: 1; b: 2 }>({ items: [{ a: 1, b: 2 }], meta: { n: 1 } });
    // @ts-expect-error
    makeA<{ a: 1; b: 2 }>({ items: [{ a: 1 }] });
    // @ts-expect-error
    makeA({ meta: { m: 1 } });
    // @ts-expect-error
    makeA({ at: {} });
    // @ts-expect-error
    makeA({ secret: { name: "" } });`;
  expect(project.errors(usage)).toEqual([]);
});

test("the old file does not compile after a required field is added, at any depth", async () => {
  const source = `export enum K { A = "a", B = "b" }
    interface Item { id: string; /*item*/ }
    export interface A<T> {
      /*root*/ held: T; next?: A<T>; items: Item[];
      maybe?: { /*optional*/ n: 1 } | null;
      record: Record<string, { /*value*/ n: 2 }>;
      pair: [1, { /*element*/ n: 3 }?];
      text: { kind: "a" } | { kind: "b"; /*member*/ };
      tagged: { kind: K.A } | { kind: K.B; /*tagged*/ };
    }`;
  const project = await generated({ "a.ts": source }, OF_A);
  const errorsWith = (text: string) => project.errors(undefined, { "a.ts": text }).length;
  const places = source.match(/\/\*\w+\*\//g)!;
  expect(places.filter((place) => errorsWith(source.replace(place, "added: string;")) === 0)).toEqual([]);
  expect(errorsWith(source.replace("id: string", "id: number"))).toBe(1);
  expect(errorsWith(source.replace("/*root*/", "added?: string;"))).toBe(0);
});

test.each([
  "export class A<T> { private key = 1; held?: T; /**/ peek() { return this.key } }",
  "declare const brand: unique symbol;\nexport type A = { inner: { /**/ } } & { [brand]: 1 };",
  "export interface A { /**/ [key: string]: unknown }",
])("nor does that of %s", async (source) => {
  const project = await generated({ "a.ts": source }, OF_A);
  expect(project.errors()).toEqual([]);
  expect(project.errors(undefined, { "a.ts": source.replace("/**/", "added: string;") })).toHaveLength(1);
});

test("a file grows with the distinct types, and not with the paths to them", async () => {
  const levels = Array.from({ length: 120 }, (_, n) => `interface T${n} { a?: T${n + 1}; b: T${n + 1}[]; back?: A }`);
  const project = await generated(
    { "a.ts": `${levels.join("\n")}\ninterface T120 { end: 1 }\nexport interface A { t: T0 }` },
    OF_A,
  );
  expect(project.mock("A").length).toBeLessThan(120 * 200);
  expect(project.errors()).toEqual([]);
});

describe("choosing", () => {
  const files = {
    "a.ts": `export interface Port { go(): void }
      export interface Plain { a: 1 }
      export type Either = { a: 1 } | { b: 2 };
      export type Pair = [1, 2] | undefined;
      export type Mixed = Port | Plain;
      export type Word = "a" | "b";
      export type Open<T> = { [K in keyof T]: 1 };
      export type Cons<T extends unknown[]> = [1, ...T] | null;
      export type Pattern = RegExp;
      export type Call = () => void;
      export class Entity { id = 1 }`,
  };
  const namesWith = async (config: object, interfaces?: unknown) =>
    (await generated(files, { "./a.ts": { config, interfaces } })).names.join(" ");

  test("`kinds` with `data` gives plain data this template, and the rest its own", async () => {
    const kinds = ["interface", "data"];
    const config = { all: true, kinds, template: "func", "template-data": { "stub-impl": true } };
    expect(await namesWith(config)).toBe("MockPort makeEither makePair makePlain");
    expect(await namesWith({ all: true, kinds: ["data", "class"] })).toBe("makeEither makeEntity makePair makePlain");
    expect(await namesWith({ all: true, template: "data" })).toBe("makeEither makePair makePlain");
    expect(await namesWith({ kinds }, { Plain: { config: { mockname: "aPlain" } }, Either: {} })).toBe(
      "aPlain makeEither",
    );
  });

  test("data with a callback is data too", async () => {
    const job = { "a.ts": "export interface Job { id: string; onDone: () => void }" };
    expect((await generated(job, { "./a.ts": { config: { all: true, kinds: ["data"] } } })).names).toEqual(["makeJob"]);
  });

  test("a listed type may be anything that has values", async () => {
    expect(await namesWith({ template: "data" }, ["Word", "Port", "Mixed"])).toBe("makeMixed makePort makeWord");
    const { problems } = await generated(files, {
      "./a.ts": { config: { template: "data" }, interfaces: ["Open", "Cons", "Call", "Pattern"] },
    });
    expect(problems).toEqual([
      expect.stringContaining("`Open` cannot have a builder: its fields depend on a type argument"),
      expect.stringContaining("`Cons` cannot have a builder: its fields depend on a type argument"),
      expect.stringContaining("`Call` cannot have a builder: it is a function"),
      expect.stringContaining("`Pattern` cannot have a builder: no value of it can be made up"),
    ]);
  });
});

test("a user's template that reads `dataModel` gets it", async () => {
  const template =
    "{{#each mocks}}{{#each dataModel.shapes}}// {{name}} {{shape.kind}} {{shape.parts.length}}\n{{/each}}{{/each}}";
  const files = { "a.ts": "export type A = { a: 1 } | { b: 2; c?: 3 };", "own.hbs": template };
  const project = await generated(files, { "./a.ts": { config: { template: "./own.hbs" }, interfaces: ["A"] } });
  expect(project.mock("A")).toContain("// A union 2\n// A2 object 1\n// A3 object 2");
});
