import { readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { expectSuccess, openCase } from "./support/case.js";
import { commit, JEST_CONFIG, tsconfigFor } from "./support/migration.js";
import type { Project } from "./support/project.js";

const MOCK = "src/mocks/user-repository.mock.ts";

/** The example as a user has it before the first run of the tests. */
async function afterInit(project: Project): Promise<Project> {
  rmSync(project.path("src/mocks"), { recursive: true });
  expect(await (await commit(project)).mocker("init")).toMatchObject({
    status: 0,
    stdout: expect.stringContaining("Running the tests makes it."),
    stderr: "",
  });
  return project;
}

test("the README's example passes with no command after `init`, and with a bug fails as the README shows", async () => {
  const project = await afterInit(await openCase("readme"));
  const text = project.read("src/sign-up.test.ts");
  const [line] = /^import { MockUserRepository .*\n/m.exec(text) ?? [""];
  const unimported = await project.write({ "src/sign-up.test.ts": text.replace(line, "") }).exec("vitest", ["run"]);
  expect(unimported.stderr).toContain(`Add to src/sign-up.test.ts:\n  ${line}`);

  expectSuccess(await project.write({ "src/sign-up.test.ts": text }).exec("vitest", ["run"]));
  await expect(project.read(MOCK)).toMatchFileSnapshot(join(import.meta.dirname, "readme", MOCK));
  expectSuccess(await project.exec("tsc"));

  const withBug = project.read("src/sign-up.ts").replace("users.save(user)", 'users.save({ ...user, name: "Anne" })');
  const { status, output } = await project.write({ "src/sign-up.ts": withBug }).exec("vitest", ["run"]);
  const [, shown] = /```text\n(.*?)```/s.exec(readFileSync(join(import.meta.dirname, "../README.md"), "utf8")) ?? [];
  expect(status).toBe(1);
  expect(shown).toContain("Unexpected call");
  expect(output).toContain(shown);
});

test("it passes under Jest too", async () => {
  const project = await openCase("readme", "jest");
  project.write({
    "package.json": { scripts: { test: "jest" } },
    "tsconfig.json": tsconfigFor("jest"),
    "jest.config.js": `module.exports = ${JSON.stringify(JEST_CONFIG)};\n`,
    "src/sign-up.test.ts": project.read("src/sign-up.test.ts").replace('"vitest"', '"@jest/globals"'),
  });
  expectSuccess(await (await afterInit(project)).exec("jest"));
});
