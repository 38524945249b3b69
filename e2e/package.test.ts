import { execFileSync } from "node:child_process";
import { hash } from "node:crypto";
import { cpSync, existsSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { subset } from "semver";
import { globSync } from "tinyglobby";
import { expect, inject, test } from "vitest";
import { commitAll } from "./support/git.js";
import { addTarballAddresses, lockfileIn, npm } from "./support/npm.js";
import { Project } from "./support/project.js";
import { mustRun, run } from "./support/run.js";
import { folderOf } from "./support/toolchains.js";

const COMPILER = `@typescript/typescript-${process.platform}-${process.arch}`;

const FILES = {
  "tsconfig.json": JSON.stringify({
    compilerOptions: { strict: true, module: "nodenext", target: "es2022", skipLibCheck: true, noEmit: true },
  }),
  ".mockery.yaml": "packages:\n  ./src:\n    interfaces: [Mailer]\n",
  "src/mailer.ts": "export interface Mailer {\n  send(to: string): Promise<boolean>;\n}\n",
  "src/welcome.ts": `import type { Mailer } from "./mailer.js";
export const welcome = async (mailer: Mailer): Promise<boolean> => mailer.send("ada@example.com");
`,
  "src/welcome.test.ts": `import { expect, test } from "vitest";
import { MockMailer } from "./mocks/mailer.mock.js";
import { welcome } from "./welcome.js";

test("welcomes", async () => {
  const mailer = new MockMailer();
  mailer.EXPECT().send("ada@example.com").resolves(true);
  expect(await welcome(mailer)).toBe(true);
});
`,
};

/** A repository that holds the working tree, so that the test sees what is not yet committed. */
async function gitUrl(): Promise<string> {
  const repository = mkdtempSync(join(inject("scratch"), "repository-"));
  const listed = execFileSync("git", ["ls-files", "-z", "--cached", "--others", "--exclude-standard"], {
    encoding: "utf8",
  });
  for (const path of listed.split("\0").filter(existsSync)) cpSync(path, join(repository, path));
  addTarballAddresses(repository);
  await commitAll(repository);
  return `git+${pathToFileURL(repository)}`;
}

/** The path and version of each package in a project's lockfile, other than mocker and its compiler. */
function packagesBesideMocker(root: string): string[] {
  return Object.entries(lockfileIn(root).packages)
    .filter(([path]) => !/^node_modules\/(mocker-ts$|@typescript\/)/.test(path))
    .map(([path, { version }]) => `${path} ${version}`);
}

test("a new project installs from the tarball, generates, compiles, and catches a missing call", async () => {
  const root = mkdtempSync(join(inject("scratch"), "empty-"));
  const exec = (command: string, ...args: string[]) => run(join(root, "node_modules/.bin", command), args, root);
  mkdirSync(join(root, "src"));
  for (const [path, text] of Object.entries(FILES)) writeFileSync(join(root, path), text);
  cpSync(folderOf("new-project"), root, { recursive: true });
  addTarballAddresses(root);
  const before = packagesBesideMocker(root);
  await npm(root, "install", "--save-dev", inject("tarball"));
  expect(packagesBesideMocker(root)).toEqual(before);
  await mustRun("npm", ["pkg", "set", "type=module"], root);

  expect(await exec("mocker")).toMatchObject({ status: 0, stderr: "" });
  expect(await exec("mocker-ts", "check")).toMatchObject({ status: 0, stderr: "" });
  expect((await exec("tsc", "--version")).stdout).toContain("Version 5.9");
  expect(await exec("tsc")).toMatchObject({ status: 0, output: "" });
  expect(await exec("vitest", "run")).toMatchObject({ status: 0, output: expect.stringContaining("1 passed") });

  writeFileSync(join(root, "src/welcome.ts"), "export const welcome = async (_: unknown) => true;\n");
  const failed = await exec("vitest", "run");
  expect(failed.status).toBe(1);
  expect(failed.output).toMatch(/Missing call.*Mailer\.send[\s\S]*welcome\.test\.ts:7/);
});

test("the package carries the licence of each library in its bundles", async () => {
  const home = join((await Project.create()).modules, "mocker-ts");
  const read = (path: string) => readFileSync(join(home, path), "utf8");

  // esbuild leaves the path of a bundled module in a comment or in the name of its wrapper.
  const bundles = read("dist/generator/generator.js") + read("dist/cli/main.js");
  const named = [...bundles.matchAll(/node_modules\/((?:@[\w-]+\/)?[\w-]+)\/[\w/.-]+\.[cm]?js\b/g)].map(
    (match) => match[1],
  );
  expect(named).toEqual(expect.arrayContaining(["handlebars", "source-map", "typescript", "yaml", "zod"]));
  const licences = read("dist/THIRD-PARTY-LICENSES.txt");
  for (const name of new Set([...named, "yargs"])) expect(licences).toContain(`\n${name} `);
  for (const file of ["handlebars/LICENSE", "typescript/LICENSE", "typescript/NOTICE.txt"]) {
    expect(licences).toContain(readFileSync(join("node_modules", file), "utf8").trim());
  }
});

test("`engines` admits no Node that a dependency or a bundled library refuses", async () => {
  const home = join((await Project.create()).modules, "mocker-ts");
  const enginesOf = (folder: string): string =>
    JSON.parse(readFileSync(join(folder, "package.json"), "utf8")).engines?.node ?? "*";
  const licences = readFileSync(join(home, "dist/THIRD-PARTY-LICENSES.txt"), "utf8");
  const names = Array.from(licences.matchAll(/^=+\n(\S+) \d/gm), ([, name]) => name);
  expect(names).toEqual(expect.arrayContaining(["typescript", "yargs"]));
  expect(names.filter((name) => !subset(enginesOf(home), enginesOf(join("node_modules", name))))).toEqual([]);
});

/** A project that has nothing but mocker, installed from `source` with these flags. */
async function installAlone(source: string, manifest: object = {}, ...flags: string[]): Promise<Project> {
  const project = await Project.alone(
    {
      ...FILES,
      "package.json": manifest,
      ".mockery.yaml": `runner: node\n${FILES[".mockery.yaml"]}`,
      "generate.mjs": 'import { generate } from "mocker-ts/generator";\nconsole.log(JSON.stringify(await generate()));',
      "generate.cjs": 'require("mocker-ts/generator").generate().then(JSON.stringify).then(console.log);',
    },
    "vitest",
  );
  await npm(project.root, "install", "--save-dev", ...flags, source);
  return project;
}

const ownMocker = (project: Project) => run(project.path("node_modules/.bin/mocker"), [], project.root);
const generator = async (project: Project, script: string) =>
  JSON.parse((await mustRun(process.execPath, [script], project.root)).stdout);

function digestsIn(folder: string): Record<string, string> {
  const digestOf = (path: string) => hash("sha256", readFileSync(join(folder, path)));
  return Object.fromEntries(globSync("**", { cwd: folder, dot: true }).map((path) => [path, digestOf(path)]));
}

test("the package brings no `typescript` and no `tsc`, and an override of `typescript` does not reach it", async () => {
  const project = await installAlone(inject("tarball"), { overrides: { typescript: "5.9.3" } });
  const packages = globSync(["*/package.json", "@*/*/package.json"], { cwd: project.path("node_modules") });
  expect(packages.map(dirname).sort()).toEqual([COMPILER, "mocker-ts"]);
  expect(readdirSync(project.path("node_modules/.bin"))).toEqual(["mocker", "mocker-ts"]);

  for (const script of ["generate.mjs", "generate.cjs"]) {
    expect(await generator(project, script)).toMatchObject({ problems: [], files: [expect.anything()] });
  }
  expect(await ownMocker(project)).toMatchObject({ status: 0, stderr: "" });

  const declarations = globSync("**/*.d.ts", { cwd: project.path("node_modules/mocker-ts"), absolute: true });
  expect(declarations).not.toEqual([]);
  expect(declarations.filter((path) => /["']typescript["'/]/.test(readFileSync(path, "utf8")))).toEqual([]);
});

test("without its optional dependencies it says how to get the compiler, and that works", async () => {
  const project = await installAlone(inject("tarball"), {}, "--omit=optional");
  const { status, stderr } = await ownMocker(project);
  expect(status).toBe(2);
  expect(stderr).toContain(COMPILER);
  expect(stderr).toContain("npm install --include=optional");
  expect(stderr).not.toMatch(/^\s+at /m);
  expect((await generator(project, "generate.mjs")).problems).toMatchObject([
    { message: expect.stringContaining(COMPILER) },
  ]);

  await npm(project.root, "install", "--include=optional");
  expect(await ownMocker(project)).toMatchObject({ status: 0, stderr: "" });
});

test("an install from a git URL builds the same files as the tarball has, and they run", async () => {
  const project = await installAlone(await gitUrl());
  const packed = join(project.modules, "mocker-ts");
  expect(digestsIn(project.path("node_modules/mocker-ts"))).toEqual(digestsIn(packed));
  expect(await ownMocker(project)).toMatchObject({ status: 0, stderr: "" });
  expect(project.has("src/mocks/mailer.mock.ts")).toBe(true);
});

test.each([
  ["publint", ["run", "--strict"]],
  ["attw", []],
])("the tarball passes %s", async (tool, args) => {
  const { status, output } = await run(
    resolve("node_modules/.bin", tool),
    [...args, inject("tarball")],
    inject("scratch"),
  );
  expect(status, output).toBe(0);
});
