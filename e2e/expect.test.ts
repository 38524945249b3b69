import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { Project } from "./support/project.js";

test("the manual's samples compile and pass, and its failures are those that a terminal shows", async () => {
  const project = await Project.copyOf(join(import.meta.dirname, "expect"));
  expect(await project.mocker("generate")).toMatchObject({ status: 0 });
  expect(await project.exec("tsc")).toMatchObject({ status: 0, output: "" });

  const { output } = await project.exec("vitest", ["run"]);
  expect(output).toContain("3 failed | 12 passed");
  const manual = readFileSync(join(import.meta.dirname, "../docs/expect.md"), "utf8");
  const failures = [...manual.matchAll(/```text\n(.*?)```/gs)].map(([, text]) => text);
  expect(failures).toHaveLength(2);
  for (const failure of failures) expect(output).toContain(failure);
  // A line of a message that holds an @ and a place must not be taken for a frame.
  expect(output.match(/^ ❯ \S+:\d+.*/gm)).toEqual(["11:15", "18:15", "23:18"].map((at) => ` ❯ failure.test.ts:${at}`));
});
