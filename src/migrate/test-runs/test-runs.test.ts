import { symlinkSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import { Reader } from "../../shared/reader.js";
import { scratch } from "../../testing/folder.js";
import { commandLine, findTestCommand, type TestCommand } from "./command.js";
import { differences } from "./differences.js";
import { runTests, type TestResult, type TestRun } from "./run-tests.js";

const INSTALLED = {
  "node_modules/jest/package.json": '{ "version": "30.0.0" }',
  "node_modules/vitest/package.json": '{ "version": "4.0.0" }',
};

test.each([
  [{ test: "eslint . && jest --coverage --watch" }, "jest"],
  [{ test: "jest --testPathIgnorePatterns e2e db -i src" }, "jest src --testPathIgnorePatterns e2e db -i"],
  [{ test: "npm run unit", unit: "cross-env TZ=UTC jest -c 'a b.json' --bail 1" }, "TZ=UTC jest -c 'a b.json'"],
  [{ test: "jest e2e", "test:unit": "jest unit > log" }, "jest unit"],
  [{ "test:e2e": "jest --config e2e.json" }, "jest"],
  [{ test: "vitest watch --reporter verbose --project=unit src" }, "vitest run src --project=unit"],
])("the command for %j", (scripts, line) => {
  const { root, path } = scratch({ ...INSTALLED, "package.json": JSON.stringify({ name: "app", scripts }) });
  const command = findTestCommand(path("src/a.test.ts"), line.includes("jest") ? "jest" : "vitest", new Reader({}));
  expect(commandLine(command as TestCommand, root)).toBe(line);
});

test("in a workspace, the nearest folder with a script or a config runs the tests", () => {
  const { root, path } = scratch({
    ...INSTALLED,
    "package.json": '{ "scripts": { "test": "node --experimental-vm-modules node_modules/jest/bin/jest.js" } }',
    "it's $own/jest.config.cjs": "",
    "shared/package.json": '{ "name": "shared" }',
  });
  const commandOf = (name: string) => findTestCommand(path(name), "jest", new Reader({})) as TestCommand;
  expect(commandLine(commandOf("it's $own/src/a.test.ts"), root)).toBe("(cd 'it'\\''s $own' && jest)");
  expect(commandOf("shared/a.test.ts")).toMatchObject({ cwd: root, nodeFlags: ["--experimental-vm-modules"] });
});

test("two runs of Vitest are compared test by test", async () => {
  const twins = (first: boolean) =>
    `test("twin", () => expect(${first}).toBe(true)); test("twin", () => expect(${!first}).toBe(true));`;
  const passes = 'test("passes " + Math.random(), () => {});';
  const { root, path, write } = scratch({
    "package.json": '{ "type": "module", "scripts": { "test": "vitest --globals --maxWorkers=1 --no-isolate" } }',
    "vitest.config.js": 'export default { test: { reporters: [["json", { outputFile: "own.json" }]] } };',
    "$(same).test.js": passes,
    "twins.test.js": twins(true),
    "load.test.js": passes,
    "unhandled.test.js": passes,
  });
  symlinkSync(fileURLToPath(new URL("../../../node_modules", import.meta.url)), path("node_modules"), "junction");
  const command = findTestCommand(path("twins.test.js"), "vitest", new Reader({})) as TestCommand;
  const before = await runTests(command, { env: process.env });
  write({
    "twins.test.js": twins(false),
    "load.test.js": 'throw new Error("no load");',
    "unhandled.test.js":
      'test("a", async () => { Promise.reject(new Error("lost")); await new Promise((done) => setTimeout(done)); });',
  });
  const after = await runTests(command, { files: [...before.files.keys()], env: process.env });
  expect(before.files.size).toBe(4);
  expect(
    Object.fromEntries([...differences(before, after)].map(([name, why]) => [name.slice(root.length + 1), why])),
  ).toEqual({
    "twins.test.js": expect.stringContaining('"twin" passed before, and then failed: AssertionError'),
    "load.test.js": "no load",
    "unhandled.test.js": "an error was not handled: Error: lost",
  });
});

test("a runner that dies differs in every file", () => {
  const passed: TestResult = { title: "a", status: "passed", message: "" };
  const before: TestRun = { files: new Map([["a.test.ts", { tests: [passed] }]]) };
  expect([...differences(before, { files: new Map(), error: "it died" })]).toEqual([["a.test.ts", "it died"]]);
});
