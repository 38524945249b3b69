import { fileURLToPath } from "node:url";
import { describe, expect, test } from "vitest";
import { dependingOn, generated, installed, tsconfig } from "../testing/generated.js";
import { exportsOf } from "../testing/running.js";

const API = `export interface Endpoint { (route: string): URLish; merge(route: string): string; again: Endpoint; base: string }
interface URLish { href: string }
export interface Graphql {
  (query: string): Promise<string>;
  <T>(query: string, variables: T): Promise<T>;
  url: string;
  label?: string;
  close?(): void;
  use(plugin: string): this;
  iterate(query: string): string[];
  iterate(query: string, limit: number): number[];
  endpoint: Endpoint;
}
declare const brand: unique symbol;
export type Signal<T> = (() => T) & { [brand]: true };
export interface Api { graphql: Graphql; readonly count: Signal<number>; spare?: Graphql; Client: { (): void; new (): Api } }
`;

const typeRoots = [fileURLToPath(new URL("../../../node_modules/@types", import.meta.url))];
const NODE = { "tsconfig.json": tsconfig({ types: ["node"], typeRoots, exactOptionalPropertyTypes: true }) };
const mocked = (config: object = {}) =>
  generated({ ...NODE, "a.ts": API }, { "./a.ts": { config, interfaces: ["Api"] } });

/** Runs each of `cases`, which is the body of an async function, and gives its result or the message of its error. */
async function outcomes(project: Awaited<ReturnType<typeof generated>>, head: string, cases: Record<string, string>) {
  const entries = Object.entries(cases).map(([name, body]) => `${name}: await attempt(async () => { ${body} })`);
  const attempt = "const attempt = (run: () => Promise<unknown>) => run().catch((error: Error) => error.message);";
  return (await exportsOf(project, `${head}\n${attempt}\nexport const all = {\n${entries.join(",\n")} };`)).all;
}

const failure = (text: string) => expect.stringContaining(text);

