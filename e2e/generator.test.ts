import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { CONFIG, port, portsProject, REPO_MOCK } from "./support/ports.js";
import { Project } from "./support/project.js";
import { run } from "./support/run.js";

test("returns the files that the command writes, or the problems, and neither writes, prints nor exits", async () => {
  const project = await portsProject({
    "script.cjs": `
      const { generate } = require("mocker-ts/generator");
      Promise.all([generate({ cwd: "src", only: ["repo.ts"] }), generate({ config: "bad.yaml" })])
        .then((results) => console.log(JSON.stringify(results)));`,
    "bad.yaml": "runner: none\npackages:\n  ./src:\n    interfaces: [Repo, Absent]\n",
  });
  const { status, stdout, stderr } = await run("node", ["script.cjs"], project.root);
  expect({ status, stderr }).toEqual({ status: 0, stderr: "" });
  expect(project.has("src/mocks")).toBe(false);

  await project.mocker();
  const [good, bad] = JSON.parse(stdout);
  expect(good).toEqual({
    files: [{ path: project.path(REPO_MOCK), text: project.read(REPO_MOCK), mocks: ["MockRepo"] }],
    problems: [],
  });
  expect(bad).toMatchObject({
    files: [],
    problems: [{ severity: "error", place: { file: project.path("bad.yaml"), line: 4, column: 24 } }],
  });
});

test("leaves its host's process as it found it, whatever the libraries' debugging variables say", async () => {
  const project = await portsProject({
    ".mockery.yaml": `mockname: "{{#if Mock}}Fake{{/if}}{{InterfaceName}}"\ntemplate: ./name.hbs\n${CONFIG}`,
    "name.hbs": "{{#each mocks}}export class {{name}} {}{{/each}}\n",
    "script.cjs": readFileSync("e2e/generator/host.cjs"),
  });
  const { status, stdout, stderr } = await run("node", ["script.cjs"], project.root, {
    LOG_TOKENS: "1",
    LOG_STREAM: "1",
  });
  expect({ status, stderr }).toEqual({ status: 0, stderr: "" });
  const { before, after, mocks, problems } = JSON.parse(stdout);
  expect({ mocks, problems }).toEqual({ mocks: ["FakeClock", "FakeRepo"], problems: [] });
  expect(after).toEqual(before);
});

test("its declarations stand alone on TypeScript 5.4, and the manual's script runs", async () => {
  const project = await Project.create(
    {
      "tsconfig.json": { compilerOptions: { strict: true, module: "nodenext", target: "es2022", types: [] } },
      "src/repo.ts": port("Repo", "find"),
      "build-mocks.mts": readFileSync("e2e/generator/build-mocks.mts"),
      "types.cts": `
        import { type FileModel, generate, type MemberModel } from "mocker-ts/generator";
        export const members = (file: FileModel): MemberModel[] => file.mocks[0].members;
        // @ts-expect-error
        generate({ names: "Repo" });`,
    },
    "oldest",
  );
  const compiled = await project.exec("tsc", ["--listFiles"]);
  expect(compiled.status, compiled.output).toBe(0);
  const foreign = compiled.stdout.split("\n").filter((path) => /node_modules\/(?!typescript\/lib\/)/.test(path));
  expect(foreign.filter((path) => !path.includes("/mocker-ts/dist/generator/"))).toEqual([]);

  const { stdout, stderr } = await run("node", ["build-mocks.mjs"], project.root);
  expect({ stdout, stderr }).toEqual({ stdout: expect.stringContaining("repo.mock.ts [ 'MockRepo' ]"), stderr: "" });
});
