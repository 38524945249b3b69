// `template: module` under each runner that can replace a module. The titles in e2e/modules say how each test must end.

import { cpSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { buildSync } from "esbuild";
import { expect, test } from "vitest";
import { expectSuccess, openCase } from "./support/case.js";
import { QUIET } from "./support/more-runners.js";
import type { Project } from "./support/project.js";
import { run } from "./support/run.js";
import { expectAsTitled, readReport } from "./support/scenarios.js";
import type { Toolchain } from "./support/toolchains.js";

const FOLDER = join(import.meta.dirname, "modules");
const NODE_TYPES = join(import.meta.dirname, "../node_modules/@types/node");
const MOCK = 'import "./mocks/mail-module.mock.js";';
const CODE = 'import "./app.js";';

async function open(runner: string, toolchain: Toolchain, type: string, runnerFile: string): Promise<Project> {
  const project = (await openCase("modules", toolchain)).write({
    "package.json": { type, dependencies: { slug: "1" } },
    "tsconfig.json": {
      compilerOptions: {
        strict: true,
        module: "nodenext",
        target: "es2022",
        types: ["node"],
        skipLibCheck: true,
        isolatedModules: true,
      },
      exclude: ["*.jest.test.ts", "linked.test.ts"],
    },
    "node_modules/slug/package.json": { name: "slug", version: "1.0.0" },
    "node_modules/slug/index.js": 'module.exports = () => "real";',
    "node_modules/slug/index.d.ts": "declare function slug(text: string): string;\nexport = slug;",
    "runner.ts": runnerFile,
  });
  // This toolchain has no types of its own for Node.
  if (toolchain === "runners") cpSync(NODE_TYPES, project.path("node_modules/@types/node"), { recursive: true });
  expectSuccess(await project.mocker("generate", "--runner", runner));
  return project;
}

function titledFor(runner: string): string[] {
  const isWanted = new RegExp(`^(?!linked)[\\w-]+(\\.${runner})?\\.test\\.ts$`);
  return readdirSync(FOLDER).filter((name) => isWanted.test(name));
}

/** Why each of these files failed before its tests. */
function refusals(project: Project): Record<string, string> {
  const files: { name: string; message: string }[] = JSON.parse(project.read("report.json")).testResults;
  return Object.fromEntries(
    files.flatMap(({ name, message }) => (message ? [[name.replace(/.*[\\/]|\.test\.ts/g, ""), message]] : [])),
  );
}

const REFUSED = {
  "constant.refused.test.ts": 'import "./mocks/settings-module.mock.js";\nimport "./greedy.js";',
};
const TOO_EARLY = expect.stringMatching(/load\(\)\.retry: \.isOn was read on import.*before the code is imported/s);

const VITEST = `export { expect, test, vi as tools } from "vitest";
  export const importActual = async <T>(path: string) => (await import("vitest")).vi.importActual(path) as T;`;

test.for<[string, Toolchain, string[]]>([
  ["Vitest 3, with no isolation", "oldest", ["--no-isolate", "--no-file-parallelism"]],
  ["Vitest 4, with no isolation", "vitest", ["--no-isolate", "--maxWorkers=1"]],
])("%s", async ([, toolchain, flags]) => {
  const project = (await open("vitest", toolchain, "module", VITEST)).write({
    ...REFUSED,
    "late.refused.test.ts": `${CODE}\nawait import("./mocks/mail-module.mock.js");`,
    "setup.ts": `${CODE}\nimport "./requiring.js";\nimport { prepared } from "./prepared.js";\nprepared.isReady = true;`,
    "vitest.config.mjs": `import { mocker } from "mocker-ts/vite";
      export default { plugins: [mocker()], test: { setupFiles: "setup.ts" } };`,
    "bare.config.mjs": "export default {};",
  });
  const files = titledFor("vitest");
  const report = ["--reporter=default", "--reporter=json", "--outputFile=report.json"];
  const env = { MOCKERY_RUNNER: "vitest" };
  const { output } = await project.exec("vitest", ["run", ...report, ...flags, ...files, ".refused."], env);
  expectAsTitled({ files, output, results: readReport(project) }, FOLDER);
  expect(refusals(project)).toEqual({
    "constant.refused": TOO_EARLY,
    "late.refused": expect.stringContaining("Import the mock with an `import` statement"),
  });
  if (toolchain === "oldest") return;
  expectSuccess(await project.exec("tsc", ["--noEmit"]));
  const bare = await project.exec("vitest", ["run", "--config=bare.config.mjs", "exports"]);
  expect(bare.output).toContain('import { mocker } from "mocker-ts/vite"');
});

const JEST = `import { jest } from "@jest/globals";
  export { afterEach, expect, jest as tools, test } from "@jest/globals";
  export const importActual = async <T>(path: string) => jest.requireActual<T>(path);
  export const restoreMocks = () => jest.restoreAllMocks();`;
const MAPPER = { "^(\\.{1,2}/.*)\\.js$": "$1" };

test.for<[string, Toolchain]>([
  ["Jest 29", "oldest"],
  ["Jest 30", "jest"],
])("%s", async ([, toolchain]) => {
  const tsconfig = { module: "commonjs", target: "es2022", esModuleInterop: true, isolatedModules: true };
  const project = (await open("jest", toolchain, "commonjs", JEST)).write({
    ...REFUSED,
    "late.refused.test.ts": `${CODE}\n${MOCK}`,
    "built-in.refused.test.ts": `${CODE}\nimport "./mocks/fs-module.mock.js";`,
    "package.refused.test.ts": `${CODE}\nimport "./mocks/slug-module.mock.js";`,
    "in-package.refused.test.ts": 'import "blog";\nimport "./mocks/slug-module.mock.js";',
    "node_modules/blog/index.js": 'require("slug");',
    "tsconfig.jest.json": { compilerOptions: tsconfig },
    "jest.config.json": {
      transform: { "\\.ts$": ["ts-jest", { tsconfig: "tsconfig.jest.json" }] },
      moduleNameMapper: MAPPER,
    },
  });
  const files = titledFor("jest");
  const flags = ["--runInBand", "--no-watchman", "--json", "--outputFile=report.json"];
  const { output } = await project.exec("jest", [...flags, ...files, "refused"]);
  expectAsTitled({ files, output, results: readReport(project) }, FOLDER);
  const line = (real: string, name: string, extension = "") =>
    expect.stringContaining(
      `jest.mock("${real}", () => require("./mocks/${name}-module.mock${extension}").${name}Module);`,
    );
  expect(refusals(project)).toMatchObject({
    "constant.refused": TOO_EARLY,
    "late.refused": line("./mail.js", "mail", ".js"),
    "built-in.refused": line("node:fs", "fs"),
    "package.refused": line("slug", "slug"),
    "in-package.refused": expect.stringContaining("A package has loaded the real slug"),
  });
  if (toolchain === "oldest") return;

  project.write({
    "setup.ts": CODE,
    "reset.ts": 'import { jest } from "@jest/globals";\njest.resetModules();',
    "after-setup.refused.test.ts": `${MOCK}\n${CODE}`,
    "after-setup.test.ts": `import "./reset.js";\n${project.read("exports.test.ts")}`,
  });
  await project.exec("jest", ["after-setup", ...flags, "--setupFilesAfterEnv=./setup.ts"]);
  expect(refusals(project)["after-setup.refused"]).toContain("Put `jest.resetModules()` in a file of its own");
  const results = readReport(project).filter(({ title }) => title.startsWith("passes"));
  expect(new Set(results.map(({ status }) => status))).toEqual(new Set(["passed"]));
});

/** Where ES modules are linked before they run: the code is loaded with `import()`, and all else is refused. */
const LINKED = {
  "static.test.ts": `${MOCK}\n${CODE}`,
  "static-late.test.ts": 'export {};\nawait import("./welcome.js");\nawait import("./mocks/mail-module.mock.js");',
  "constant.test.ts": 'import "./mocks/settings-module.mock.js";',
};

function expectLinked(output: string, passes: RegExp): void {
  expect(output).toMatch(passes);
  expect(output).toContain('await import("./app.js")');
  expect(output).toContain('await import("./welcome.js")');
  expect(output).toContain("no test could set LIMIT");
}

test("Jest's ES modules", async () => {
  const project = (await open("jest", "jest", "module", JEST)).write({
    ...LINKED,
    "transform.cjs": 'exports.process = (code) => require("esbuild").transformSync(code, { loader: "ts" });',
    "jest.config.json": {
      transform: { "\\.ts$": "./transform.cjs" },
      moduleNameMapper: MAPPER,
      extensionsToTreatAsEsm: [".ts"],
    },
  });
  const env = { NODE_OPTIONS: "--experimental-vm-modules" };
  const { output } = await project.exec("jest", ["--runInBand", "--no-watchman", "linked", "static", "constant"], env);
  expectLinked(output, /Tests: +2 passed, 2 total/);
});

test("Bun, where the next file has the real modules again", async () => {
  const runner =
    'import { mock } from "bun:test";\nexport * from "bun:test";\nexport const restoreMocks = () => mock.restore();';
  const project = (await open("bun", "runners", "module", runner)).write(LINKED);
  const files = ["linked", "real", "static", "constant", "static-late"].map((name) => `./${name}.test.ts`);
  expectLinked((await project.exec("bun", ["test", ...files], QUIET)).output, /^ 3 pass$/m);
});

test("node:test", async () => {
  const runner =
    'import { mock } from "node:test";\nexport * from "node:test";\nexport const restoreMocks = () => mock.reset();';
  const project = (await open("node", "vitest", "module", runner)).write(LINKED);
  buildSync({ entryPoints: ["*.ts", "mocks/*.ts"], absWorkingDir: project.root, outdir: "." });
  const node = (...args: string[]) => run(process.execPath, ["--test-reporter=tap", ...args], project.root);
  const files = ["linked", "static", "static-late", "constant"].map((name) => `${name}.test.js`);
  expectLinked((await node("--experimental-test-module-mocks", "--test", ...files)).output, /^# pass 2$/m);
  const preloaded = await node("--experimental-test-module-mocks", "--import=./welcome.js", "linked.test.js");
  expect(preloaded.output).toContain("./welcome.js was loaded first");
  expect((await node("linked.test.js")).output).toContain("node --experimental-test-module-mocks --test");
});
