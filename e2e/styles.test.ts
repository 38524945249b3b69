import { cpSync, mkdtempSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { expect, inject, test } from "vitest";
import { Project } from "./support/project.js";
import { run } from "./support/run.js";
import { strictest } from "./support/strictest.js";
import type { Toolchain } from "./support/toolchains.js";

const CASE = fileURLToPath(new URL("styles", import.meta.url));
const OPTIONS = { strict: true, module: "nodenext", target: "es2022", skipLibCheck: true, outDir: "out" };

/** Generates the mocks, and compiles `file` into `out/`. */
async function built(file: string, runner: string, toolchain: Toolchain = "vitest", func = "func"): Promise<Project> {
  const project = await Project.copyOf(CASE, toolchain);
  project.write({
    ".mockery.yaml": project.read(".mockery.yaml").replaceAll("template: func", `template: ${func}`),
    "package.json": { type: runner === "jest" ? "commonjs" : "module" },
    "tsconfig.json": { compilerOptions: { ...OPTIONS, lib: ["es2022"], types: ["node"] }, files: [file, "ports.ts"] },
  });
  expect(await project.mocker("generate", "--runner", runner)).toMatchObject({ status: 0 });
  expect(await project.exec("tsc")).toMatchObject({ status: 0, output: "" });
  return project;
}

test.concurrent.each(["func", "./own-func.hbs"])("mocks by %s run where mocker-ts is not installed", async (func) => {
  const project = await built("func.test.ts", "node", "vitest", func);
  const bare = mkdtempSync(join(inject("scratch"), "bare-"));
  cpSync(project.path("out"), bare, { recursive: true });
  writeFileSync(join(bare, "package.json"), '{ "type": "module" }');

  expect((await run("node", ["-e", 'require("mocker-ts")'], bare)).output).toContain("MODULE_NOT_FOUND");
  const { status, output } = await run("node", ["--test", "func.test.js"], bare);
  expect(output).toMatch(/pass 13\n/);
  expect(status).toBe(0);
});

test.concurrent("a func mock needs only lib es2015 and no strict mode, and a stale one does not compile", async () => {
  const clock = (members: string) => `export interface Clock { ${members} }`;
  const compilerOptions = { ...strictest(), target: "es5", lib: ["es2015"], types: [], module: "esnext", noEmit: true };
  const project = await Project.create({
    "clock.ts": clock("now(): number; zone: string"),
    "tsconfig.json": { compilerOptions: { ...compilerOptions, moduleResolution: "bundler" } },
  });
  expect(await project.mocker("generate", "./clock.ts", "Clock", "--template", "func")).toMatchObject({ status: 0 });
  expect(await project.exec("tsc")).toMatchObject({ status: 0, output: "" });
  const lax = ["--strict", "false", "--exactOptionalPropertyTypes", "false"];
  expect(await project.exec("tsc", lax)).toMatchObject({ status: 0, output: "" });

  for (const members of ["now(): number; zone: string; tick?(): void", "now(): number"]) {
    const { output } = await project.write({ "clock.ts": clock(members) }).exec("tsc");
    expect(output).toMatch(/^mocks\/clock\.mock\.ts.*error/);
  }
});

test.concurrent("a func file has only the code that its mock needs, and each part compiles without the others", async () => {
  const parts = {
    Plain: "",
    Property: "zone: string",
    Optional: "stop?(): void",
    OptionalProperty: "zone?: string",
    Callable: "(): void",
    Constructible: "new (): Date",
    WithProperties: "read: { (): void; size: number; sync(): void }",
    Promised: "read: { (done: () => void): void; __promisify__(): Promise<void> }",
    Iterated: "[Symbol.iterator](): Iterator<number>",
    Printed: "jasmineToString(print: object): string",
    Hooked: "onModuleInit(): Promise<void>",
    Destroyed: "ngOnDestroy(): void",
    Named: "toString(): string",
    Taken: "mock(): void",
    Nested: "inner: Plain",
    Narrowed: "stop(): void",
    Stubbed: "",
  };
  const settings = {
    Nested: { nested: ["inner"] },
    Narrowed: { members: ["now"] },
    Stubbed: { "template-data": { "stub-impl": true } },
    Real: { "template-data": { instanceof: true } },
  };
  const names = [...Object.keys(parts), "Real", "Standard", "Empty"];
  const compilerOptions = { ...strictest(), target: "es5", lib: ["es2015"], types: [], module: "esnext", noEmit: true };
  const project = await Project.create({
    "parts.ts": [
      ...Object.entries(parts).map(
        ([name, more]) => `export interface ${name} { now(): number; tick(): void; ${more} }`,
      ),
      "export class Real { now(): number { return 0; } }",
      "export interface Standard extends PromiseLike<number> {}",
      "export interface Empty {}",
    ].join("\n"),
    "whole.ts": "export function now(): number { return 0; }",
    "tsconfig.json": { compilerOptions: { ...compilerOptions, moduleResolution: "bundler" } },
    ".mockery.yaml": {
      template: "func",
      packages: {
        "./parts.ts": { interfaces: Object.fromEntries(names.map((name) => [name, { config: settings[name] ?? {} }])) },
        "./whole.ts": { interfaces: ["typeof *"] },
      },
    },
  });
  expect(await project.mocker("generate")).toMatchObject({ status: 0 });
  expect(await project.exec("tsc")).toMatchObject({ status: 0, output: "" });
  expect(project.read("mocks/plain.mock.ts").split("\n").length).toBeLessThan(110);
});

test.concurrent("a func mock compiles and runs beside types that have the names of its builder", async () => {
  const names =
    "Mock Key setOwn defineFuncMock Error Function Object Partial Promise Proxy Reflect Symbol WeakMap".split(" ");
  const project = await Project.create({
    "clash.ts": `${names.map((name) => `export interface ${name} { own: 1 }`).join("\n")}
      export interface Clash { (a: 1, b: 2): void; take(${names.map((name, index) => `p${index}?: ${name}`).join()}): number }`,
    "use.ts": `import { MockClash } from "./mocks/clash.mock.js";
      const clash = new MockClash({ take: () => 7 });
      console.log(clash.name, clash.length, clash.take());`,
    "package.json": { type: "module" },
    "tsconfig.json": { compilerOptions: { ...strictest(), ...OPTIONS, types: [] } },
  });
  expect(await project.mocker("generate", "./clash.ts", "Clash", "--template", "func")).toMatchObject({ status: 0 });
  expect(await project.exec("tsc")).toMatchObject({ status: 0, output: "" });
  expect((await run("node", ["out/use.js"], project.root)).output).toBe("Clash 2 7\n");
});

test.concurrent("spies under Vitest", async () => {
  const project = await built("spy.vitest.test.ts", "vitest");
  const { output } = await project.exec("vitest", ["run", "spy.vitest.test.ts"]);
  expect(output).toMatch(/Tests +4 passed \(4\)/);
});

test.concurrent("spies under Jest", async () => {
  const project = await built("spy.jest.test.ts", "jest", "jest");
  const { output } = await project.exec("jest", ["out/spy.jest.test.js"]);
  expect(output).toMatch(/Tests: +6 passed, 6 total/);
});

test.concurrent("spies under node:test", async () => {
  const project = await built("spy.node.test.ts", "node");
  const { output } = await run("node", ["--test", "out/spy.node.test.js"], project.root);
  expect(output).toMatch(/pass 4\n/);
});
