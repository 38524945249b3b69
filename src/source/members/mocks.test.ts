import { describe, expect, test } from "vitest";
import { dependingOn, generated, installed, tsconfig } from "../testing/generated.js";

const configured = (config: object, name = "A") => ({ "./a.ts": { interfaces: { [name]: { config } } } });

describe("a stale mock is a compile error", () => {
  test.each([
    ["an interface", "export interface A { keep(): void; MEMBER }"],
    ["its only member", "export interface A { MEMBER }"],
    ["a generic class", "export abstract class A<T extends Date> { private own?: T; keep() {} abstract MEMBER }"],
    ["beside an index signature", "export interface A { [key: string]: unknown; keep(): void; MEMBER }"],
    ["beside the standard library's members", "export interface A extends Map<1, 2> { get(key: 1): 2; MEMBER }"],
    ["beside a picked part of those", 'export type A = Pick<Set<1>, "has"> & { MEMBER }'],
    [
      "beside an unexported symbol",
      "const key: unique symbol = Symbol();\nexport interface A { [key](): void; MEMBER }",
    ],
    ["a callable", "export interface A { (): void; MEMBER }"],
  ])("%s", async (_, source) => {
    const having = (member: string) => ({ "a.ts": source.replace("MEMBER", member).replace("abstract }", "}") });
    const project = await generated(having("old(): void;"), configured({}));
    expect(project.errors()).toEqual([]);
    for (const member of ["", "old(): void; added?: 1"]) {
      expect(project.errors(undefined, having(member)).join()).toContain("mocks/A.ts");
    }
  });

  test("but not where the members are a standard value's, which no interface names", async () => {
    const project = await generated({
      "a.ts": "export type A = typeof URL;",
      "tsconfig.json": tsconfig({ lib: ["es2022", "dom"] }),
    });
    expect(project.mock("A")).toContain("defineMock<never>");
  });

  test("but not for a change of standard library", async () => {
    const project = await generated({
      "a.ts": "export interface A extends Set<string> { own(): void }",
      "tsconfig.json": tsconfig({ lib: ["esnext"] }),
    });
    expect(project.errors()).toEqual([]);
    expect(project.errors(undefined, { "tsconfig.json": tsconfig({ lib: ["es2020"] }) })).toEqual([]);
  });
});

describe("a symbol key", () => {
  test("is imported as a value, unless it is a brand that exists only as a type", async () => {
    const project = await generated({
      "a.ts": `export const real: unique symbol = Symbol();
        export declare const brand: unique symbol;
        export interface A { [real](): void; readonly [brand]: true }`,
    });
    expect(project.mock("A")).toContain('import { type A, real } from "../a.js";');
    expect(project.errors()).toEqual([]);
  });

  test.each([
    ["Record<typeof key, () => void>", "[key]"],
    ["Record<typeof Symbol.iterator, () => void>", "[Symbol.iterator]"],
    ['{ [K in "a" as typeof key]: () => void }', "[key]"],
    ["{ [alias](): void }", "[Symbol.iterator]"],
  ])("is found in %s", async (type, key) => {
    const constants =
      "export const key: unique symbol = Symbol();\nconst alias: typeof Symbol.iterator = Symbol.iterator;";
    const project = await generated({ "a.ts": `${constants}\nexport type A = ${type};` });
    expect(project.mock("A")).toContain(`  ${key}: { zero: "void" },`);
    expect(project.errors()).toEqual([]);
  });

  test("of a package is read from its namespace, so a missing export cannot fail the import", async () => {
    const types = "export declare const key: unique symbol;\nexport interface A { [key](): void }";
    const project = await generated(
      { ...dependingOn("keys"), ...installed("keys", types) },
      { keys: { interfaces: ["A"] } },
    );
    expect(project.mock("A")).toContain('import * as Keys from "keys";');
    expect(project.errors()).toEqual([]);
  });
});

