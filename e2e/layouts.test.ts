import { readFileSync } from "node:fs";
import { join } from "node:path";
import { globSync } from "tinyglobby";
import { expect, inject, test } from "vitest";
import { RECENT_GLOBALS } from "../src/source/names/recent-globals.js";
import { casesIn, expectCommittedMocks, expectSuccess, openCase } from "./support/case.js";
import { addTarballAddresses, npm } from "./support/npm.js";
import { installed } from "./support/toolchains.js";

const TSC_ARGUMENTS: Record<string, string[]> = {
  "layouts/vite": ["-p", "tsconfig.app.json"],
  "layouts/no-tsconfig": ["--noEmit", "--strict", "--skipLibCheck", "--module", "nodenext", "src/usage.ts"],
};

test.each(casesIn("layouts").filter((name) => name !== "layouts/workspaces"))(
  "%s: the mocks compile with the project's own TypeScript",
  async (name) => {
    const project = await openCase(name);
    await expectCommittedMocks(project, name);
    expectSuccess(await project.exec("tsc", TSC_ARGUMENTS[name]));
  },
);

/** pnpm's own choice is a folder that outlives the tests, at the top of the project's disk if that is not the home's. */
const PNPM_STORE = `--store-dir=${join(inject("scratch"), "pnpm-store")}`;

test.each(["npm", "pnpm"])("workspaces give the same bytes under %s", async (manager) => {
  const project = await openCase("layouts/workspaces");
  addTarballAddresses(project.root);
  if (manager === "npm") await npm(project.root, "ci");
  else expectSuccess(await project.exec("pnpm", ["install", "--prefer-offline", "--frozen-lockfile", PNPM_STORE]));
  expect(project.has("node_modules/pg-types")).toBe(manager === "npm");

  await expectCommittedMocks(project, "layouts/workspaces");
  for (const name of ["app", "core"]) expectSuccess(await project.exec("tsc", ["-p", `packages/${name}`]));
});

test("wide clients are mocked and used with no cast", async () => {
  const project = await openCase("wide-clients");
  expectSuccess(await project.mocker("generate"));
  expectSuccess(await project.exec("tsc"));
  expectSuccess(await project.exec("vitest", ["run"]));
});

test("the list of recent globals has all that TypeScript 5.4 lacks", async () => {
  const typesIn = (pattern: string) => {
    const files = globSync(pattern, { absolute: true }).filter((path) => !/webworker|scripthost/.test(path));
    const declarations = files.flatMap((path) => [
      ...readFileSync(path, "utf8").matchAll(/^(?:declare )?(?:interface|type) (\w+)/gm),
    ]);
    return new Set(declarations.map(([, name]) => name));
  };
  const oldest = typesIn(join(await installed("oldest"), "node_modules/typescript/lib/lib.*.d.ts"));
  const recent = [...typesIn("node_modules/@typescript/*/lib/lib.*.d.ts")].filter((name) => !oldest.has(name));
  expect(recent.length).toBeGreaterThan(400);
  expect(RECENT_GLOBALS.split(/\s+/)).toEqual(expect.arrayContaining(recent));
});
