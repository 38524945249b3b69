import { describe, expect, test } from "vitest";
import { dependingOn, generated, installed, tsconfig } from "../testing/generated.js";

describe("an annotation that can be copied", () => {
  test("keeps the author's aliases, which the checker forgets", async () => {
    const project = await generated({
      "a.ts": `export type UserId = string;
        export interface Repo { find(id: UserId, wait: ReturnType<typeof Date.now>): Uint8Array }`,
    });
    expect(project.mock("Repo")).toContain("find(id: UserId, wait: ReturnType<typeof Date.now>): Expectation<");
    expect(project.mock("Repo")).toContain("=> Uint8Array>;");
    expect(project.errors()).toEqual([]);
  });

  test("comes out on one line, without its comments, whatever its strings hold", async () => {
    const project = await generated({
      "a.ts": `export interface Repo {
        find(
          where: {
            // @ts-ignore
            url: 'http://x/*y*/  z', /* } */
            pick: (
              a: 1,
              b: 2,
            ) => void
          },
          mode:
            | "a"
            | \`b\${number}\\\`\`,
          flags: {
            [K in "x" | "y"]?: boolean;
          },
        ): void;
      }`,
    });
    expect(project.mock("Repo")).toContain(
      'find(where: { url: "http://x/*y*/  z"; pick: (a: 1, b: 2) => void }, mode: "a" | `b${number}\\``, flags: { [K in "x" | "y"]?: boolean }):',
    );
    expect(project.errors()).toEqual([]);
  });

  test("from a declaration file loses what only such a file may have", async () => {
    const project = await generated(
      {
        "a.d.ts": `export interface Repo {
          each(visit: (package: string, { id }: { id: 1 }, loose) => void, pair: [static: 1]): void;
          test<Unused, T>(value: T extends [infer Skipped, infer Kept] ? Kept : never): void;
        }`,
      },
      { "./a.d.ts": { interfaces: ["Repo"] } },
    );
    expect(project.mock("Repo")).toContain(
      "(package_: string, arg1: { id: 1 }, loose: any) => void, pair: [static_: 1]",
    );
    expect(project.mock("Repo")).toContain(
      "test<_Unused, T>(value: T extends [infer _Skipped, infer Kept] ? Kept : never)",
    );
    expect(project.errors()).toEqual([]);
  });

  test("is dropped where its source hides an error in it", async () => {
    const project = await generated({
      "a.ts": `export interface Box<T extends string> { content: T }
        export interface Repo {
          // @ts-expect-error
          put(box: Box<number>): void;
          lost(thing: Missing): void;
        }`,
    });
    expect(project.mock("Repo")).toContain('put(box: Parameters<Repo["put"]>[0])');
    expect(project.errors()).toEqual([]);
  });

  test("gives a parameter with a default value the undefined that it takes", async () => {
    const project = await generated({
      "a.ts": "export abstract class A { go(first: number = 1, second: string, third = true): void {} }",
    });
    expect(project.mock("A")).toContain("go(first: number | undefined, second: string, third?: boolean)");
  });
});

describe("a type that a base's type arguments went into", () => {
  const inherit = async (member: string, argument = "string") => {
    const project = await generated(
      {
        "a.ts": `export enum Mode { On, Off }\ninterface Base<T, U> { ${member} }\nexport interface A<V> extends Base<${argument}, V> {}`,
      },
      { "./a.ts": { interfaces: ["A"] } },
    );
    expect(project.errors()).toEqual([]);
    return project.mock("A").match(/^ {2}m.*Expectation<(.*)>;$/m)?.[1];
  };

  test.each([
    ["m(a: (T | null)[], b?: readonly T[]): U", "(a: (string | null)[], b?: readonly string[]) => V"],
    ["m(a: [x: T, y?: U, ...z: T[]]): readonly [T?]", "(a: [x: string, y?: V, ...z: string[]]) => readonly [string?]"],
    ["m(a: T | boolean | Mode): T | Mode.On", "(a: string | Mode | boolean) => string | Mode.On"],
    ["m(): (() => T) | (abstract new (a: U) => T)", "() => (() => string) | (abstract new (a: V) => string)"],
    [
      "m(): { readonly a?: T; b(c: U): c is U & T; [k: number]: T }",
      "() => { [key: number]: string; readonly a?: string; b(c: V): c is V & string }",
    ],
    ["m(): U extends [infer E extends string] ? E : keyof U", "() => V extends [infer E extends string] ? E : keyof V"],
    [
      "m(): { -readonly [K in keyof U as `${T}-x`]?: U[K] }",
      "() => { -readonly [K in keyof V as `${string}-x`]?: V[K] }",
    ],
    ["m(a: NoInfer<U>): Iterable<T>", "(a: NoInfer<V>) => Iterable<string>"],
  ])("%s", async (member, written) => {
    expect(await inherit(member)).toBe(written);
  });

  test("goes through the target where TypeScript 5.4 lacks its name", async () => {
    expect(await inherit("m(a: U): T", "Uint8Array<ArrayBuffer>")).toBe('(a: V) => ReturnType<A<V>["m"]>');
    expect(await inherit("m(a: U): T", "MapIterator<1>")).toBe('(a: V) => ReturnType<A<V>["m"]>');
  });
});

