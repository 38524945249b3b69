import { describe, expect, test, vi } from "vitest";
import { loadConfig } from "../../config/load.js";
import { runPipeline } from "../../run/pipeline.js";
import { scratch } from "../../testing/folder.js";
import { compiler, dependingOn, generated, installed, tsconfig } from "../testing/generated.js";

const listing = (...names: string[]) => ({ "./a.ts": { interfaces: names } });

test("many packages are one Program, loaded once", async () => {
  const folders = Array.from({ length: 30 }, (_, index) => `area${index}`);
  const files = Object.fromEntries(
    folders.map((name) => [`${name}/port.ts`, `export interface ${name} { go(): void }`]),
  );
  const packages = Object.fromEntries(
    [...folders.map((name) => `./${name}`), "client"].map((key) => [key, { config: { all: true } }]),
  );
  const loads = vi.spyOn(compiler, "load");
  const checks = vi.spyOn(compiler, "check");
  const project = await generated(
    { ...files, ...dependingOn("client"), ...installed("client", "export interface Client { go(): void }") },
    packages,
  );
  expect(project.names).toHaveLength(31);
  expect(loads.mock.calls.map(([programs]) => programs.length)).toEqual([1]);
  expect(checks).not.toHaveBeenCalled();
  vi.restoreAllMocks();
});

describe("a listed name", () => {
  test("may be a default export, by either name, or a member of a namespace", async () => {
    const source =
      "export default interface Dialer { go(): void }\nexport namespace Api.V1 { export interface Users { go(): void } }";
    for (const name of ["default", "Dialer"]) {
      const project = await generated({ "a.ts": source }, listing(name, "Api.V1.Users"));
      expect(project.names).toEqual(["MockDialer", "MockUsers"]);
      expect(project.errors()).toEqual([]);
    }
  });

  test("names a nameless default export after its file", async () => {
    const project = await generated(
      { "wire-socket.ts": "export default class { go() {} }" },
      { "./wire-socket.ts": { interfaces: ["default"] } },
    );
    expect(project.names).toEqual(["MockWireSocket"]);
    expect(project.errors()).toEqual([]);
  });

  test("may be a value, a class's static side or the whole module", async () => {
    const source = `export function load(a: string): 1;
      export function load(a: number): 2;
      export function load(_: unknown) { return 1 }
      export const tools = { now: () => 1, nested: { go(a: string) { return a } } };
      export class Pool { static open(): Pool { return new Pool(1) } constructor(readonly size: number) {} }`;
    const project = await generated(
      { "a.ts": source },
      listing("typeof load", "typeof tools.nested", "typeof Pool", "typeof *"),
    );
    const usage = `import type * as a from "./a.js";
      import { MockA } from "./mocks/A.js";
      import { MockLoad } from "./mocks/Load.js";
      import { MockNested } from "./mocks/Nested.js";
      import { MockPool } from "./mocks/Pool.js";
      export const whole: typeof a = new MockA();
      new MockA().EXPECT().load("a").returns(1);
      new MockLoad().EXPECT()(1).returns(2);
      new MockNested().EXPECT().go("a").returns("b");
      new (new MockPool().EXPECT())(1).returns({ size: 1 });
      new MockPool().EXPECT().open();`;
    expect(project.errors(usage)).toEqual([]);
  });

  test("may be what a CommonJS package assigns to its exports, or a type inside that", async () => {
    const types =
      "declare class Stripe { customers: Stripe.Customers; close(): void }\ndeclare namespace Stripe { interface Customers { get(): Stripe } }\nexport = Stripe;";
    const files = { ...dependingOn("stripe"), ...installed("stripe", types, {}, { type: "commonjs" }) };
    const project = await generated(files, { stripe: { interfaces: ["Stripe", "Stripe.Customers"] } });
    expect(project.mock("Stripe")).toContain('import type Stripe from "stripe";');
    expect(project.errors()).toEqual([]);
  });

  test("may be a global type or value, or be declared by a script", async () => {
    const files = {
      "tsconfig.json": tsconfig({ lib: ["es2022", "dom"] }),
      "a.d.ts": "interface Bridge { post(text: string): void }",
    };
    const project = await generated(files, {
      globalThis: { interfaces: ["Storage", "typeof fetch"] },
      "./a.d.ts": { config: { all: true } },
    });
    const usage = `import { MockStorage } from "./mocks/Storage.js";
      import { MockFetch } from "./mocks/Fetch.js";
      export const fits: [Storage, typeof fetch] = [new MockStorage(), new MockFetch()];
      new MockStorage().EXPECT().getItem("a").returns(null);
      // @ts-expect-error
      new MockFetch().EXPECT()(1);`;
    expect(project.names).toEqual(["MockBridge", "MockFetch", "MockStorage"]);
    expect(project.errors(usage)).toEqual([]);
  });

  test("may be in JavaScript with JSDoc", async () => {
    const source = `/** @typedef {{ id: string }} Row */
      /** @template {string} K */
      export class Store {
        /**
         * Reads one.
         * @param {K} key
         * @param {number} [limit]
         * @returns {Promise<Row | undefined>}
         */
        async read(key, limit) { return undefined }
        /** @private */
        secret() {}
      }
      /**
       * @template T
       * @callback Visit
       * @param {T} row
       * @returns {void}
       */`;
    const project = await generated(
      { "a.js": source, "tsconfig.json": tsconfig({ allowJs: true }) },
      { "./a.js": { interfaces: ["Store", "Visit"] } },
    );
    expect(project.mock("Store")).toContain(
      "read(key: K, limit?: number): Expectation<(key: K, limit?: number) => Promise<Row | undefined>>;",
    );
    expect(project.mock("Store")).toContain("Reads one.");
    expect(project.mock("Store")).not.toContain("secret");
    expect(project.mock("Visit")).toContain("(row: T): Expectation<");
    expect(project.errors()).toEqual([]);
  });

  test.each([
    ["export enum A { One }", "it is an enum"],
    ["export type A = string & { brand: 1 }", "it is a primitive"],
    ["export type A = { go(): void } | undefined", "a union with a primitive"],
    ["export type A = { go(): void } | { stop(): void }", "a union of unrelated types"],
    ["export type A = any", "it is `any`"],
    ["export type A<T> = { [K in keyof T]: () => T[K] }", "depend on a type argument"],
    ["export function A() {}", "list it as `typeof A`"],
    ["export namespace A { export interface B {} }", "it is a namespace"],
  ])("is refused with the reason: %s", async (source, reason) => {
    const { problems } = await generated({ "a.ts": source }, listing("A"));
    expect(problems).toEqual([expect.stringContaining(reason)]);
  });

  test("may be a union whose members agree", async () => {
    const project = await generated(
      { "a.ts": "export type A = { go(): 1; kind: 1 } | { go(): 1; kind: 2; more: 3 }" },
      listing("A"),
    );
    expect(project.errors()).toEqual([]);
  });
});

