// Runs the tests in e2e/runners under a real runner. Each title says how its test must end:
//   "passes: ...", "skipped: ...", or "fails /a/ /b/: ..." with a message that matches each pattern.
// In a pattern, @+2 is the place two lines below the title. A file named x.vitest.jest.test.ts is for those tags only,
// and x.not-bun.test.ts for all others.

import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { stripVTControlCharacters } from "node:util";
import { buildSync } from "esbuild";
import { expect } from "vitest";
import { expectSuccess } from "./case.js";
import { Project } from "./project.js";
import { run } from "./run.js";
import type { Toolchain } from "./toolchains.js";

const FOLDER = join(import.meta.dirname, "../runners");

const BOTH_STYLES = { configs: [{}, { template: "spy", mockname: "Spy{{InterfaceName}}", filename: "spies.ts" }] };
const WITH_SPIES = { UserRepository: BOTH_STYLES, Config: BOTH_STYLES, Notify: BOTH_STYLES, Bus: BOTH_STYLES };

export interface Result {
  title: string;
  status: string;
  failureMessages: string[];
}

export interface Run {
  files: string[];
  results: Result[];
  /** What the runner showed in the terminal. */
  output: string;
}

export async function prepare(runner: string, tags: string[], toolchain: Toolchain, type: string) {
  const isWanted = (name: string) => {
    const own = name.split(".").slice(1, -2);
    const present = [runner, ...tags];
    if (own.every((tag) => tag.startsWith("not-"))) return !present.some((tag) => own.includes(`not-${tag}`));
    return own.some((tag) => present.includes(tag));
  };
  const names = readdirSync(FOLDER).filter(isWanted);
  const project = await Project.create(
    {
      ...Object.fromEntries(names.map((name) => [name, readFileSync(join(FOLDER, name))])),
      "package.json": { type },
      "tsconfig.json": {
        compilerOptions: { strict: true, module: "nodenext", types: [] },
        files: ["ports.ts", "shop.ts", "team.ts"],
      },
      ".mockery.yaml": {
        runner,
        packages: {
          "./ports.ts": { config: { all: true }, interfaces: WITH_SPIES },
          "./shop.ts": {
            interfaces: { Job: { config: { template: "data" } }, Shop: { config: { template: "harness" } } },
          },
          "./team.ts": { config: { template: "data", defaults: "./defaults.ts" }, interfaces: ["Member", "Team"] },
        },
      },
    },
    toolchain,
  );
  expectSuccess(await project.mocker("generate"));
  return { project, files: names.filter((name) => name.endsWith(".test.ts")) };
}

/** Vitest and Jest write the same report. */
export function readReport(project: Project): Result[] {
  const files: { assertionResults: Result[] }[] = JSON.parse(project.read("report.json")).testResults;
  return files.flatMap((file) => file.assertionResults);
}

export async function underVitest(toolchain: Toolchain, type: string, ...flags: string[]): Promise<Run> {
  const { project, files } = await prepare("vitest", toolchain === "oldest" ? [] : ["vitest4"], toolchain, type);
  project.write({
    "runner.ts": 'export * from "vitest";\nexport { vi as tools } from "vitest";\n',
    "vitest.config.mjs": "export default {};\n",
  });
  const reporters = ["--reporter=default", "--reporter=json", "--outputFile=report.json"];
  const { output } = await project.exec("vitest", ["run", ...reporters, ...flags]);
  return { files, output, results: readReport(project) };
}

