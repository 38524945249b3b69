// Mocks of every style where something else holds them: a container, or the runner's registry of modules.
// And harnesses, which stand in for a container.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "vitest";
import { expectSuccess, openCase } from "./support/case.js";

const compilerOptions = { strict: true, target: "es2022", types: ["node"], experimentalDecorators: true };
const fromAngular = (name: string) => readFileSync(join(import.meta.dirname, "recipes/angular", name));

test("Angular's TestBed and vi.mock", async () => {
  const project = (await openCase("hosts")).write({
    "package.json": { type: "module" },
    "tsconfig.json": { compilerOptions: { ...compilerOptions, module: "preserve" } },
    "vitest.config.js": fromAngular("vitest.config.js"),
    "test-setup.js": fromAngular("test-setup.js"),
  });
  expectSuccess(await project.mocker("generate", "--runner", "vitest"));
  expectSuccess(await project.mocker("generate", "--runner", "vitest", "--config", "angular/.mockery.yaml"));
  expectSuccess(await project.exec("vitest", ["run", "--maxWorkers=1", ".vitest."]));
});

test("NestJS and jest.mock", async () => {
  const project = (await openCase("hosts", "jest")).write({
    "package.json": { jest: { preset: "ts-jest" } },
    "tsconfig.json": {
      compilerOptions: { ...compilerOptions, module: "commonjs", esModuleInterop: true, isolatedModules: true },
    },
  });
  expectSuccess(await project.mocker("generate", "--runner", "jest"));
  expectSuccess(await project.mocker("generate", "--runner", "jest", "--config", "nest/.mockery.yaml"));
  expectSuccess(await project.exec("jest", ["--runInBand", "\\.jest\\.test"]));
});
