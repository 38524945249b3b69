import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { dependingOn, generated, installed, tsconfig } from "../testing/generated.js";
import { exportsOf } from "../testing/running.js";

const FILES = {
  "tsconfig.json": tsconfig({
    exactOptionalPropertyTypes: true,
    verbatimModuleSyntax: true,
    isolatedDeclarations: true,
  }),
  "tools.ts": "export function tool(): void {}",
  "ports.ts": `export interface Orders { find(id: string): number }
    export interface Repo<T extends object> { get(): T }
    export type Notify = (to: string) => void;
    export interface User { name: string }`,
};
const IMPORTS =
  'import type { Notify, Orders, Repo, User } from "./ports.js";\nexport type Ports = [Notify, Orders, Repo<User>];\n';

/** A project whose `a.ts` has the class `A`, or the factory `a`. */
function harnessOf(source: string, config: object = {}, ports?: object) {
  const interfaces = [/class A\b/.test(source) ? "A" : "typeof a"];
  const packages = {
    "./a.ts": { config: { template: "harness", ...config }, interfaces },
    ...(ports && { "./ports.ts": ports }),
  };
  return generated({ ...FILES, "a.ts": IMPORTS + source }, packages);
}

/** What the statements return. They may use `AHarness`, `exact` and the types of the ports. */
async function resultOf(project: Awaited<ReturnType<typeof generated>>, statements: string) {
  const usage = `${IMPORTS}import { exact } from "./exact.js";
    import { AHarness } from "./mocks/A.js";
    void exact;
    export const result: unknown = (() => { ${statements} })();`;
  return (await exportsOf(project, usage)).result;
}