export async function underJest(toolchain: Toolchain, type: string, ...tags: string[]): Promise<Run> {
  const { project, files } = await prepare("jest", tags, toolchain, type);
  const isEsm = type === "module";
  const options = {
    loader: "ts",
    sourcemap: "both",
    format: isEsm ? "esm" : "cjs",
    supported: { "dynamic-import": isEsm },
  };
  project.write({
    "runner.ts":
      'export { afterAll, afterEach, beforeAll, beforeEach, describe, expect, jest as tools, test } from "@jest/globals";\n',
    "transform.cjs": `const options = ${JSON.stringify(options)};
      exports.process = (code, sourcefile) => require("esbuild").transformSync(code, { ...options, sourcefile });`,
    "jest.config.json": {
      transform: { "\\.ts$": "./transform.cjs" },
      moduleNameMapper: { "^(\\./(mocks/.+|kit|runner|team)|\\.\\./(shop|team|defaults)|\\./.+\\.mock)\\.js$": "$1" },
      extensionsToTreatAsEsm: isEsm ? [".ts"] : [],
      injectGlobals: !isEsm,
    },
  });
  const flags = ["--runInBand", "--no-cache", "--no-watchman", "--json", "--outputFile=report.json"];
  const { output } = await project.exec("jest", flags, isEsm ? { NODE_OPTIONS: "--experimental-vm-modules" } : {});
  return { files, output, results: readReport(project) };
}

export async function underNode(): Promise<Run> {
  const { project, files } = await prepare("node", [], "vitest", "module");
  project.write({
    "runner.ts":
      'export { after as afterAll, afterEach, before as beforeAll, beforeEach, describe, test } from "node:test";\n',
    "reporter.mjs": `export default async function* report(events) {
      const results = [];
      for await (const { type, data } of events) {
        if (type !== "test:pass" && type !== "test:fail") continue;
        const { error } = data.details;
        if (data.details.type === "suite" && (!error || error.failureType === "subtestsFailed")) continue;
        const status = error ? "failed" : data.skip ? "skipped" : "passed";
        results.push({ title: data.name, status, failureMessages: error ? [error.cause?.message ?? error.message] : [] });
      }
      yield JSON.stringify({ testResults: [{ assertionResults: results }] });
    }`,
  });
  buildSync({ entryPoints: ["*.ts", "mocks/*.ts"], absWorkingDir: project.root, outdir: ".", sourcemap: "inline" });
  const reporters = Object.entries({ spec: "stdout", "./reporter.mjs": "report.json" }).flatMap(([name, place]) => [
    `--test-reporter=${name}`,
    `--test-reporter-destination=${place}`,
  ]);
  const tests = files.map((name) => name.replace(/ts$/, "js"));
  const { output } = await run(
    process.execPath,
    ["--enable-source-maps", "--test", ...reporters, ...tests],
    project.root,
  );
  return { files, output, results: readReport(project) };
}

const STATUSES: Record<string, string> = { passes: "passed", fails: "failed", skipped: "skipped" };

/** The titles come from the source, so a test that never ran counts against the run. */
export function expectAsTitled({ files, results, output }: Run, folder = FOLDER): void {
  expect(output).not.toContain("so it fails the file");
  const strays = results.filter(({ title, status }) => status === "failed" && !/^(passes|fails|skipped)/.test(title));
  expect(strays).toEqual([]);
  let count = 0;
  for (const file of files) {
    for (const [index, line] of readFileSync(join(folder, file), "utf8").split("\n").entries()) {
      const literal = line.match(/\(("(?:passes|skipped|fails \/.*?\/): [^"]*")/)?.[1];
      if (!literal) continue;
      count++;
      const title: string = JSON.parse(literal);
      const [, verdict = "", patterns] = title.match(/^(\w+)(?: \/(.*?)\/)?: /) ?? [];
      const result = results.find((each) => each.title === title);
      const message = stripVTControlCharacters(result?.failureMessages.join("\n") ?? "").replace(/^ {4}at .*/gm, "");
      expect.soft(result?.status, `${title}\n${message}`).toBe(STATUSES[verdict]);
      for (const pattern of patterns?.split("/ /") ?? []) {
        const located = pattern.replace(/@\+(\d+)/g, (_, below) => `${file}:${index + 1 + Number(below)}\\b`);
        expect.soft(message, title).toMatch(new RegExp(located, "s"));
      }
    }
  }
  expect(results.filter(({ title }) => /^(passes|fails|skipped)/.test(title))).toHaveLength(count);
}
