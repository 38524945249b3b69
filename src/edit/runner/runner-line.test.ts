import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { Reader } from "../../shared/reader.js";
import { scratch } from "../../testing/folder.js";
import { changesFor } from "../user-files/edit-plans.js";
import { saveChanges } from "../user-files/user-file.js";
import { planRunnerLine } from "./runner-line.js";

type Files = Record<string, string | Buffer>;

const manifest = (test: string, more: object = {}): Files => ({
  "package.json": JSON.stringify({ name: "app", scripts: { test }, ...more }),
});

/** Makes the edits in a project whose files git could restore, and gives the new texts by path. */
async function setUp(files: Files, config = ".mockery.yaml") {
  const disk = scratch(files);
  execFileSync("sh", ["-c", "git init -q && git add -A"], { cwd: disk.root });
  const reader = new Reader();
  const plan = await planRunnerLine(disk.path(config), reader, disk.root);
  const { changes, notes } = await changesFor([plan], reader, disk.root);
  expect(await saveChanges(changes, disk.root)).toEqual([]);
  const bytes = changes.map(({ path }) => [path.slice(disk.root.length + 1), readFileSync(path)] as const);
  const texts = Object.fromEntries(bytes.map(([path, each]) => [path, each.toString()]));
  return { texts, bytes: Object.fromEntries(bytes), notes: notes.join("\n"), generates: plan.generates };
}

/** In each case, `«` and `»` mark what is added. */
const before = (marked: string): string => marked.replace(/«[^»]*»/g, "");
const after = (marked: string): string => marked.replace(/[«»]/g, "");

const IMPORT = 'import { mocker } from "mocker-ts/vite";';
const SCRIPT = { "package.json": expect.stringContaining('"pretest": "mocker generate"') };

test.each([
  `«${IMPORT}\n»export default {« plugins: [mocker()] »};\n`,
  `/// <reference types="vitest" />\n«import { mocker } from 'mocker-ts/vite'\n»import { defineConfig } from 'vite'
// "A" "comment"
export default defineConfig({\n\ttest: {}«,» // Ours.«\n\tplugins: [mocker()]»\n})\n`,
  `import path from "path";\n\nimport react from "@vitejs/plugin-react";\n«${IMPORT}\n»// @ts-expect-error\nimport x from "x";
export default defineConfig(({ mode }) => ({ plugins: [react(), x«, mocker()»] }));\n`,
  `import a from "a"; // A.«\n${IMPORT}»\n\nimport base from "./vite.config";
export default mergeConfig(base, defineConfig({\n  plugins: [\n    a(), /* A. */«\n    mocker(),»\n  ],\n}));\n`,
  `«${IMPORT}\n»const config = { ...base, plugins: [«mocker()»] } satisfies UserConfig;\nexport default config;\n`,
  `«${IMPORT}\n»export default async function () {\n  const plugins = await load();\n  return { «plugins: [»plugins«, mocker()]» };\n}\nexport const a = 1;\n`,
  `«${IMPORT}\n»export default { "plugins": «[»isCi ? [] : [a()]«, mocker()]» };\n`,
  `«${IMPORT}\n»export default { plugins: [(isCi && a())«, mocker()»] };\n`,
  `"use strict";\n«const { mocker } = require("mocker-ts/vite");\n»/** @type {X} */\nmodule.exports = { test: {}«, plugins: [mocker()]» };\n`,
  `«import {mocker} from "mocker-ts/vite";\n»import {defineConfig} from "vite";\nexport default defineConfig({plugins: [«mocker()»]});\n`,
  `«${IMPORT}\r\n»export default {\r\n  test: {},«\r\n  plugins: [mocker()],»\r\n};\r\n`,
])("adds the plugin to a config: %s", async (marked) => {
  const { texts, notes } = await setUp({ ...manifest("vitest run"), "vite.config.ts": before(marked) });
  expect([texts, notes]).toEqual([{ "vite.config.ts": after(marked) }, ""]);
});

test.each([
  "export default { ...base };",
  "export default { plugins: [], ...base };",
  "export default withOurs({});",
  "export default () => { if (a) return b; return {}; };",
  "const a = a; export default a;",
  'export { default } from "./other";',
  'import mocker from "vite-mocker"; export default { plugins: [mocker()] };',
  "export default { plugins: [",
  "",
])("says what to add to a config that it cannot be sure of: %s", async (text) => {
  const { texts, notes, generates } = await setUp({ ...manifest("vitest"), "vitest.config.ts": text });
  expect([texts, generates]).toEqual([{}, false]);
  expect(notes).toContain(`in vitest.config.ts, add \`${IMPORT}\`, and \`mocker()\` to \`plugins\``);
});