describe("the dependencies", () => {
  test("are the parameters of an inherited constructor, with their type arguments", async () => {
    const project =
      await harnessOf(`abstract class Base<T extends object> { constructor(readonly repo: Repo<T>, readonly more: Repo<{ id: 1 }>) {} }
      export class A extends Base<User> {}`);
    const statements = `const { subject, repo, more } = new AHarness();
      repo.EXPECT().get().returns({ name: "Ann" });
      // @ts-expect-error
      void (() => more.EXPECT().get().returns({ name: "Ann" }));
      return subject.repo.get();`;
    expect(await resultOf(project, statements)).toEqual({ name: "Ann" });
  });

  test("keep the type parameters of a generic class or factory", async () => {
    for (const source of [
      "export class A<T extends object, U = string> { constructor(readonly repo: Repo<T>, _orders: Orders, _u?: U) {} }",
      "export function a<T extends object>(deps: { repo: Repo<T>; orders: Orders }): { repo: Repo<T> } { return deps; }",
    ]) {
      const statements = `const { subject, repo } = new AHarness<User>();
        exact<Repo<User>>()(subject.repo);
        repo.EXPECT().get().returns({ name: "Ann" });
        return subject.repo.get().name;`;
      expect(await resultOf(await harnessOf(source), statements)).toBe("Ann");
      expect(await resultOf(await harnessOf(source, {}, { interfaces: ["Repo"] }), statements)).toBe("Ann");
    }
  });

  test("may have types that are not exported, or that have no name", async () => {
    const source = `interface Hidden { peek(): Row }
      interface Row { id: number }
      interface Settings { size: number }
      export class A {
        constructor(readonly hidden: Hidden, readonly rows: Repo<Row>, readonly now: () => number, readonly part: Pick<Orders, "find">, readonly settings: Settings) {}
      }`;
    const statements = `const { subject, hidden, rows, now, part } = new AHarness({ settings: { size: 4 } });
      hidden.EXPECT().peek().returns({ id: 1 });
      rows.EXPECT().get().returns({ id: 2 });
      now.EXPECT()().returns(3);
      part.EXPECT().find("a").returns(5);
      return [subject.hidden.peek().id, subject.rows.get().id, subject.now(), subject.settings.size, subject.part.find("a")];`;
    const project = await harnessOf(source, {}, { interfaces: ["Repo"] });
    expect(await resultOf(project, statements)).toEqual([1, 2, 3, 4, 5]);
    expect(project.mock("A")).toContain('import { MockRepo } from "./Repo.js";');
  });

  const NAMES = [
    ["orders: Orders", "orders"],
    ["deps: { orders: Orders; size?: number }", "orders size"],
    ["{ find }: Orders", "find"],
    ["wiring: { notify: Notify; text?: string }", "notify text"],
    ["mailer: { from: string; send: (to: string) => void }", "mailer"],
    ["options: { now: () => number }", "now"],
    ["deps: { now(): number }", "now"],
    ["config: { host: string }", "config"],
    ["{ name }: User, orders: Orders", "user orders"],
    ["...args: [orders: Orders, size?: number]", "orders size"],
    ["first: Orders, ...args: [Notify, ...number[]]", "first args"],
  ];
  const namesIn = (text: string) => text.match(/(?<=\{ name: ")\w+/g)?.join(" ");

  test("are the properties of a single parameter, if that is no dependency itself", async () => {
    const source = NAMES.map(([parameters], n) => `export declare function a${n}(${parameters}): void;`).join("\n");
    const project = await generated(
      { ...FILES, "a.ts": IMPORTS + source },
      { "./a.ts": { config: { template: "harness" }, interfaces: NAMES.map((_, n) => `typeof a${n}`) } },
    );
    expect(NAMES.map(([parameters], n) => [parameters, namesIn(project.mock(`A${n}`))])).toEqual(NAMES);
    expect(project.errors()).toEqual([]);
  });

  test("are mocked unless they are values or options", async () => {
    const project = await harnessOf(`export class A {
      constructor(_at: Date, _all: Orders[], _options: { size: number; onEnd?(): void }, _listener: { onEnd?(): void }, _ports: typeof import("./tools.js")) {}
    }`);
    expect(project.mock("A").match(/(?<=mock: \(\) => )\w+/g)).toEqual(["MockListener", "MockPorts"]);
  });

  test("are as `template-data` says, where it does", async () => {
    const namesOf = async (parameter: string, dependencies: string) => {
      const project = await harnessOf(`export declare function a(${parameter}): void;`, {
        "template-data": { dependencies },
      });
      return project.problems[0] ?? namesIn(project.mock("A"));
    };
    expect(await namesOf("deps: { orders: Orders }", "parameters")).toBe("deps");
    expect(await namesOf("orders: Orders", "properties")).toBe("find");
    expect(await namesOf("size: number", "properties")).toContain("needs one parameter that is an object");
  });
});

describe("what is given", () => {
  const source = `export class A {
    args: unknown[];
    constructor(orders: Orders, subject: string, at: Date, size: number = 3, notify?: Notify, ...rest: Orders[]) {
      this.args = [orders, subject, at, size, notify, rest];
    }
  }`;

  test("must have what cannot be mocked, unless it is optional, and nothing else", async () => {
    const statements = `const at = new Date(1);
      const faults = [
        // @ts-expect-error
        () => new AHarness({ at }),
        // @ts-expect-error
        () => new AHarness({ at, subject_: "", sise: 1 }),
      ].map((make) => { try { return make(); } catch (error) { return String(error); } });
      const harness: AHarness = new AHarness({ at, subject_: "Hello" });
      return { faults, harness, args: harness.subject.args };`;
    const { faults, harness, args } = await resultOf(await harnessOf(source), statements);
    expect(faults).toEqual([
      "Error: The harness of A cannot mock `subject_`, so it must be given. Pass `{ subject_: ... }` to the constructor, with a builder for plain data.",
      "Error: The harness of A has no dependency `sise`. It has: orders, subject_, at, size, notify, rest.",
    ]);
    expect(args).toEqual([harness.orders, "Hello", new Date(1), 3, harness.notify, []]);
    expect(harness.notify.EXPECT).toBeTypeOf("function");
  });

  test("takes the place of a mock, and keeps its own type", async () => {
    const statements = `const orders = { seen: 0, find: (id: string) => id.length };
      const harness = new AHarness({ at: new Date(), subject_: "", orders, notify: undefined, rest: [orders] });
      exact<number>()(harness.orders.seen);
      // @ts-expect-error
      void harness.orders.EXPECT;
      new AHarness({ at: new Date(), subject_: "", orders: { find: (id) => id.length } }).notify.EXPECT();
      return { orders, args: harness.subject.args };`;
    const { orders, args } = await resultOf(await harnessOf(source), statements);
    expect(args[0]).toBe(orders);
    expect(args.slice(4)).toEqual([undefined, [orders]]);
  });

  test("leaves no key for an optional property that is not", async () => {
    const project = await harnessOf(
      'export const a = (deps: { subject: Notify; size?: number; "a-b"?: 1 }): string[] => Object.keys(deps);',
    );
    expect(await resultOf(project, "return new AHarness({ 'a-b': 1 }).subject;")).toEqual(["subject", "a-b"]);
  });
});

describe("the config's mock of a dependency", () => {
  const source =
    "export class A { constructor(readonly orders: Orders, readonly repo: Repo<User>, readonly notify?: Notify) {} }";
  const ports = { config: { all: true }, interfaces: { Orders: { config: { template: "func", mockname: "Fake" } } } };
  const statements = `const { subject, orders, repo } = new AHarness();
    orders.mock.impl.find = () => 7;
    repo.EXPECT().get().returns({ name: "Ann" });
    return [subject.orders.find("1"), subject.repo.get().name];`;

  test("is imported, in its own style", async () => {
    const project = await harnessOf(source, {}, ports);
    expect(await resultOf(project, statements)).toEqual([7, "Ann"]);
    expect(project.mock("A")).not.toContain("defineMock");
  });

  test("may be further down in the same file", async () => {
    const project = await harnessOf(
      source,
      {},
      { config: { filename: "A.ts" }, interfaces: { Orders: ports.interfaces.Orders } },
    );
    expect(await resultOf(project, statements)).toEqual([7, "Ann"]);
  });
});

test.each([
  ["export class A { constructor(_orders: Orders, _size: number/**/) {} }", ", _more?: 1"],
  ["export function a(_deps: { orders: Orders; size: number/**/ }): void {}", "; more?: 1"],
])("the old file does not compile after a change to %s", async (source, added) => {
  const project = await harnessOf(source);
  const changes = [
    source.replace("/**/", added),
    source.replace("/**/", added.replace("?", "")),
    source.replace(/[,;] _?size: number/, ""),
    source.replace("number", "string"),
    source.replace("Orders", "Notify"),
  ];
  expect(project.errors()).toEqual([]);
  expect(changes.filter((text) => project.errors(undefined, { "a.ts": IMPORTS + text }).length === 0)).toEqual([]);
});

describe("what a container injects", () => {
  const angular = (more: string) =>
    installed(
      "@angular/core",
      `export declare class InjectionToken<T> { protected held: T; constructor(text: string) }
      export declare function inject<T>(token: InjectionToken<T> | (abstract new () => T)): T; ${more}`,
    );
  const ANGULAR = {
    ...dependingOn("@angular/core"),
    ...angular(`export declare function runInInjectionContext(): void;
      export declare const Injector: { THROW_IF_NOT_FOUND: 0; create(options: object): { get(): void } };`),
  };
  const project = (files: Record<string, string>) =>
    generated(files, { "./a.ts": { config: { template: "harness" }, interfaces: ["A"] } });
  const namesIn = (text: string) => [...text.matchAll(/\{ name: "(\w+)"/g)].map(([, name]) => name);

  test("has a type even where neither that nor the field can be named", async () => {
    const { mock, errors } = await project({
      ...ANGULAR,
      "a.ts": `import * as core from "@angular/core";
        class Secret { private key = 1; get(): number { return this.key; } }
        export const SECRET = new core.InjectionToken<Secret>("secret");
        export class A { #secret = core.inject(SECRET); later = () => core.inject(Secret); get(): number { return this.#secret.get(); } }`,
    });
    expect(namesIn(mock("A"))).toEqual(["secret"]);
    const usage = 'import { AHarness } from "./mocks/A.js"; new AHarness().secret.EXPECT().get().returns("");';
    expect(errors(usage)).toEqual([expect.stringMatching(/^usage.ts:1 .*'string'/)]);
  });

  test("gives way to a parameter of its name, and another `inject` is none of it", async () => {
    const { mock } = await project({
      ...ANGULAR,
      "a.ts": `import { inject as ng } from "@angular/core";
        const inject = (_: unknown): number => 1;
        export class Port { go(): void {} }
        export class A { #port = ng(Port); size = inject(Port); constructor(port: () => void) { port(); this.#port.go(); } }`,
    });
    expect(namesIn(mock("A"))).toEqual(["port", "port_"]);
  });

  test("is refused where Angular is too old to give a context", async () => {
    const source = 'import { inject } from "@angular/core"; export class B {} export class A { b = inject(B); }';
    const { problems } = await project({ ...ANGULAR, ...angular(""), "a.ts": source });
    expect(problems).toEqual([expect.stringContaining("Install Angular 16 or later")]);
  });

  test("includes a field whose decorator is called `Inject...` in a package that depends on NestJS", async () => {
    const decorators = "export declare const InjectRows: () => PropertyDecorator, Column: () => PropertyDecorator;";
    const { mock } = await project({
      "tsconfig.json": tsconfig({ experimentalDecorators: true }),
      ...dependingOn("orm", "other"),
      ...installed("orm", decorators, {}, { peerDependencies: { "@nestjs/common": "*" } }),
      ...installed("other", decorators),
      "a.ts": `import { Column, InjectRows } from "orm";
        import * as other from "other";
        export class A { @InjectRows() rows!: () => void; @Column() id!: () => void; @other.InjectRows() more!: () => void; }`,
    });
    expect(namesIn(mock("A"))).toEqual(["rows"]);
  });
});

describe("choosing", () => {
  const files = {
    ...FILES,
    "a.ts": `${IMPORTS}export default class Service { constructor(_orders: Orders) {} go(): void {} }
      export class Bare { go(): void {} }
      export class Dto { id: number = 1 }
      export class Overloaded { constructor(orders: Orders, size: number); constructor(); constructor(..._all: unknown[]) {} go(): void {} }
      export abstract class Base { go(): void {} }
      export class Single { private constructor() {} static create(_orders: Orders): Single { return new Single(); } }
      export const size: number = 1;
      export declare function bound(this: Orders): void;
      export declare function either(...args: [1] | [2, 3]): void;
      class Hidden {}
      export type { Hidden };`,
  };
  const withConfig = (config: object, interfaces?: string[]) =>
    generated(files, { "./a.ts": { config: { template: "harness", ...config }, interfaces } });

  test("`all` takes each class that has methods and can be built", async () => {
    const { names, errors } = await withConfig({ all: true }, ["typeof Single.create"]);
    expect(names.filter((name) => name.endsWith("Harness")).join(" ")).toBe(
      "BareHarness CreateHarness OverloadedHarness ServiceHarness",
    );
    expect(errors()).toEqual([]);
  });

  test("a listed target that cannot be built gets an error that says what to do", async () => {
    const { problems } = await withConfig({}, [
      "Ports",
      "Base",
      "Single",
      "typeof size",
      "Hidden",
      "typeof bound",
      "typeof either",
    ]);
    expect(problems).toEqual(
      [
        "`Ports` cannot have a harness: it is only a type",
        "it is abstract",
        "as `typeof Single.create`",
        "neither a class nor a function",
        "only its type is exported",
        "it needs a `this`",
        "its rest parameter is a union",
      ].map((text) => expect.stringContaining(text)),
    );
  });
});

test("a key that asks for harnesses or builders takes no mock away, and `all: false` leaves all three out", async () => {
  const source = `export interface Port { go(): void }
    export interface Row { id: 1 }
    export class A { constructor(_port: Port) {} go(): void {} }`;
  const config = { all: true, filename: "{{MockName}}.ts" };
  const { names, errors } = await generated(
    { "src/a.ts": source, "src/old.ts": source },
    {
      "./src": { config: { ...config, kinds: ["interface", "class"] } },
      "./src/*.ts": { config: { ...config, template: "harness" } },
      "./src/**/*.ts": { config: { ...config, template: "data" } },
      "./src/old.ts": { config: { all: false } },
    },
  );
  expect(names).toEqual(["AHarness", "MockA", "MockPort", "makeRow"]);
  expect(errors()).toEqual([]);
});

test("a user's copy of the template writes the same code", async () => {
  const source = `${IMPORTS}export class A { constructor(_orders: Orders, _size: number) {} }`;
  const template = readFileSync(new URL("../../../templates/harness.hbs", import.meta.url), "utf8");
  const textWith = async (config: object) =>
    (await generated({ ...FILES, "a.ts": source, "own.hbs": template }, { "./a.ts": { config, interfaces: ["A"] } }))
      .mock("A")
      .replace(/^.*?^import/ms, "import");
  expect(await textWith({ template: "./own.hbs", mockname: "AHarness" })).toBe(await textWith({ template: "harness" }));
});
