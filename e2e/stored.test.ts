import { copyFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "vitest";
import { casesIn, expectSuccess, openCase } from "./support/case.js";

// Each folder is what one version of the formats left on a user's disk. Its files are never regenerated.
test.each(casesIn("stored"))("%s works with this library as it is, and again when generated anew", async (name) => {
  const project = await openCase(name);
  if (name === "stored/v1") {
    copyFileSync(join(import.meta.dirname, "stored/newer-functions.test.ts"), project.path("src/newer.test.ts"));
  }
  const expectWorking = async () => {
    expectSuccess(await project.exec("tsc"));
    expectSuccess(await project.exec("vitest", ["run"]));
  };
  await expectWorking();
  expectSuccess(await project.mocker("generate"));
  await expectWorking();
});