describe("`members` and `nested`", () => {
  const client = {
    "a.ts": `interface Chat { post(text: string): number }
      export interface A<T> {
        readonly chat: Chat;
        users: { list(): T[]; profile?: { get(): T } };
        admin: { apps: { approve(): void } };
        created: Date;
        token: string;
        go(): void;
      }`,
  };

  test("give only the named members an expecter", async () => {
    const project = await generated(client, configured({ members: ["go"] }));
    const usage = `import type { A } from "./a.js";
      import { MockA } from "./mocks/A.js";
      export const fits: A<1> = new MockA<1>();
      new MockA().EXPECT().go();
      // @ts-expect-error
      new MockA().EXPECT().token();`;
    expect(project.errors(usage)).toEqual([]);
  });

  test("make mocks of properties, at any depth", async () => {
    const project = await generated(
      client,
      configured({ nested: ["chat", "users.profile", "admin.apps"], members: ["go"] }),
    );
    const usage = `import { MockA } from "./mocks/A.js";
      const mock = new MockA<string>();
      mock.chat.EXPECT().post("a").returns(1);
      mock.users.profile.EXPECT().get().returns("a");
      mock.admin.apps.EXPECT().approve();
      // @ts-expect-error
      mock.users.EXPECT().list().returns([1]);`;
    expect(project.errors(usage)).toEqual([]);
  });

  test("take `*` for each property that has methods, and for a group of such properties", async () => {
    const nestedIn = async (...nested: string[]) =>
      (await generated(client, configured({ nested }))).mock("A").match(/(?<=nested: )\w+/g);
    expect(await nestedIn("*")).toEqual(["MockAAdminApps", "MockAChat", "MockAUsers", "MockAAdmin"]);
    expect(await nestedIn("*.apps")).toEqual(["MockAAdminApps", "MockAAdmin"]);
  });

  test("take `*` for a signal, and for each procedure of a router", async () => {
    const source = `declare const SIGNAL: unique symbol;
      type Signal<T> = (() => T) & { [SIGNAL]: unknown };
      type Client<R> = { [K in keyof R]: R[K] extends string ? { query: () => R[K] } : Client<R[K]> };
      interface Loop { next: Loop }
      export type A = Client<{ health: "ok"; admin: { users: { list: "all" } } }> & { count: Signal<number>; loop: Loop };`;
    const usage = `import { MockA } from "./mocks/A.js";
      const mock = new MockA();
      mock.count.EXPECT()().returns(1);
      mock.health.EXPECT().query().returns("ok");
      mock.admin.users.list.EXPECT().query().returns("all");`;
    expect((await generated({ "a.ts": source }, configured({ nested: "*" }))).errors(usage)).toEqual([]);
  });

  test.each([
    ["interface A { context: { name: string; db: { go(): void } } }", "Name the path, as in `nested: [context.db]`."],
    ["type A<R> = { [K in keyof R]: R[K] } & { go(): void }", "export an alias that gives one"],
  ])("say what to write where `*` nests nothing in %s", async (source, advice) => {
    const { problems } = await generated({ "a.ts": `export ${source}` }, configured({ nested: "*" }));
    expect(problems).toEqual([expect.stringContaining(advice)]);
  });

  test.each([
    [true, ["true", "true", "true", "true"]],
    ["yes", ["true", "true", "true", "true"]],
    [false, null],
    [["go"], ['["go"]']],
    [
      ["chat.post", "users"],
      ['["post"]', "true", "true"],
    ],
  ])("pass on `lenient: %j`", async (lenient, written) => {
    const settings = { nested: ["chat", "users.profile"], "template-data": { lenient } };
    const project = await generated(client, configured(settings));
    expect(project.mock("A").match(/(?<=lenient: ).*(?=,)/g)).toEqual(written);
    expect(project.errors()).toEqual([]);
  });

  test("report what `lenient` cannot take", async () => {
    const problemsOf = async (lenient: unknown) =>
      (await generated(client, configured({ "template-data": { lenient } }))).problems;
    expect(await problemsOf(["og", "token"])).toEqual([
      expect.stringMatching(/`lenient` names `og`, which is no mocked method of A\. .*`go`/),
      expect.stringContaining("`token`, which is no mocked method"),
    ]);
    expect(await problemsOf(3)).toEqual([expect.stringContaining("`template-data.lenient` does not fit")]);
  });

  test("report each name that does not fit, where it is written", async () => {
    const { problems } = await generated(
      client,
      configured({ members: ["tokn"], nested: ["go", "token", "users.profil"] }),
    );
    expect(problems).toHaveLength(4);
    expect(problems.join("\n")).toMatch(/^.mockery.yaml:11:15 error: `members` names `tokn`.* Did you mean `token`\?/m);
    expect(problems.join("\n")).toMatch(/A.go cannot be a nested mock: it is a method/);
    expect(problems.join("\n")).toMatch(/A.token cannot be a nested mock: it is a primitive/);
    expect(problems.join("\n")).toMatch(/no public member of A.users. Did you mean `profile`\?/);
  });
});

describe("`instanceof`", () => {
  const config = configured({ "template-data": { instanceof: true } });

  test("imports the class as a value", async () => {
    const project = await generated({ "a.ts": "export abstract class A { go() {} }" }, config);
    expect(project.mock("A")).toContain('import { A } from "../a.js";');
    expect(project.errors()).toEqual([]);
  });

  test("is an error where only the class's type is exported", async () => {
    const { problems } = await generated({ "a.ts": "class A { go() {} }\nexport type { A };" }, config);
    expect(problems).toEqual([expect.stringContaining("only its type is exported")]);
  });
});

