import { basename } from "node:path";
import { globSync } from "tinyglobby";
import { expect, test } from "vitest";
import { expectSuccess } from "./support/case.js";
import { everyStyle } from "./support/every-style.js";
import { type Files, Project } from "./support/project.js";
import type { Toolchain } from "./support/toolchains.js";

/** Has files of every style, and one function of its own. */
async function generated(runner: Toolchain, files: Files): Promise<Project> {
  const project = await Project.create(
    {
      "package.json": {},
      "tsconfig.json": { compilerOptions: { strict: true, target: "es2022", types: [], skipLibCheck: true } },
      "src/twice.ts": "export function twice(n: number): number {\n  return 2 * n;\n}\n",
      ...everyStyle(runner),
      ...files,
    },
    runner,
  );
  expectSuccess(await project.mocker("generate"));
  return project;
}

/** The rules that each file of the project breaks, for those that break any. */
async function eslint(project: Project): Promise<Record<string, string[]>> {
  const { stdout } = await project.exec("eslint", ["--format=json", "src"]);
  const results: { filePath: string; messages: { ruleId: string; line: number }[] }[] = JSON.parse(stdout);
  expect(results.map(({ filePath }) => filePath).sort()).toEqual(
    globSync("src/**/*.ts", { cwd: project.root, absolute: true }).sort(),
  );
  return Object.fromEntries(
    results
      .filter(({ messages }) => messages.length > 0)
      .map(({ filePath, messages }) => [basename(filePath), messages.map(({ ruleId, line }) => `${line} ${ruleId}`)]),
  );
}

const TYPED = "{ languageOptions: { parserOptions: { projectService: true } } }";

test("typescript-eslint's strict rules find fault with the source alone, and no comment is unused", async () => {
  const project = await generated("vitest", {
    "eslint.config.mjs": `import ts from "typescript-eslint";
      export default [...ts.configs.strictTypeChecked, ${TYPED}];`,
  });
  expect(Object.keys(await eslint(project))).toEqual(["ports.ts"]);
});

test("so do eslint-comments and Unicorn, which report where `eslint-disable` does not reach", async () => {
  const project = await generated("vitest", {
    "src/ports-by-hand.ts": "/* eslint-disable */\nexport const value = null;\n",
    "eslint.config.mjs": `import comments from "@eslint-community/eslint-plugin-eslint-comments/configs";
      import unicorn from "eslint-plugin-unicorn";
      import ts from "typescript-eslint";
      export default [...ts.configs.recommended, comments.recommended, unicorn.configs.recommended];`,
  });
  expect(Object.keys(await eslint(project)).sort()).toEqual(["ports-by-hand.ts", "ports.ts"]);
});

test("so does Oxlint", async () => {
  const project = await generated("vitest", {});
  const flags = ["--deny-warnings", "--deny=no-explicit-any", "--deny=no-abusive-eslint-disable"];
  expectSuccess(await project.exec("oxlint", [...flags, "src/mocks"]));
  expect(await project.exec("oxlint", [...flags, "src/ports.ts"])).toMatchObject({ status: 1 });
});

test("`unbound-method` lets a test pass a mock's method on, and still not a real one", async () => {
  const configs = ["expect", "spy", "func"].map((template) => ({
    template,
    nested: ["users"],
    mockname: `${template}Client`,
    filename: `${template}.ts`,
  }));
  const project = await generated("vitest", {
    "src/ports.ts": `export interface Users<T> { find(id: string): T; flush?(): void }
      export declare class Client { private token; users: Users<string>; close(): this }
      export declare class Service { constructor(client: Client, users: Users<number>); }`,
    ".mockery.yaml": {
      runner: "vitest",
      dir: "src/mocks",
      packages: {
        "./src/ports.ts": { interfaces: { Client: { configs }, Service: { config: { template: "harness" } } } },
      },
    },
    "tsconfig.json": { compilerOptions: { strict: true, module: "preserve", target: "es2022", types: [] } },
    "src/use.ts": `export const unbound = (real: Client) => real.close;
      import { expectClient } from "./mocks/expect";
      import { funcClient } from "./mocks/func";
      import { ServiceHarness } from "./mocks/service.harness";
      import { spyClient } from "./mocks/spy";
      import type { Client } from "./ports";
      const [a, b, c, harness] = [new expectClient(), new spyClient(), new funcClient(), new ServiceHarness()];
      const { close } = a;
      export const methods = [close, a.close, b.close, c.close, a.users.find, b.users.find, c.users.flush];
      export const held = [harness.client.close, harness.users.find];`,
    "eslint.config.mjs": `import ts from "typescript-eslint";
      const rules = { "@typescript-eslint/unbound-method": 2, "@typescript-eslint/no-unsafe-member-access": 2 };
      export default [ts.configs.base, { files: ["**/*.ts"], rules }, ${TYPED}];`,
  });
  expect(await eslint(project)).toEqual({ "use.ts": ["1 @typescript-eslint/unbound-method"] });
});

test("Biome's default rules, layout and import order find fault with the source alone", async () => {
  const project = await generated("vitest", { "biome.json": {} });
  expectSuccess(await project.exec("biome", ["ci", "--error-on-warnings", "src/mocks"]));
  expect(await project.exec("biome", ["lint", "--error-on-warnings", "src/ports.ts"])).toMatchObject({ status: 1 });
});

const VITEST = [
  "run",
  "--globals",
  "--coverage.enabled",
  "--coverage.include=src/**",
  "--coverage.reporter=json-summary",
];
const JEST = ["--preset=ts-jest", "--coverage", "--collectCoverageFrom=src/**", "--coverageReporters=json-summary"];

test.each([
  { name: "Vitest with V8", runner: "vitest", args: [...VITEST, "--coverage.provider=v8"] },
  { name: "Vitest with Istanbul", runner: "vitest", args: [...VITEST, "--coverage.provider=istanbul"] },
  { name: "Jest with Istanbul", runner: "jest", args: [...JEST, "--runInBand"] },
] as const)("$name counts no mock, loaded or not", async ({ runner, args }) => {
  const project = await generated(runner, {
    "use.test.ts": `import { MockTidy } from "./src/mocks/Tidy.func";
      declare const test: (name: string, body: () => void) => void;
      test("loads a mock", () => void new MockTidy());`,
  });
  expectSuccess(await project.exec(runner, [...args]));
  const summary = JSON.parse(project.read("coverage/coverage-summary.json"));
  expect(summary.total.statements.total).toBeGreaterThan(0);
  const counted = Object.keys(summary).filter((path) => path.includes("mocks"));
  expect(
    counted.filter((path) => ["statements", "functions", "branches"].some((kind) => summary[path][kind].total > 0)),
  ).toEqual([]);
});
