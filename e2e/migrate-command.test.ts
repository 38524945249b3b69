import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { expectSuccess } from "./support/case.js";
import { commit, filesIn, testResults, tsconfigFor } from "./support/migration.js";
import { type Files, Project } from "./support/project.js";
import { mustRun } from "./support/run.js";

const PORTS = "export interface Repo {\n  find(id: unknown): string;\n}\n";
const IMPORTS = 'import { mock } from "vitest-mock-extended";\nimport type { Repo } from "./ports.js";\n';
const BEFORE = `${IMPORTS}\nmock<Repo>();\n`;
const AFTER = 'import { MockRepo } from "./mocks/repo.mock.js";\n\nnew MockRepo();\n';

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

test("a dry run shows the diff, or gives JSON, and writes nothing", async () => {
  const project = await uncommitted({ "pnpm-lock.yaml": "" });
  const before = filesIn(project.root);

  const { stdout } = await project.mocker("migrate", "--dry-run", "--diff");
  expect(stdout).toMatch(/would update src\/a\.test\.ts\n[\s\S]*-mock<Repo>\(\);\n\+new MockRepo\(\);/);
  expect(stdout).toContain("Would move 1 of 1 use in 1 file, with 1 generated mock.");
  expect(JSON.parse((await project.mocker("migrate", "--dry-run", "--json")).stdout)).toEqual({
    dryRun: true,
    files: [
      { path: "src/a.test.ts", status: "updated" },
      { path: ".mockery.yaml", status: "created" },
      { path: "src/mocks/repo.mock.ts", status: "created" },
    ],
    moved: 1,
    mocks: 1,
    left: [],
    remove: ["pnpm remove vitest-mock-extended"],
    problems: [],
  });
  expect(filesIn(project.root)).toEqual(before);
});

test("it refuses files that git could not restore", async () => {
  const project = await uncommitted({
    "tsconfig.build.json": { compilerOptions: { outDir: "dist" }, exclude: ["**/*.test.ts"] },
  });
  const expectRefused = async (...reasons: string[]) => {
    const before = filesIn(project.root);
    const { status, stderr } = await project.mocker("migrate");
    for (const reason of [...reasons, "--allow-dirty"]) expect(stderr).toContain(reason);
    expect([status, filesIn(project.root)]).toEqual([2, before]);
  };
  await expectRefused("src/a.test.ts: it is in no git repository");
  (await commit(project)).write({ "src/a.test.ts": `${BEFORE}// new\n`, "src/b.test.ts": BEFORE });
  await expectRefused("src/a.test.ts: it has changes that are not committed", "src/b.test.ts: git does not track it");

  (await commit(project)).write({ "notes.txt": "A file that it does not edit may be dirty." });
  const { status, stdout } = await project.mocker("migrate");
  expect([status, project.read("src/b.test.ts")]).toEqual([0, AFTER]);
  expect(stdout).toContain('updated tsconfig.build.json: add "**/mocks/**" to "exclude"');
});

test("where a mock cannot be written, no file changes", async () => {
  const project = await uncommitted({ "src/mocks": "a file in the folder's place" });
  const before = filesIn(project.root);
  const { status, stderr } = await project.mocker("migrate", "--allow-dirty");
  expect([status, filesIn(project.root)]).toEqual([2, before]);
  expect(stderr).toContain("src/mocks");
});

test("wrong input gets an error with its fix", async () => {
  const project = await uncommitted();
  expect(await project.mocker("migrate", "src/none")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("src/none does not exist."),
  });
  project.write({ "src/b.test.ts": BEFORE.replace("vitest-", "jest-") });
  expect((await project.mocker("migrate")).stderr).toMatch(/b\.test\.ts:1:1.*jest-mock-extended is not installed/);
  project.write({ ".mockery.yaml": "templat: spy\n" });
  expect((await project.mocker("migrate")).stderr).toMatch(/^\.mockery\.yaml:1:1: error/);
});

