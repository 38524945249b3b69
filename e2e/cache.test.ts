import { readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { contentsOf } from "../src/testing/folder.js";
import { CLOCK_MOCK, CONFIG, port, portsProject, REPO_MOCK } from "./support/ports.js";
import type { Project } from "./support/project.js";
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

const remove = (project: Project, path: string) => rmSync(project.path(path), { recursive: true, force: true });

/** Each takes a name that has not been used before. */
const EDITS: Record<string, (project: Project, name: string) => unknown> = {
  "change a base type": (project, name) => project.write({ "lib/base/index.ts": port("Base", name) }),
  "shadow or reveal the base type's file": (project, name) =>
    project.has("lib/base.ts") ? remove(project, "lib/base.ts") : project.write({ "lib/base.ts": port("Base", name) }),
  "augment a module from a new file": (project, name) =>
    project.write({ [`types/${name}.d.ts`]: `export {};\ndeclare module "driver" {\n${port("Driver", name)}}\n` }),
  "supply or remove a file that an import does not find": (project, name) =>
    project.has("extra/plugin.ts")
      ? remove(project, "extra/plugin.ts")
      : project.write({ "extra/plugin.ts": `export {};\ndeclare module "driver" {\n${port("Driver", name)}}\n` }),
  "upgrade a package": (project, name) => project.write({ "node_modules/driver/index.d.ts": port("Driver", name) }),
  "point a package at other types": (project, name) =>
    project.write({
      [`node_modules/driver/${name}.d.ts`]: port("Driver", name),
      "node_modules/driver/package.json": { types: `${name}.d.ts` },
    }),
  "edit a template": (project, name) => project.write({ "names.hbs": `export const ${name} = 1;\n` }),
  "add an interface in a new folder": (project, name) => project.write({ [`src/${name}/port.ts`]: port("Port", name) }),
  "delete or restore an interface": (project, name) =>
    project.has("src/old.ts") ? remove(project, "src/old.ts") : project.write({ "src/old.ts": port("Old", name) }),
  "delete a mock": (project) => remove(project, REPO_MOCK),
  "edit a mock": (project, name) => project.write({ [REPO_MOCK]: `${project.read(REPO_MOCK)}// ${name}\n` }),
  "change the runner": (project) =>
    project.write({
      "package.json": { scripts: { test: /jest/.test(project.read("package.json")) ? "vitest" : "jest" } },
    }),
  "damage the cache": (project, name) => {
    project.write({ "src/repo.ts": `${project.read("src/repo.ts")}${port("Repo", name)}` });
    for (const entry of readdirSync(project.path(CACHE))) {
      const path = project.path(join(CACHE, entry));
      writeFileSync(path, readFileSync(path, "utf8").replace(/"files":\{.*?\}/, '"files":{}'));
    }
  },
};

test("after each of a seeded series of edits, the cached result is that of --force", async () => {
  const project = await portsProject({
    "package.json": { scripts: { test: "vitest" } },
    "tsconfig.json": {
      compilerOptions: { strict: true, module: "preserve", lib: ["es2022"], types: [] },
      include: ["src", "types"],
    },
    ".mockery.yaml": `${CONFIG.replace("none", "auto")}    interfaces:\n      Clock:\n        config: { template: ./names.hbs }\n`,
    "names.hbs": "export {};\n",
    "extra/README.md": "",
    "src/main.ts": 'import "../extra/plugin";\n',
    "lib/base/index.ts": port("Base", "open"),
    "node_modules/driver/package.json": { types: "index.d.ts" },
    "node_modules/driver/index.d.ts": port("Driver", "connect"),
    "src/repo.ts": `import type { Driver } from "driver";\nimport type { Base } from "../lib/base";\nexport interface Repo extends Base, Driver {}\n`,
  });
  await generate(project);

  const names = Object.keys(EDITS);
  const orders = fc.sample(fc.shuffledSubarray(names, { minLength: names.length }), { seed: 20261, numRuns: 1 });
  const again = fc.sample(fc.constantFrom(...names), { seed: 20261, numRuns: 3 });
  for (const [step, edit] of [...orders.flat(), ...again].entries()) {
    expect(await generate(project), `before: ${edit}`).toMatchObject({ cached: true });
    EDITS[edit]?.(project, `step${step}`);
    const { problems } = await generate(project);
    const cached = contentsOf(project.root);
    expect(await generate(project, ["--force"]), edit).toMatchObject({ cached: false, problems });
    expect(contentsOf(project.root), edit).toEqual(cached);
  }
});

test("a run that rewrites an interface that the project builds on is not the last word", async () => {
  const client = (method: string) => ({ "lib/client.ts": `export class Client {\n  ${method}(): void {}\n}\n` });
  const project = await portsProject({
    ...client("get"),
    ".mockery.yaml": `${CONFIG}  ./lib:\n    config: { template: interface }\n    interfaces: [Client]\n`,
  });
  await generate(project);
  project.write({
    ...client("put"),
    "src/repo.ts":
      'import type { ClientApi } from "../lib/client-api.js";\nexport interface Repo extends ClientApi {}\n',
  });
  await generate(project);
  expect(await generate(project)).toMatchObject({ cached: false });
  expect(project.read(REPO_MOCK)).toContain("put(");
  expect(await generate(project)).toMatchObject({ cached: true });
});

test("a cache that cannot be written is no error", async () => {
  const project = await portsProject({ [CACHE]: "a file" });
  expect(await project.mocker()).toMatchObject({ status: 0, stderr: "" });
  expect(await generate(project)).toMatchObject({ cached: false, problems: [] });
});