test("`all` takes what has a method or can be called", async () => {
  const project = await generated({
    "a.ts": `export interface Data { id: string; at: Date; maybe: (() => void) | null }
      export type List = Data[];
      export interface Props { onClick(): void; onBlur?: () => void; title: string }
      export interface Held { go: () => void }
      export type Factory = new () => Data;
      export abstract class Secretive { private go() {} }
      export type Broken = Missing;
      export enum Mode { On }`,
  });
  expect(project.problems).toEqual([]);
  expect(project.names).toEqual(["MockFactory", "MockHeld"]);
});

describe("a fault in the project", () => {
  test.each([
    ['import type { Base } from "./gone.js";\nexport interface A extends Base {}', "a.ts:2:28"],
    ['interface Middle extends Omit<Missing, "x"> {}\nexport interface A extends Middle { go(): void }', "a.ts:1:31"],
    ["export type A = Missing & { go(): void }", "a.ts:1:17"],
    ['import { Base } from "gone";\nexport abstract class A extends Base { go() {} }', "a.ts:2:33"],
  ])("stops the run where members would be missing: %s", async (source, place) => {
    const { problems } = await generated({ "a.ts": source });
    expect(problems).toEqual([
      expect.stringMatching(new RegExp(`^${place} error: A takes members from .* does not resolve`)),
    ]);
  });

  test("stops the run where a target's file, or its base's, has a syntax error", async () => {
    const broken = "export interface Base { go(: void }";
    const extending = 'import type { Base } from "./b.js";\nexport interface A extends Base { own(): void }';
    expect((await generated({ "a.ts": broken })).problems).toEqual([
      expect.stringMatching(/^a.ts:1:28 error: Syntax error/),
    ]);
    expect((await generated({ "a.ts": extending, "b.ts": broken })).problems).toEqual([
      expect.stringMatching(/^b.ts:1:28 error/),
    ]);
  });

  test("does not where it is anywhere else", async () => {
    const project = await generated({
      "a.ts": "export interface A { go(): void }\nconst n: number = '';",
      "b.ts": "let = (",
    });
    expect(project.mock("A")).toContain("go()");
  });

  test("is named where a module or a tsconfig cannot be read", async () => {
    expect((await generated({}, { absent: { interfaces: ["A"] } })).problems).toEqual([
      expect.stringMatching(/^.mockery.yaml:6:5 error: .*`absent` does not resolve/),
    ]);
    for (const text of ['{ "extends": "./gone.json" }', '{ "compilerOptions": { "strict" true } }']) {
      const { problems } = await generated({ "a.ts": "export interface A { go(): void }", "tsconfig.json": text });
      expect(problems).toEqual([expect.stringMatching(/^tsconfig.json:1:\d+ error: The tsconfig cannot be read/)]);
    }
  });
});

test("with no tsconfig, @types are those of the project, wherever the compiler was started", async () => {
  const types = installed("@types/ambient", "interface Ambient { inherited(): void }", {}, { type: "commonjs" });
  const folder = scratch({
    ...types,
    ".mockery.yaml": "runner: none\npackages: { ./a.ts: { interfaces: [A] } }",
    "a.ts": "export interface A extends Ambient {}",
  });
  const { files, problems } = await runPipeline(loadConfig({ cwd: folder.root, env: {} }).config!, compiler);
  expect(problems).toEqual([]);
  expect(files[0]?.text).toContain("inherited()");
});

test("the inputs have every tsconfig and source file that was read", async () => {
  const project = await generated({
    "tsconfig.json": '{ "extends": ["./base", "shared/tsconfig.json"], "include": ["lib/**/*.ts"] }',
    "base.json": tsconfig(),
    "lib/README.md": "",
    ...installed("shared", "", { "tsconfig.json": "{}" }),
    "a.ts": 'import type { B } from "./b.js";\nexport interface A extends B {}',
    "b.ts": "export interface B { go(): void }",
  });
  const read = ["tsconfig.json", "base.json", "node_modules/shared/tsconfig.json", "package.json"];
  expect(project.inputs.files).toEqual(expect.arrayContaining(read.map(project.path)));
  expect(project.inputs.sources).toEqual(expect.arrayContaining(["a.ts", "b.ts"].map(project.path)));
  expect(project.inputs.folders).toContain(project.path("lib"));
});
