import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { commit, filesIn } from "./support/migration.js";
import { type Files, Project } from "./support/project.js";

const OPTIONS = { strict: true, module: "nodenext", lib: ["es2022"], types: [], skipLibCheck: true, outDir: "dist" };

const testOf = (mock: string): string =>
  `import { MockMailer } from "${mock}";\nnew MockMailer().EXPECT().send("a");\n`;

function projectWith(build: string, files: Files): Promise<Project> {
  return Project.create({
    "package.json": `${JSON.stringify({ name: "app", type: "module", scripts: { build, test: "vitest run" } }, null, 2)}\n`,
    "src/mailer.ts": "export interface Mailer {\n  send(to: string): void;\n}\n",
    ...files,
  });
}

async function setUp(project: Project): Promise<void> {
  expect(await project.mocker("init")).toMatchObject({ status: 0, stderr: "" });
  project.write({ "test/mailer.test.ts": testOf("../src/mocks/mailer.mock.js") });
  expect(await project.mocker()).toMatchObject({ status: 0, stderr: "" });
}

async function compiles(project: Project, ...args: string[]): Promise<void> {
  expect(await project.exec("tsc", args)).toMatchObject({ status: 0, output: "" });
}

const built = (project: Project): string[] =>
  Object.keys(filesIn(project.path("dist"))).filter((name) => name.endsWith(".js"));

test.concurrent("one tsconfig for the sources and the tests gets a second, and all stays formatted and in its place", async () => {
  const project = await projectWith("tsc", {
    "tsconfig.json": { compilerOptions: OPTIONS, include: ["src", "test"] },
    "test/mailer.test.ts": "",
    ".prettierrc": { singleQuote: true, printWidth: 50, tabWidth: 4 },
    "src/api.gen.ts": "export interface Api { get(): void }",
  });
  await project.exec("prettier", ["--write", "."]);
  await setUp(await commit(project));
  expect(await project.exec("prettier", ["--check", ".", "!test"])).toMatchObject({ status: 0 });

  await compiles(project, ...JSON.parse(project.read("package.json")).scripts.build.split(" ").slice(1));
  expect(built(project)).toEqual(["src/api.gen.js", "src/mailer.js"]);
  await compiles(project, "--noEmit");
});

test.concurrent("where package.json has changes, the new tsconfig is written and the script is left to the user", async () => {
  const project = await commit(await projectWith("tsc", { "tsconfig.json": { compilerOptions: OPTIONS } }));
  const manifest = `${project.read("package.json")}\n`;
  const { stdout } = await project.write({ "package.json": manifest }).mocker("init");
  expect(stdout).toContain('in package.json, set "build": "tsc -p tsconfig.build.json" in "scripts"');
  expect([project.has("tsconfig.build.json"), project.read("package.json")]).toEqual([true, manifest]);
});

test.concurrent("a composite project of tests gets the mocks that the library's gives up", async () => {
  const project = await projectWith("tsc -b", {
    "tsconfig.json": { files: [], references: [{ path: "./tsconfig.lib.json" }, { path: "./test" }] },
    "tsconfig.lib.json": { compilerOptions: { ...OPTIONS, composite: true, rootDir: "src" }, include: ["src"] },
    "test/tsconfig.json": {
      compilerOptions: { ...OPTIONS, composite: true, outDir: "../out" },
      include: ["."],
      references: [{ path: "../tsconfig.lib.json" }],
    },
    "test/mailer.test.ts": "",
  });
  await setUp(await commit(project));
  await compiles(project, "-b");
  expect(built(project)).toEqual(["mailer.js"]);
});

test.concurrent("no mock lands under typeRoots, not even that of a later type", async () => {
  const project = await projectWith("vite build", {
    "tsconfig.json": { compilerOptions: { ...OPTIONS, noEmit: true, types: undefined, typeRoots: ["./src/types"] } },
    "src/types/globals/index.d.ts": "",
  });
  await project.mocker("init");
  const uses = `${testOf("./mocks/mailer.mock.js")}import "./mocks/types/clock.mock.js";\n`;
  await project
    .write({ "src/types/clock.ts": "export interface Clock { now(): number }", "src/a.test.ts": uses })
    .mocker();
  expect(readdirSync(project.path("src/mocks"), { recursive: true }).sort()).toEqual([
    "mailer.mock.ts",
    "types",
    "types/clock.mock.ts",
  ]);
  await compiles(project);
});

test.concurrent("a tsconfig is edited only where git could restore it, and keeps all else", async () => {
  const text = `{\n\t// Ours.\n\t"compilerOptions": ${JSON.stringify(OPTIONS)},\n\t"exclude": [\n\t\t"**/*.test.ts", // Café\n\t],\n}\n`;
  const saved = (each: string): Buffer => Buffer.from(`\uFEFF${each.replaceAll("\n", "\r\n")}`, "utf16le");
  const project = await projectWith("tsc", { "tsconfig.json": saved(text) });
  const before = filesIn(project.root);
  expect((await project.mocker("init", "--dry-run")).stdout).toMatch(
    /in tsconfig\.json, add "\*\*\/mocks\/\*\*" to "exclude"\n.*\n {2}tsconfig\.json: it is in no git repository/,
  );

  const preview = await (await commit(project)).mocker("init", "--dry-run", "--diff");
  expect(preview.stdout).toMatch(/^\+prune: true$.*^would update tsconfig\.json: add/ms);
  expect(filesIn(project.root)).toEqual(before);

  expect((await project.mocker("init")).stdout).toContain('updated tsconfig.json: add "**/mocks/**" to "exclude"');
  expect(readFileSync(project.path("tsconfig.json"))).toEqual(
    saved(text.replace("Café\n", 'Café\n\t\t"**/mocks/**",\n')),
  );
});

test.concurrent("the config that it writes for Vitest passes the project's ESLint", async () => {
  const linted = async (config: string): Promise<Project> => {
    const tsconfig = { compilerOptions: { ...OPTIONS, noEmit: true } };
    const project = await commit(await projectWith("tsc", { "tsconfig.json": tsconfig, "eslint.config.js": config }));
    expect(await project.mocker("init")).toMatchObject({ status: 0, stderr: "" });
    expect(await project.exec("eslint", ["--max-warnings=0", "."])).toMatchObject({ status: 0 });
    return project;
  };
  const styled = await linted("export default [{ rules: { quotes: ['error', 'single'] } }];");
  expect(styled.read("vitest.config.js")).toContain("'mocker-ts/vite'");

  const typed = await linted(`import ts from "typescript-eslint";
export default [{ ignores: ["eslint.config.js"] }, ...ts.configs.recommended, { languageOptions: { parserOptions: { projectService: true } } }];`);
  expect(typed.read("vitest.config.ts")).toContain("plugins: [mocker()]");
});
