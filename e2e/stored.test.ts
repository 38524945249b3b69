import { test } from "vitest";
import { casesIn, expectSuccess, openCase } from "./support/case.js";
import type { Project } from "./support/project.js";

// Each folder is what one version of the formats left on a user's disk. Its files are never regenerated.

async function expectWorking(project: Project) {
  expectSuccess(await project.exec("tsc"));
  // The plugin would otherwise generate the files again.
  expectSuccess(await project.exec("vitest", ["run"], { MOCKERY_DRY_RUN: "true" }));
}

test.each(casesIn("stored"))("%s works after `mocker generate`", async (name) => {
  const project = await openCase(name);
  expectSuccess(await project.mocker("generate"));
  expectSuccess(await project.mocker("check"));
  await expectWorking(project);
});

test.each(["stored/v2", "stored/builders-v1", "stored/v3"])("%s works with this library as it is", async (name) => {
  await expectWorking(await openCase(name));
});