describe("a type with no name in the output file", () => {
  test("is reached in each overload, in a rest parameter and in a constructor", async () => {
    const project = await generated({
      "a.ts": `class One { #one = 1 }
        class Two { #two = 2 }
        export declare const one: One, two: Two;
        export interface A {
          go(a: One): Two;
          go(a: string, ...rest: Two[]): One;
          go(): void;
          new (a: One): Two;
          new (): One;
        }`,
    });
    const usage = `import { one, two } from "./a.js";
      import { MockA } from "./mocks/A.js";
      const expecter = new MockA().EXPECT();
      expecter.go(one).returns(two);
      expecter.go("a", two, two).returns(one);
      new expecter(one).returns(two);
      // @ts-expect-error
      expecter.go(one).returns(one);
      // @ts-expect-error
      expecter.go("a", one);
      // @ts-expect-error
      new expecter().returns(two);`;
    expect(project.errors(usage)).toEqual([]);
  });

  test("leaves a generic signature its type parameters", async () => {
    const project = await generated({
      "a.ts": `class Command<Out> { declare private out: Out }
        export declare const count: Command<number>;
        export interface A {
          send<Out>(command: Command<Out>): Promise<Out>;
          send<Out>(command: Command<Out>, done: (out: Out) => void): void;
        }`,
    });
    const usage = `import { count } from "./a.js";
      import { MockA } from "./mocks/A.js";
      new MockA().EXPECT().send(count).resolves(1);
      // @ts-expect-error
      new MockA().EXPECT().send(count).resolves("1");`;
    expect(project.errors(usage)).toEqual([]);
    expect(project.files[0]?.mocks[0]?.lostTypeParameters).toEqual([]);
  });

  test("costs it those only where a constraint cannot be written, and says so", async () => {
    const project = await generated({
      "a.ts": "class Key { #key = 1 }\nexport interface A { all<K extends Key, V>(keys: K[], value: V): K }",
    });
    expect(project.errors()).toEqual([]);
    expect(project.files[0]?.mocks[0]?.lostTypeParameters).toEqual(["all"]);
  });

  test("is never written out where that would show an any", async () => {
    const project = await generated({
      "a.ts": `export interface Box<T = any> { content: T }
        type Loose = any[] | string;
        type Boxed = [Box];
        export interface A { go(a: Loose, b: Boxed): void }`,
    });
    expect(project.mock("A")).toContain('go(a: Parameters<A["go"]>[0], b: Parameters<A["go"]>[1])');
  });

  test("does not hang when it is recursive, ever growing or enormous", async () => {
    const project = await generated({
      "a.ts": `type Json = string | Json[] | { [key: string]: Json };
        type Growing<T> = { next: Growing<[T, T]>; other: Growing<T[]> };
        type Digit = 0 | 1 | 2 | 3 | 4 | 5 | 6 | 7 | 8 | 9;
        export interface A { go(a: Json, b: Growing<1>, c: \`\${Digit}\${Digit}\${Digit}\${Digit}\`): void }`,
    });
    expect(project.mock("A")).toContain(
      'go(a: Parameters<A["go"]>[0], b: Parameters<A["go"]>[1], c: Parameters<A["go"]>[2])',
    );
    expect(project.errors()).toEqual([]);
  });
});

