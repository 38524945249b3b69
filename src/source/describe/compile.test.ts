import { describe, expect, test, vi } from "vitest";
import { compiler, dependingOn, generated, installed, tsconfig } from "../testing/generated.js";

const NARROWED = `interface Options<Key> { key?: Key; retry?(attempt: number): boolean }
type WithRequired<T, K extends keyof T> = T & { [_ in K]: {} };
export interface Fetch<Key extends readonly unknown[]> extends WithRequired<Options<Key>, "key"> { staleTime?: number }`;

const inStyle = (template: string, more: object = {}) => ({ "./a.ts": { config: { all: true, template, ...more } } });

describe("the member table", () => {
  test.for(["expect", "func"])("of a type that `never` collapses is held to its constraints (%s)", async (template) => {
    const project = await generated({ "a.ts": NARROWED }, inStyle(template));
    expect(project.errors()).toEqual([]);
    const stale = project.errors(undefined, { "a.ts": NARROWED.replace("staleTime", "added(): void; staleTime") });
    expect(stale).toEqual([expect.stringContaining("added")]);
  });

  test("of an intersection that `never` collapses still reports a stale mock", async () => {
    const source = "export type Job<T> = { key?: T; run(): void } & { key: {} };";
    const { errors } = await generated({ "a.ts": source });
    expect(errors(undefined, { "a.ts": source.replace("run", "added(): void; run") })).toEqual([
      expect.stringContaining("added"),
    ]);
  });

  test("is left unchecked where no type argument gives the keys", async () => {
    const { errors, mock } = await generated({
      "a.ts": `interface Base<T> { kind: [T] extends [never] ? 1 : "b" extends T ? 1 : 2; run(): void }
        export type Job<T extends "a" | "b"> = (Base<T> & { kind: 2 }) | (Base<T> & { stop(): void });`,
    });
    expect(mock("Job")).toContain("defineMock<never>");
    expect(errors()).toEqual([]);
  });

  test("falls back for the mock at fault alone, after any text", async () => {
    const files = { "a.ts": `/** ${"é😀".repeat(900)} */\nexport interface Box<T> { get(): T }\n${NARROWED}` };
    const { errors, mock } = await generated(files, inStyle("expect", { filename: "all.ts" }));
    expect(mock("all")).toContain("defineMock<keyof Box<never>>");
    expect(errors()).toEqual([]);
  });

  test("falls back in a harness's own mock", async () => {
    const source = `${NARROWED}\nexport class Loader<K extends string[]> { constructor(readonly options: Fetch<K>, readonly n: number) {} }`;
    const harness = { config: { template: "harness" }, interfaces: ["Loader"] };
    expect((await generated({ "a.ts": source }, { "./a.ts": harness })).errors()).toEqual([]);
  });
});

describe("a mock is assignable", () => {
  test.for(["expect", "func"])("where a callback takes `this` (%s)", async (template) => {
    const source = `export interface Options<T> {
        [other: string]: any;
        type?: T extends string ? StringConstructor : Options<T>[];
        get?: (value: T, doc?: this) => T;
        close(): void;
      }
      export type Both = Events & { name: string };
      interface Events { listener: (self: this) => void; close(): void }`;
    const usage = `import type { Both, Options } from "./a.js";
      import { MockBoth } from "./mocks/Both.js";
      import { MockOptions } from "./mocks/Options.js";
      const mock: MockOptions<{ a: 1 }> = new MockOptions<{ a: 1 }>();
      mock.get = (value) => value;
      export const options: Options<{ a: 1 }> = mock;
      export const both: Both = new MockBoth();`;
    expect((await generated({ "a.ts": source }, inStyle(template))).errors(usage)).toEqual([]);
  });

  test("to its own type where a method's types never end on `any`", async () => {
    const { errors, mock } = await generated({
      "a.ts": `export type Value<Row, Path extends string> = Path extends "all" ? Value<Row[], Path> | Row : Row;
        export interface Query<Row, Result> {
          rows: [Row, Result];
          pick<Key extends keyof Row>(key: Key): Row[Key];
          onRow: (row: Row, result: Result) => void;
          eq<Path extends string>(path: Path, value: Value<Row, Path>): this;
        }`,
    });
    const usage = `import type { Query } from "./a.js";
      import { MockQuery } from "./mocks/Query.js";
      const mock: MockQuery<{ a: 1 }, { b: 1 }> = new MockQuery<{ a: 1 }, { b: 1 }>();
      export const query: Query<{ a: 1 }, { b: 1 }> = mock;
      export const value: 1 = mock.pick("a");
      // @ts-expect-error
      mock.pick();`;
    expect(mock("Query")).toContain("{ pick: Shortcut; eq: Shortcut } & Query<Row, Result>");
    expect(errors(usage)).toEqual([]);
  });
});

