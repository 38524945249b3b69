import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { expectSuccess } from "./support/case.js";
import { commit, filesIn, testResults, tsconfigFor } from "./support/migration.js";
import { type Files, Project } from "./support/project.js";
import { mustRun, run } from "./support/run.js";

const PORTS = "export interface Repo {\n  find(id: unknown): string;\n}\n";
const IMPORTS = 'import { mock } from "vitest-mock-extended";\nimport type { Repo } from "./ports.js";\n';
const BEFORE = `${IMPORTS}\nmock<Repo>();\n`;
const AFTER = BEFORE.replace(/.*/, 'import { mockOf } from "mocker-ts/vitest/spies";').replace("mock<", "mockOf<");

function uncommitted(files: Files = {}): Promise<Project> {
  return Project.create({
    "package.json": { type: "module", devDependencies: { vitest: "*", "vitest-mock-extended": "*" } },
    "tsconfig.json": tsconfigFor("vitest"),
    "src/ports.ts": PORTS,
    "src/a.test.ts": BEFORE,
    ...files,
  });
}

async function migrated(files: Files, ...args: string[]): Promise<Project & { output: string }> {
  const project = await uncommitted(files);
  const outcome = await project.mocker("migrate", "--allow-dirty", ...args);
  expectSuccess(outcome);
  return Object.assign(project, { output: outcome.output });
}

test("a dry run gives a patch, and the move keeps each file's encoding, line endings, quotes and comments", async () => {
  const forms: Record<string, (text: string) => Buffer> = {
    crlf: (text) => Buffer.from(text.replaceAll("\n", "\r\n")),
    bom: (text) => Buffer.from(`\uFEFF${text}`),
    utf16: (text) => Buffer.from(`\uFEFF${text}`, "utf16le"),
    astral: (text) => Buffer.from(`/**\n * @vitest-environment node 🎉\n */\n${text}`),
    terse: (text) =>
      Buffer.from(
        text
          .replaceAll('"', "'")
          .replaceAll(";", "")
          .replace(/\{ (\w+) \}/g, "{$1}"),
      ),
    unended: (text) => Buffer.from(text.trimEnd()),
  };
  const written = (text: string) => Object.entries(forms).map(([name, form]) => [`src/${name}.test.ts`, form(text)]);
  const project = await uncommitted({ ...Object.fromEntries(written(BEFORE)), "pnpm-lock.yaml": "" });
  const before = filesIn(project.root);
  const { stdout } = await project.mocker("migrate", "--dry-run", "--diff", "src/crlf.test.ts", "src/bom.test.ts");
  expect(stdout).toContain("Would move 2 of 2 uses in 2 files.");
  expect(filesIn(project.root)).toEqual(before);
  await commit(project.write({ "moves.patch": stdout }));
  await mustRun("git", ["apply", "--check", "moves.patch"], project.root);

  project.write({ "notes.txt": "A file that it does not edit may be dirty." });
  expect(JSON.parse((await project.mocker("migrate", "--json")).stdout)).toEqual({
    dryRun: false,
    files: ["a", ...Object.keys(forms)].sort().map((name) => ({ path: `src/${name}.test.ts`, status: "updated" })),
    moved: 7,
    left: [],
    remove: ["pnpm remove vitest-mock-extended"],
    problems: [],
  });
  for (const [path, bytes] of written(AFTER) as [string, Buffer][])
    expect.soft(readFileSync(project.path(path), "latin1"), path).toBe(bytes.toString("latin1"));
  expect((await project.mocker("migrate")).stdout).toContain("Nothing to move.");
});

test("no file is lost: not one that git lacks, nor on a full disk, nor when the run is killed", async () => {
  const project = await commit(await uncommitted());
  const before = filesIn(project.write({ "src/a.test.ts": `${BEFORE}// new\n`, "src/b.test.ts": BEFORE }).root);
  const refused = await project.mocker("migrate");
  expect(refused.stderr).toMatch(/a\.test\.ts: it has changes that[\s\S]*b\.test\.ts: git does not track it/);
  expect([refused.status, filesIn(project.root)]).toEqual([2, before]);

  const atSecondFile = (action: string) => {
    const hook = `import fs from "node:fs"; import { syncBuiltinESMExports } from "node:module";
      const { truncateSync } = fs; let count = 0;
      fs.truncateSync = (...args) => { if (++count === 2) ${action}; truncateSync(...args); }; syncBuiltinESMExports();`;
    return project.exec("mocker", ["migrate"], {
      NODE_OPTIONS: `--import=data:text/javascript,${encodeURIComponent(hook)}`,
    });
  };
  await commit(project);
  const full = await atSecondFile('throw new Error("the disk is full")');
  expect(full.stderr).toContain("Cannot write src/b.test.ts: the disk is full.");
  expect([full.status, filesIn(project.root)]).toEqual([2, before]);

  await atSecondFile('process.kill(process.pid, "SIGKILL")');
  expect(project.read("src/a.test.ts")).toContain("mockOf");
  await mustRun("git", ["checkout", "."], project.root);
  expect(filesIn(project.root)).toEqual(before);
});

