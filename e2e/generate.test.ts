import { rmSync, statSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { contentsOf } from "../src/testing/folder.js";
import { CLOCK_MOCK, CONFIG, port, portsProject, REPO_MOCK } from "./support/ports.js";
import { run } from "./support/run.js";

describe("generate", () => {
  test("writes what changed, touches nothing else, and gives the same from any folder", async () => {
    const project = await portsProject();
    expect(await project.mocker()).toMatchObject({
      status: 0,
      stdout: `created ${CLOCK_MOCK}\ncreated ${REPO_MOCK}\n2 mocks in 2 files: 2 created.\n`,
      stderr: "",
    });

    project.write({
      "src/repo.ts": port("Repo", "find", "save"),
      [CLOCK_MOCK]: project.read(CLOCK_MOCK).replaceAll("\n", "\r\n"),
    });
    const { ino, mtimeMs } = statSync(project.path(CLOCK_MOCK));
    const { stdout } = await run(join(project.modules, ".bin/mocker"), ["generate"], project.path("src"));
    expect(stdout).toBe("updated mocks/repo.mock.ts\n2 mocks in 2 files: 1 updated, 1 unchanged.\n");
    expect(project.read(REPO_MOCK)).toContain("save(");
    expect(statSync(project.path(CLOCK_MOCK))).toMatchObject({ ino, mtimeMs });
  });

  test("--dry-run, --diff and --print show the result and touch nothing", async () => {
    const project = await portsProject();
    const before = contentsOf(project.root);
    const dry = await project.mocker("generate", "--", "--dry-run=yes", "--diff");
    const printed = await project.mocker("--print", "--only", "src/repo.ts");
    expect(contentsOf(project.root)).toEqual(before);
    expect(project.has("node_modules")).toBe(false);

    expect(dry.stdout).toContain(`would create ${REPO_MOCK}\n--- /dev/null\n+++ b/${REPO_MOCK}\n`);
    expect(dry.stdout).toMatch(/2 to create\. Dry run: nothing was written\.\n$/);
    expect(await project.mocker("--quiet")).toMatchObject({ status: 0, output: "" });
    expect(printed.stdout).toBe(project.read(REPO_MOCK));
  });

  test("says what `members` would save of a wide mock, but only as it creates the file", async () => {
    const methods = Array.from({ length: 301 }, (_, n) => `m${n}`);
    const project = await portsProject({
      "src/repo.ts": port("Repo", ...methods),
      "src/clock.ts": port("Clock", ...methods.slice(1)),
    });
    const { status, stderr } = await project.mocker();
    const size = Math.round(project.read(REPO_MOCK).length / 1000);
    expect(status).toBe(0);
    expect(stderr.replace(/^.mockery.yaml:\d+:\d+: /, "")).toBe(
      `warning: MockRepo has 301 signatures in a file of ${size} kB, which slows each type check.
  Set \`members\` to those of its 301 members that the tests use. The others then take one line each, and no signature.\n`,
    );

    project.write({ "src/repo.ts": port("Repo", ...methods, "more") });
    expect(await project.mocker()).toMatchObject({ stdout: expect.stringContaining("1 updated"), stderr: "" });

    rmSync(project.path(REPO_MOCK));
    rmSync(project.path("src/clock.ts"));
    rmSync(project.path(CLOCK_MOCK));
    project.write({ ".mockery.yaml": `members: [${methods}]\n${CONFIG}` });
    expect(await project.mocker()).toMatchObject({ stdout: expect.stringContaining("1 created"), stderr: "" });
  });

  test("reports an orphan, but not with --only, and --prune deletes it and nothing else", async () => {
    const project = await portsProject({ "src/mocks/mine.ts": "export {};\n" });
    await project.mocker();
    rmSync(project.path("src/clock.ts"));

    const reported = await project.mocker();
    expect(reported.status).toBe(0);
    expect(reported.stderr).toContain(`${CLOCK_MOCK}:1:1: warning: This mock is orphaned`);
    expect((await project.mocker("--only", "src/repo.ts", "--prune")).output).not.toContain("clock");
    expect((await project.mocker("--prune", "--dry-run")).stdout).toContain(`would delete ${CLOCK_MOCK}`);
    expect(project.has(CLOCK_MOCK)).toBe(true);

    expect(JSON.parse((await project.mocker("--prune", "--json")).stdout)).toEqual({
      dryRun: false,
      cached: true,
      files: [
        { path: REPO_MOCK, status: "unchanged", mocks: ["MockRepo"] },
        { path: CLOCK_MOCK, status: "deleted", mocks: [] },
      ],
      imports: [],
      problems: [],
    });
    expect(Object.keys(contentsOf(project.path("src/mocks")))).toEqual(["mine.ts", "repo.mock.ts"]);
  });

  test("does not replace a file that it did not write, short of force-file-write", async () => {
    const project = await portsProject({ [REPO_MOCK]: "// mine\n" });
    const before = contentsOf(project.root);

    const refused = await project.mocker();
    expect(refused).toMatchObject({ status: 2, stdout: "" });
    expect(refused.stderr).toMatch(/^\.mockery\.yaml:\d+:\d+: error: .*repo\.mock\.ts.*\n.*force-file-write/);
    expect(contentsOf(project.root)).toEqual(before);

    const preview = await project.mocker("--force-file-write", "--dry-run", "--json");
    expect(JSON.parse(preview.stdout).files).toContainEqual(
      expect.objectContaining({ path: REPO_MOCK, status: "updated", replaced: true }),
    );
    const { status, stdout } = await project.mocker("--force-file-write");
    expect(stdout).toContain(`replaced ${REPO_MOCK}, which mocker did not write\n`);
    expect([status, stdout.split("\n").at(-2)]).toEqual([0, "2 mocks in 2 files: 1 created, 1 replaced."]);
    expect(project.read(REPO_MOCK)).toContain("MockRepo");
  });

  test("reports all problems together, as text and as JSON, and writes nothing", async () => {
    const project = await portsProject({
      ".mockery.yaml": "runner: none\npackages:\n  ./src:\n    interfaces:\n      Clock:\n      Rpeo:\n      Mailer:\n",
    });
    const { status, stdout, stderr } = await project.mocker("--json");
    expect(status).toBe(2);
    expect(stderr).toMatch(/\.mockery\.yaml:6:7: error: .*Rpeo[\s\S]*\.mockery\.yaml:7:7: error: .*Mailer/);
    expect(JSON.parse(stdout)).toMatchObject({
      files: [],
      problems: [6, 7].map((line) => ({ severity: "error", file: ".mockery.yaml", line, column: 7 })),
    });
    expect(project.has("src/mocks")).toBe(false);
  });

  test("takes a package, names and settings as arguments, and then reads no config", async () => {
    const project = await portsProject({ ".mockery.yaml": "not: [a config" });
    const flags = [
      "--template",
      "spy",
      "--template",
      "func",
      "--dir",
      "my fakes",
      "--mockname",
      "Fake{{InterfaceName}}",
    ];
    expect(await project.mocker("generate", "./src", "Repo,Clock", ...flags)).toMatchObject({ status: 0, stderr: "" });
    expect(project.read("my fakes/repo.mock.ts")).toContain("FakeRepo");
    expect(project.read("my fakes/clock.mock.ts")).not.toContain("mocker-ts");
  });
});

describe("several configs", () => {
  const workspace = {
    "packages/a/.mockery.yaml": CONFIG,
    "packages/a/src/a.ts": port("A", "run"),
    "packages/b/.mockery.yaml": CONFIG,
    "packages/b/src/b.ts": port("B", "run"),
  };

  test("are all written, or none", async () => {
    const project = await portsProject({ ...workspace, "packages/b/.mockery.yaml": `${CONFIG}dri: x\n` });
    const failed = await project.mocker("--config", "packages/*/.mockery.yaml");
    expect(failed).toMatchObject({ status: 2, stderr: expect.stringContaining("packages/b/.mockery.yaml:5:1") });
    expect(project.has("packages/a/src/mocks")).toBe(false);

    project.write(workspace);
    const { stdout } = await project.mocker(
      "-c",
      "packages/*/.mockery.yaml",
      "-c",
      ".mockery.yaml",
      "-c",
      "packages/a",
    );
    expect(stdout).toContain("created packages/b/src/mocks/b.mock.ts");
    expect(stdout).toContain("4 mocks in 4 files: 4 created.");
  });

  test("take --only together", async () => {
    const project = await portsProject(workspace);
    const mock = "packages/b/src/mocks/b.mock.ts";
    expect(await project.mocker("-c", "packages/*/.mockery.yaml", "--only", mock)).toMatchObject({
      status: 0,
      stdout: `created ${mock}\n1 mock in 1 file: 1 created.\n`,
      stderr: "",
    });
  });

  test("report, once, a path of --only that means nothing to any", async () => {
    const project = await portsProject(workspace);
    const only = ["--only", "packages/b/src", "--only", "nope.ts"];
    const { status, stderr } = await project.mocker("-c", "packages/*/.mockery.yaml", ...only);
    expect(status).toBe(2);
    expect(stderr.match(/`--only` names \S+/g)).toEqual([expect.stringContaining("nope.ts")]);
  });

  test("may not write one file, and a glob must match", async () => {
    const project = await portsProject({ "twin.yaml": CONFIG });
    const { status, stderr } = await project.mocker("-c", ".mockery.yaml", "-c", "twin.yaml", "-c", "none/*.yaml");
    expect(status).toBe(2);
    expect(stderr).toContain(`Both .mockery.yaml and twin.yaml write ${REPO_MOCK}.`);
    expect(stderr).toContain("No config file matches none/*.yaml.");
  });
});

test("check names each kind of drift with its diff, and the command that it gives mends them", async () => {
  const project = await portsProject({ "src/mailer.ts": port("Mailer", "send"), "src/old.ts": port("Old", "run") });
  const flags = ["--mockname", "The{{InterfaceName}}"];
  await project.mocker(...flags);
  project.write({ "src/repo.ts": port("Repo", "find", "save"), [CLOCK_MOCK]: `${project.read(CLOCK_MOCK)}// edit\n` });
  for (const path of ["src/mocks/mailer.mock.ts", "src/old.ts"]) rmSync(project.path(path));
  const before = contentsOf(project.root);

  const { status, stdout } = await project.mocker("check", ...flags);
  expect(status).toBe(1);
  expect(stdout).toMatch(/^stale src\/mocks\/clock\.mock\.ts\n[\s\S]*^-\/\/ edit$[\s\S]*^\+ +save\(/m);
  const json = await project.mocker("check", "--json", ...flags);
  const report = JSON.parse(json.stdout);
  expect([json.status, report.ok]).toEqual([1, false]);
  expect(report.files.map(({ status, path }) => `${status} ${path}`)).toEqual([
    `stale ${CLOCK_MOCK}`,
    "missing src/mocks/mailer.mock.ts",
    `stale ${REPO_MOCK}`,
    "orphaned src/mocks/old.mock.ts",
  ]);
  expect(stdout).toContain(`2 stale, 1 missing, 1 orphaned. Run \`${report.fix}\`.`);
  expect(contentsOf(project.root)).toEqual(before);

  await run("sh", ["-c", report.fix], project.root, { PATH: `${join(project.modules, ".bin")}:${process.env.PATH}` });
  expect(await project.mocker("check", ...flags)).toMatchObject({
    status: 0,
    stdout: "3 mocks in 3 files: up to date.\n",
  });
});

test("check --quiet leaves the diffs out of its text, but not out of its JSON", async () => {
  const project = await portsProject();
  await project.mocker();
  project.write({ "src/repo.ts": port("Repo", "find", "save") });

  const text = await project.mocker("check", "--quiet");
  expect(text.status).toBe(1);
  expect(text.stdout).toContain(`stale ${REPO_MOCK}`);
  expect(text.stdout).not.toContain("save(");
  const json = await project.mocker("check", "--quiet", "--json");
  expect(JSON.parse(json.stdout).files).toEqual([
    { path: REPO_MOCK, status: "stale", diff: expect.stringMatching(/^\+ +save\(/m) },
  ]);
});

test("list gives each export its mock, or the reason that it has none", async () => {
  const project = await portsProject({ "src/user.ts": "export interface User { id: string }\n" });
  const { status, stdout } = await project.mocker("list");
  expect(status).toBe(0);
  expect(stdout).toMatch(/^\.\/src\n/);
  expect(stdout).toContain(`  Repo   interface  MockRepo in ${REPO_MOCK} (expect)\n`);
  expect(stdout).toMatch(/ {2}User {3}interface {2}no mock: .*plain data/);

  expect(JSON.parse((await project.mocker("list", "--json")).stdout).exports).toContainEqual({
    config: ".mockery.yaml",
    package: "./src",
    name: "Repo",
    kind: "interface",
    file: "src/repo.ts",
    line: 1,
    column: 18,
    mocks: [{ name: "MockRepo", path: REPO_MOCK, template: "expect", lostTypeParameters: [] }],
  });
  expect(project.has("src/mocks")).toBe(false);
});

test("list names the members that lost their type parameters", async () => {
  const project = await portsProject({
    "src/repo.ts": `declare class Secret { private key: string }
      export interface Repo { pair<A extends Secret, B extends Secret>(all: Map<A, B>): B; find<T>(id: T): T }`,
  });
  expect((await project.mocker("list")).stdout).toMatch(/MockRepo in .*\n +type parameters .* in pair\n/);
});