test("a suite moves one folder at a time, into the config that it has", async () => {
  const config = "# Ours.\npackages:\n  ./src/ports.ts:\n    interfaces: [Repo] # strict\n";
  const elsewhere = BEFORE.replace("./ports", "../src/ports");
  const project = await migrated({ ".mockery.yaml": config, "test/b.test.ts": elsewhere }, "src");
  expect(project.read("src/a.test.ts")).toContain("new MockRepoSpy();");
  expect(project.read("src/mocks/repo.mock.ts")).toContain("defineMock<");
  expect(project.read(".mockery.yaml")).toMatch(/^# Ours\.[\s\S]*# strict/);
  expect(project.read("test/b.test.ts")).toBe(elsewhere);
  expect(project.output).not.toContain("npm uninstall");

  const edited = project.read(".mockery.yaml");
  expect((await project.mocker("migrate", "--allow-dirty")).stdout).toContain("npm uninstall vitest-mock-extended");
  expect(project.read("test/b.test.ts")).toContain("new MockRepoSpy();");
  expect(project.read(".mockery.yaml")).toBe(edited);
  expectSuccess(await project.mocker("check"));
});

test("each file keeps its encoding, line endings, quotes and comments", async () => {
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
  const project = await uncommitted(Object.fromEntries(written(BEFORE)));
  const { stdout } = await project.mocker("migrate", "--dry-run", "--diff", "src/crlf.test.ts", "src/bom.test.ts");
  await commit(project.write({ "moves.patch": stdout }));
  await mustRun("git", ["apply", "--check", "moves.patch"], project.root);

  expectSuccess(await project.mocker("migrate"));
  for (const [path, bytes] of written(AFTER) as [string, Buffer][])
    expect.soft(readFileSync(project.path(path), "latin1"), path).toBe(bytes.toString("latin1"));
});

test("a file that is not UTF-8 is left as it is, since saving it would lose a letter", async () => {
  const bytes = Buffer.from(`${BEFORE}// café\n`, "latin1");
  const project = await migrated({ "src/latin.test.ts": bytes });
  expect(project.output).toContain("the file is not valid UTF-8 or UTF-16 on line 5");
  expect(readFileSync(project.path("src/latin.test.ts"))).toEqual(bytes);
});

test("new imports follow the file's aliases, and take names that are free", async () => {
  const compilerOptions = {
    strict: true,
    module: "esnext",
    moduleResolution: "bundler",
    paths: { "@/*": ["./src/*"] },
  };
  const project = await migrated({
    "tsconfig.json": { compilerOptions: { ...compilerOptions, skipLibCheck: true, noEmit: true } },
    "src/a.test.ts": `import { any, mock } from "vitest-mock-extended";
import type { Repo } from "@/ports";
const [arg, MockRepo] = [1,2];
const repo: Repo = mock<Repo>();
mock<Repo>().find.calledWith(any()).mockReturnValue("a");
let later: ReturnType<typeof mock<Repo>>;
let inline: ReturnType<typeof mock<{ now(): number }>>;
`,
  });
  expect(
    project.read("src/a.test.ts"),
  ).toBe(`import { arg as mockerArg, calledWith, type MockOf } from "mocker-ts/vitest/spies";
import { MockRepo as MockRepo2 } from "@/mocks/repo.mock";
import type { Repo } from "@/ports";
const [arg, MockRepo] = [1,2];
const repo: Repo = new MockRepo2();
calledWith(new MockRepo2().find, mockerArg.any()).mockReturnValue("a");
let later: MockRepo2;
let inline: MockOf<{ now(): number }>;
`);
});

test("the edit is tidy: comments, parentheses, one import of a module, and a namesake's file", async () => {
  const project = await migrated({
    ".mockery.yaml": "packages:\n  ./src/ports.ts:\n    interfaces: [Repo]\n",
    "src/legacy.ts": PORTS,
    "src/a.test.ts": `import { expect } from "vitest";
import { mock, mocked } from "vitest-mock-extended";
import type { Repo } from "./legacy.js";
const repo = mock<Repo>();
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
  expect(project.read("src/a.test.ts")).toBe(`import { expect, vi } from "vitest";
import { calledWith } from "mocker-ts/vitest/spies";
import { MockRepo } from "./mocks/legacy-repo.mock.js";
const repo = new MockRepo();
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
});

test("data becomes partial, unless some code may read a property that it was not given", async () => {
  const readers = {
    unread: "export const read = (user: User) => user.id;",
    other: "export const read = (_: User, error: Error, list: string[], n: number) => [error.name, list[n]];",
    direct: "export const read = (user: User) => user.name;",
    structural: "export const read = <N>(named: { name: N }) => named.name;",
    destructured: "export const read = ({ name }: User) => name;",
    computed: "export const read = (user: User, key: keyof User) => user[key];",
    generic: "export const read = <T>(value: T, key: keyof T) => value[key];",
  };
  const files = Object.entries(readers).flatMap(([name, code]) => [
    [`src/${name}.ts`, `import type { User } from "./user.js";\n${code}\n`],
    [
      `src/${name}.test.ts`,
      `${IMPORTS.replace(/Repo.*/, 'User } from "./user.js";')}import "./${name}.js";\nmock<User>({ id: "1" });\n`,
    ],
  ]);
  const user = "export interface User { id: string; name: string }";
  const project = await migrated({ ...Object.fromEntries(files), "src/user.ts": user });
  const partials = Object.keys(readers).filter((name) => project.read(`src/${name}.test.ts`).includes("partial<User>"));
  expect(partials).toEqual(["unread", "other"]);
});

test("in a workspace, no test imports a mock from another package's folder", async () => {
  const compilerOptions = { strict: true, module: "nodenext", skipLibCheck: true, types: ["node"] };
  const project = await migrated({
    "app/package.json": { type: "module" },
    "app/b.test.ts": BEFORE.replace("./ports", "../src/ports"),
    "src/c.test.ts": `${IMPORTS.replace(/Repo.*/, 'Socket } from "node:net";')}mock<Socket>().setNoDelay();\n`,
    "tsconfig.json": { compilerOptions, exclude: ["**/*.test.ts"] },
  });
  expect([project.read("src/a.test.ts"), project.read("app/b.test.ts")]).toEqual([
    AFTER,
    expect.stringContaining("mockOf<Repo>();"),
  ]);
  expect(project.read(".mockery.yaml")).toContain("members: [ setNoDelay ]");
});

test("a formatted file is formatted again, and no other", async () => {
  const long = `mock<Repo>().find.calledWith("${"a".repeat(20)}").mockReturnValue("bbbbbb");\n`;
  const project = await migrated({
    "package.json": { type: "module", devDependencies: { vitest: "*", prettier: "*" } },
    "src/a.test.ts": `${IMPORTS}\n${long}`,
    "src/b.test.ts": `${IMPORTS}\n  ${long}`,
    "src/c.test.ts": `${IMPORTS.replace(/Repo.*/, 'Socket } from "node:net";')}\nmock<Socket>().end();\n`,
  });
  expect((await project.exec("prettier", ["--list-different", "src/**/*.ts", ".mockery.yaml"])).stdout).toBe(
    "src/b.test.ts\n",
  );
  expect(project.read("src/b.test.ts")).toMatch(/\n {2}calledWith\(.*;\n$/);
});

test("what it cannot move is listed, and keeps working", async () => {
  const head = `import { expect, test } from "vitest";\n${IMPORTS}`;
  const kept = {
    "src/broken.ts": `${BEFORE}const = ;\n`,
    "src/loaded.test.ts": `import { test } from "vitest";
import { db, user } from "./helper.js";
test("loaded", async () => {
  const { mockReset } = await import("vitest-mock-extended");
  db.repo.find("1");
  for (const each of [db, user]) mockReset(each);
});\n`,
    "src/spread.test.ts": `${head}test("spread", () => {
  const repo: any = mock<Repo>();
  repo.find.calledWith(...["1"]).mockReturnValue("a");
  expect(repo.find("1")).toBe("a");
});\n`,
    "src/typed.ts": `${IMPORTS}const make = () => mock<Repo>().find;
export const method: keyof ReturnType<typeof make> = "calledWith";
mock<Repo>();\n`,
  };
  const project = await migrated({
    ...kept,
    "src/helper.ts": `${IMPORTS.replace("{ mock }", "{ mock, mockDeep }")}export const db = mockDeep<{ repo: Repo }>();
export const user = mock<{ id: string }>({ id: "1" });\n`,
    "src/a.test.ts": `${head.replace("{ mock }", "{ mock, mockClear }")}const options = { fallbackMockImplementation: () => "other" };
test("options", () => {
  const [old, moved] = [mock<Repo>({}, options), mock<Repo>()];
  old.find.calledWith("1").mockReturnValue("a");
  expect([old.find("1"), old.find("2"), moved.find("1")]).toEqual(["a", "other", undefined]);
  mockClear(old);
  expect(old.find).not.toHaveBeenCalled();
});\n`,
  });
  for (const [path, text] of Object.entries(kept)) expect(project.read(path)).toBe(text);
  expect(project.output.match(/^.*not moved.*$|^Moved.*/gm)).toMatchInlineSnapshot(`
    [
      "src/a.test.ts:8:25: not moved: its options are not written out as an object",
      "src/broken.ts:4:1: not moved: the file has a syntax error on line 5",
      "src/loaded.test.ts:4:31: not moved: the library is loaded by \`require\` or \`import()\`",
      "src/spread.test.ts:6:13: not moved (2 uses in this file): this \`calledWith\` cannot be moved: its arguments are spread, and the library compares each by identity",
      "src/typed.ts:4:1: not moved (2 uses in this file): this line would get a type error: Type '"calledWith"' is not assignable to type 'keyof MockInstance<(id: unknown) => string>'.",
      "Moved 5 of 12 uses in 2 files, with 1 generated mock.",
    ]
  `);
  expect(project.output).not.toContain("npm uninstall");
  expect((await testResults(project, "vitest")).map(({ status }) => status)).toEqual(["passed", "passed", "passed"]);
  expect((await project.mocker("migrate", "--allow-dirty")).stdout).toContain("Nothing changed");
});

test("a library that the project configures stays", async () => {
  const setup = 'import { VitestMockExtended } from "vitest-mock-extended";\nVitestMockExtended.configure({});\n';
  const project = await migrated({ "src/setup.ts": setup });
  expect(project.output).toMatch(/a\.test\.ts:4:1: not moved: .*`configure`/);
  expect(project.has(".mockery.yaml")).toBe(false);
});

test("a user's file at a mock's path stays, and a type that loses `unstubbed` throws", async () => {
  const project = await uncommitted({
    "src/a.test.ts": `import { test } from "vitest";\n${IMPORTS}test("calls", () => void mock<Repo>().find(1));\n`,
    "src/mocks/repo.mock.ts": "export const own = 1;\n",
  });
  expectSuccess(await project.mocker("migrate", "--allow-dirty"));
  expect(project.read("src/mocks/repo.mock.ts")).toBe("export const own = 1;\n");

  project.write({ ".mockery.yaml": project.read(".mockery.yaml").replace("unstubbed: undefined", "") });
  expectSuccess(await project.mocker("generate"));
  expect((await testResults(project, "vitest"))[0]?.failureMessages[0]).toContain("Repo.find");
});