test("a harness is compiled with a mock of the same run", async () => {
  const source = `${NARROWED}\nexport class Loader { constructor(readonly options: Fetch<[]>) {} }`;
  const interfaces = { Fetch: null, Loader: { config: { template: "harness" } } };
  const check = vi.spyOn(compiler, "check");
  const { errors, path } = await generated({ "a.ts": source }, { "./a.ts": { interfaces } });
  expect(check.mock.calls.flatMap(([, files]) => [...files.keys()])).toContain(path("mocks/Fetch.ts"));
  check.mockRestore();
  expect(errors()).toEqual([]);
});

test("a plain type is sure, and nothing is compiled for it", async () => {
  const check = vi.spyOn(compiler, "check");
  const { errors } = await generated({ "a.ts": 'export interface Repo { name: string; "drop-all"(): void }' });
  expect(check.mock.calls.length).toBe(0);
  check.mockRestore();
  expect(errors()).toEqual([]);
});

test("a type is assignable to its interface where a signature does not match its own copy", async () => {
  const source = `export interface Service {
      on<Events extends Record<string, Function>, Key extends keyof Events, Listener extends Events[Key]>(key: Key, listener: Listener): void;
      get<T>(token: T): T;
      use(): this;
    }`;
  const { errors, mock } = await generated({ "a.ts": source }, inStyle("interface"));
  expect(mock("Service")).toContain('on: Service["on"];\n  get<T>(token: T): T;\n  use(): this;');
  const usage = `import type { Service } from "./a.js";
    import type { ServiceApi } from "./mocks/Service.js";
    export const fit = (service: Service): ServiceApi => service;`;
  expect(errors(usage)).toEqual([]);
});

describe("a target whose constraint cannot be written", () => {
  const source = `class Row<T> { private key?: T; on?: (row: T) => void }
    export class Table<T extends Row<T>> { size = 0; first(): T { throw new Error(); } }`;
  const as = (template: string) =>
    generated({ "a.ts": source }, { "./a.ts": { config: { template }, interfaces: ["Table"] } });

  test.for([
    ["interface", 'first: TableOf<T>["first"];'],
    ["data", "} as never,"],
  ])("takes the last fallback of the %s template", async ([template, text]) => {
    const { mock, errors } = await as(template);
    expect(mock("Table")).toContain(text);
    expect(errors()).toEqual([]);
  });

  test("has no harness, and the error says what to export", async () => {
    expect((await as("harness")).problems).toEqual([
      expect.stringMatching(/error: Table cannot be mocked, .* Export the types that its constraints use/),
    ]);
  });
});

