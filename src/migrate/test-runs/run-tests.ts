import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync, rmSync } from "node:fs";
import { delimiter, join, resolve } from "node:path";
import { stripVTControlCharacters } from "node:util";
import { foldersUpFrom, portable, realPath, relativePath } from "../../shared/paths.js";
import { attempt } from "../../shared/system-error.js";
import type { TestCommand } from "./command.js";
import { temporaryFile, temporaryFolder } from "./temporary-folder.js";

export interface TestResult {
  /** With those of its `describe` blocks. */
  title: string;
  status: "passed" | "failed" | "skipped";
  /** Why it failed. */
  message: string;
}

export interface FileResult {
  tests: TestResult[];
  /** What went wrong outside its tests: it did not load, a hook threw, or a rejection was not handled. */
  error?: string;
}

export interface TestRun {
  /** By real path. Empty if the runner died. */
  files: Map<string, FileResult>;
  /** What went wrong that no file can be charged with. */
  error?: string;
}

export interface RunOptions {
  /** Absolute paths. With none, all the tests run. A file that the project's command would not run is left out. */
  files?: readonly string[];
  /** They follow the project's own. */
  flags?: readonly string[];
  env: Readonly<Record<string, string | undefined>>;
}

/** The part of Jest's JSON report that Vitest's has too. */
interface Report {
  testResults: {
    name: string;
    status: string;
    message?: string;
    assertionResults: { ancestorTitles: string[]; title: string; status: string; failureMessages?: string[] | null }[];
  }[];
}

/** Each runs every test once, and writes no snapshot and no coverage. Vitest learns the second from `CI`. */
const FLAGS = {
  jest: ["--ci", "--coverage=false", "--bail=0", "--passWithNoTests", "--reporters=default", "--json"],
  vitest: [
    "--coverage.enabled=false",
    "--bail=0",
    "--passWithNoTests",
    "--allowOnly",
    "--reporter=dot",
    "--reporter=json",
  ],
};

/** Runs the tests in a process of their own, with no shell. */
export async function runTests(command: TestCommand, options: RunOptions): Promise<TestRun> {
  const { runner, cwd, program, nodeFlags, flags, filters } = command;
  const files = options.files?.filter((path) => passesFilters(path, command)).map(realPath);
  if (files?.length === 0) return { files: new Map() };
  const reportPath = temporaryFile();
  // The files come first, since a flag of Jest's that takes a list would take them too.
  const first = runner === "vitest" ? ["run"] : files ? ["--runTestsByPath"] : [];
  const own = [...first, ...(files ?? filters), ...flags, ...(options.flags ?? [])];
  const child = spawn(
    process.execPath,
    [...nodeFlags, program, ...own, ...FLAGS[runner], `--outputFile=${reportPath}`],
    { cwd, env: environment(command, options), stdio: ["ignore", "pipe", "pipe", temporaryFolder().lease] },
  );
  const chunks: Buffer[] = [];
  for (const stream of [child.stdout, child.stderr]) stream?.on("data", (chunk: Buffer) => chunks.push(chunk));
  await once(child, "close");
  const output = stripVTControlCharacters(Buffer.concat(chunks).toString());
  // Vitest ignores the flag where its config gives the JSON reporter a file, but it says where it wrote.
  const written = [...output.matchAll(/^JSON report written to (.+)$/gm)].map(([, path]) => path).at(-1);
  const report = attempt((): Report => JSON.parse(readFileSync(written ?? reportPath, "utf8")));
  rmSync(reportPath, { force: true });

  if (!report) return { files: new Map(), error: `${runner} ended with no report: ${gist(output)}` };
  const run: TestRun = { files: new Map(report.testResults.map((file) => [realPath(file.name), fileResult(file)])) };
  // Vitest has these in its text alone.
  for (const text of output.split(/^⎯+ (?:Unhandled (?:Rejection|Error)|Uncaught Exception) ⎯+$/m).slice(1)) {
    const origin = /This error originated in "(.+?)" test file/.exec(text)?.[1];
    const path = origin && [...run.files.keys()].find((each) => isNamedBy(origin, each, cwd));
    const charged = (path && run.files.get(path)) || run;
    charged.error ??= `an error was not handled: ${gist(text)}`;
  }
  // To Vitest a path is a filter, which a longer path passes too.
  if (files) run.files = new Map([...run.files].filter(([path]) => files.includes(path)));
  return run;
}

function passesFilters(path: string, { runner, filters, cwd }: TestCommand): boolean {
  const passes = (filter: string): boolean | undefined =>
    runner === "jest"
      ? attempt(() => new RegExp(filter.replace(/^\.\//, ""), "i").test(portable(path)))
      : relativePath(cwd, path).includes(filter.replace(/^\.\//, ""));
  return filters.length === 0 || filters.some(passes);
}

/** As a package manager would give a script. */
function environment({ cwd, env: own }: TestCommand, { env }: RunOptions): NodeJS.ProcessEnv {
  const key = Object.keys(env).find((name) => name.toUpperCase() === "PATH") ?? "PATH";
  const folders = foldersUpFrom(cwd).map((folder) => join(folder, "node_modules", ".bin"));
  return { ...env, ...own, [key]: [...folders, env[key]].join(delimiter), CI: "true" };
}

function fileResult({ status, message = "", assertionResults }: Report["testResults"][number]): FileResult {
  const tests = assertionResults.map(
    (test): TestResult => ({
      title: [...test.ancestorTitles, test.title].filter(Boolean).join(" > "),
      status: test.status === "passed" || test.status === "failed" ? test.status : "skipped",
      message: gist(test.failureMessages?.[0] ?? ""),
    }),
  );
  const hasOwnError = status === "failed" && !tests.some((test) => test.status === "failed");
  return { tests, ...(hasOwnError && { error: gist(message) || "it failed outside its tests" }) };
}

/** The name is from the root of a Vitest project, which may be any folder above the file. */
function isNamedBy(name: string, path: string, cwd: string): boolean {
  return path === realPath(resolve(cwd, name)) || portable(path).endsWith(`/${name}`);
}

/** The line that says most: the first that names an error, or else the first that is no heading. */
function gist(text: string): string {
  const lines = stripVTControlCharacters(text)
    .split("\n")
    .map((line) => line.replace(/^[\s●]+/, "").trim())
    .filter((line) => !/^($|Console$|Test suite failed to run|PASS |FAIL )/.test(line));
  const named = lines.find((line) => /^\[?\w*Error\b.*:|\berror TS\d+|^process\.exit/.test(line));
  return (named ?? lines[0] ?? "").slice(0, 200);
}
