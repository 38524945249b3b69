import { expect, test } from "vitest";
import { expectSuccess, openCase } from "./support/case.js";

test("the recipes for real clients generate, compile and pass", async () => {
  const project = await openCase("clients", "clients");

  // Prisma would otherwise ask its makers for news of updates.
  expectSuccess(await project.exec("prisma", ["generate"], { CHECKPOINT_DISABLE: "1" }));
  expectSuccess(await project.mocker("generate"));
  expectSuccess(await project.exec("tsc"));
  const outcome = await project.exec("vitest", ["run"]);
  expectSuccess(outcome);
  expect(outcome.output).toContain("Tests  12 passed (12)");
});