test("a config keeps its encoding", async () => {
  const marked = `\uFEFF«${IMPORT}\n»export default {« plugins: [mocker()] »}; // Café\n`;
  for (const encoding of ["utf8", "utf16le"] as const) {
    const { bytes } = await setUp({ ...manifest("vitest"), "vite.config.js": Buffer.from(before(marked), encoding) });
    expect(bytes).toEqual({ "vite.config.js": Buffer.from(after(marked), encoding) });
  }
});

const EMPTY = "export default {};";
const EMITTING = '{ "compilerOptions": { "allowJs": true, "outDir": "dist" } }';

test.each<[string, Files, string[]]>([
  ["Vitest's own before Vite's", { "vite.config.ts": EMPTY, "vitest.config.mts": EMPTY }, ["vitest.config.mts"]],
  ["the one in the script", { ...manifest("vitest -c a/b.ts"), "a/b.ts": EMPTY, "vite.config.ts": EMPTY }, ["a/b.ts"]],
  ["none that has the plugin", { "vite.config.ts": `${IMPORT}${EMPTY}` }, []],
  ["a new one", {}, ["vitest.config.mjs"]],
  ["a new one in an ES module package", manifest("vitest", { type: "module" }), ["vitest.config.js"]],
  ["no new one that the build would emit", { "tsconfig.json": EMITTING }, ["package.json"]],
  ["no new one under another tool", manifest("ng test", { devDependencies: { vitest: "4" } }), ["package.json"]],
  ["none for Vitest 2", { "node_modules/vitest/package.json": '{ "version": "2.1.0" }' }, ["package.json"]],
])("chooses a file for Vitest: %s", async (_, files, changed) => {
  expect(Object.keys((await setUp({ ...manifest("vitest"), ...files })).texts)).toEqual(changed);
});

test("does not hide a workspace's config with a new one", async () => {
  const files = { "app/package.json": manifest("vitest")["package.json"], "vitest.config.ts": EMPTY };
  const { texts, notes } = await setUp(files, "app/.mockery.yaml");
  expect(texts).toEqual({ "app/package.json": SCRIPT["package.json"] });
  expect(notes).toContain("in vitest.config.ts, add");
});

test("leaves alone a package above the working directory", async () => {
  const disk = scratch({ ...manifest("vitest"), "part/a.ts": "" });
  const plan = await planRunnerLine(disk.path("part/.mockery.yaml"), new Reader(), disk.path("part"));
  expect(plan).toMatchObject({ edits: [], generates: false });
});

test("names a config that a search would not find", async () => {
  const { texts } = await setUp(manifest("vitest"), "test/my mocks.yaml");
  expect(texts["vitest.config.mjs"]).toContain('mocker({ config: "test/my mocks.yaml" })');
  const { scripts } = JSON.parse((await setUp(manifest("jest"), "test/my mocks.yaml")).texts["package.json"]);
  expect(scripts.pretest).toBe('mocker generate --config "test/my mocks.yaml"');
  expect(await setUp(manifest("jest"), "$(a).yaml")).toMatchObject({ texts: {}, generates: false });
});

test.each([
  [
    "jest.config.js",
    `module.exports = {\n  preset: 'ts-jest',«\n  globalSetup: 'mocker-ts/jest/setup',»\n  // globalSetup: undefined,\n};\n`,
  ],
  [
    "jest.config.ts",
    `const c: Config = { ...createDefaultPreset()«, globalSetup: "mocker-ts/jest/setup"» };\nexport default createJestConfig(c);\n`,
  ],
  ["jest.config.cjs", `module.exports = { "verbose": true«, "globalSetup": "mocker-ts/jest/setup"» };\n`],
  ["jest.config.json", `{\n  // Ours.\n  "verbose": true«,\n  "globalSetup": "mocker-ts/jest/setup"»\n}\n`],
  [
    "package.json",
    `{ "scripts": { "test": "jest" }, "jest": { "rootDir": "src"«, "globalSetup": "mocker-ts/jest/setup"» } }`,
  ],
])("adds the set-up to %s", async (path, marked) => {
  const { texts, notes } = await setUp({ ...manifest("jest"), [path]: before(marked) });
  expect([texts, notes]).toEqual([{ [path]: after(marked) }, ""]);
  expect(await setUp({ ...manifest("jest"), [path]: after(marked) })).toEqual({
    texts: {},
    bytes: {},
    notes: "",
    generates: true,
  });
});

