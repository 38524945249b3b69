import { join, relative } from "node:path";
import { fileURLToPath } from "node:url";
import { globSync } from "tinyglobby";
import { expect } from "vitest";
import { Project } from "./project.js";
import type { Outcome } from "./run.js";
import type { Toolchain } from "./toolchains.js";

const E2E = fileURLToPath(new URL("..", import.meta.url));
/** The default file names of the built-in templates. */
const GENERATED = ["**/*.{mock,data,harness}.*", "**/*-api.ts"];

/** A copy of a case's folder, such as `layouts/esm`. */
export function openCase(name: string, toolchain?: Toolchain): Promise<Project> {
  return Project.copyOf(join(E2E, name), toolchain);
}

/** The cases in a folder of cases. */
export function casesIn(folder: string): string[] {
  return globSync("*/.mockery.yaml", { cwd: join(E2E, folder), dot: true })
    .map((path) => `${folder}/${path.split("/")[0]}`)
    .sort();
}

/** Generates afresh, and compares each mock with the case's committed one. `vitest --update` rewrites those. */
export async function expectCommittedMocks(project: Project, name: string, ...flags: string[]): Promise<void> {
  expectSuccess(await project.mocker("generate", "--force", ...flags));
  const mocks = globSync(GENERATED, { cwd: project.root, ignore: "**/node_modules", absolute: true }).map((path) =>
    relative(project.root, path),
  );
  expect(mocks).not.toEqual([]);
  for (const path of mocks) await expect(project.read(path)).toMatchFileSnapshot(join(E2E, name, path));
  expectSuccess(await project.mocker("check", ...flags));
}

export function expectSuccess({ status, output }: Outcome): void {
  expect(status, output).toBe(0);
}