describe("a package's types", () => {
  const hidden = installed(
    "hidden",
    "export declare class Token { #id }\nexport declare class Shared { #id }\nexport interface Passed<T> { value: T }",
  );
  const client = installed(
    "client",
    `import type { Token, Shared, Passed as Original } from "hidden";
    import type { Deep } from "./deep.js";
    export type { Shared as Renamed } from "hidden";
    export interface Passed<T> extends Original<T> {}
    export interface Client { go(a: Token, b: Shared, c: Deep, d: Original<1>): void }`,
    { "deep.d.ts": "export declare class Deep { #id }" },
  );

  test("come from the package itself, never from its insides or from what it depends on", async () => {
    const project = await generated(
      { ...dependingOn("client"), ...hidden, ...client },
      { client: { interfaces: ["Client"] } },
    );
    expect(project.mock("Client")).toContain(
      'go(a: Parameters<Client["go"]>[0], b: Renamed, c: Parameters<Client["go"]>[2], d: Passed<1>)',
    );
    expect(project.mock("Client").match(/from ".*"/g)).toEqual(
      ['from "client"', 'from "mocker-ts"'].sort().map(() => expect.stringMatching(/"(client|mocker-ts)"/)),
    );
    expect(project.errors()).toEqual([]);
  });

  test("get another name where theirs is a keyword among types", async () => {
    const types = `type Output<T> = T extends { out: infer O } ? O : never;
      interface Base<T> { out(): Output<T> }
      export type { Output as infer };
      export interface Schema<T> extends Base<T> {}`;
    const project = await generated(
      { ...dependingOn("schema"), ...installed("schema", types) },
      { schema: { interfaces: ["Schema"] } },
    );
    expect(project.mock("Schema")).toContain("() => infer_<T>");
    expect(project.errors()).toEqual([]);
  });

  test("come from their own package where the project depends on that too", async () => {
    const files = {
      ...dependingOn("client", "hidden"),
      ...hidden,
      ...client,
      "a.ts": 'import type { Client } from "client";\nexport interface A extends Client {}',
    };
    expect((await generated(files)).mock("A")).toContain('import type { Passed, Shared, Token } from "hidden";');
  });
});

describe("a value that an annotation names", () => {
  const values = { "c.ts": "export const config = { size: 1 };" };

  test("is not hidden by a parameter of the same name", async () => {
    const project = await generated({
      ...values,
      "a.ts": `import type * as c from "./c.js";
        export interface A {
          start(config: string): typeof c.config;
          each(visit: (config: typeof c.config) => void): void;
          parse(JSON: string): typeof globalThis.JSON;
        }`,
    });
    const usage = `import { MockA } from "./mocks/A.js";
      new MockA().EXPECT().start("a").returns({ size: 1 });
      new MockA().EXPECT().each((config) => config.size.toFixed());
      new MockA().EXPECT().parse("a").returns(JSON);`;
    expect(project.errors(usage)).toEqual([]);
  });

  test("is the parameter, where that hides an import", async () => {
    const project = await generated({
      ...values,
      "a.ts":
        'import type { config } from "./c.js";\nexport interface A { echo(config: string): typeof config; read(): typeof config }',
    });
    expect(project.mock("A")).toContain("echo(config: string): Expectation<(config: string) => string>;");
  });

  test("may be `this`, or a private static member", async () => {
    const project = await generated({
      "a.ts": `export abstract class A {
        private static KEYS = { a: 1 };
        options = { size: 1 };
        set(options: Partial<typeof this.options>, key: keyof typeof A.KEYS): typeof this { return this }
      }`,
    });
    const usage =
      'import { MockA } from "./mocks/A.js";\nnew MockA().EXPECT().set({ size: 2 }, "a").returns(new MockA());';
    expect(project.errors(usage)).toEqual([]);
  });

  test("keeps the type arguments that it was given", async () => {
    const project = await generated({
      "a.ts": "function wrap<T>(value: T): T[] { return [value] }\nexport type A = typeof wrap<string>;",
    });
    expect(project.mock("A")).toContain("  (value: string): Expectation<(value: string) => string[]>;");
  });
});

describe("an unexported constraint of the target", () => {
  const row = "class Row<K> { private key?: K }\n";

  test("may mention an earlier or a later type parameter", async () => {
    const project = await generated({
      "a.ts": `${row}export interface A<R extends Row<K>, K> { get(key: K): R }\nexport interface B<K, R extends Row<K>> { get(key: K): R }`,
    });
    expect(project.errors()).toEqual([]);
  });
});

describe("overloads", () => {
  test("of a later declaration are tried first, as they are in the type", async () => {
    const project = await generated({
      "a.ts": "export interface A { go(a: unknown): 1 }\nexport interface A { go(a: string): 2 }",
    });
    expect(project.errors('import { MockA } from "./mocks/A.js";\nnew MockA().EXPECT().go("a").returns(2);')).toEqual(
      [],
    );
  });

  /** Each has a result with no name outside its file, and one of them does not fit what is inferred from it. */
  const many = (count: number) =>
    generated({
      "a.ts": `class Reply<N> { declare private n: N }
        export declare function reply<const N>(n: N): Reply<N>;
        export interface A<T> {
          ${Array.from({ length: count }, (_, n) => `go(n: ${n}, to?: Reply<T>): Reply<${n}>; new (n: ${n}): Reply<${n}>;`).join("\n")}
          go<U extends string>(n: U): U extends string ? 1 : 2;
          go(): void;
        }`,
    });

  test("whose results have no name are each reached, however many", async () => {
    const uses = Array.from(
      { length: 20 },
      (_, n) => `expecter.go(${n}, reply("to")).returns(reply(${n}));
        new expecter(${n}).returns(reply(${n}));
        // @ts-expect-error
        expecter.go(${n}).returns(reply(${n + 1}));
        // @ts-expect-error
        expecter.go(${n}, reply("other"));
        // @ts-expect-error
        new expecter(${n}).returns(reply(${n + 1}));`,
    );
    const usage = `import { reply } from "./a.js";
      import { MockA } from "./mocks/A.js";
      const expecter = new MockA<"to">().EXPECT();
      ${uses.join("\n")}`;
    expect((await many(20)).errors(usage)).toEqual([]);
  });

  test("whose results have no name take room in proportion to their number", async () => {
    const [few, fourTimes] = [(await many(128)).mock("A"), (await many(512)).mock("A")];
    expect(fourTimes.length / few.length).toBeLessThan(4.5);
  });

  test("leave out a class's implementation signature", async () => {
    const project = await generated({
      "a.ts": "export abstract class A { go(a: 1): void; go(a: 2): void; go(wide: number): void {} }",
    });
    expect(project.mock("A")).not.toContain("wide");
  });
});

