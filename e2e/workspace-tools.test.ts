import { readFileSync, rmSync, symlinkSync } from "node:fs";
import { delimiter, join } from "node:path";
import { expect, test } from "vitest";
import { expectSuccess } from "./support/case.js";
import { Project } from "./support/project.js";
import { mustRun } from "./support/run.js";
import type { Toolchain } from "./support/toolchains.js";

const QUIET = { TURBO_TELEMETRY_DISABLED: "1", TURBO_NO_UPDATE_NOTIFIER: "1", NX_DAEMON: "false", NX_NO_CLOUD: "true" };

/** The sample builds a dependency, generates and tests. A second run restores the mocks from the tool's cache. */
async function expectSampleToWork(tool: string, args: string[], toolchain: Toolchain): Promise<void> {
  const project = await Project.create(
    {
      [`${tool}.json`]: readFileSync(join(import.meta.dirname, `ci/${tool}.json`)),
      "package.json": { name: "root", packageManager: "npm@11.0.0", workspaces: ["packages/*"] },
      ".gitignore": "node_modules\n.turbo\n.nx\ndist\nruns\n",
      "packages/core/package.json": {
        name: "core",
        types: "dist/index.d.ts",
        scripts: { build: "mkdir -p dist && cp index.ts dist/index.d.ts" },
      },
      "packages/core/index.ts": "export interface Base { close(): void }",
      "packages/app/package.json": {
        name: "app",
        dependencies: { core: "*" },
        scripts: { mocks: "mocker && echo ran >> runs", test: "grep close src/mocks/repo.mock.ts" },
      },
      "packages/app/.mockery.yaml": {
        runner: "none",
        packages: { "./src": { config: { all: true, kinds: ["interface", "data"] } } },
      },
      "packages/app/src/repo.ts": 'import type { Base } from "core";\nexport interface Repo extends Base {}',
      "packages/app/src/user.ts": "export interface User { name: string }",
    },
    toolchain,
  );
  await mustRun("git", ["init"], project.root);
  await mustRun("npm", ["install", "--offline", "--no-audit", "--no-fund"], project.root);
  symlinkSync(join(project.modules, tool), project.path(`node_modules/${tool}`));
  const env = { ...QUIET, PATH: join(project.modules, ".bin") + delimiter + process.env.PATH };

  expectSuccess(await project.exec(tool, args, env));
  rmSync(project.path("packages/app/src/mocks"), { recursive: true });
  expectSuccess(await project.exec(tool, args, env));
  expect(project.has("packages/app/src/mocks/repo.mock.ts")).toBe(true);
  expect(project.has("packages/app/src/mocks/user.data.ts")).toBe(true);
  expect(project.read("packages/app/runs")).toBe("ran\n");
}

test("the Turborepo sample works", () => expectSampleToWork("turbo", ["run", "test"], "workspaces"));

test("the Nx sample works", () => expectSampleToWork("nx", ["run-many", "--targets=test"], "nx"));
