import { inspect } from "node:util";
import { expect, test } from "vitest";
import { generated } from "../testing/generated.js";
import { exportsOf } from "../testing/running.js";

const DOMAIN = `export class Money { #cents: number; constructor(cents: number) { this.#cents = cents } toString() { return this.#cents + "c" } }
  export type Email = string & { brand: "email" };
  export type Id<T> = string & { of: T };
  export type AddressId = Id<Address>;
  export enum Status { Draft, Sent }
  export interface Stream<T> { name: string; take(): T }
  export type Errors = Stream<Error>;
  export interface Ref<T> { id: string; to?: T }
  export type Box<T> = { name: string; held?: T };
  export type Boxed = Box<number>;
  export interface Address { city: string; geo: { lat: number; lng: number }; note?: string }
  export interface Twin { city: string; geo: { lat: number; lng: number }; note?: string }
  export interface Node { name: string; parent: Node }`;

const DEFAULTS = `import * as d from "./domain.js";
  export type Ignored = string;
  let count = 0;
  const stream = <T>(name: string): d.Stream<T> => ({ name, take: () => undefined as never });
  export const money = () => new d.Money(++count);
  export function email(name = "ann"): d.Email { return (name + "@a") as d.Email }
  export const id = <T>(): d.Id<T> => "id" as never;
  export const status = (): d.Status => d.Status.Sent;
  export const anyStream = <T>(): d.Stream<T> => stream("any");
  export const errors = (): d.Stream<Error> => stream("errors");
  export const ref = <T extends { city: string }>(): d.Ref<T> => ({ id: "ref" });
  export const box = <T>(): d.Box<T> => ({ name: "box" });
  export const date = (): Date => new Date(5);
  export default (): d.Address => ({ city: "Oslo", geo: { lat: 1, lng: 2 }, note: "default" });`;

const withDefaults = (config: object, interfaces: unknown) => ({
  config: { defaults: "./defaults.ts", ...config },
  interfaces,
});

test("builders take the default of a required field's type, at any depth", async () => {
  const source = `import type * as d from "./domain.js";
    export interface A {
      prices: [d.Money, { inner: d.Money }]; email: d.Email; id: d.AddressId; status: d.Status; at: Date;
      streams: [d.Stream<string>, d.Errors, d.Stream<Error>]; refs: [d.Ref<d.Address>, d.Ref<number>]; boxes: [d.Box<1>, d.Boxed];
      address: d.Address; twin: d.Twin; orNull: d.Address | null; maybe?: d.Address; list: d.Address[];
      either: (() => void) | d.Email; later: Promise<d.Email>; node: d.Node;
    }`;
  const defaults = `${DEFAULTS}
    import { makeNode } from "./mocks/Node.js";
    export const node = (): d.Node => makeNode({ name: "default" });`;
  const project = await generated(
    { "domain.ts": DOMAIN, "a.ts": source, "defaults.ts": defaults },
    {
      "./a.ts": withDefaults({ template: "data" }, ["A"]),
      "./domain.ts": withDefaults({ template: "data" }, ["Address", "Node"]),
    },
  );
  const { a, parts, whole, own } = await exportsOf(
    project,
    `import { makeA } from "./mocks/A.js";
    import { makeAddress } from "./mocks/Address.js";
    export const a = makeA(), own = makeAddress(), whole = makeA({ address: own }).address;
    export const parts: unknown = makeA({ address: { city: "Rome", geo: { lat: 9 } }, maybe: {}, orNull: { city: "Bern" }, list: [{}] });`,
  );
  const address = { city: "Oslo", geo: { lat: 1, lng: 2 }, note: "default" };
  const zero = { city: "", geo: { lat: 0, lng: 0 } };
  expect(`${a.prices[0]} ${a.prices[1].inner} ${await a.later}`).toBe("1c 2c ann@a");
  expect(a).toMatchObject({
    ...{ email: "ann@a", id: "id", status: 1, at: new Date(5), either: "ann@a" },
    ...{ address, twin: zero, orNull: null, list: [] },
    streams: [{ name: "any" }, { name: "errors" }, { name: "errors" }],
    refs: [{ id: "ref" }, { id: "" }],
    boxes: [{ name: "box" }, { name: "box" }],
  });
  expect(["maybe" in a, a.node.name, inspect(a.node.parent.parent)]).toEqual([
    false,
    "default",
    "[placeholder for Node.parent.parent]",
  ]);
  expect([own, whole]).toStrictEqual([zero, zero]);
  expect([parts.address, parts.maybe, parts.orNull, parts.list]).toStrictEqual([
    { ...address, city: "Rome", geo: { lat: 9, lng: 2 } },
    address,
    { ...address, city: "Bern" },
    [address],
  ]);
});