describe("what no fallback mends", () => {
  const source = "export interface Account { id: 1n }";
  const builder = { config: { template: "data" }, interfaces: ["Account"] };
  const old = { "tsconfig.json": tsconfig({ target: "es2019" }) };

  test("is an error that names the type, the cause and the fix", async () => {
    const { problems } = await generated({ ...old, "a.ts": source }, { "./a.ts": builder });
    expect(problems).toEqual([
      expect.stringMatching(
        /error: Account cannot be mocked, since makeAccount would not compile: BigInt.*`replace-type`/,
      ),
    ]);
  });

  test.each([
    ["a type error beside it", `${source}\nexport const wrong: string = 1;`],
    [
      "an import that does not resolve",
      `import type { Gone } from "./gone.js";\n${source.replace("id", "gone?: Gone; id")}`,
    ],
  ])("is an error in spite of %s", async (_, text) => {
    const { problems } = await generated({ ...old, "a.ts": text }, { "./a.ts": builder });
    expect(problems).toEqual([expect.stringMatching(/error: Account cannot be mocked, .* BigInt.*`replace-type`/)]);
  });

  test("names an error in the type's own declaration", async () => {
    const files = { ...old, "a.ts": "export interface Account { id: 1n; id: 2n }" };
    expect((await generated(files, { "./a.ts": builder })).problems).toEqual([
      expect.stringMatching(/error: Account cannot be mocked, .* Mend the type's own error.*Duplicate identifier/),
    ]);
  });

  test("is an error where the fault is in the file's imports", async () => {
    const files = {
      "package.json": "{}",
      "tsconfig.json": tsconfig({ module: "node16" }),
      "a.mts": "export class Service { constructor(readonly clock: { now(): number }) {} }",
    };
    const { problems } = await generated(files, {
      "./a.mts": { config: { template: "harness" }, interfaces: ["Service"] },
    });
    expect(problems).toEqual([expect.stringMatching(/error: Service cannot be mocked, .* ECMAScript module/)]);
  });
});

describe("the user's own errors fail no run", () => {
  const box = "export interface Box<T> { get(): T }";

  test("in a signature", async () => {
    const { errors } = await generated({ "a.ts": "export interface Box<T> { get(): Map<T> }" });
    expect(errors()).toEqual([]);
  });

  test.each(["expect", "spy", "func", "interface", "data"])(
    "beside the type or in its imports, for %s",
    async (template) => {
      const source = `import type { Gone } from "./gone.js";
      export interface Box<T> { get(key: Gone): T; last: Gone<T> }
      export const wrong: string = 1;`;
      const config = { template, runner: "vitest" };
      const { problems, names } = await generated({ "a.ts": source }, { "./a.ts": { config, interfaces: ["Box"] } });
      expect([problems, names.length]).toEqual([[], 1]);
    },
  );

  test("in a template or a boilerplate", async () => {
    const files = { "a.ts": box, "own.hbs": "export const wrong: string = 1;", "top.txt": "const wrong: string = 1;" };
    const configs = [{ template: "./own.hbs" }, { "boilerplate-file": "top.txt" }];
    const { problems, names } = await generated(files, {
      "./a.ts": {
        interfaces: { Box: { configs: configs.map((each, index) => ({ ...each, filename: `${index}.ts` })) } },
      },
    });
    expect([problems, names.length]).toEqual([[], 2]);
  });

  test("nor does a tsconfig that leaves out Node's types, for a spy of node:test", async () => {
    const files = {
      ...dependingOn("query"),
      ...installed("query", NARROWED),
      "tsconfig.json": tsconfig({ types: [] }),
    };
    const { problems } = await generated(files, {
      query: { config: { template: "spy", runner: "mocha" }, interfaces: ["Fetch"] },
    });
    expect(problems).toEqual([]);
  });

  test("nor does a runner that is not installed, which hides no fault", async () => {
    const files = { ...dependingOn("query"), ...installed("query", NARROWED) };
    const { mock } = await generated(files, {
      query: { config: { template: "spy", runner: "jest" }, interfaces: ["Fetch"] },
    });
    expect(mock("Fetch")).toContain("defineSpyMock<ReturnType<");
  });
});

test.for([
  ["an interface", "export interface Job<T> { run(): T }", true],
  ["a union", "export type Job = { run(): void } | { run(): void; stop(): void };", false],
  ["a type that breaks its own index signature", "export type Job = { run(): void } & Record<string, number>;", false],
] as const)("the mock of %s extends it only if an interface can", async ([, source, isExtended]) => {
  const { errors, mock } = await generated({ "a.ts": source }, { "./a.ts": { interfaces: ["Job"] } });
  expect(errors()).toEqual([]);
  expect(mock("Job").includes("MockJobDetached")).toBe(isExtended);
});
