import { readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { CLOCK_MOCK, CONFIG, port, portsProject, REPO_MOCK } from "./support/ports.js";
import type { Files, Project } from "./support/project.js";
import { run } from "./support/run.js";

const CACHE = "node_modules/.cache/mocker";

async function generate(project: Project, args: string[] = [], env?: NodeJS.ProcessEnv) {
  const { stdout, output } = await project.exec("mocker", ["--json", ...args], env);
  expect(stdout, output).not.toBe("");
  return JSON.parse(stdout);
}

/** The libraries that a plain run loads. In the bundle each module is a function named by its path, which V8 counts. */
async function librariesLoaded(project: Project): Promise<string[]> {
  const folder = project.path("node_modules/.coverage");
  rmSync(folder, { recursive: true, force: true });
  // Code from V8's cache has no counts.
  await project.exec("mocker", [], { NODE_V8_COVERAGE: folder, TMPDIR: project.path("absent") });
  const scripts = readdirSync(folder).flatMap((name) => JSON.parse(readFileSync(join(folder, name), "utf8")).result);
  const ran = scripts.flatMap(({ functions }) => functions).filter(({ ranges }) => ranges[0].count > 0);
  const isLoaded = (name: string) => ran.some(({ functionName }) => functionName.includes(`node_modules/${name}/`));
  return ["zod", "yaml", "handlebars", "typescript", "yargs"].filter(isLoaded);
}

test("the run after a first one loads no parser and no compiler", async () => {
  const project = await portsProject();
  expect(await librariesLoaded(project)).toEqual(["zod", "yaml", "handlebars", "typescript"]);
  expect(await librariesLoaded(project)).toEqual([]);
  expect(await generate(project)).toMatchObject({ cached: true });
  expect(await generate(project, ["--force"])).toMatchObject({ cached: false });
});

test("a hit repeats the warnings and the orphans, sees a new orphan, and ends when one becomes a source", async () => {
  const project = await portsProject({ ".mockery.yaml": `${CONFIG}with-expecter: true\n` });
  await project.mocker();
  rmSync(project.path("src/clock.ts"));
  const missed = await generate(project);
  expect(missed.problems).toMatchObject([{ file: ".mockery.yaml" }, { file: CLOCK_MOCK }]);
  expect(await generate(project)).toEqual({ ...missed, cached: true });

  project.write({ "src/mocks/copy.txt": project.read(REPO_MOCK) });
  expect(await generate(project)).toEqual({ ...missed, cached: true });
  project.write({ "src/mocks/old.txt": project.read(REPO_MOCK).replace(REPO_MOCK, "src/mocks/old.txt") });
  expect((await generate(project)).problems).toMatchObject([{}, {}, { file: "src/mocks/old.txt" }]);

  project.write({ [CLOCK_MOCK]: port("Adopted", "run") });
  expect((await generate(project)).files).toContainEqual(expect.objectContaining({ mocks: ["MockAdopted"] }));
});

test("flags and variables are a part of what is cached", async () => {
  const project = await portsProject({
    ".mockery.yaml": `${CONFIG}mockname: '{{getenv "PREFIX"}}{{InterfaceName}}'\n`,
  });
  const repoMock = async (args: string[], env: NodeJS.ProcessEnv) =>
    (await generate(project, args, env)).files[1].mocks;
  expect(await repoMock([], { PREFIX: "A" })).toEqual(["ARepo"]);
  expect(await repoMock([], { PREFIX: "B" })).toEqual(["BRepo"]);
  expect(await repoMock([], { PREFIX: "B", MOCKERY_MOCKNAME: "C{{InterfaceName}}" })).toEqual(["CRepo"]);
  expect(await repoMock(["--mockname", "D{{InterfaceName}}"], { PREFIX: "B" })).toEqual(["DRepo"]);
  expect(await repoMock([], { PREFIX: "B" })).toEqual(["BRepo"]);
  expect(project.read(REPO_MOCK)).toContain("BRepo");
});

test("a path in a variable is taken from each run's own folder", async () => {
  const project = await portsProject();
  const mocker = join(project.modules, ".bin/mocker");
  for (const folder of [".", "src"]) await run("env", ["MOCKERY_DIR=out", mocker], project.path(folder));
  expect([project.has("out/repo.mock.ts"), project.has("src/out/repo.mock.ts")]).toEqual([true, true]);
});

test("a damaged entry is not used", async () => {
  const project = await portsProject();
  await generate(project);
  project.write({ "src/repo.ts": port("Repo", "save") });
  for (const entry of readdirSync(project.path(CACHE))) {
    const path = project.path(join(CACHE, entry));
    writeFileSync(path, readFileSync(path, "utf8").replace(/"files":\{.*?\}/, '"files":{}'));
  }
  await generate(project);
  expect(project.read(REPO_MOCK)).toContain("save(");
});

test("Prettier's shared configs are followed, and a config that may read anything is not cached", async () => {
  const project = await portsProject({
    ".mockery.yaml": `${CONFIG}formatter: prettier\n`,
    "package.json": { type: "module", prettier: "./style/shared.json" },
    "style/shared.json": { semi: false },
  });
  const hasSemicolons = async (files: Files) => {
    await generate(project.write(files));
    return project.read(REPO_MOCK).includes(";\n");
  };
  expect(await hasSemicolons({})).toBe(false);
  expect(await hasSemicolons({ "style/shared.json": { semi: true } })).toBe(true);

  const script = (body: string) => ({ "prettier.config.js": `/** @type {import("prettier").Config} */\n${body}` });
  expect(
    await hasSemicolons({ "package.json": { type: "module" }, ...script("export default { semi: false };") }),
  ).toBe(false);
  expect(await generate(project)).toMatchObject({ cached: true });

  const base = (semi: boolean) => ({ "style/base.js": `export default { semi: ${semi} };` });
  expect(await hasSemicolons({ ...script('export { default } from "./style/base.js";'), ...base(true) })).toBe(true);
  expect(await hasSemicolons(base(false))).toBe(false);
});

test("one run updates the mocks that are built on an interface which it writes", async () => {
  const client = (method: string) => ({ "lib/client.ts": `export class Client {\n  ${method}(): void {}\n}\n` });
  const importsApi = 'import type { ClientApi } from "../lib/client-api.js";\n';
  const project = await portsProject({
    ...client("get"),
    "src/repo.ts": `${importsApi}export interface Repo { find(): void; client: ClientApi }\n`,
    ".mockery.yaml": `${CONFIG}  ./lib:\n    config: { template: interface }\n    interfaces: [Client]\n`,
  });
  expect((await generate(project)).files).toContainEqual(
    expect.objectContaining({ path: REPO_MOCK, status: "created" }),
  );
  expect(await project.mocker("check")).toMatchObject({ status: 0 });

  project.write({ "src/repo.ts": `${importsApi}export interface Repo extends ClientApi {}\n` });
  await generate(project);
  project.write(client("put"));
  expect((await project.mocker()).stdout).toBe(
    `updated lib/client-api.ts\nupdated ${REPO_MOCK}\n3 mocks in 3 files: 2 updated, 1 unchanged.\n`,
  );
  expect(await project.mocker("check")).toMatchObject({ status: 0 });
});

test("a cache that cannot be written is no error", async () => {
  const project = await portsProject({ [CACHE]: "a file" });
  expect(await project.mocker()).toMatchObject({ status: 0, stderr: "" });
  expect(await generate(project)).toMatchObject({ cached: false, problems: [] });
});
