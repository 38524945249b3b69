import { spawn } from "node:child_process";
import { once } from "node:events";
import { join } from "node:path";
import { expect, test, vi } from "vitest";
import { expectSuccess } from "./support/case.js";
import { commit, filesIn, JEST_CONFIG, testResults, tsconfigFor } from "./support/migration.js";
import { type Files, Project } from "./support/project.js";

const CASES = join(import.meta.dirname, "tighten");
const LOOSE = filesIn(join(CASES, "loose"));

/** Each is right code, wrong code, and whether the loose tests catch it. */
const FAULTS = [
  ["{ ...item, owner: buyer }", "{ ...item, owner: id }", true],
  ["this.mailer.send(buyer,", "this.mailer.send(id,", true],
  ["if (!item || item.owner) return false;", 'if (!item || item.owner) { this.log.info("no"); return false; }', true],
  [
    "await database.orders.clear(owner);",
    "void Promise.resolve().then().then().then(() => database.orders.clear(owner));",
    true,
  ],
  [
    "const item = await this.items.find(id);",
    "const item = (await this.items.find(id), await this.items.find(id));",
    false,
  ],
  ["id.toUpperCase()", "id.toUppercase()", true],
  ['this.log.info("sold");', 'this.log.info("sold"); await this.items.remove(id);', false],
  ['this.log.info("sold");', 'this.log.info("sold"); await this.mailer.send(buyer, `You own ${id}`);', true],
  [
    "if (!item || item.owner) return false;",
    'if (!item || item.owner) { await this.mailer.send(buyer, "No").catch(() => {}); return false; }',
    false,
  ],
] as const;

function projectOf(runner: "jest" | "vitest", files: Files): Promise<Project> {
  const manifest = {
    type: runner === "jest" ? "commonjs" : "module",
    scripts: { test: runner === "jest" ? "jest --runInBand" : "vitest --no-file-parallelism --no-isolate" },
    devDependencies: { [runner]: "*", ...(runner === "vitest" && { prettier: "*" }) },
    prettier: { printWidth: 120 },
    jest: JEST_CONFIG,
  };
  return Project.create(
    { "package.json": manifest, "tsconfig.json": tsconfigFor(runner), ".gitignore": "node_modules\n", ...files },
    runner,
  ).then(commit);
}

/** The cases are written for Vitest. */
function sourcesFor(runner: "jest" | "vitest", names = Object.keys(LOOSE)): Files {
  const forJest = (text: string) =>
    text
      .replace('"vitest"', '"@jest/globals"')
      .replace("/vitest/", "/jest/")
      .replace(/\bvi\b/g, "jest");
  return Object.fromEntries(
    names.map((name) => [`src/${name}`, runner === "jest" ? forJest(LOOSE[name]) : LOOSE[name]]),
  );
}

/** Runs a copy of the sources for each fault, all in one process, and says which faults fail a test that should pass. */
async function caughtFaults(project: Project, sources: Record<string, string>, folder: string): Promise<boolean[]> {
  for (const [index, [right, wrong]] of FAULTS.entries()) {
    expect(sources["shop.ts"]).toContain(right);
    const { "unchanged.test.ts": _, ...planted } = {
      ...sources,
      "shop.ts": sources["shop.ts"].replace(right, () => wrong),
    } as Record<string, string>;
    const marked = Object.entries(planted).map(([name, text]) => [
      `${folder}/${index}/${name}`,
      text.replaceAll('"passes: ', `"${index}: `),
    ]);
    project.write(Object.fromEntries(marked));
  }
  const results = await testResults(project, "vitest", "--no-isolate", folder);
  return FAULTS.map((_, index) =>
    results.some(({ title, status }) => title.startsWith(`${index}: `) && status === "failed"),
  );
}

