// Follows the steps of docs/guide.md. What the guide and the README quote as output must be what each step prints.

import { readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { expectSuccess, openCase } from "./support/case.js";
import { commit, filesIn, JEST_CONFIG, tsconfigFor } from "./support/migration.js";
import type { Project } from "./support/project.js";
import type { Outcome } from "./support/run.js";

const MOCK = "src/mocks/user-repository.mock.ts";
const SERVICE = "src/user-service.ts";
const FIRST_TEST = "src/sign-up.test.ts";

const readPage = (page: string): string => readFileSync(join(import.meta.dirname, "..", page), "utf8");
const outputsIn = (page: string): string[] =>
  [...readPage(page).matchAll(/```text\n(.+?)```/gs)].map(([, text]) => text!);

/** The files that a reader writes, by their paths in the project. */
const SOURCES = Object.entries(filesIn(join(import.meta.dirname, "guide"))).filter(([path]) =>
  /^src\/[^/]+$/.test(path),
);

async function init(project: Project): Promise<Outcome> {
  rmSync(project.path("src/mocks"), { recursive: true });
  return (await commit(project)).mocker("init");
}

/** Runs a step with an edit to one file, and undoes the edit. */
async function withEdit(project: Project, path: string, [from, to]: [RegExp, string], step: () => Promise<Outcome>) {
  const text = project.read(path);
  project.write({ [path]: text.replace(from, to) });
  const outcome = await step();
  project.write({ [path]: text });
  return outcome;
}

const failureWith = (quoted: string) => ({ status: 1, output: expect.stringContaining(quoted) });

test.each(SOURCES)("the guide names %s, and shows it whole", (path, text) => {
  expect(readPage("docs/guide.md")).toContain(`\`${path}\``);
  expect(readPage("docs/guide.md")).toContain(`\`\`\`ts\n${text}\`\`\``);
});

test("each step of the guide prints what the guide says", async () => {
  const [created, importToAdd, unexpected, missing, stale, ...unchecked] = outputsIn("docs/guide.md");
  expect(unchecked).toEqual([]);
  for (const quoted of outputsIn("README.md")) expect(unexpected).toContain(quoted);
  const project = await openCase("guide");
  const firstTest = () => project.exec("vitest", ["run", FIRST_TEST]);
  const check = () => project.mocker("check");

  expect(await init(project)).toMatchObject({ status: 0, output: created });
  expectSuccess(await project.exec("vitest", ["run"]));
  await expect(project.read(MOCK)).toMatchFileSnapshot(join(import.meta.dirname, "guide", MOCK));
  expectSuccess(await project.exec("tsc"));
  expectSuccess(await check());

  expect(await withEdit(project, FIRST_TEST, [/import { MockMailer .*/, ""], firstTest)).toMatchObject(
    failureWith(importToAdd!),
  );
  expect(await withEdit(project, SERVICE, [/plan: "free" }/, 'plan: "pro" }'], firstTest)).toMatchObject(
    failureWith(unexpected!),
  );
  expect(await withEdit(project, SERVICE, [/await this.mailer.*/, ""], firstTest)).toMatchObject(failureWith(missing!));
  expect(await withEdit(project, SERVICE, [/interface Mailer {/, "$& close(): void;"], check)).toMatchObject(
    failureWith(stale!),
  );
});

test("its tests pass under Jest, with only the import of `test` and `expect` changed", async () => {
  const project = await openCase("guide", "jest");
  rmSync(project.path("vitest.config.ts"));
  project.write({
    "package.json": { scripts: { test: "jest" } },
    "tsconfig.json": tsconfigFor("jest"),
    "jest.config.js": `module.exports = ${JSON.stringify(JEST_CONFIG)};\n`,
    ...Object.fromEntries(SOURCES.map(([path, text]) => [path, text.replace('"vitest"', '"@jest/globals"')])),
  });
  expect(await init(project)).toMatchObject({ status: 0, stderr: "" });
  expectSuccess(await project.exec("jest", ["--runInBand"]));
});
