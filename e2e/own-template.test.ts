import { fileURLToPath, pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { Project } from "./support/project.js";
import { run } from "./support/run.js";

const CASE = fileURLToPath(new URL("own-template", import.meta.url));
const MOCK = "mocks/mailer.mock.ts";

async function create(): Promise<Project> {
  const compilerOptions = { strict: true, noUnusedLocals: true, module: "nodenext", skipLibCheck: true, outDir: "out" };
  return (await Project.copyOf(CASE)).write({
    "package.json": { type: "module" },
    "tsconfig.json": { compilerOptions: { ...compilerOptions, lib: ["es2022"], types: ["node"] } },
  });
}

test.concurrent("the worked template gives code that compiles and runs, and mocker owns it", async () => {
  const project = await create();
  expect(await project.mocker("generate")).toMatchObject({ status: 0 });
  expect(await project.exec("tsc")).toMatchObject({ status: 0, output: "" });
  const { stdout, stderr } = await run("node", ["out/main.js"], project.root, { NODE_DEBUG: "mail" });
  expect([stdout, stderr]).toEqual(["sent to ada\n", expect.stringMatching(/^MAIL \d+: send\n$/)]);

  project.write({ "logged.hbs": `// Edited\n${project.read("logged.hbs")}` });
  expect(await project.mocker("check")).toMatchObject({ status: 1 });
  expect(await project.mocker("generate")).toMatchObject({ status: 0 });
  expect(project.read(MOCK)).toContain("// Edited");

  expect(await project.mocker("generate", "--filename", "moved.ts", "--prune")).toMatchObject({ status: 0 });
  expect([project.has(MOCK), project.has("mocks/moved.ts")]).toEqual([false, true]);
});

test.concurrent("a path, a file URL and a file in a package give the same bytes", async () => {
  const project = await create();
  project.write({
    "node_modules/@acme/style/package.json": { exports: { "./logged.hbs": "./lib/template.hbs" } },
    "node_modules/@acme/style/lib/template.hbs": `\uFEFF${project.read("logged.hbs").replaceAll("\n", "\r\n")}`,
  });
  const print = async (template: string) =>
    (await project.mocker("generate", "--print", "--template", template)).stdout;
  const byPath = await print("./logged.hbs");
  expect(byPath).toContain("export class LoggedMailer");
  expect(await print(pathToFileURL(project.path("logged.hbs")).href)).toBe(byPath);
  expect(await print("@acme/style/logged.hbs")).toBe(byPath);
});

test.concurrent.each([
  ["logged.hbs", "mockName", "mokName", /logged\.hbs:2:16.*Unknown variable `mokName`.*mockName/s],
  [".mockery.yaml", "section: mail", "section: 5", /\.mockery\.yaml:2:\d+.*template-data\.section/s],
  [".mockery.yaml", "logged.hbs", "loged.hbs", /\.mockery\.yaml:1:\d+.*loged\.hbs/s],
])("a mistake in %s (%s as %s) is located, and nothing is written", async (file, right, wrong, message) => {
  const project = await create();
  const { status, stderr } = await project
    .write({ [file]: project.read(file).replace(right, wrong) })
    .mocker("generate");
  expect(stderr).toMatch(message);
  expect([status, project.has("mocks")]).toEqual([2, false]);
});
