import { appendFileSync, rmSync } from "node:fs";
import { expect, test } from "vitest";
import { CONFIG, port, portsProject, REPO_MOCK } from "./support/ports.js";
import type { Project } from "./support/project.js";
import { eventually, processes, RunningMocker } from "./support/running.js";

const textOf = (project: Project, path: string) => eventually(() => (project.has(path) ? project.read(path) : ""));

test("follows sources, new files, the config and templates, and outlives errors", async () => {
  const project = await portsProject({ ".mockery.yaml": "packages: [" });
  const running = new RunningMocker(project, "--watch");
  await eventually(() => running.output).toMatch(/\.mockery\.yaml:\d+:\d+: error[\s\S]*Watching/);

  project.write({ ".mockery.yaml": CONFIG });
  await textOf(project, REPO_MOCK).toContain("find(");

  project.write({ "src/repo.ts": "export interface Repo { find(: void }" });
  await eventually(() => running.output).toMatch(/src\/repo\.ts:1:\d+: error/);
  project.write({ "src/repo.ts": port("Repo", "save") });
  await textOf(project, REPO_MOCK).toContain("save(");

  project.write({ "src/new/deep/mailer.ts": port("Mailer", "send") });
  await textOf(project, "src/new/deep/mocks/mailer.mock.ts").toContain("send(");

  rmSync(project.path("src/mocks"), { recursive: true });
  await textOf(project, REPO_MOCK).toContain("save(");

  project.write({ ".mockery.yaml": `${CONFIG}template: ./mine.hbs\n` });
  await eventually(() => running.output).toMatch(/error: .*mine\.hbs/);
  project.write({ "mine.hbs": "export const first = 1;\n" });
  await textOf(project, REPO_MOCK).toContain("first");
  project.write({ "mine.hbs": "export const second = 2;\n" });
  await textOf(project, REPO_MOCK).toContain("second");

  process.kill(await running.compiler(), "SIGKILL");
  project.write({ "mine.hbs": "export const third = 3;\n" });
  await textOf(project, REPO_MOCK).toContain("third");

  const successor = await running.compiler();
  running.process.kill("SIGINT");
  expect(await running.ended).toMatchObject({ signal: "SIGINT" });
  await eventually(() => processes().map(({ id }) => id)).not.toContain(successor);
  expect(project.has("node_modules/.cache/mocker")).toBe(false);
});

test("makes only the mocks that an edit reaches, and says nothing of an edit that reaches none", async () => {
  const child = 'import type { Repo } from "./repo.js";\nexport interface Child extends Repo {}\n';
  const project = await portsProject({ "src/child.ts": child, "src/a.test.ts": "export {};\n" });
  const running = new RunningMocker(project, "generate", "--watch", "--force", "--log-level", "debug");
  const count = (pattern: RegExp) => running.output.match(pattern)?.length ?? 0;
  const runsEnded = (amount: number) => eventually(() => count(/Watching/g)).toBe(amount);
  await runsEnded(1);

  project.write({ "src/repo.ts": port("Repo", "save") });
  await runsEnded(2);
  expect(count(/--force was given/g)).toBe(1);
  expect(running.output).toContain("generated 2 of 3 files");
  expect(project.read("src/mocks/child.mock.ts")).toContain("save(");

  const compiler = await running.compiler();
  project.write({ "src/repo.ts": "export interface Repo { find(: void }" });
  await runsEnded(3);
  expect(running.output).toContain("Syntax error");
  project.write({ "src/repo.ts": port("Repo", "load") });
  await runsEnded(4);
  expect(project.read("src/mocks/child.mock.ts")).toContain("load(");
  expect(await running.compiler()).toBe(compiler);

  // The second notice shows that the watch has dealt with the first.
  await eventually(() => {
    appendFileSync(project.path("src/a.test.ts"), "// edited\n");
    return count(/changed: .*a\.test\.ts/g);
  }).toBeGreaterThan(1);
  expect(count(/Watching/g)).toBe(4);
});

test("reads a shared Prettier config again", async () => {
  const project = await portsProject({
    ".mockery.yaml": `${CONFIG}formatter: prettier\n`,
    ".prettierrc": '"./base.json"',
    "base.json": { semi: true },
  });
  const running = new RunningMocker(project, "--watch");
  await eventually(() => running.output).toContain("Watching");
  expect(project.read(REPO_MOCK)).toContain(";\n");
  project.write({ "base.json": { semi: false } });
  await textOf(project, REPO_MOCK).not.toContain(";\n");
});

test("exits where there is no config to follow", async () => {
  const project = await portsProject();
  expect((await project.mocker("--watch", "--config", "absent.yaml")).status).toBe(2);
});
