// The runners' own ways to answer by arguments, which work on a `spy` mock and are refused on an `expect` mock.

import { test } from "vitest";
import { expectSuccess } from "./support/case.js";
import { Project } from "./support/project.js";
import { NODE } from "./support/run.js";

const FILES = {
  "ports.ts": "export interface Users { find(id: string): string }\n",
  ".mockery.yaml": {
    packages: {
      "./ports.ts": {
        interfaces: {
          Users: {
            configs: [{ filename: "strict.ts" }, { template: "spy", mockname: "SpyUsers", filename: "spy.ts" }],
          },
        },
      },
    },
  },
};
const IMPORTS = 'import { SpyUsers } from "./mocks/spy"; import { MockUsers } from "./mocks/strict";';

test.runIf(NODE >= 22)("vi.when", async () => {
  const project = await Project.create(
    {
      ...FILES,
      "package.json": { type: "module" },
      "a.test.ts": `${IMPORTS} import { expect, test, vi } from "vitest";
        test("a spy", () => {
          const users = new SpyUsers();
          const when = vi.when(users.find).calledWith("1").thenReturn("Ann");
          expect(users.find("1")).toBe("Ann");
          expect(() => users.find("2")).toThrow("has no implementation");
          when[Symbol.dispose]();
          expect(() => users.find("1")).toThrow("has no implementation");
        });
        test("an expect mock", () => {
          const users = new MockUsers({ find: () => "Ann" });
          expect(() => vi.when(users.find)).toThrow("Use stub(");
          vi.spyOn(users, "find").mockName("find")[Symbol.dispose]();
          expect(users.find("1")).toBe("Ann");
        });`,
    },
    "vitest-5",
  );
  expectSuccess(await project.mocker("generate", "--runner", "vitest"));
  expectSuccess(await project.exec("vitest", ["run"]));
});

test("Jest's whenCalledWith", async () => {
  const project = await Project.create(
    {
      ...FILES,
      "package.json": { jest: { preset: "ts-jest" } },
      "tsconfig.json": { compilerOptions: { strict: true, module: "commonjs", isolatedModules: true } },
      "a.test.ts": `${IMPORTS}
        test.each([false, true])("a spy, reset first: %s", (isReset) => {
          const users = new SpyUsers();
          if (isReset) users.find.mockReset();
          users.find.whenCalledWith("1").mockReturnValue("Ann");
          expect(users.find("1")).toBe("Ann");
          expect(() => users.find("2")).toThrow("has no implementation");
        });
        test("an expect mock", () => {
          expect(() => new MockUsers().find.whenCalledWith("1")).toThrow("Use stub(");
        });`,
    },
    "jest",
  );
  expectSuccess(await project.mocker("generate", "--runner", "jest"));
  expectSuccess(await project.exec("jest", ["--runInBand"]));
});
