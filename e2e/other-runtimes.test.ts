import { spawn } from "node:child_process";
import { once } from "node:events";
import { realpathSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { QUIET } from "./support/more-runners.js";
import { Project } from "./support/project.js";
import { cleanEnvironment, run } from "./support/run.js";

const FILES = {
  "package.json": { devDependencies: { "mocker-ts": "*" } },
  ".mockery.yaml": { runner: "none", packages: { "./src": { interfaces: ["Mailer"] } } },
  "src/mailer.ts": "export interface Mailer { send(to: string): void }",
};

/** The program itself, since its launcher in `.bin` may need Node. */
function executable({ modules }: Project, name: string): string {
  return realpathSync(join(modules, name === "deno" ? "deno/deno" : ".bin/bun"));
}

describe.each([
  { runtime: "Bun", name: "bun", start: ["--bun", "x", "--no-install", "mocker-ts"] },
  { runtime: "Deno", name: "deno", start: ["run", "-A", "--cached-only", "npm:mocker-ts"] },
])("under $runtime", ({ runtime, name, start }) => {
  test("the command runs in Node, with its own exit codes", async () => {
    const project = await Project.create(FILES, "runners");
    const mocker = (command: string) => project.exec(name, [...start, command], QUIET);
    expect(await mocker("check")).toMatchObject({ status: 1, output: expect.stringContaining("mailer.mock.ts") });
    expect(await mocker("generate")).toMatchObject({ status: 0, stdout: expect.stringContaining("1 created") });
  });

  test("a signal ends Node too", async () => {
    const project = await Project.create(FILES, "runners");
    const options = { cwd: project.root, env: { ...cleanEnvironment(), ...QUIET } };
    const child = spawn(executable(project, name), [...start, "generate", "--watch"], options);
    await once(child.stdout, "data");
    child.kill("SIGTERM");
    // The pipes close only when each process that has them has ended.
    const [status] = await once(child, "close");
    expect(status).not.toBe(0);
  });

  test("with no Node, it says so and exits", async () => {
    const project = await Project.create(FILES, "runners");
    expect(
      await run(executable(project, name), [...start, "generate"], project.root, { ...QUIET, PATH: "" }),
    ).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(`cannot read types under ${runtime}.\n  Run it with Node`),
    });
  });
});

test("under Deno with no permissions, it names the flag", async () => {
  const project = await Project.create(FILES, "runners");
  const { status, stderr } = await project.exec("deno", ["run", "--cached-only", "npm:mocker-ts"], QUIET);
  expect({ status, stderr }).toEqual({ status: 2, stderr: expect.stringContaining("`deno run -A`") });
});
