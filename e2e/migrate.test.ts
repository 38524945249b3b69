import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { expectSuccess, openCase } from "./support/case.js";
import { commit, filesIn, JEST_CONFIG, testResults, tsconfigFor } from "./support/migration.js";
import { Project } from "./support/project.js";
import type { Result } from "./support/scenarios.js";

const CASES = join(import.meta.dirname, "migrate");
const NESTED =
  "{ template-data: { unstubbed: deep }, nested: [billing.cards], mockname: MockClientNested, filename: client-nested.mock.ts }";

/** The cases are written for Jest. */
function translated(text: string, runner: string): string {
  if (runner === "jest") return text;
  return text
    .replaceAll("@jest/globals", "vitest")
    .replace(/\bjest(?=-mock|\/spies)|(?<=ts-)jest/g, "vitest")
    .replace(/\bjest\b/g, "vi");
}

/** Each title begins with how its test must end, and each test in the sources must have run. */
function expectAsTitled(results: Result[], sources: string[]): void {
  const strays = results.filter(({ title, status }) => status !== (title.startsWith("fails:") ? "failed" : "passed"));
  expect(strays.map(({ title, failureMessages }) => `${title}\n${failureMessages}`).join("\n\n")).toBe("");
  expect(results).toHaveLength(sources.join().match(/\("(passes|fails): /g)?.length ?? -1);
}

test.for([
  ["Jest 30", "jest", "jest"],
  ["Jest 29, from early versions of the libraries", "jest", "oldest"],
  ["Vitest 4", "vitest", "vitest"],
  ["Vitest 3, from early versions of the libraries", "vitest", "oldest"],
] as const)("every test ends as it did under %s", async ([, runner, toolchain]) => {
  // A file named x.TAG.test.ts is for one runner. The early versions lack what the one for Vitest uses.
  const unwanted = runner === "jest" ? /\.vitest\./ : toolchain === "oldest" ? /\.(vit|j)est\./ : /\.jest\./;
  const sources = Object.entries(filesIn(join(CASES, "suite")))
    .filter(([path]) => !unwanted.test(path))
    .map(([path, text]) => [path, translated(text, runner)] as const);
  const libraries = [`${runner}-mock-extended`, `@golevelup/ts-${runner}`];
  const files = {
    ...Object.fromEntries(sources),
    "package.json": {
      type: runner === "jest" ? "commonjs" : "module",
      devDependencies: Object.fromEntries([runner, ...libraries].map((name) => [name, "*"])),
      jest: { ...JEST_CONFIG, setupFiles: ["./src/setup.jest.ts"] },
    },
    "tsconfig.json": tsconfigFor(runner),
    ".gitignore": "node_modules\n",
  };
  const texts = sources.map(([, text]) => text);
  const project = await Project.create(files, toolchain);
  expectAsTitled(await testResults(project, runner), texts);
  const snapshots = filesIn(project.path("src/__snapshots__"));
  await commit(project);

  const migration = await project.mocker("migrate");
  expectSuccess(migration);
  expect(migration.output).toMatch(/Moved (\d+) of \1 uses/);
  expect(migration.output).toContain(`npm uninstall ${libraries.join(" ")}`);
  const moved = filesIn(project.root);
  const code = Object.entries(moved).flatMap(([path, text]) => (/(?<!\.mock)\.ts$/.test(path) ? text : []));
  expect(code.join("\n")).not.toMatch(/-mock-extended|@golevelup|@ts-|\bas (any|never|unknown)\b/);
  if (toolchain === "jest") {
    expect(moved["src/factory.jest.test.ts"]).toContain("  mockerCalledWith(client");
    for (const path of [".mockery.yaml", "src/shop.test.ts", "src/finding.test.ts", "src/testing/helpers.ts"])
      await expect(moved[path]).toMatchFileSnapshot(join(CASES, "moved", path.split("/").at(-1) as string));
  }

  expect((await project.mocker("migrate")).output).toContain("Nothing to move.");
  expect(filesIn(project.root)).toEqual(moved);
  expectSuccess(await project.mocker("check"));

  const later = ["expecting.test.ts", "staying.test.ts"].map((name) => {
    const text = translated(readFileSync(join(CASES, name), "utf8"), runner);
    project.write({ [`src/${name}`]: text });
    return text;
  });
  const config = project.read(".mockery.yaml");
  project.write({ ".mockery.yaml": config.replace(/Client:\n +configs:\n( +)/, `$&- ${NESTED}\n$1`) });
  expectSuccess(await project.mocker("generate"));
  expectSuccess(await project.exec("tsc"));
  expectAsTitled(await testResults(project, runner), [...texts, ...later]);
  expect(filesIn(project.path("src/__snapshots__"))).toEqual(snapshots);
});

test("each row of the manual's tables holds, in the real library and in mocker", async () => {
  const project = (await openCase("migrate/tables", "jest")).write({
    "migrating.md": readFileSync(join(import.meta.dirname, "../docs/migrating.md")),
    "package.json": { jest: JEST_CONFIG },
    "tsconfig.json": tsconfigFor("jest"),
  });
  expectSuccess(await project.mocker("generate"));
  expectSuccess(await project.exec("tsc"));
  const results = await testResults(project, "jest");
  const failed = results.filter(({ status }) => status !== "passed");
  expect(failed.map(({ title, failureMessages }) => `${title}\n${failureMessages}`).join("\n\n")).toBe("");
  expect(results.length).toBeGreaterThan(50);
});
