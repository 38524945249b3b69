import { expect, test } from "vitest";
import { STYLES } from "../src/model/styles.js";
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

test("typescript-eslint's strict rules find fault with the source alone, and no comment is unused", async () => {
  const project = await generated("vitest", {
    "eslint.config.mjs": `import ts from "typescript-eslint";
      export default [...ts.configs.strictTypeChecked, { languageOptions: { parserOptions: { projectService: true } } }];`,
  });
  const { stdout } = await project.exec("eslint", ["--format=json", "src"]);
  const results: { filePath: string; messages: unknown[] }[] = JSON.parse(stdout);
  expect(results.length).toBeGreaterThan(2 * STYLES.size);
  expect(results.filter(({ messages }) => messages.length > 0)).toMatchObject([
    { filePath: project.path("src/ports.ts") },
  ]);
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
