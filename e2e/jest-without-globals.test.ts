import { resolve } from "node:path";
import { expect, test } from "vitest";
import { expectSuccess } from "./support/case.js";
import { Project } from "./support/project.js";
import { run } from "./support/run.js";
import { installed } from "./support/toolchains.js";

const spy = (mockname: string, data = {}) => ({ mockname, template: "spy", "template-data": data });

const FILES = {
  "package.json": {},
  // The library's declarations are checked too.
  "tsconfig.json": { compilerOptions: { strict: true, module: "node16", lib: ["es2022"], types: [], noEmit: true } },
  ".mockery.yaml": {
    runner: "jest",
    filename: "users.mock.ts",
    packages: {
      "./src": {
        interfaces: { Users: { configs: [{}, spy("SpyUsers"), spy("LooseUsers", { unstubbed: "undefined" })] } },
      },
    },
  },
  "src/users.ts": "export interface Users { find(id: number): Promise<string>; count(): number }",
  "src/use.ts": `import { LooseUsers, SpyUsers } from "./mocks/users.mock.js";
const [strict, loose] = [new SpyUsers(), new LooseUsers()];
strict.find.mockResolvedValue("ada").mockRejectedValueOnce(new Error()).mockImplementation(async (id) => id.toFixed());
loose.find.mockResolvedValue("ada").mockRejectedValueOnce(new Error()).mockImplementation(async (id) => id.toFixed());
export const calls: [number][] = [...strict.find.mock.calls, ...loose.find.mock.calls];
// @ts-expect-error
strict.find.mockResolvedValue(1);
// @ts-expect-error
loose.find.mockResolvedValue(1);
// @ts-expect-error
strict.count.mockResolvedValue(1);
// @ts-expect-error
loose.find("1");`,
};

test("Jest's spies keep their types where `@jest/globals` cannot be found", async () => {
  const project = await Project.create(FILES, "vitest");
  expect(project.has("../node_modules/@jest/globals")).toBe(false);
  expect(await project.mocker()).toMatchObject({ status: 0, stderr: "" });
  for (const folder of [resolve(await installed("oldest"), "node_modules/typescript-4.7"), "node_modules/typescript"]) {
    expectSuccess(await run(process.execPath, [resolve(folder, "bin/tsc")], project.root));
  }
});

test("where it can be found, they have Jest's own types", async () => {
  const project = await Project.create(
    {
      ...FILES,
      "src/own.ts": `import type { jest } from "@jest/globals";
import { LooseUsers, SpyUsers } from "./mocks/users.mock.js";
export const strict: jest.SpiedFunction<() => number> = new SpyUsers().count;
export const loose: jest.Mock<() => number> = new LooseUsers().count;`,
    },
    "jest",
  );
  expectSuccess(await project.mocker());
  expectSuccess(await project.exec("tsc", ["--skipLibCheck"]));
});