describe("`replace-type`", () => {
  const files = {
    "a.ts": `import type { Raw } from "./internal.js";
      interface Base<T> { inherited(): T }
      export interface A extends Base<Raw<1>[]> { own(a: Raw<2>): void }`,
    "internal.ts": "export interface Raw<T> { value: T }",
    "public.ts": 'import type { Raw } from "./internal.js";\nexport type Cursor<T> = Raw<T>;',
  };
  const replacing = (name: string, by: string) =>
    configured({ "replace-type": { "./internal.ts": { [name]: { "pkg-path": "./public.js", "type-name": by } } } });

  test("writes the type another way wherever it stands", async () => {
    const project = await generated(files, replacing("Raw", "Cursor"));
    expect(project.mock("A")).toContain("own(a: Cursor<2>)");
    expect(project.mock("A")).toContain("=> Cursor<1>[]");
    expect(project.mock("A")).not.toContain("internal");
    expect(project.errors()).toEqual([]);
  });

  test("is an error where either side is not there", async () => {
    const { problems } = await generated(files, replacing("Rew", "Cursur"));
    expect(problems).toEqual([
      expect.stringContaining("`./internal.ts`, which exports no type `Rew`"),
      expect.stringContaining("`./public.js`, which exports no type `Cursur`"),
    ]);
  });
});

describe("imports", () => {
  const specifiers = async (files: Record<string, string>, config = {}) => {
    const project = await generated(
      { "b.ts": "export interface B {}", ...files },
      { "./a.ts": { config: { all: true, ...config } } },
    );
    expect(project.errors()).toEqual([]);
    return project.mock("A").match(/(?<=from ")[.@#].*(?=")/g);
  };
  const importing = (specifier: string) => ({
    "a.ts": `import type { B } from "${specifier}";\nexport interface A { go(b: B): void }`,
  });
  const bundler = (options = {}) => ({ "tsconfig.json": tsconfig({ module: "preserve", ...options }) });

  test("have the extension that the target's file gives its own", async () => {
    expect(await specifiers({ ...bundler(), ...importing("./b") })).toEqual(["../a", "../b"]);
    expect(await specifiers({ ...bundler(), ...importing("./b.js") })).toEqual(["../a.js", "../b.js"]);
    expect(await specifiers({ ...bundler({ allowImportingTsExtensions: true }), ...importing("./b.ts") })).toEqual([
      "../a.ts",
      "../b.ts",
    ]);
  });

  test("else the one that the project's other files do, else the one that it needs", async () => {
    const alone = { "a.ts": "export interface A { go(): void }" };
    expect(await specifiers({ ...bundler(), ...alone, "c.ts": 'import "./b.js";' })).toEqual(["../a.js"]);
    expect(await specifiers({ ...bundler(), ...alone })).toEqual(["../a"]);
    expect(await specifiers(alone)).toEqual(["../a.js"]);
  });

  test("follow `import-extension` over all that", async () => {
    expect(await specifiers({ ...bundler(), ...importing("./b") }, { "import-extension": "js" })).toEqual([
      "../a.js",
      "../b.js",
    ]);
  });

  test("name a declaration file by its module, even where sources are named by `.ts`", async () => {
    const files = {
      ...bundler({ allowImportingTsExtensions: true }),
      ...importing("./legacy.js"),
      "legacy.d.ts": "export interface B {}",
    };
    expect(await specifiers(files, { "import-extension": "ts" })).toEqual(["../a.ts", "../legacy.js"]);
  });

  test("keep a path alias and a barrel that the author went through", async () => {
    expect(await specifiers({ ...bundler({ paths: { "@app/*": ["./*"] } }), ...importing("@app/b") })).toEqual(
      ["../a", "@app/b"].sort().reverse(),
    );
    expect(await specifiers({ ...importing("./barrel.js"), "barrel.ts": 'export type * from "./b.js";' })).toEqual([
      "../a.js",
      "../barrel.js",
    ]);
  });

  test("are shared by the mocks of one file, each type once", async () => {
    const files = {
      ...importing("./b.js"),
      "b.ts": "export interface B {}",
      "c.ts": 'import type { B as Other } from "./b.js";\nexport interface C { go(b: Other): void }',
    };
    const config = { config: { all: true, filename: "All.ts" } };
    const project = await generated(files, { "./a.ts": config, "./c.ts": config });
    expect(project.mock("All")).toContain('import type { B } from "../b.js";');
    expect(project.errors()).toEqual([]);
  });
});