const installedAs = (name: string, version: string): Files => ({ [`node_modules/${name}/package.json`]: { version } });

test.for<[Files, string[], string]>([
  [{}, ["src/none"], "src/none does not exist."],
  [{}, ["--verify", "--dry-run"], "--verify has to write the files."],
  [installedAs("vitest", "1.6.1"), [], "a.test.ts:1:1: error: `mocker migrate` has not been tested with vitest 1.6.1."],
  [installedAs("vitest-mock-extended", "7.0.0"), [], "has not been tested with vitest-mock-extended 7.0.0."],
  [{ "src/b.test.ts": BEFORE.replace("vitest-", "jest-") }, [], "under jest, and this file runs under vitest."],
  [
    { "src/b.test.ts": `import { jest } from "@jest/globals";\n${BEFORE.replace("vitest-", "jest-")}` },
    [],
    "jest-mock-extended is not installed",
  ],
])("it refuses %j %j", async ([files, args, message]) => {
  const project = await uncommitted(files);
  const { status, stderr } = await project.mocker("migrate", "--allow-dirty", ...args);
  expect(stderr).toContain(message);
  expect([status, project.read("src/a.test.ts")]).toEqual([2, BEFORE]);
});

test("a helper stays for a file that needs it, in another package and behind an alias", async () => {
  const compilerOptions = { strict: true, module: "preserve", skipLibCheck: true, types: [] };
  const helper = `${IMPORTS}export const repo = mock<Repo>();\nexport const other = mock<Repo>();\n`;
  const project = await uncommitted({
    "src/package.json": { name: "core", type: "module" },
    "src/shelf.ts": helper,
    "src/index.ts": 'export * from "./shelf.js";\n',
    "app/tsconfig.json": { compilerOptions: { ...compilerOptions, paths: { "#fakes": ["../src/index.ts"] } } },
    "app/untouched.ts": 'import { repo } from "#fakes";\nexport const method: keyof typeof repo.find = "calledWith";\n',
    "set-up/package.json": { name: "set-up", type: "module" },
    "set-up/a.ts":
      'import { mock, VitestMockExtended } from "vitest-mock-extended";\nVitestMockExtended.configure({});\nmock();\n',
  });
  await commit(project);
  const { stdout } = await run(
    join(project.modules, ".bin/mocker"),
    ["migrate", ".", "../set-up"],
    project.path("src"),
  );
  expect(stdout).toMatch(/^shelf\.ts:4:21: not moved: \.\.\/app\/untouched\.ts:2 would get a type error/m);
  expect(stdout).toMatch(/set-up\/a\.ts:2:1: not moved \(2 uses in this file\): .*`configure`/);
  expect(stdout).not.toContain("npm uninstall");
  expect(project.read("src/shelf.ts")).toContain("repo = mock<Repo>();\nexport const other = mockOf<Repo>();");
  expect(project.read("src/a.test.ts")).toBe(AFTER);
});