test("a lenient mock answers with them, and a strict one does not", async () => {
  const source = `import type * as d from "./domain.js";
    export interface Prices {
      total(): Promise<d.Money>; now(): d.Money; find(): d.Money | undefined; get<T>(url: string): d.Stream<T>;
      mixed(): d.Money; mixed(id: string): d.Email;
      readonly price: d.Money; readonly ready: Promise<d.Email>; maybe?: d.Money; name: string;
    }`;
  const configs = [
    {},
    { mockname: "Lenient", "template-data": { lenient: true } },
    { mockname: "Plain", template: "func", filename: "Func.ts" },
  ];
  const project = await generated(
    { "domain.ts": DOMAIN, "a.ts": source, "defaults.ts": DEFAULTS },
    { "./a.ts": withDefaults({}, { Prices: { configs } }) },
  );
  expect(project.mock("Func")).not.toContain("defaults.js");
  const { answers, refusals } = await exportsOf(
    project,
    `import { lenient, reset, stub } from "mocker-ts";
    import { Money } from "./domain.js";
    import { Lenient, MockPrices } from "./mocks/Prices.js";
    const [mock, named, strict] = [lenient(new MockPrices()), lenient(new MockPrices(), "now"), new MockPrices()];
    const stubbed = lenient(new MockPrices({ price: new Money(70) }));
    stub(stubbed.now).returns(new Money(80));
    export const answers = [
      await mock.total(), mock.now(), mock.price, mock.price, named.now(), new Lenient().price, stubbed.price, stubbed.now(),
      mock.find(), mock.maybe, mock.get("/").name, await mock.ready,
    ].map(String);
    const uses = [() => strict.now(), () => strict.price, () => named.price, () => named.get("/"), () => mock.mixed(), () => mock.name];
    export const refusals = uses.map((use) => { try { return use() } catch (error) { return (error as Error).message.split(" ")[0] } });
    for (const each of [mock, named, strict]) reset(each);`,
  );
  expect(answers.join(" ")).toBe("1c 2c 3c 3c 4c 5c 70c 80c undefined undefined any ann@a");
  expect(refusals).toEqual(Array(6).fill("Unexpected"));
});

test("a harness takes them for the values that it cannot mock", async () => {
  const source = `import type * as d from "./domain.js";
    export class Shop { constructor(readonly from: d.Email, readonly events: d.Stream<1>, readonly at?: Date) {} }`;
  const project = await generated(
    { "domain.ts": DOMAIN, "a.ts": source, "defaults.ts": DEFAULTS },
    { "./a.ts": withDefaults({ template: "harness" }, ["Shop"]) },
  );
  const { values } = await exportsOf(
    project,
    `import { ShopHarness } from "./mocks/Shop.js";
    const { subject, from, events } = new ShopHarness();
    export const values: unknown[] = [from, subject.from, subject.at, typeof events.EXPECT, new ShopHarness({ from: "bo" as never }).subject.from];`,
  );
  expect(values).toEqual(["ann@a", "ann@a", undefined, "function", "bo"]);
});

test("a function whose type is unclear, or a second for one type, is an error at its line", async () => {
  const lines = [
    ['import * as d from "./domain.js"; import { makeNode } from "./mocks/Node.js"; type Name = string;'],
    ["export const money = (): d.Money => new d.Money(0);"],
    ["export const again = () => new d.Money(1);", "second default for the type of `money`, on line 2"],
    ["export const stream = <T>(): d.Stream<T> => null!;"],
    ["export const errors = (): d.Errors => null!;"],
    ["export const other = <U>(): d.Stream<U> => null!;", "second default for the type of `stream`"],
    ["export const same = (): d.Stream<Error> => null!;", "second default for the type of `errors`"],
    ['export const parsed = () => JSON.parse("");', "its result is `any`"],
    ["export const built = () => makeNode();", "unclear"],
    ["export const missing = (): d.Gone => null!;", "does not resolve"],
    ["export const nothing = () => {};", "its result is `void`"],
    ["export const bare = <T>(): T => null!;", "type argument"],
    ['export const name = (): Name => "";', "plain primitive"],
    ['export const literal = () => ({ city: "" });', "has no name"],
    ["export const union = (): d.Address | d.Node => null!;", "has no name"],
    ["export const maybe = (): d.Address | undefined => undefined;", "may be `null` or `undefined`"],
    ["export const value = new d.Money(0);", "not a function"],
    ["export const needy = (text: string): d.Email => text as never;", "needs an argument"],
    ["export declare const overloaded: { (): d.Node; (a: 1): d.Twin };", "overloads"],
  ];
  const files = { "domain.ts": DOMAIN, "defaults.ts": lines.map(([line]) => line).join("\n") };
  const { problems } = await generated(files, { "./domain.ts": withDefaults({ template: "data" }, ["Node"]) });
  const lineOf = (problem: string): number => Number(problem.split(":")[1]);
  expect(problems.toSorted((a, b) => lineOf(a) - lineOf(b))).toEqual(
    lines.flatMap(([, words], index) => (words ? expect.stringMatching(`^defaults.ts:${index + 1}:.*${words}`) : [])),
  );
});

test("a builder whose file imports the defaults cannot be used while they load", async () => {
  const defaults = `import { makeA as a } from "./mocks/A.js";
    import { makeB } from "./mocks/B.js";
    const harmless = makeB.with({});
    export const date = (): Date => new Date(a().n + harmless().n);
    const preset = a.with({});`;
  const files = {
    "a.ts": "export interface A { n: 1; at: Date }\nexport interface B { n: 1 }",
    "defaults.ts": defaults,
  };
  const { problems } = await generated(files, { "./a.ts": withDefaults({ template: "data" }, ["A", "B"]) });
  expect(problems).toEqual([expect.stringMatching(/^defaults.ts:5:20 error: `makeA` may not have loaded/)]);
});

test.each([
  ["./gone.ts", /^\.mockery\.yaml:\d+:\d+ error: .*`\.\/gone\.ts`, which does not exist/],
  ["./types.d.ts", /which is no file of code/],
  ["./broken.ts", /^broken\.ts:1:\d+ error: Syntax error/],
])("`defaults: %s` is one error", async (defaults, message) => {
  const files = { "a.ts": "export interface A { a: 1 }", "types.d.ts": "", "broken.ts": "export const a = (;" };
  const { problems } = await generated(files, { "./a.ts": withDefaults({ defaults, template: "data" }, ["A"]) });
  expect(problems).toEqual([expect.stringMatching(message)]);
});
