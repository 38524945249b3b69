import { describe, expect, test } from "vitest";
import { generated } from "../testing/generated.js";

const QUERY = "export interface Query<T = 1> extends PromiseLike<T> { where(): Query<T>; size(): number }\n";

/** The members of a mock's table that have `lazy`, and its `lazyLinks`. */
function lazyIn(text: string) {
  return {
    own: [...text.matchAll(/^ *(\S+): \{.*\blazy: true/gm)].map(([, name]) => name).join(" "),
    links: JSON.parse(/lazyLinks: (\[.*\])/.exec(text)?.[1] ?? "[]").join(" "),
  };
}

async function mockOfA(source: string, config: object = {}) {
  const project = await generated({ "a.ts": QUERY + source }, { "./a.ts": { interfaces: { A: { config } } } });
  return project.mock("A");
}

describe("a member is lazy if it gives", () => {
  test.each([
    ["an interface that extends PromiseLike", "m(): Query"],
    ["PromiseLike itself", "m(): PromiseLike<1> | undefined"],
    ["an interface that extends Promise", "m(): Deferred", "interface Deferred extends Promise<1> {}"],
    ["a promise with more members", "m(): Promise<1> & { size(): number }"],
    ["a part of a promise", 'm(): Pick<Promise<1>, "then">'],
    ["an instance with a then", "m(): Run", "declare class Run { then(done: Function): void }"],
    ["one in some overload", "m(): Promise<1>; m(a: 1): Query"],
    ["one on some condition", "m<K>(key: K): K extends 1 ? Promise<1> : Query"],
    ["one by a constraint", "m<Q extends Query>(query: Q): Q"],
    ["one by a key", "m<K extends keyof Map>(key: K): Map[K]", "interface Map { a: Query; b: 1 }"],
    ["one as its value", "m?: Query"],
    ["one as a function property", "m: () => Query"],
  ])("%s", async (_, member, more = "") => {
    expect(lazyIn(await mockOfA(`${more}\nexport interface A { ${member}; n(): void }`)).own).toBe("m");
  });

  test("one when the mock is called or constructed", async () => {
    expect(lazyIn(await mockOfA("export interface A { (): Query; new (): Query }")).own).toBe("call construct");
  });
});

test.each([
  ["a promise, whatever it holds", "m(): Promise<{ n(): Query }>"],
  [
    "an instance of a promise's subclass",
    "m(): Later",
    "class Soon<T> extends Promise<T> {}\nclass Later extends Soon<1> {}",
  ],
  ["a value that may have to be awaited", "m(): 1 | PromiseLike<1>"],
  ["a then that takes no callback", "m(): { when(): { then<V>(value: V): 1 }; schema: { then: { a: 1 } } }"],
  ["a builder that is only a parameter", "m(query: Query): { n(run: () => Query): void }"],
  ["a builder in a standard type", "m(): Map<string, Query>; n(): Query[]"],
  ["a private member", "m(): Holder", "declare class Holder { private a: Query; protected b(): Query }"],
  ["a member that was not picked", 'm(): Pick<Query, "size">; n(): Omit<Query, "then" | "where">'],
  ["a real promise behind a link", "collection(): { insertOne(): Promise<boolean> }"],
])("nothing is written for %s", async (_, members, more = "") => {
  expect(await mockOfA(`${more}\nexport interface A { ${members} }`)).not.toMatch(/lazy/);
});

describe("the lazy links are found", () => {
  test.each([
    ["behind a builder", "export interface A { select(): Query<1[]>; delete(): Query<void> }", "where"],
    [
      "behind properties",
      "export interface A { m(): void; user: { all: Query; find: () => Query } }",
      "all find where",
    ],
    [
      "among inherited members that give this",
      `interface Base { limit(): this; execute(): Promise<1> }
       interface Select extends Base, PromiseLike<1> {}
       export interface A { m(): { from(): Select } }`,
      "from limit",
    ],
    [
      "through conditional and mapped results",
      `type Without<T, Dynamic, K extends string> = Dynamic extends true ? T : Omit<T, K>;
       interface Update<D> extends PromiseLike<1> {
         where(): Without<this, D, "where">;
         returning<K extends string>(key: K): Omit<Update<D>, K>;
         prepare(): Omit<this, "then">;
       }
       export interface A { update(): { set<D>(): Without<Update<D>, D, "set"> } }`,
      "returning set where",
    ],
    [
      "in a type argument, whichever instance comes first",
      `interface Inner<T> { get(): T }
       type Outer<T> = { inner(): Inner<T> };
       export interface A { m(): Outer<1>; n(): { a(): { b(): { c(): { d(): Outer<Query> } } } } }`,
      "get where",
    ],
    [
      "by each use of a callable type",
      `interface Method<R> { (): R; label: string }
       export interface A { m(): { filter: Method<Query>; run: Method<Promise<1>> } }`,
      "filter where",
    ],
    ["in a call of a link", "export interface A { m(): () => Query }", "() where"],
    [
      "under keys that are not known",
      "export interface A<S> { m(): Record<string, { one(): Query }>; tables: { [K in keyof S]: { many(): Query } } }",
      "many one where",
    ],
    [
      "on a condition under such a key",
      "export interface A<S> { m(): void; tables: { [K in keyof S]: S[K] extends 1 ? { read(): Query } : { write(): Query } } }",
      "read where write",
    ],
    [
      "in inferred results",
      `declare const query: Query;
       export class A { table() { return { rows: () => query, self() { return new A(); }, count: async () => 1 }; } }`,
      "rows where",
    ],
    [
      "in types that hold ever new instances of themselves",
      `function grow<T>(value: T) { return { next: () => grow([value]), end: (): Query<T> => null! }; }
       interface Curried<T> { <U>(more: U): Curried<[T, U]> }
       type Deep<T> = T extends object ? { [K in keyof T]: Deep<T[K]> } : Deep<[T]>;
       export interface A { m(): ReturnType<typeof grow<1>>; n(): Curried<1>; o<T>(): Deep<T> }`,
      "end where",
    ],
  ])("%s", async (_, source, links) => {
    expect(lazyIn(await mockOfA(source)).links).toBe(links);
  });
});

describe("the settings", () => {
  const SOURCE = "export interface A { select(): Query; other(): { join(): Query }; user: { find(): Query } }";

  test("members keeps the walk to those that are left", async () => {
    expect(lazyIn(await mockOfA(SOURCE, { members: ["select"] }))).toEqual({ own: "select", links: "where" });
  });

  test("a nested mock has its own", async () => {
    const [nested, parent] = (await mockOfA(SOURCE, { nested: ["user"] })).split("export const").slice(1).map(lazyIn);
    expect(nested).toEqual({ own: "find", links: "where" });
    expect(parent).toEqual({ own: "select", links: "find join where" });
  });

  test("a spy has them, and a mock that has no chains does not", async () => {
    const spy = { template: "spy", runner: "vitest" };
    expect(lazyIn(await mockOfA(SOURCE, spy))).toEqual({ own: "select", links: "find join where" });
    expect(await mockOfA(SOURCE, { ...spy, "template-data": { unstubbed: "deep" } })).not.toMatch(/lazy/);
    expect(await mockOfA("export interface A { (): Query }", { template: "func" })).not.toMatch(/lazy/);
  });

  test("a harness's own mocks have them, and compile", async () => {
    const project = await generated(
      { "a.ts": `${QUERY}export class A { constructor(readonly db: { select(): Query }) {} }` },
      { "./a.ts": { interfaces: { A: { config: { template: "harness" } } } } },
    );
    expect(lazyIn(project.mock("A"))).toEqual({ own: "select", links: "where" });
    expect(project.errors()).toEqual([]);
  });
});