test("the edit is tidy: the order of imports, names that are free, comments, parentheses, and the project's formatter", async () => {
  const long = `mock<Repo>().find.calledWith("${"a".repeat(20)}").mockReturnValue("bbbbbbbbbbbb");\n`;
  const project = await migrated({
    "package.json": { type: "module", devDependencies: { vitest: "*", prettier: "*" } },
    "src/formatted.test.ts": `${IMPORTS}\n${long.replace("bbbbbb", "")}`,
    "src/types-first.ts": `import type { Repo } from "./ports.js";
import { mock } from "vitest-mock-extended";
export let  repo: ReturnType<typeof mock<Repo>>;\n`,
    "src/unformatted.test.ts": `${IMPORTS}\n  ${long}`,
    "src/a.test.ts": `import { expect } from "vitest";
import { any, mock, mockDeep, mocked } from "vitest-mock-extended";
import type { Repo } from "./ports.js";
const arg = [1,2];
let later: ReturnType<typeof mock<Repo>>, deep: ReturnType<typeof mockDeep<Repo>>;
const repo = mock<Repo>();
repo.find.calledWith(any());
repo.find
  // Only Ann.
  .calledWith("ann")
  .mockReturnValue("a");
repo.find // Only Bo.
  .calledWith("bo").mockReturnValue("b");
repo.find
  // @ts-expect-error: one too many
  .calledWith(1, 2);
(repo.find as any).calledWith(1).mockReturnValue("c");
expect(mocked(repo));
`,
  });
  expect(project.read("src/a.test.ts")).toBe(`import type { MockOf } from "mocker-ts/vitest/spies";
import { arg as mockerArg, calledWith, mockOf } from "mocker-ts/vitest/spies";
import { expect, vi } from "vitest";
import type { Repo } from "./ports.js";
const arg = [1,2];
let later: MockOf<Repo>, deep: ReturnType<typeof mockOf.deep<Repo>>;
const repo = mockOf<Repo>();
calledWith(repo.find, mockerArg.any());
calledWith(repo.find, "ann")
  // Only Ann.
  .mockReturnValue("a");
calledWith(repo.find, "bo") // Only Bo.
  .mockReturnValue("b");
calledWith(repo.find,
  // @ts-expect-error: one too many
  1, 2);
calledWith(repo.find as any, 1).mockReturnValue("c");
expect(vi.mocked(repo));
`);
  expect(project.read("src/types-first.ts")).toMatch(/^import type \{ MockOf \}.*\nimport type \{ Repo \}.*\nexport/);
  expect(project.read("src/formatted.test.ts")).toMatch(/\.mockReturnValue\(\n {2}"bbbbbb",\n\);\n$/);
  expect(project.read("src/unformatted.test.ts")).toMatch(/\n {2}calledWith\(.*;\n$/);
});

test("what it cannot move is listed and keeps working, and the rest of its file moves", async () => {
  const head = `import { expect, test } from "vitest";\n${IMPORTS}`;
  const kept = {
    "src/broken.ts": Buffer.from(`${BEFORE}const = ;\n`),
    "src/latin.ts": Buffer.from(`${BEFORE}// café\n`, "latin1"),
    "src/loaded.test.ts": Buffer.from(`import { test } from "vitest";
import { db } from "./helper.js";
test("loaded", async () => {
  const library = await import("vitest-mock-extended");
  db.repo.find("1");
  library.mockReset(db);
});\n`),
    "src/spread.test.ts": Buffer.from(`${head}test("spread", () => {
  const repo = mock<Repo>();
  const alias: any = repo;
  alias.find.calledWith(...["1"]).mockReturnValue("a");
  expect(repo.find("1")).toBe("a");
});\n`),
  };
  const project = await migrated({
    ...kept,
    "src/typed.ts": `${IMPORTS}const repo = mock<Repo>();
export const method: keyof typeof repo.find = "calledWith";
mock<Repo>();\n`,
    "src/helper.ts": `${IMPORTS.replace("{ mock }", "{ mockDeep }")}export const db = mockDeep<{ repo: Repo }>();\n`,
    "src/a.test.ts": `${head.replace("{ mock }", "{ type MockProxy, mock, mockClear }")}const options = { fallbackMockImplementation: () => "other" };
test("options", () => {
  const old: MockProxy<Repo> = mock<Repo>({}, options);
  const moved = mock<Repo>();
  old.find.calledWith("1").mockReturnValue("a");
  expect([old.find("1"), old.find("2"), moved.find("1")]).toEqual(["a", "other", undefined]);
  mockClear(old);
  expect(old.find).not.toHaveBeenCalled();
});\n`,
  });
  for (const [path, bytes] of Object.entries(kept)) expect(readFileSync(project.path(path))).toEqual(bytes);
  expect(project.output.match(/^.*not moved.*$|^Moved.*/gm)).toMatchInlineSnapshot(`
    [
      "src/a.test.ts:7:32: not moved (3 uses in this file): its options are not written out as an object",
      "src/broken.ts:4:1: not moved: the file has a syntax error on line 5",
      "src/latin.ts:4:1: not moved: the file is not valid UTF-8 or UTF-16 on line 5",
      "src/loaded.test.ts:4:32: not moved: the library is used as a whole",
      "src/spread.test.ts:7:14: not moved (2 uses in this file): its arguments are spread, and the library compares each by identity",
      "src/typed.ts:5:14: not moved: this line would get a type error: Type '"calledWith"' is not assignable to type 'keyof MockInstance<(id: unknown) => string>'.",
      "Moved 4 of 13 uses in 3 files.",
    ]
  `);
  expect(project.output).not.toContain("npm uninstall");
  expect((await testResults(project, "vitest")).map(({ status }) => status)).toEqual(["passed", "passed", "passed"]);
});

const LIBRARY = 'const { mock } = require("jest-mock-extended");\n';
const PASSES = `${LIBRARY}test("passes", () => void mock().find());\n`;
const isOld = (mock: string) => `Object.keys(${mock}).includes("_isMockObject")`;

function underJest(files: Files): Promise<Project> {
  const scripts = { test: "eslint . && jest -i --no-watchman --coverage --testPathIgnorePatterns /server/" };
  const manifest = { scripts, jest: { transform: {} }, devDependencies: { jest: "*", "jest-mock-extended": "*" } };
  return Project.create({ ...files, "package.json": manifest }, "jest").then(commit);
}

test("--verify restores the helper that changes how a test ends, and nothing else", async () => {
  const helper = `${LIBRARY}exports.make = () => mock();\n`;
  const moved = {
    "helped.test.js": `${PASSES}test("helped", () => expect(${isOld('require("./helper.js").make()')}).toBe(true));\n`,
    "unsteady.test.js": `${LIBRARY}const fs = require("node:fs");
test("first run", () => { mock(); fs.writeFileSync("ran", "", { flag: "wx" }); });\n`,
    "once.test.js": `${LIBRARY}const fs = require("node:fs");
test("not the second run", () => { mock(); fs.appendFileSync("runs", "."); expect(fs.statSync("runs").size).not.toBe(2); });\n`,
    "server/needs-server.test.js": PASSES,
  };
  const project = await underJest({ ...moved, "helper.js": helper });
  const outcome = await project.mocker("migrate", "--verify");
  expectSuccess(outcome);
  expect(outcome.stderr).toContain("after: jest -i --no-watchman --testPathIgnorePatterns /server/\n");
  expect(outcome.stderr).toMatch(/unsteady\.test\.js:1:1: warning: These tests end differently/);
  expect(outcome.stdout).toMatchInlineSnapshot(`
    "updated helped.test.js
    updated once.test.js
    updated server/needs-server.test.js
    updated unsteady.test.js
    helper.js:2:22: not moved: after the move, in helped.test.js, "helped" passed before, and then failed: Error: expect(received).toBe(expected) // Object.is equality
    Moved 4 of 5 uses in 4 files.
    3 tests ended as before, once 1 file had been restored.
    Moved, but in no test that passes:
      server/needs-server.test.js
      unsteady.test.js
    "
  `);
  expect(project.read("helper.js")).toBe(helper);
  for (const path of Object.keys(moved)) expect(project.read(path)).toContain("mockOf()");
  expect(project.has("coverage")).toBe(false);
});

test("--verify restores the one test file that ends the runner", async () => {
  const exits = `${LIBRARY}test("exits", () => void (${isOld("mock()")} || process.exit(1)));\n`;
  const project = await underJest({ "exits.test.js": exits, "passes.test.js": PASSES });
  expect((await project.mocker("migrate", "--verify")).stdout).toMatchInlineSnapshot(`
    "updated passes.test.js
    exits.test.js:2:39: not moved: after the move, jest ended with no report: process.exit called with "1"
    Moved 1 of 2 uses in 1 file.
    2 tests ended as before, once 1 file had been restored.
    "
  `);
  expect(project.read("exits.test.js")).toBe(exits);
});

test("--verify leaves no temporary file when it is killed while the tests run", async () => {
  const project = await underJest({
    "temp/keep": "",
    "kills.test.js": `${PASSES}const fs = require("node:fs");
fs.writeFileSync("seen", fs.readdirSync("temp").join());
process.kill(process.ppid, "SIGKILL");\n`,
  });
  const { output } = await project.exec("mocker", ["migrate", "--verify"], { TMPDIR: project.path("temp") });
  expect(output).toMatch(/^Running the tests before and after.*\n$/);
  expect(project.read("seen")).toContain("mocker-");
  const others = () => readdirSync(project.path("temp")).filter((name) => !/^(keep$|jest)/.test(name));
  await expect.poll(others, { timeout: 60_000 }).toEqual([]);
});
