import { expect, test } from "vitest";
import { Project } from "./support/project.js";
import { NODE, run } from "./support/run.js";
import { expectAsTitled, underJest, underNode, underVitest } from "./support/scenarios.js";

/** The line that a code frame marks for the first failure with this heading. */
function markedLine(output: string, heading: string, mark: RegExp): string | undefined {
  return output.slice(output.indexOf(`MockError: ${heading}`)).match(mark)?.[1];
}

const VITEST_MARK = /\d+\| +(.*)\n +\| +\^/;
const JEST_MARK = /> +\d+ \| +(.*)/;

test.for([
  ["4", "vitest", "module", []],
  ["4 with no isolation, in a CommonJS project", "vitest", "commonjs", ["--no-isolate", "--no-file-parallelism"]],
  ["3", "oldest", "module", ["--no-isolate", "--no-file-parallelism"]],
  ["5", "vitest-5", "module", []],
] as const)("Vitest %s", async ([, toolchain, type, flags], { skip }) => {
  skip(toolchain === "vitest-5" && NODE < 22, "it needs Node 22");
  const outcome = await underVitest(toolchain, type, ...flags);
  expectAsTitled(outcome);
  expect(outcome.output).not.toMatch(/Unhandled|Failed Suites|deprecated|Serialized Error/);
  expect(markedLine(outcome.output, "Missing call: Notify", VITEST_MARK)).toBe('new MockNotify().EXPECT()("hello");');
  expect(markedLine(outcome.output, "Unexpected read", VITEST_MARK)).toBe("swallow(() => config.region);");
});

test.for([
  ["30, with jsdom", "jest", "commonjs", ["jsdom"]],
  ["30, as ESM with no globals", "jest", "module", []],
  ["30.0", "jest-30.0", "commonjs", []],
  ["29", "oldest", "commonjs", []],
] as const)("Jest %s", async ([, toolchain, type, tags]) => {
  const outcome = await underJest(toolchain, type, ...tags);
  expectAsTitled(outcome);
  expect(outcome.output).not.toContain("Test suite failed to run");
  expect(markedLine(outcome.output, "Missing call: Notify", JEST_MARK)).toBe('new MockNotify().EXPECT()("hello");');
  expect(markedLine(outcome.output, "Unexpected read", JEST_MARK)).toBe("swallow(() => config.region);");
});

test("node:test", async () => {
  const outcome = await underNode();
  expectAsTitled(outcome);
  expect(outcome.output).toMatch(/Missing call: Notify[^/]*? at [^\n]*ends\.test\.ts:\d+/);
});

test.runIf(NODE >= 24)("a missing call is what expectFailure expects", async () => {
  const project = await Project.create({
    "a.test.mjs": `import { test } from "node:test";
      import { defineMock } from "mocker-ts/node";
      const MockRepo = defineMock("Repo", { save: {} });
      test("missing", { expectFailure: true }, () => void new MockRepo().EXPECT().save());
      test("matched", { expectFailure: /Missing call/ }, () => void new MockRepo().EXPECT().save());
      test("unmatched", { expectFailure: /other/ }, () => void new MockRepo().EXPECT().save());
      test("sound", { expectFailure: true }, () => void new MockRepo());`,
  });
  const { output } = await run(process.execPath, ["--test", "--test-reporter=tap"], project.root);
  expect(output.match(/^(not )?ok \d - \w+/gm)).toEqual([
    "ok 1 - missing",
    "ok 2 - matched",
    "not ok 3 - unmatched",
    "not ok 4 - sound",
  ]);
});

test.for([
  ["vitest", "vitest", ["run", "--globals", "--config=config.mjs"], "clearMocks"],
  ["vitest", "oldest", ["run", "--globals", "--config=config.mjs"], "mockReset"],
  ["jest", "jest", ["--clearMocks"], "clearMocks"],
  ["jest", "oldest", ["--resetMocks"], "resetMocks"],
] as const)("%s's matchers honour a setting that clears mocks (%s)", async ([runner, toolchain, flags, setting]) => {
  const load = runner === "jest" ? "require" : "await import";
  const files = {
    "package.json": {},
    "config.mjs": `export default { test: { ${setting}: true } };`,
    [runner === "jest" ? "a.test.js" : "a.test.mjs"]:
      `const { calls, defineMock, lenient } = ${load}("mocker-ts/${runner}");
      const repo = lenient(new (defineMock("Repo", { save: { zero: "void" } }))());
      beforeAll(() => void repo.save());
      test("sees only its own call", () => {
        expect(repo.save).not.toHaveBeenCalled();
        repo.save();
        expect(repo.save).toHaveBeenCalledTimes(1);
        expect(calls(repo.save)).toHaveLength(2);
      });`,
  };
  const { output, status } = await (await Project.create(files, toolchain)).exec(runner, [...flags]);
  expect(status, output).toBe(0);
});

test("work that outlives its Jest file may still call a spy, or a shared mock", async () => {
  const files = {
    "package.json": {},
    "a.test.js": `const { defineMock, lenient, mockOf } = require("mocker-ts/jest/spies");
      const { existsSync, writeSync } = require("node:fs");
      const shared = lenient(new (defineMock("Repo", { save: { zero: "void" } }))());
      test("leaves work behind", () => {
        const spy = mockOf();
        const timer = setInterval(() => {
          if (!existsSync("ended")) return;
          clearInterval(timer);
          writeSync(1, \`answered \${spy.save()} \${shared.save()}\`);
        }, 10);
      });`,
    "teardown.js": 'module.exports = () => require("node:fs").writeFileSync("ended", "");',
  };
  const { output, status } = await (await Project.create(files, "jest")).exec("jest", [
    "-i",
    "--globalTeardown=./teardown.js",
  ]);
  expect([status, output]).toEqual([0, expect.stringContaining("answered undefined undefined")]);
  expect(output).not.toContain("soft deleted");
});

test("Vitest verifies a mock from a module that was loaded with require", async () => {
  const project = await Project.create({
    "mock.cjs": 'module.exports = require("mocker-ts/vitest").defineMock("Repo", { save: {} });',
    "a.test.mjs": `import { createRequire } from "node:module";
      import { test } from "vitest";
      const MockRepo = createRequire(import.meta.url)("./mock.cjs");
      const { mockOf } = createRequire(import.meta.url)("mocker-ts/vitest/spies");
      test("misses a spy's call", () => void mockOf().EXPECT().load());
      test("misses a call", () => void new MockRepo().EXPECT().save());`,
  });
  expect((await project.exec("vitest", ["run"])).output).toMatch(
    /Missing call: mock\.load\(\)[\s\S]*Missing call: Repo\.save\(\)/,
  );
});

test("a mock for another runner is refused, since nothing would verify it", async () => {
  const source = (runner: string, library: string) => `import { test } from "${runner}";
    import { defineMock } from "mocker-ts/${library}";
    test("makes a mock", () => void new (defineMock("Repo", {}))());`;
  const project = await Project.create({
    "a.test.mjs": source("vitest", "node"),
    "b.mjs": source("node:test", "vitest"),
  });
  expect((await project.exec("vitest", ["run"])).output).toContain("Set `runner: vitest`");
  expect((await run(process.execPath, ["--test", "b.mjs"], project.root)).output).toContain("Set `runner: node`");
});