test.for(["vitest", "jest"] as const)(
  "tightens what it can under %s, and every test ends as before",
  async (runner) => {
    const project = await projectOf(runner, sourcesFor(runner));
    const outcome = await project.mocker("tighten", "--json");
    expectSuccess(outcome);
    expect(outcome.stderr).toMatch(new RegExp(`^Running \`${runner} .*\` on 4 files, to record the calls`));
    const report = JSON.parse(outcome.stdout);
    expect(report.tightened.map(({ path }: { path: string }) => path)).toEqual([
      "src/forms.test.ts",
      "src/from-helpers.test.ts",
      "src/selling.test.ts",
    ]);
    expect(report.left).toMatchObject([
      {
        file: "src/forms.test.ts",
        mock: "settings",
        reason: "`settings.sender` is read, and no test gives it a value",
      },
      { file: "src/helpers.ts", reason: expect.stringContaining("other files share its mocks") },
      { file: "src/unchanged.test.ts", line: 6, mock: "clock", reason: expect.stringContaining("has no name") },
      { mock: "log", reason: expect.stringContaining("would not compile: Property 'mock' does not exist") },
      { mock: "mailer", reason: expect.stringContaining('as no real one would" would fail') },
    ]);
    expect(project.read(runner === "jest" ? "package.json" : "vitest.config.js")).toMatch(
      /mocker-ts\/(vite|jest\/setup)/,
    );
    expect(project.read("src/forms.test.ts").split("\n")[report.left[0].line - 1]).toContain("const settings = mockOf");
    expect(project.read("src/unchanged.test.ts")).toBe(sourcesFor(runner)["src/unchanged.test.ts"]);
    for (const checked of await Promise.all([project.mocker("check"), project.exec("tsc")])) expectSuccess(checked);

    const results = await testResults(project, runner);
    const endingOf = (title: string) =>
      ({ passes: "passed", fails: "failed" })[title.split(":")[0]] ?? expect.stringMatching(/skipped|pending/);
    expect(results.map(({ title, status }) => [title, status])).toEqual(
      results.map(({ title }) => [title, endingOf(title)]),
    );
    if (runner === "jest") return;

    const tightened = filesIn(project.path("src"));
    for (const name of ["forms.test.ts", "from-helpers.test.ts", "selling.test.ts"])
      await expect(tightened[name]).toMatchFileSnapshot(join(CASES, "tightened", name));
    expect(await caughtFaults(project, LOOSE, "before")).toEqual(FAULTS.map(([, , isCaught]) => isCaught));
    expect(await caughtFaults(project, tightened, "after")).toEqual(FAULTS.map(() => true));
  },
);

test("shows a change without making it, refuses a file that git could not restore, and keeps a file's encoding", async () => {
  const project = await projectOf("vitest", {
    ...sourcesFor("vitest", ["shop.ts", "selling.test.ts"]),
    "src/package.json": { name: "not-a-project", type: "module" },
  });
  project.write({ "src/selling.test.ts": `\uFEFF${LOOSE["selling.test.ts"].replaceAll("\n", "\r\n")}` });
  const before = filesIn(project.root);

  const preview = await project.mocker("tighten", "--dry-run", "--diff");
  expectSuccess(preview);
  expect(preview.stdout).toContain('+    items.EXPECT().find("1").resolves({ id: "1" }).once();');
  expect(preview.stdout).toContain("Would tighten 1 of 1 file");
  const refusal = await project.mocker("tighten");
  expect(refusal).toMatchObject({ status: 2, stderr: expect.stringContaining("src/selling.test.ts: ") });
  expect((await project.mocker("tighten", "src/none.test.ts")).stderr).toContain("src/none.test.ts does not exist.");
  expect(filesIn(project.root)).toEqual(before);

  // It is killed while the new text is on trial.
  const child = spawn(join(project.modules, ".bin/mocker"), ["tighten", "--allow-dirty"], {
    cwd: project.root,
    stdio: "ignore",
  });
  await vi.waitUntil(() => project.has("src/mocks/items.mock.ts"), { timeout: 120_000, interval: 10 });
  child.kill("SIGKILL");
  await once(child, "close");
  expect(filesIn(project.root)).toMatchObject(before);

  expectSuccess(await project.mocker("tighten", "--allow-dirty"));
  const text = project.read("src/selling.test.ts");
  expect(text).toMatch(/^\uFEFFimport \{ arg, /);
  expect(text).not.toMatch(/[^\r]\n/);
  expect([project.has(".mockery.yaml"), project.has("src/.mockery.yaml")]).toEqual([true, false]);
  expectSuccess(await project.mocker("check"));
  expect((await project.mocker("tighten")).stdout).toContain("Nothing to tighten");
});