describe("what the library is told of a method", () => {
  const told = async (members: string, options = {}) => {
    const project = await generated({
      "a.ts": `interface Base<T> { ${members} }
        interface Named { name: string }
        type Send<R, P extends unknown[] = []> = (...args: P) => R;
        export interface A extends Base<void>, Named {}`,
      "tsconfig.json": tsconfig(options),
    });
    return project.mock("A").match(/^ {2}m: (.*),$/m)?.[1];
  };

  test.each([
    ["m(): T", '{ zero: "void" }'],
    ["m(): Promise<T>", '{ zero: "void", async: true }'],
    ["m(): void | Promise<void>", '{ zero: "void" }'],
    ["m(): this", '{ zero: "this" }'],
    ["m(): Promise<this>", '{ zero: "this", async: true }'],
    ["m: Send<this>", '{ zero: "this" }'],
    ["m?: Send<Promise<this>>", '{ optional: true, zero: "this", async: true }'],
    ["m: Send<this> & Send<this, [a: 1]>", '{ params: ["a"], zero: "this" }'],
    ["m(): ReturnType<Send<this>>", '{ zero: "this" }'],
    ["m: Send<this[]>", '{ zero: "array" }'],
    ["m: Send<1, [this]>", '{ params: ["args[0]"] }'],
    ["m(): A", "{ ownType: true }"],
    ["m: Send<A>", "{ ownType: true }"],
    ["m<U>(): Promise<Base<U>>", "{ ownType: true, async: true }"],
    ["m(): this; m(a: 1): A", '{ params: ["a"], ownType: true }'],
    ["m(): A; m(a: 1): Promise<A>", '{ params: ["a"] }'],
    ["m(): A; m(a: 1): Date", '{ params: ["a"] }'],
    ["m(): A | undefined", '{ zero: "undefined" }'],
    ["m(): A & { more: 1 }", "{}"],
    ["m<U extends A>(): U", "{}"],
    ["m(): Named", "{}"],
    ["m(): string | null", '{ zero: "null" }'],
    ['m(): "a" | "b"', "{}"],
    ["m(): readonly Date[]", '{ zero: "array" }'],
    ["m(): [1]", "{}"],
    ["m(): bigint", '{ zero: "bigint" }'],
    ["m(): true", "{}"],
    ["m(a: 1): a is 1", '{ params: ["a"], zero: "boolean" }'],
    ["m(): number; m(a: 1, b: 2): string", '{ params: ["a", "b"] }'],
    ["m(): Promise<string>; m(a: 1): Promise<string>", '{ params: ["a"], zero: "string", async: true }'],
    ["m(): Promise<string>; m(a: 1): string", '{ params: ["a"] }'],
    ["m(...more: 1[]): 1; m(a: 1, b: 2): 1", '{ params: ["a", "b", "...more"] }'],
    ["m(this: Date, ...pair: [x: 1, y?: 2]): 1", '{ params: ["x", "y"] }'],
  ])("%s", async (members, spec) => {
    expect(await told(members)).toBe(spec);
  });

  test.each([
    ["type A<L = 1> = { m<C>(): A<L | C> } & { level: L }", true],
    ["interface A { (): A }", true],
    ["interface B { m(): B; n(): 1 }\nexport type A = Pick<B, 'm'>", false],
    ["interface B { m(): Pick<B, 'n'>; n(): 1 }\nexport type A = Pick<B, 'm'>", false],
  ])("whether the mock can stand for the result in %s", async (source, isOwn) => {
    const project = await generated({ "a.ts": `export ${source}` });
    expect(project.mock("A").includes("ownType: true")).toBe(isOwn);
  });

  test("heeds the undefined that the author wrote, even without strictNullChecks", async () => {
    expect(await told("m(): Promise<Date | undefined>", { strict: false })).toBe('{ zero: "undefined", async: true }');
  });
});
