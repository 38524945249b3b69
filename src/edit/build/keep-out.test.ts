import { relative } from "node:path";
import { expect, test } from "vitest";
import { Reader } from "../../shared/reader.js";
import { scratch } from "../../testing/folder.js";
import { keepOutOfBuild } from "./keep-out.js";

type Files = Record<string, object | string>;

const EMITS = { compilerOptions: { outDir: "dist" }, include: ["src"] };
const NO_TESTS = { ...EMITS, exclude: ["**/*.test.ts"] };
const DECLARES = { ...NO_TESTS, compilerOptions: { declaration: true } };
const ROLLUP = 'import typescript from "@rollup/plugin-typescript";';
const ADD = 'add "**/mocks/**" to "exclude"';

/** The edits and notes for a project with one mock. */
function planFor(scripts: object, files: Files): string[] {
  const all = Object.entries({ "package.json": { name: "app", scripts }, "src/a.ts": "", ...files });
  const { root, path } = scratch(
    Object.fromEntries(all.map(([name, each]) => [name, typeof each === "string" ? each : JSON.stringify(each)])),
  );
  const { edits, notes } = keepOutOfBuild(root, [path("src/mocks/a.mock.ts")], new Reader(), root);
  return [...edits.map((edit) => `${relative(root, edit.path)}: ${edit.instruction}`), ...notes];
}

test.each<object>([
  { build: "rimraf dist && tsc --project=./tsconfig.x.json" },
  { build: "cross-env A=1 node_modules/.bin/tsc -p 'tsconfig.x.json'; echo done" },
  { build: "tsc -b tsconfig.x.json --verbose" },
  { build: "tsc --noEmit && npm run -s emit", emit: "tsc -p tsconfig.x.json", watch: "tsc -w" },
  { build: 'run-s "build:*"', "build:js": "tsc -p tsconfig.x.json" },
  { build: 'concurrently "tsc -p tsconfig.x.json" "npm:css"' },
  { build: "vite build", postbuild: "cd src && tsc -p ../tsconfig.x.json" },
  { build: "nest build --path tsconfig.x.json" },
  { build: "tsup --tsconfig tsconfig.x.json" },
  { build: "npm run build", prepack: "tsc -p tsconfig.x.json" },
])("the build's tsconfig is found from %j", (scripts) => {
  expect(planFor(scripts, { "tsconfig.json": EMITS, "tsconfig.x.json": NO_TESTS })).toEqual([
    `tsconfig.x.json: ${ADD}`,
  ]);
});

test.each<[string, object, Files, unknown[]]>([
  [
    "nest-cli.json names it",
    { build: "nest build" },
    { "nest-cli.json": { compilerOptions: { tsConfigPath: "x.json" } }, "x.json": NO_TESTS },
    [`x.json: ${ADD}`],
  ],
  [
    "only its name says so",
    {},
    { "tsconfig.json": EMITS, "tsconfig.build.json": NO_TESTS },
    [`tsconfig.build.json: ${ADD}`],
  ],
  ["the compiler only checks", { build: "tsc --noEmit && vite build" }, { "tsconfig.json": EMITS }, []],
  ["a bundler takes only its entry", { build: "tsup src/index.ts --dts" }, { "tsconfig.json": DECLARES }, []],
  [
    "Rollup's plugin writes no declarations",
    { build: "rollup -c" },
    { "tsconfig.json": NO_TESTS, "rollup.config.mjs": ROLLUP },
    [],
  ],
  [
    "Rollup's plugin writes one for each file",
    { build: "rollup -c" },
    { "tsconfig.json": DECLARES, "rollup.config.mjs": ROLLUP },
    [`tsconfig.json: ${ADD}`],
  ],
  [
    "Vite's plugin does",
    { build: "vite build" },
    { "tsconfig.json": NO_TESTS, "vite.config.ts": 'import dts from "vite-plugin-dts";' },
    [`tsconfig.json: ${ADD}`],
  ],
  ["it holds no mock", { build: "tsc" }, { "tsconfig.json": { ...EMITS, include: ["src/*.ts"] } }, []],
  ["it is broken", { build: "tsc" }, { "tsconfig.json": { ...EMITS, extends: "./tsconfig.json" } }, []],
  [
    "it inherits its list",
    { build: "tsc" },
    {
      "tsconfig.json": { ...EMITS, extends: "./config/base" },
      "config/base.json": { exclude: ["../**/*.test.ts", "${configDir}/old"] },
    },
    ['tsconfig.json: set "exclude": ["**/*.test.ts", "old", "**/mocks/**"]'],
  ],
  [
    "it has the default list",
    { build: "tsc" },
    { "tsconfig.json": EMITS, "test/a.test.ts": "" },
    ['tsconfig.json: set "exclude": ["node_modules", "dist", "**/mocks/**"]'],
  ],
  [
    "another inherits from it",
    { build: "tsc -p tsconfig.build.json" },
    { "tsconfig.build.json": NO_TESTS, "tsconfig.lint.json": { extends: "./tsconfig.build.json" } },
    [`tsconfig.build.json: ${ADD}`, 'tsconfig.lint.json: set "exclude": ["**/*.test.ts"]'],
  ],
  [
    "the user has a mocks folder",
    { build: "tsc" },
    { "tsconfig.json": NO_TESTS, "src/api/mocks/handlers.js": "" },
    ['tsconfig.json: add "**/mocks/**/*.mock.ts" to "exclude"'],
  ],
  [
    "the user has a mock of their own",
    { build: "tsc" },
    { "tsconfig.json": NO_TESTS, "src/mocks/demo.mock.ts": "" },
    ['tsconfig.json: add "src/mocks/a.mock.ts" to "exclude"'],
  ],
  [
    "ESLint reads it",
    { build: "tsc -p . && tsc --outDir cjs" },
    { "tsconfig.json": NO_TESTS, "eslint.config.js": "" },
    [
      'tsconfig.build.json: write { "extends": "./tsconfig.json", "exclude": ["**/*.test.ts", "**/mocks/**"] }',
      'package.json: set "build": "tsc -p tsconfig.build.json && tsc -p tsconfig.build.json --outDir cjs" in "scripts"',
    ],
  ],
  [
    "the tests run from its output",
    { build: "tsc", test: "npm run build && node --test" },
    { "tsconfig.json": EMITS, "src/a.test.ts": "" },
    [expect.stringContaining('"dist", "**/mocks/**"]'), expect.stringContaining("compiles the tests")],
  ],
  [
    "they do, and it is composite",
    { build: "tsc -b", test: "mocha dist" },
    { "tsconfig.json": { compilerOptions: { composite: true, outDir: "dist" } } },
    [expect.stringContaining("tsconfig.json is left as it is")],
  ],
  ["Babel builds", { build: "babel src -d dist" }, {}, [expect.stringContaining("The build runs babel")]],
])("where %s", (_, scripts, files, expected) => {
  expect(planFor(scripts, files)).toEqual(expected);
});
