import { expect, test } from "vitest";
import { Project } from "./support/project.js";
import { run } from "./support/run.js";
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
] as const)("Vitest %s", async ([, toolchain, type, flags]) => {
  const outcome = await underVitest(toolchain, type, ...flags);
  expectAsTitled(outcome);
  expect(outcome.output).not.toMatch(/Unhandled|Failed Suites|deprecated/);
  expect(markedLine(outcome.output, "Missing call: Notify", VITEST_MARK)).toBe('new MockNotify().EXPECT()("hello");');
  expect(markedLine(outcome.output, "Unexpected read", VITEST_MARK)).toBe("swallow(() => config.region);");
});

test.for([
  ["30, with jsdom", "jest", "commonjs", ["jsdom", "fallback"]],
  ["30, as ESM with no globals", "jest", "module", []],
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

test("Vitest verifies a mock from a module that was loaded with require", async () => {
  const project = await Project.create({
    "mock.cjs": 'module.exports = require("mocker-ts/vitest").defineMock("Repo", { save: {} });',
    "a.test.mjs": `import { createRequire } from "node:module";
      import { test } from "vitest";
      const MockRepo = createRequire(import.meta.url)("./mock.cjs");
      test("misses a call", () => void new MockRepo().EXPECT().save());`,
  });
  expect((await project.exec("vitest", ["run"])).output).toContain("Missing call: Repo.save()");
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
