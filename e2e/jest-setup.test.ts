import { readFileSync } from "node:fs";
import { stripVTControlCharacters } from "node:util";
import { expect, test } from "vitest";
import { commit } from "./support/migration.js";
import { ALL, MISSPELT, mailerPackage, projectOf, STACK_FRAME, using } from "./support/plugin-project.js";
import { port } from "./support/ports.js";
import { eventually, processes, RunningCommand } from "./support/running.js";

const { globalSetup } = JSON.parse(readFileSync(new URL("plugins/jest.config.json", import.meta.url), "utf8"));
const tsconfig = { module: "commonjs", target: "es2022", isolatedModules: true };
const transform = { "\\.ts$": ["ts-jest", { tsconfig }] };

test("Jest 29 makes the mocks of every project first, and stops at an error", async () => {
  const project = await projectOf("oldest", mailerPackage("jest", "a"), mailerPackage("jest", "b"), {
    "jest.config.json": { projects: ["<rootDir>/a/jest.config.json", { rootDir: "b", globalSetup, transform }] },
    "a/jest.config.json": { globalSetup, transform },
  });
  const jest = () => project.exec("jest", ["--runInBand"]);
  expect(await jest()).toMatchObject({ status: 0, output: expect.stringMatching(/mocker: created.*2 passed/s) });

  project.write({ "b/.mockery.yaml": MISSPELT });
  const { status, output } = await jest();
  expect(status).toBe(1);
  expect(output).toMatch(/b\/\.mockery\.yaml:1:\d+: error: `Mailr`/);
  expect(output).not.toMatch(STACK_FRAME);
  expect(output).not.toContain("use.test.ts");
});

test("Jest's watch finds a new mock, follows an interface, and outlives an error", async () => {
  const project = await commit(await projectOf("jest", { "jest.config.json": { globalSetup, transform } }));
  const jest = new RunningCommand(project.write(mailerPackage("jest")), "jest", [
    "--watch",
    "--runInBand",
    "--verbose",
  ]);
  const output = () => stripVTControlCharacters(jest.output);
  await eventually(output).toContain("Ran all test suites");
  expect(output()).toContain("✓ send");

  project.write({
    ".mockery.yaml": MISSPELT,
    "src/mailer.ts": port("Mailer", "post"),
    "src/use.test.ts": using("Mailer", "post"),
  });
  await eventually(output).toMatch(/`Mailr` was not found.*will run when this is mended/s);
  project.write({ ".mockery.yaml": `runner: jest\n${ALL}` });
  await eventually(output).toContain("✓ post");
  expect(output()).not.toContain("✕");

  const mocker = processes().find(
    ({ parent, command }) => parent === jest.process.pid && command.includes("mocker.js"),
  );
  expect(mocker).toBeDefined();
  jest.process.kill("SIGTERM");
  await eventually(() => processes().map(({ id }) => id)).not.toContain(mocker?.id);
});
