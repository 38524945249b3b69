import { expect, test } from "vitest";
import { dependingOn, generated, installed, tsconfig } from "../testing/generated.js";

const AS_MODULE = { config: { template: "module" } };
const IMPORT =
  'import { partial, stub } from "mocker-ts";\nimport { aModule } from "./mocks/A.js";\nvoid [partial, stub];\n';

const moduleOf = (source: string, config: object = {}, files: Record<string, string> = {}) =>
  generated({ "a.ts": source, ...files }, { "./a.ts": { config: { template: "module", ...config } } });

/** One of the lists that the file gives the library. */
const listed = (text: string, name: string): string[] =>
  JSON.parse(new RegExp(`  ${name}: (.*),`).exec(text)?.[1] ?? "[]");

test("constants take any value of their kind, classes are mocks, and a wrong use does not compile", async () => {
  const project = await moduleOf(
    `export const LIMIT = 100;
    export const DEBUG = false;
    export const mode: "on" | "off" = "on";
    export class Queue<T> { constructor(readonly first: T) {} static open(): void {} }
    export abstract class Job { abstract run(): void }
    export interface AModule { id: string }
    export function EXPECT(value: AModule): void { void value; }
    export default function greet(name: string): string { return name; }`,
    {},
    { "tsconfig.json": tsconfig({ verbatimModuleSyntax: true, exactOptionalPropertyTypes: true }) },
  );
  const usage = `${IMPORT}
    aModule.LIMIT = 2;
    aModule.DEBUG = true;
    aModule.mode = "off";
    stub(aModule.Queue).returns(partial({ first: 1 }));
    aModule.Queue.EXPECT().open();
    aModule.EXPECT_().default("Ann").returns("Hi");
    // @ts-expect-error
    aModule.LIMIT = "2";
    // @ts-expect-error
    aModule.mode = "other";
    // @ts-expect-error
    aModule.EXPECT_().default(1);`;
  expect(project.errors(usage)).toEqual([]);
  expect(project.errors(undefined, { "a.ts": "export function other(): void {}" })).not.toEqual([]);
});

test("a stand-in serves only for what is sure to be an object", async () => {
  const project = await moduleOf(
    `import type { Sdk } from "sdk";
    interface Client { isOpen: boolean; close(): void; size(): Promise<number>; table(): Table; env: Record<string, string> }
    interface Table { name: string; parent?: Table; self(): this }
    export declare const client: Client;
    export declare const maybe: Client | undefined;
    export declare function connect(): Promise<Client>;
    export declare function handler(): () => void;
    export declare function constrained<T extends Client>(): T;
    export declare function free<T>(): T;
    export declare function anything(): any;
    export declare function list(): Client[];
    export declare function branded(): string & { brand: 1 };
    export declare function either(): Client;
    export declare function either(raw: true): string;
    export declare function sdk(): Sdk;
    export declare class Pool { idle: number; static create(): Pool }`,
    {},
    {
      ...dependingOn("sdk"),
      ...installed("sdk", "export interface Sdk { version: string; config: { region: string } }"),
    },
  );
  const text = project.mock("A");
  expect(listed(text, "objects").sort()).toEqual(["Pool.create", "client", "connect", "constrained", "sdk"]);
  expect(listed(text, "functions")).toEqual(["handler"]);
  expect(listed(text, "primitives")).toEqual(["env", "idle", "isOpen", "name", "parent", "size", "version"]);
});

test("an enum's values are written, unless one is computed or infinite", async () => {
  const project = await moduleOf(
    'export enum Color { Red = "r", Blue = 2 }\nexport enum Size { Word = "word".length }\nexport enum Limit { None = Infinity }',
  );
  expect(project.mock("A")).toContain('enums: {"Color":{"Red":"r","Blue":2}},');
  expect(project.errors()).toEqual([]);
});

test("`members` leaves classes out too, and `nested` and `lenient` work as for a type", async () => {
  const source =
    "export class Queue {}\nexport const db = { find(): number { return 1; } };\nexport function log(): void {}";
  const project = await moduleOf(source, { members: ["log"], nested: ["db"], "template-data": { lenient: ["log"] } });
  expect(project.names).toEqual(["AModuleDb", "aModule"]);
  expect(project.mock("A")).toContain('lenient: ["log"],');
  expect(project.errors(`${IMPORT}aModule.db.EXPECT().find().returns(2);`)).toEqual([]);
});

test("a package with `export =`, of a function, a class or an object", async () => {
  const types = {
    fn: "declare function fn(text: string): { size: number };\ndeclare namespace fn { const version: string }\nexport = fn;",
    pool: "declare class Pool { static max: number; end(): void }\nexport = Pool;",
    bag: "declare const bag: { take(): string; readonly size: 1 };\nexport = bag;",
  };
  const files = Object.entries(types).map(([name, text]) => installed(name, text, {}, { type: "commonjs" }));
  const project = await generated(
    Object.assign({ "a.ts": "export {};" }, dependingOn(...Object.keys(types)), ...files),
    {
      fn: AS_MODULE,
      pool: AS_MODULE,
      bag: AS_MODULE,
    },
  );
  const usage = `import { bagModule } from "./mocks/Bag.js";
    import { fnModule } from "./mocks/Fn.js";
    import { poolModule } from "./mocks/Pool.js";
    fnModule.EXPECT()("a").returns({ size: 1 });
    fnModule.version = "2";
    new (poolModule.EXPECT())().returns({ end() {} });
    bagModule.size = 2;`;
  expect(project.errors(usage)).toEqual([]);
  expect(listed(project.mock("Fn"), "objects")).toEqual(["()"]);
});
