// What happens where no test can be charged, or no runner followed. Each case needs a run of its own.

import { describe, expect, test } from "vitest";
import { QUIET } from "./support/more-runners.js";
import { Project } from "./support/project.js";
import { NODE, run } from "./support/run.js";

const IMPORTS = "{ test, beforeAll, afterAll }";
const RUNNERS = {
  vitest: { args: ["run"], header: `import ${IMPORTS} from "vitest";` },
  jest: { args: [], header: "" },
  node: { args: ["--test"], header: 'import { test, before as beforeAll, after as afterAll } from "node:test";' },
  bun: { args: ["test", "./a.test.mjs"], header: `import ${IMPORTS} from "bun:test";` },
  deno: {
    args: ["test", "--allow-all", "--node-modules-dir=manual", "a.test.mjs"],
    header: "const test = (...args) => Deno.test(...args), { beforeAll, afterAll } = Deno.test;",
  },
  mocha: { args: ["a.test.mjs"], header: "const test = it, beforeAll = before, afterAll = after;" },
  jasmine: { args: ["a.test.mjs"], header: "const test = it;" },
};
type Runner = keyof typeof RUNNERS;

const KIT = `const swallow = (action) => { try { action(); } catch {} };
  const MockRepo = defineMock("Repo", { atImport: {}, before: {}, after: {}, late: {}, save: { zero: "void" } });`;

function source(runner: string, entry: string, body: string, prelude = ""): string {
  const names = "{ defineMock, unused, verify, verifyAll }";
  const load = runner === "jest" ? `require("${entry}")` : `await import("${entry}")`;
  return `${RUNNERS[runner]?.header ?? ""}\n${prelude}\nconst ${names} = ${load};\n${KIT}\n${body}`;
}

async function runUnder(runner: Runner, toolchain, body: string, options = {}) {
  const { entry = `mocker-ts/${runner}`, prelude = "", flags = [] } = options;
  const name = runner === "jest" ? "a.test.js" : "a.test.mjs";
  const project = await Project.create(
    { "package.json": {}, "helper.mjs": 'import "mocker-ts/jasmine";', [name]: source(runner, entry, body, prelude) },
    toolchain,
  );
  const args = [...RUNNERS[runner].args, ...flags];
  return runner === "node" ? run(process.execPath, args, project.root) : project.exec(runner, args, QUIET);
}

function expectFailure({ status, output }, ...texts: string[]): void {
  expect(status, output).toBeGreaterThan(0);
  for (const text of texts) expect(output).toContain(text);
}

const UNCHARGED = `const shared = new MockRepo();
  let leaked;
  swallow(() => shared.atImport());
  beforeAll(() => swallow(() => shared.before()));
  afterAll(() => swallow(() => shared.after()));
  afterAll(() => swallow(() => unused().spare));
  test("leaks its mock", () => void (leaked = new MockRepo()));
  afterAll(() => swallow(() => leaked.late()));`;

describe("a caught call that no test can be charged with", () => {
  test.for([
    ["vitest", "vitest"],
    ["vitest", "oldest"],
    ["vitest", "vitest-5"],
    ["jest", "jest"],
    ["jest", "oldest"],
    ["node", "vitest"],
    ["bun", "runners"],
    ["deno", "runners"],
    ["mocha", "runners"],
    ["mocha", "runners", ["--parallel"]],
    ["jasmine", "runners"],
    ["jasmine", "newest-runners"],
  ] as const)("fails the run under %s (%s)", async ([runner, toolchain, flags = []], { skip }) => {
    skip(toolchain === "vitest-5" && NODE < 22, "it needs Node 22");
    expectFailure(
      await runUnder(runner, toolchain, UNCHARGED, { flags }),
      ...["Repo.atImport()", "Repo.before()", "Repo.after()", ".spare was read"],
      "Repo.late was called after its test had ended: leaks its mock",
      "it fails the file",
    );
  });

  test("fails a parallel run of Jasmine", async () => {
    const body = `describe("a", () => { ${UNCHARGED.replace("swallow(() => shared.atImport());", "")} });`;
    const flags = ["--parallel=2", "--helper=helper.mjs"];
    expectFailure(await runUnder("jasmine", "runners", body, { flags }), "Repo.before()");
  });

  test.for([
    ["vitest", "oldest"],
    ["mocha", "runners"],
  ] as const)("fails the run under %s (%s) where no runner's entry is loaded", async ([runner, toolchain]) => {
    const body =
      'test("a", async () => { swallow(() => unused().spare); await new Promise((go) => setTimeout(go)); });';
    expectFailure(await runUnder(runner, toolchain, body, { entry: "mocker-ts" }), ".spare was read");
  });

  test.for([
    ["vitest", "vitest"],
    ["jest", "jest-30.0"],
    ["jest", "oldest"],
  ] as const)("fails the file from concurrent tests under %s (%s)", async ([runner, toolchain]) => {
    const body = `const shared = new MockRepo();
      const pause = () => new Promise((resolve) => setTimeout(resolve, 20));
      test.concurrent("one", async () => { await pause(); swallow(() => unused().spare); swallow(() => shared.save()); });
      test.concurrent("two", async () => { ${runner === "jest" ? "new MockRepo().EXPECT().before();" : ""} await pause(); await pause(); });`;
    const missing = runner === "jest" ? ["Missing call: Repo.before()"] : [];
    expectFailure(await runUnder(runner, toolchain, body), ".spare was read", "Repo.save()", ...missing);
  });

  test("fails a run of Jest when it comes after its file has ended", async () => {
    const body = `const shared = new MockRepo();
      test("leaves work behind", () => {
        const timer = setInterval(() => {
          if (!fs.existsSync("ended")) return;
          clearInterval(timer);
          swallow(() => shared.late());
        }, 10);
      });`;
    const files = {
      "package.json": {},
      "a.test.js": source("jest", "mocker-ts/jest", body, 'const fs = require("node:fs");'),
      "teardown.js": 'module.exports = () => require("node:fs").writeFileSync("ended", "");',
    };
    const project = await Project.create(files, "jest");
    expectFailure(await project.exec("jest", ["-i", "--globalTeardown=./teardown.js"]), "Repo.late()");
  });

  test("is reported once if it was not caught, and not at all from an attempt that timed out", async () => {
    const uncaught = await runUnder(
      "vitest",
      "vitest",
      'beforeAll(() => new MockRepo().before()); test("a", () => {});',
    );
    expectFailure(uncaught, "Unexpected call: Repo.before()");
    expect(uncaught.output).not.toContain("it fails the file");

    const retried = `let first;
      test("a", { retry: 1, timeout: 1000 }, () => first ? swallow(() => first.late()) : new Promise(() => void (first = new MockRepo())));`;
    expect(await runUnder("vitest", "vitest", retried)).toMatchObject({ status: 0 });
  });
});

