import { expect, test } from "vitest";
import { QUIET, underBun, underDeno, underJasmine, underMocha } from "./support/more-runners.js";
import { Project } from "./support/project.js";
import { expectAsTitled } from "./support/scenarios.js";
import type { Toolchain } from "./support/toolchains.js";

test.for([
  ["Bun", underBun],
  ["Deno", underDeno],
  ["Mocha 11", () => underMocha("runners")],
  ["Mocha 11, in parallel", () => underMocha("runners", "--parallel", "--jobs=2")],
  ["Mocha 12", () => underMocha("newest-runners")],
  ["Jasmine 5", () => underJasmine("runners")],
  ["Jasmine 7", () => underJasmine("newest-runners", "jasmine7")],
] as const)("%s", async ([, runAll]) => expectAsTitled(await runAll()));

const RUNNERS = {
  bun: { args: ["test", "./a.test.mjs"], header: 'import { test } from "bun:test";' },
  deno: { args: ["test", "--allow-all", "--node-modules-dir=manual", "a.test.mjs"], header: "const { test } = Deno;" },
  mocha: { args: ["a.test.mjs"], header: "const test = it;" },
  jasmine: { args: ["a.test.mjs"], header: "const test = it;" },
};

async function runOne(
  runner: keyof typeof RUNNERS,
  text: string,
  flags: string[] = [],
  toolchain: Toolchain = "runners",
) {
  const { args, header } = RUNNERS[runner];
  const project = await Project.create({ "package.json": {}, "a.test.mjs": `${header}\n${text}` }, toolchain);
  project.write({ "helper.mjs": 'import "mocker-ts/jasmine";' });
  return project.exec(runner, [...args, ...flags], QUIET);
}

const MISSING = 'new (defineMock("Repo", { save: {} }))().EXPECT().save();';
const missingCall = (entry: string) =>
  `import { defineMock } from "mocker-ts/${entry}";\ntest("misses a call", () => { ${MISSING} });`;
const failing = (text: string) => ({
  status: expect.toSatisfy((status) => status > 0),
  output: expect.stringContaining(text),
});

test.for([
  ["bun", "vitest"],
  ["bun", "jest"],
  ["bun", "node"],
  ["bun", "mocha"],
  ["deno", "node"],
  ["deno", "jasmine"],
  ["mocha", "node"],
  ["mocha", "deno"],
  ["jasmine", "node"],
  ["jasmine", "mocha"],
] as const)("under %s, a mock for %s is refused", async ([runner, entry]) => {
  expect(await runOne(runner, missingCall(entry))).toMatchObject(failing(`Set \`runner: ${runner}\``));
});

test.for([
  ["bun", "Missing call: Repo.save"],
  ["mocha", "Missing call: Repo.save"],
  ["jasmine", "Import mocks at the top of the file"],
  ["deno", "Import mocks at the top of the file"],
] as const)("under %s, a first import inside a test gives: %s", async ([runner, message]) => {
  const text = `test("late", async () => { const { defineMock } = await import("mocker-ts/${runner}"); ${MISSING} });`;
  expect(await runOne(runner, text)).toMatchObject(failing(message));
});

test("Jasmine in parallel asks for a helper file, and verifies with one", async () => {
  const text = missingCall("jasmine");
  expect(await runOne("jasmine", text, ["--parallel=2"])).toMatchObject(failing("in a helper file"));
  const outcome = await runOne("jasmine", text, ["--parallel=2", "--helper=helper.mjs"]);
  expect(outcome).toMatchObject(failing("Missing call: Repo.save"));
});

test("under Jasmine, a top-level afterEach from before the import may call a mock, and a wrong call fails the run", async () => {
  const text = (call: string) => `let repo;
    afterEach(() => { try { repo.${call}; } catch {} });
    const { defineMock } = await import("mocker-ts/jasmine");
    test("leaves the clean-up", () => {
      repo = new (defineMock("Repo", { close: { params: ["code"], zero: "void" } }))();
      repo.EXPECT().close(0).maybe();
    });`;
  expect(await runOne("jasmine", text("close(0)"))).toMatchObject({ status: 0 });
  expect(await runOne("jasmine", text("close(1)"))).toMatchObject(failing("Unexpected call: Repo.close(1)"));
});

test("under AVA, verifyAll in one hook verifies each test, and a mock for another runner is refused", async () => {
  const file = (entry: string) => `import test from "ava";
    import { defineMock, verifyAll } from "${entry}";
    test.afterEach.always(verifyAll);
    test.serial("first", (t) => { ${MISSING} t.pass(); });
    test.serial("second", (t) => t.pass());`;
  const files = { "package.json": {}, "a.test.mjs": file("mocker-ts"), "b.test.mjs": file("mocker-ts/node") };
  const project = await Project.create(files, "newest-runners");

  const outcome = await project.exec("ava", ["a.test.mjs"]);
  expect(outcome).toMatchObject(failing("Missing call: Repo.save"));
  expect(outcome.output).toMatch(/hook for first.*✔ second.*1 hook failed/s);
  expect(await project.exec("ava", ["b.test.mjs"])).toMatchObject(failing("The test runs under ava"));
});

test("a Deno project gets mocks from init and generate that pass Deno's type check", async () => {
  const project = await Project.create(
    {
      "deno.json": { nodeModulesDir: "manual" },
      "src/mailer.ts": "export interface Mailer {\n  send(to: string): boolean;\n}\n",
      "a.test.ts": `import { MockMailer } from "./src/mocks/mailer.mock.ts";
        Deno.test("misses a call", () => void new MockMailer().EXPECT().send("ann").returns(true));`,
    },
    "runners",
  );
  // The toolchain's package.json, above the project, names two runners.
  project.write({ "package.json": { scripts: { test: "deno test" }, devDependencies: { "mocker-ts": "*" } } });
  expect(await project.mocker("init")).toMatchObject({ status: 0 });
  expect(await project.mocker("generate")).toMatchObject({ status: 0 });
  expect(await project.exec("deno", ["test", "--allow-all"], QUIET)).toMatchObject(
    failing("Missing call: Mailer.send"),
  );
});
