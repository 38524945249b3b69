import { expect, test } from "vitest";
import { expectSuccess, openCase } from "./support/case.js";

test("the recipes for real clients generate, compile and pass", async () => {
  const project = await openCase("clients", "clients");

  // Prisma would otherwise ask its makers for news of updates.
  expectSuccess(await project.exec("prisma", ["generate"], { CHECKPOINT_DISABLE: "1" }));
  expectSuccess(await project.mocker("generate"));
  const lazyLinksOf = (mock: string): string[] =>
    JSON.parse(/lazyLinks: (\[.*\])/.exec(project.read(`src/mocks/${mock}.mock.ts`))?.[1] ?? "[]");
  const among = (mock: string, names: string[]) => names.filter((name) => lazyLinksOf(mock).includes(name));
  expect(among("knex", ["from", "where", "limit", "toSQL"])).toEqual(["from", "where", "limit"]);
  expect(among("node-pg-database", ["where", "findMany", "execute", "toSQL"])).toEqual(["where", "findMany"]);
  expect(among("prisma-client", ["findMany", "$transaction"])).toEqual(["findMany"]);
  expect([lazyLinksOf("kysely"), lazyLinksOf("db")]).toEqual([[], []]);
  expectSuccess(await project.exec("tsc"));
  const outcome = await project.exec("vitest", ["run"]);
  expectSuccess(outcome);
  expect(outcome.output).toContain("Tests  15 passed (15)");
});
