import { existsSync, readFileSync, rmSync } from "node:fs";
import { basename, join, relative, sep } from "node:path";
import { expect, test } from "vitest";
import { casesIn, expectCommittedMocks, expectSuccess, openCase } from "./support/case.js";
import type { Project } from "./support/project.js";

const recipes = casesIn("recipes");
const manifestOf = (name: string) => join(import.meta.dirname, name, "package.json");
// Most recipes share the package.json and tsconfig above them, so one process of each tool serves them all.
const ownProjects = recipes.filter((name) => existsSync(manifestOf(name)));
const vitestRecipes = recipes.filter((name) => !ownProjects.includes(name));

/** The top folders that hold the files of a runner's JSON report, in which every test must have passed. */
function foldersThatPassed(project: Project): string[] {
  const { numPassedTests, numTotalTests, testResults } = JSON.parse(project.read("report.json"));
  expect(numPassedTests).toBe(numTotalTests);
  return [...new Set<string>(testResults.map(({ name }) => relative(project.root, name).split(sep)[0]))].sort();
}

test("the Vitest recipes have current mocks, compile and pass", async () => {
  const project = await openCase("recipes");
  for (const name of ownProjects) rmSync(project.path(basename(name)), { recursive: true });

  await expectCommittedMocks(project, "recipes", "--config", "*/.mockery.yaml");
  expectSuccess(await project.exec("tsc"));
  expectSuccess(
    await project.exec("vitest", ["run", "--reporter=default", "--reporter=json", "--outputFile=report.json"]),
  );
  expect(foldersThatPassed(project)).toEqual(vitestRecipes.map((name) => basename(name)));
});

test.each(ownProjects)("%s has current mocks, compiles and passes", async (name) => {
  const [runner, ...args] = JSON.parse(readFileSync(manifestOf(name), "utf8")).scripts.test.split(" ");
  const project = await openCase(name, runner);
  const asJson = runner === "jest" ? ["--json"] : ["--reporter=default", "--reporter=json"];

  await expectCommittedMocks(project, name);
  expectSuccess(await project.exec("tsc", ["--noEmit"]));
  expectSuccess(await project.exec(runner, [...args, ...asJson, "--outputFile=report.json"]));
  expect(foldersThatPassed(project)).toEqual(["src"]);
});