describe("a function that has properties", () => {
  test("is a method of an expect mock, and so are its own methods", async () => {
    const head = `import { calls, chain, delegate, lenient, reset, stub, unused, verify } from "mocker-ts";
      import type { Graphql, Signal } from "./a.js";
      import { MockApi } from "./mocks/Api.js";
      let api = new MockApi();
      const fresh = () => (api = new MockApi());
      const real = Object.assign(async () => "real", { url: "u", label: "l", iterate(this: { url: string }) { return [this.url]; } }) as unknown as Graphql;`;
    const all = await outcomes(await mocked(), head, {
      called: `fresh().EXPECT().graphql("q", { a: 1 }).resolves({ a: 2 }); return (await api.graphql("q", { a: 1 })).a;`,
      missing: `fresh().EXPECT().graphql.iterate("q", 2).returns([1]); verify(api);`,
      unexpected: `fresh().graphql.endpoint.merge("r");`,
      unset: "return fresh().graphql.url;",
      assigned: `fresh().graphql.url = "u"; return [api.graphql.url, api.graphql.label, api.graphql.close, api.spare];`,
      read: `fresh().EXPECT().graphql.endpoint.base().returns("b"); return api.graphql.endpoint.base;`,
      lastLevel:
        "fresh().EXPECT().graphql.endpoint.again().returns(api.graphql.endpoint); return typeof api.graphql.endpoint.again;",
      stubbed: `stub(fresh().graphql.iterate).returns(["a"]); api.graphql.iterate("q"); return calls(api).map((each) => each.member);`,
      itself: `fresh().EXPECT().graphql.use("p"); return api.graphql.use("p") === api.graphql;`,
      optional: `fresh().EXPECT().spare.close(); api.spare?.close?.(); verify(api); reset(api); return api.spare?.close;`,
      never: `fresh().EXPECT().graphql.use("p").never(); api.graphql.use = () => real; verify(api);`,
      lenient: `lenient(fresh(), "graphql"); return api.graphql.endpoint.merge("r");`,
      delegated: `delegate(fresh(), { graphql: real }); return [await api.graphql("q"), api.graphql.iterate("q"), api.graphql.label];`,
      chained: `chain(fresh(), (q) => q.graphql.endpoint("r").href).returns("h"); const { href } = api.graphql.endpoint("r"); verify(api); return href;`,
      replaced: "fresh().graphql = real; return api.graphql.url;",
      givenWhole:
        "const count = unused<Signal<number>>(); api = new MockApi({ graphql: real, count }); return [api.graphql === real, api.count === count];",
      givenPlain: "api = new MockApi({ count: () => 3 }); return [api.count(), calls(api.count)];",
      classIsNone: "return fresh().Client;",
    });
    expect(all).toEqual({
      called: 2,
      missing: failure('Missing call: Api.graphql.iterate("q", 2)'),
      unexpected: failure("Add one with EXPECT().graphql.endpoint.merge(...)."),
      unset: failure("Unexpected read: Api.graphql.url"),
      assigned: ["u", undefined, undefined, undefined],
      read: "b",
      lastLevel: "function",
      stubbed: ["graphql.iterate"],
      itself: true,
      optional: undefined,
      never: failure("graphql.use was replaced"),
      lenient: "",
      delegated: ["real", ["u"], "l"],
      chained: "h",
      replaced: "u",
      givenWhole: [true, true],
      givenPlain: [3, [[]]],
      classIsNone: failure("Unexpected read: Api.Client"),
    });
  });

  test("has its own methods' types under EXPECT()", async () => {
    const usage = `import { MockApi } from "./mocks/Api.js";
      new MockApi().EXPECT().graphql.iterate("q").returns([1]);
      new MockApi().EXPECT().graphql.endpoint.merge(1);
      new MockApi().EXPECT().graphql.url().returns(1);`;
    expect((await mocked()).errors(usage).map((each) => each.split(" ")[0])).toEqual([
      "usage.ts:2",
      "usage.ts:3",
      "usage.ts:4",
    ]);
  });

  test("is a method of a func mock", async () => {
    const head = `import type { Graphql } from "./a.js";
      import { MockApi } from "./mocks/Api.js";
      const real = Object.assign(async () => "real", { url: "u" }) as unknown as Graphql;`;
    const all = await outcomes(await mocked({ template: "func" }), head, {
      called: `const api = new MockApi({ graphql: async (query) => query, "graphql.endpoint.merge": (route) => route });
        return [await api.graphql("q"), api.graphql.endpoint.merge("r"), api.mock.calls["graphql.endpoint.merge"]];`,
      unset: "return new MockApi().graphql.url;",
      uncalled: `new MockApi().graphql.use("p");`,
      copied: `const api = new MockApi({ spare: real }); api.graphql.url = "v"; const copy = api.mock.with({});
        return [copy.spare === real, copy.graphql === api.graphql, copy.graphql.url];`,
    });
    expect(all).toEqual({
      called: ["q", "r", [["r"]]],
      unset: "Api.graphql.url was read, but never set",
      uncalled: "Api.graphql.use was called, but has no function",
      copied: [true, false, "v"],
    });
  });

  test("that `nested` names is a mock of its own, which both ways of writing an expectation reach", async () => {
    const head = `import { MockApi } from "./mocks/Api.js";`;
    const all = await outcomes(await mocked({ nested: ["graphql"] }), head, {
      both: `const api = new MockApi(); api.graphql.EXPECT()("a").resolves("1"); api.EXPECT().graphql("b").resolves("2");
        return [await api.graphql("a"), await api.graphql("b")];`,
    });
    expect(all.both).toEqual(["1", "2"]);
  });

  test("is still among the properties for a user's template, and whole in an interface", async () => {
    const own =
      "{{#each mocks}}// {{#each methods}}{{name}}() {{/each}}{{#each properties}}{{name}}{{#if signatures}}(){{/if}} {{/each}}.{{/each}}";
    const project = await generated(
      { "a.ts": API, "own.hbs": own },
      { "./a.ts": { config: { template: "./own.hbs" }, interfaces: ["Api"] } },
    );
    expect(project.mock("Api")).toContain("// graphql count spare Client .");
    expect((await mocked({ template: "interface" })).mock("Api")).toContain("  graphql: Graphql;");
  });

  test("makes `all` mock its type, and leaves it data for `kinds: [data]`", async () => {
    const files = { "a.ts": "export interface Route { path: string; page: { (): string; title: string } }" };
    const made = async (config: object) =>
      (await generated(files, { "./a.ts": { config: { all: true, ...config } } })).mock("Route");
    expect(await made({})).toContain("MockRoute");
    expect(await made({ kinds: ["interface", "data"] })).toContain("makeRoute");
  });

  test("does not copy a huge table of types into the mock to keep a type parameter", async () => {
    const routes = Array.from({ length: 4000 }, (_, n) => `"GET /route/${n}": { id${n}: string };`).join("\n");
    const types = `interface Routes {\n${routes}\n}
      export interface Client { paginate: { <R extends keyof Routes>(route: R, map: (page: Routes[R]) => void): void; size: number } }
      export {};`;
    const project = await generated(
      { ...dependingOn("web"), ...installed("web", types) },
      { web: { interfaces: ["Client"] } },
    );
    expect(project.mock("Client").length).toBeLessThan(4000);
  });
});