describe("where a mock's runner is not running", () => {
  const MISSING = "new MockRepo().EXPECT().save();";
  const MET = "const repo = new MockRepo(); repo.EXPECT().save(); repo.save(); console.log('done');";

  test.for(["vitest", "node"])("an expectation on a mock for %s throws under Playwright", async (entry) => {
    const prelude = 'import { test } from "@playwright/test";';
    const body = `test("a", () => { new MockRepo({ save() {} }).save(); console.log("made and called"); ${MISSING} });`;
    const project = await Project.create({ "a.spec.mjs": source("", `mocker-ts/${entry}`, body, prelude) });
    const outcome = await project.exec("playwright", ["test", "--reporter=list"]);
    expectFailure(outcome, "made and called", "The test runs under playwright", "call verifyAll() after each test");
  });

  test("with runner: none, verifyAll verifies Playwright's tests and placeholders", async () => {
    const body = `test.afterEach(() => verifyAll());
      test("a", () => { ${MISSING} });
      test("b", () => swallow(() => unused().spare));
      test("c", () => { ${MET} });`;
    const project = await Project.create({
      "a.spec.mjs": source("", "mocker-ts", body, 'import { test } from "@playwright/test";'),
    });
    const outcome = await project.exec("playwright", ["test", "--reporter=list"]);
    expectFailure(outcome, "Missing call: Repo.save", ".spare was read", "2 failed", "1 passed");
  });

  test.for([
    ["vitest", "vitest", "node", []],
    ["node", "vitest", "node", []],
    ["bun", "runners", "bun", []],
    ["deno", "runners", "deno", ["run", "--allow-all", "--node-modules-dir=manual"]],
  ] as const)("a script's mocks for %s are verified when it exits", async ([entry, toolchain, program, args]) => {
    const files = { "met.mjs": MET, "missing.mjs": MISSING };
    const sources = Object.entries(files).map(([name, body]) => [name, source("", `mocker-ts/${entry}`, body)]);
    const project = await Project.create({ "package.json": {}, ...Object.fromEntries(sources) }, toolchain);
    const start = (name: string) =>
      program === "node" ? run(process.execPath, [name], project.root) : project.exec(program, [...args, name], QUIET);

    expect(await start("met.mjs")).toMatchObject({ status: 0, output: expect.stringContaining("done") });
    expectFailure(await start("missing.mjs"), "Missing call: Repo.save", "It was verified at exit");
  });

  test("a file whose node:test tests are all skipped is no script", async () => {
    const body = `${MISSING} test.skip("a", () => {});`;
    const project = await Project.create({ "a.mjs": source("node", "mocker-ts/node", body) });
    expect(await run(process.execPath, ["a.mjs"], project.root)).toMatchObject({ status: 0 });
  });
});

describe("where a private part of the runner has gone, a test that needs verifying fails", () => {
  const body = 'test("a", () => void new MockRepo().EXPECT().save());';
  const VITEST = 'const { TestRunner } = await import("vitest");';
  const CIRCUS =
    'const key = Object.getOwnPropertySymbols(globalThis).find((each) => each.description === "JEST_STATE_SYMBOL");';
  const without = (event: string) => `const handlers = globalThis[Symbol.for("EVENT_HANDLERS")];
    handlers.unshift = (ours) => handlers.push((event) => event.name === "${event}" ? undefined : ours(event));`;
  const MOCHA = 'const { prototype } = (await import("mocha")).default.Runner;';

  test.for([
    ["vitest", "getSuiteHooks", `${VITEST} TestRunner.getSuiteHooks = undefined;`],
    ["vitest", "the current test", `${VITEST} TestRunner.getCurrentTest = () => undefined;`],
    [
      "jest",
      "the state",
      `${CIRCUS} delete globalThis[key].unhandledErrors; beforeAll(() => void (globalThis[key].unhandledErrors = []));`,
    ],
    [
      "jest",
      "test_started",
      `${without("test_started")} beforeEach(() => expect.setState({ currentTestIdentity: undefined }));`,
    ],
    ["jest", "test_done", without("test_done")],
    [
      "mocha",
      "hookUp",
      `${MOCHA} const { hookUp } = prototype; delete prototype.hookUp; before(() => void (prototype.hookUp = hookUp));`,
    ],
    ["mocha", "emit", `${MOCHA} before(() => void delete prototype.emit);`],
  ] as const)("%s: %s", async ([runner, , prelude]) => {
    const outcome = await runUnder(runner, runner === "mocha" ? "runners" : runner, body, { prelude });
    expectFailure(outcome, `mocker cannot follow the tests of this version of ${runner}`);
  });
});