test.each<Files>([
  { "jest.config.js": 'module.exports = { globalSetup: "./ours.js" };' },
  { "jest.config.js": 'module.exports = { ...require("../base") };' },
  { "jest.config.js": 'module.exports = { preset: "@shelf/jest-mongodb" };' },
  { "jest.config.json": '{ "preset": "../../jest.preset.js" }' },
  manifest("jest", { jest: { globalSetup: "./ours.js" } }),
])("never replaces a `globalSetup`, even an inherited one: %j", async (files) => {
  const { texts, notes } = await setUp({ ...manifest("jest"), ...files });
  expect(texts).toEqual(SCRIPT);
  expect(texts["package.json"]).not.toContain("jest/setup");
  expect(notes).toContain("is left as it is");
});

test("writes a config for Jest where there is none", async () => {
  expect((await setUp(manifest("jest"))).texts).toEqual({
    "jest.config.json": '{ "globalSetup": "mocker-ts/jest/setup" }\n',
  });
});

test.each<[object, object, Files?]>([
  [{ test: "mocha" }, { pretest: "mocker generate" }],
  [{ test: "mocha", pretest: "tsc" }, { pretest: "mocker generate && tsc" }],
  [{ test: "mocha", pretest: "npm run mocks", mocks: "npx mocker-ts" }, {}],
  [{ test: "mocha", pretest: "mocker check" }, {}],
  [{ test: "node --test" }, { test: "mocker generate && node --test" }, { ".yarnrc.yml": "" }],
])("another runner gets a script: %j", async (scripts, added, files) => {
  const { texts } = await setUp({ "package.json": JSON.stringify({ scripts }), ...files });
  expect(texts["package.json"] ? JSON.parse(texts["package.json"]).scripts : scripts).toEqual({ ...scripts, ...added });
});

test("a script that compiles first gets the script as well as the line, also in one file", async () => {
  const { texts } = await setUp(manifest("tsc && jest", { jest: {} }));
  expect(JSON.parse(texts["package.json"])).toMatchObject({
    scripts: { pretest: "mocker generate" },
    jest: { globalSetup: "mocker-ts/jest/setup" },
  });
});

const member = (name: string, test: string, more?: object): Files => ({
  [`packages/${name}/package.json`]: manifest(test, more)["package.json"],
});
const INSTALLED = { "node_modules/mocker-ts/package.json": "{}" };
const PATTERNS = ["packages/*", "!packages/left-out"];
const WORKSPACE = manifest("turbo test", { workspaces: PATTERNS });

test.each<Files>([
  WORKSPACE,
  manifest("turbo test", { workspaces: { packages: ["./packages/*/", "!packages/left-out"] } }),
  { ...manifest("pnpm -r test"), "pnpm-workspace.yaml": `packages: ${JSON.stringify([".", ...PATTERNS])}` },
])("each tested package of a workspace gets its line: %j", async (root) => {
  const { texts, notes, generates } = await setUp({
    ...root,
    ...INSTALLED,
    ...member("a", "vitest run"),
    ...member("b", "jest"),
    ...member("c", "node --test"),
    ...member("left-out", "jest"),
    ...member("untested", 'echo "Error: no test specified"'),
    "packages/broken/package.json": "{",
  });
  expect([notes, generates]).toEqual(["", true]);
  expect(texts).toEqual({
    ...SCRIPT,
    "packages/a/vitest.config.mjs": expect.stringContaining("plugins: [mocker()]"),
    "packages/b/jest.config.json": expect.stringContaining("mocker-ts/jest/setup"),
    "packages/c/package.json": SCRIPT["package.json"],
  });
});

test("a package that only the root's config tests is left alone", async () => {
  const { texts } = await setUp({
    ...manifest("vitest", { workspaces: PATTERNS }),
    ...INSTALLED,
    "vitest.config.ts": EMPTY,
    "packages/a/package.json": '{ "devDependencies": { "vitest": "4" } }',
  });
  expect(Object.keys(texts)).toEqual(["vitest.config.ts"]);
});

test.each<Files>([{ "packages/b/node_modules/mocker-ts/package.json": "{}" }, { ...INSTALLED, ".yarnrc.yml": "" }])(
  "says what to add to a package that cannot load mocker: %j",
  async (files) => {
    const listing = member("b", "jest", { devDependencies: { "mocker-ts": "*" } });
    const { texts, notes, generates } = await setUp({ ...WORKSPACE, ...files, ...member("a", "jest"), ...listing });
    expect([Object.keys(texts), generates]).toEqual([["package.json", "packages/b/jest.config.json"], false]);
    expect(notes).toContain('in packages/a/package.json, add mocker-ts to "devDependencies"');
    expect(notes).toContain('in a new packages/a/jest.config.json, set "globalSetup"');
  },
);
