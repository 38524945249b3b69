import { join, relative } from "node:path";
import type { Config } from "../../config/config.js";
import { type ConfigRequest, loadConfig } from "../../config/load.js";
import { lines } from "../../config/testing/lines.js";
import type { Search } from "../../model/targets.js";
import { Reader } from "../../shared/reader.js";
import { Compiler } from "../../source/program/compiler.js";
import { Sources } from "../../source/sources.js";
import { folderWith } from "../../testing/folder.js";
import { type PlanOptions, plan } from "../plan.js";

type Files = Parameters<typeof folderWith>[0];

/** It serves every test file of the process, and ends with that. */
const compiler = new Compiler(process.cwd());

/** The smallest library loads in a fraction of the default's time. */
const PROJECT = {
  "package.json": '{ "type": "module", "scripts": { "test": "vitest run" } }',
  "tsconfig.json": '{ "compilerOptions": { "strict": true, "module": "nodenext", "lib": ["es5"], "types": [] } }',
};

/** The source of interfaces that `all` takes. */
export function ports(...names: string[]): string {
  return names.map((name) => `export interface ${name} { run(): void }\n`).join("");
}

export function projectWith(config: string, files: Files): string {
  return folderWith({ ...PROJECT, ".mockery.yaml": config, ...files });
}

export function planWithCompiler(config: Config, options: PlanOptions = {}, searches: Search[] = []) {
  const reader = new Reader(config.env);
  const sources = new Sources(compiler, reader);
  const find = sources.find.bind(sources);
  sources.find = (asked) => {
    searches.push(...asked);
    return find(asked);
  };
  const result = plan(config, reader, sources, options);
  return { ...result, inputs: reader.inputs() };
}

export function planIn(root: string, options: PlanOptions & Partial<ConfigRequest> = {}) {
  const loaded = loadConfig({ env: {}, ...options, cwd: join(root, options.cwd ?? "") });
  const searches: Search[] = [];
  const result = planWithCompiler(loaded.config as Config, options, searches);
  return {
    ...result,
    root,
    all: result.files.flatMap((file) => file.mocks),
    mocks: result.files.flatMap(({ path, mocks }) => mocks.map((mock) => `${relative(root, path)} ${mock.mockName}`)),
    names: result.files.flatMap(({ mocks }) => mocks.map((mock) => mock.mockName)).sort(),
    problems: lines([...loaded.problems, ...result.problems]),
    searched: searches.map(({ origin }) => (origin.kind === "file" ? relative(root, origin.path) : origin.kind)),
    searches,
  };
}

export function planned(config: string, files: Files, options?: PlanOptions & Partial<ConfigRequest>) {
  return planIn(projectWith(config, files), options);
}
