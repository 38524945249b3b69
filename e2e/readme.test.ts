import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { expectCommittedMocks, expectSuccess, openCase } from "./support/case.js";

test("the README's example passes, and with a bug fails as the README shows", async () => {
  const project = await openCase("readme");
  await expectCommittedMocks(project, "readme");
  expectSuccess(await project.exec("tsc"));
  expectSuccess(await project.exec("vitest", ["run"]));

  const withBug = project.read("src/sign-up.ts").replace("users.save(user)", 'users.save({ ...user, name: "Anne" })');
  const { status, output } = await project.write({ "src/sign-up.ts": withBug }).exec("vitest", ["run"]);
  const [, shown] = /```text\n(.*?)```/s.exec(readFileSync(join(import.meta.dirname, "../README.md"), "utf8")) ?? [];
  expect(status).toBe(1);
  expect(shown).toContain("Unexpected call");
  expect(output).toContain(shown);
});
