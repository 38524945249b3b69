import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { expectSuccess, openCase } from "./support/case.js";
import { filesIn, JEST_CONFIG, testResults, tsconfigFor } from "./support/migration.js";
import { Project } from "./support/project.js";
import type { Result } from "./support/scenarios.js";

const CASES = join(import.meta.dirname, "migrate");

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

/** Each row names the files that are for another runner, or for other versions. */
test.for([
  ["Jest 30", "jest", "jest", /\.vitest\.|global-types/],
  ["Jest 29, from early versions of the libraries", "jest", "oldest", /\.(vitest|recent)\./],
  ["Vitest 4", "vitest", "vitest", /\.jest\./],
  ["Vitest 2, from early versions of the libraries", "vitest", "vitest-2", /\.jest\.|own\./],
] as const)("every test ends as it did under %s", async ([, runner, toolchain, unwanted]) => {
  const sources = Object.entries(filesIn(join(CASES, "suite")))
    .filter(([path]) => !unwanted.test(path))
    .map(([path, text]) => [path, translated(text, runner)] as const);
  const libraries = [`${runner}-mock-extended`, `@golevelup/ts-${runner}`];
  const files = {
    ...Object.fromEntries(sources),
    "package.json": {
      type: runner === "jest" ? "commonjs" : "module",
      devDependencies: Object.fromEntries([runner, ...libraries].map((name) => [name, "*"])),
      jest: {
        projects: ["before", "src"].map((folder) => ({
          ...JEST_CONFIG,
          displayName: folder,
          roots: [folder],
          setupFiles: [`./${folder}/setup.jest.ts`],
        })),
      },
    },
    "tsconfig.json": tsconfigFor(runner),
  };
  const texts = sources.map(([, text]) => text);
  const project = await Project.create(files, toolchain);
  const paths = Object.keys(filesIn(project.root));

  const migration = await project.mocker("migrate", "--allow-dirty");
  expectSuccess(migration);
  expect(migration.output).toMatch(/Moved (\d+) of \1 uses/);
  expect(migration.output).toContain(`npm uninstall ${libraries.join(" ")}`);
  const moved = filesIn(project.root);
  expect(Object.keys(moved)).toEqual(paths);
  const code = sources.map(([path]) => moved[path]).join("\n");
  expect(code).not.toMatch(/-mock-extended|@golevelup|@ts-|\bas (any|never|unknown)\b/);
  if (toolchain === "jest") {
    expect(moved["src/factory.jest.test.ts"]).toContain("  mockerCalledWith(client");
    for (const path of ["src/shop.test.ts", "src/finding.test.ts", "src/loaded.jest.test.ts", "src/testing/helpers.ts"])
      await expect(moved[path]).toMatchFileSnapshot(join(CASES, "moved", path.split("/").at(-1) as string));
  }
  const isNewest = toolchain === runner;
  if (isNewest) {
    for (const [path, text] of Object.entries(filesIn(join(CASES, "generated")))) {
      project.write({ [path]: translated(text, runner) });
      texts.push(text);
    }
    expectSuccess(await project.mocker("generate"));
  }
  const flags = [
    "--noEmit",
    "false",
    "--declaration",
    "--emitDeclarationOnly",
    "--rootDir",
    "src",
    "--outDir",
    "types",
  ];
  // The toolchains of the early versions have TypeScript 5.4.
  expectSuccess(await (isNewest ? project.nativeTsc(...flags) : project.exec("tsc", flags)));

  // The suite as it was runs beside the moved one, on the real libraries, and each writes its snapshots.
  for (const [path, text] of sources) {
    project.write({ [path.replace("src/", "before/")]: text });
    texts.push(text);
  }
  expectAsTitled(await testResults(project, runner, ...(runner === "vitest" ? ["--pool=threads"] : [])), texts);
  expect(filesIn(project.path("src/__snapshots__"))).toEqual(filesIn(project.path("before/__snapshots__")));
});

test("each row of the manual's tables holds, in the real library and in mocker", async () => {
  const project = (await openCase("migrate/tables", "jest")).write({
    "names.md": readFileSync(join(import.meta.dirname, "../docs/names.md")),
    "package.json": { jest: JEST_CONFIG },
    "tsconfig.json": tsconfigFor("jest"),
  });
  expectSuccess(await project.mocker("generate"));
  expectSuccess(await project.nativeTsc());
  const results = await testResults(project, "jest");
  const failed = results.filter(({ status }) => status !== "passed");
  expect(failed.map(({ title, failureMessages }) => `${title}\n${failureMessages}`).join("\n\n")).toBe("");
  expect(results.length).toBeGreaterThan(50);
});