describe("a promise form", () => {
  const SHELL = `import type { execFile } from "node:child_process";
    import type { exists, read, readFile } from "node:fs";
    import type { promisify } from "node:util";
    export interface Shell {
      execFile: typeof execFile; readFile: typeof readFile; read: typeof read; exists: typeof exists;
      wait: { (done: () => void): void; [promisify.custom]: () => Promise<number> };
      plain(done: (error: Error | null, value: number) => void): void;
    }
    export type Run = typeof execFile;`;
  const shell = (template: string) =>
    generated({ ...NODE, "a.ts": SHELL }, { "./a.ts": { config: { template, all: true } } });
  const imports = `import { promisify } from "node:util";
    import { MockRun } from "./mocks/Run.js";
    import { MockShell } from "./mocks/Shell.js";`;

  test("is set up by itself, or else goes through the callback as Node's would", async () => {
    const head = `${imports}
      import * as childProcess from "node:child_process";
      import * as fs from "node:fs";
      import { arg, calls, delegate, stub } from "mocker-ts";
      let shell = new MockShell();
      const fresh = () => (shell = new MockShell());
      const output = { stdout: "out", stderr: "" };`;
    const all = await outcomes(await shell("expect"), head, {
      stubbed: `const run = promisify(fresh().execFile); stub(promisify(shell.execFile)).resolves(output); return run("git");`,
      expected: `fresh().EXPECT().execFile.__promisify__("git", ["log"]).resolves(output); return promisify(shell.execFile)("git", ["pull"]);`,
      unset: `return promisify(fresh().execFile)("git");`,
      custom: "fresh().EXPECT().wait[promisify.custom]().resolves(2); return promisify(shell.wait)();",
      customUnset: "stub(fresh().wait).run((done) => done()); return promisify(shell.wait)();",
      callable: `const run = new MockRun(); stub(promisify(run)).resolves(output); return promisify(run)("git");`,
      plain: "stub(fresh().plain).run((done) => done(null, 1)); return promisify(shell.plain)();",
      callback: `fresh().EXPECT().readFile("a", "utf8", arg.any()).run((_path, _options, done) => done(null, "text")); return promisify(shell.readFile)("a", "utf8");`,
      twoValues: `fresh().EXPECT().execFile("git", arg.ofType("function")).run((_file, done) => done?.(null, "out", "")); return promisify(shell.execFile)("git");`,
      noError: `stub(fresh().exists).run((_path, done) => done(false)); return promisify(shell.exists)("a");`,
      realForm: `delegate(fresh(), { execFile: childProcess.execFile }); return (await promisify(shell.execFile)(process.execPath, ["-p", "1"])).stdout.trim();`,
      realNames: `delegate(fresh(), { read: fs.read }); const file = fs.openSync(process.execPath, "r");
        const { bytesRead } = await promisify(shell.read)(file, Buffer.alloc(2), 0, 2, 0); fs.closeSync(file); return [bytesRead, calls(shell.read).length];`,
      forbidden: `delegate(fresh(), { execFile: childProcess.execFile }).EXPECT().execFile(arg.any(), arg.rest()).never(); return promisify(shell.execFile)(process.execPath, ["-v"]);`,
    });
    expect(all).toEqual({
      stubbed: { stdout: "out", stderr: "" },
      expected: failure('Unexpected call: Shell.execFile.__promisify__("git", ["pull"])'),
      unset: failure("or write stub(promisify(mock.execFile)).resolves(...)."),
      custom: 2,
      customUnset: failure("Unexpected call: Shell.wait.__promisify__()"),
      callable: { stdout: "out", stderr: "" },
      plain: 1,
      callback: "text",
      twoValues: failure("Set up the promise form: stub(promisify(mock.execFile)).resolves(...)."),
      noError: failure("The callback was given (false)"),
      realForm: "1",
      realNames: [2, 1],
      forbidden: failure("expected never to be called"),
    });
  });

  test("is so in a func mock too", async () => {
    const all = await outcomes(await shell("func"), imports, {
      given: `const shell = new MockShell({ "execFile.__promisify__": async () => ({ stdout: "out", stderr: "" }) }); return (await promisify(shell.execFile)("git")).stdout;`,
      callable: `return promisify(new MockRun())("git");`,
      callback: `const shell = new MockShell({ readFile: (_path: unknown, done: (error: null, text: string) => void) => done(null, "text") } as object); return promisify(shell.readFile)("a");`,
      noError: `return promisify(new MockShell({ exists: (_path, done) => done(true) }).exists)("a");`,
    });
    expect(all).toEqual({
      given: "out",
      callable: "Run.__promisify__ was called, but has no function",
      callback: "text",
      noError: failure("Shell.exists.__promisify__ needs a function"),
    });
  });
});
