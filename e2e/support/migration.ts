import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { commitAll } from "./git.js";
import type { Project } from "./project.js";
import type { Result } from "./scenarios.js";

/** The files under a folder, by their paths in it, less git's own. */
export function filesIn(folder: string, encoding: BufferEncoding = "utf8"): Record<string, string> {
  const paths = readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => join(entry.parentPath, entry.name).slice(folder.length + 1))
    .filter((path) => !/^(\.git|node_modules)\//.test(path));
  return Object.fromEntries(paths.sort().map((path) => [path, readFileSync(join(folder, path), encoding)]));
}

export async function commit(project: Project): Promise<Project> {
  await commitAll(project.root);
  return project;
}

export const JEST_CONFIG = {
  transform: { "\\.ts$": ["ts-jest", { diagnostics: false }] },
  moduleNameMapper: { "^(\\.\\.?/.+)\\.js$": "$1" },
};

export function tsconfigFor(runner: "jest" | "vitest"): object {
  const modules = runner === "jest" ? { module: "commonjs", esModuleInterop: true } : { module: "nodenext" };
  const checks = { strict: true, noUnusedLocals: true, isolatedModules: true, skipLibCheck: true, noEmit: true };
  return { compilerOptions: { ...modules, ...checks, target: "es2022", lib: ["es2022"], types: ["node"] } };
}

/** Runs the project's tests. A file that did not load counts as a failed test with its own name. */
export async function testResults(project: Project, runner: "jest" | "vitest", ...flags: string[]): Promise<Result[]> {
  const own =
    runner === "jest"
      ? ["--runInBand", "--no-watchman", "--json", `--cacheDirectory=${project.modules}/.cache/jest`]
      : ["run", "--no-file-parallelism", "--reporter=json"];
  const { stdout, output } = await project.exec(runner, [...own, ...flags], { CI: "" });
  if (!stdout.startsWith("{")) throw new Error(output);
  const files: { name: string; message: string; assertionResults: Result[] }[] = JSON.parse(stdout).testResults;
  return files.flatMap(({ name, message, assertionResults }) =>
    assertionResults.length > 0 ? assertionResults : [{ title: name, status: "failed", failureMessages: [message] }],
  );
}
