import { resolve } from "node:path";
import { SETTING_FLAGS } from "./config/schema/settings.js";
import type { RunRequest } from "./run/request.js";
import { inSession } from "./run/session.js";
import { resolvePath } from "./shared/paths.js";
import { error, hasErrors, type Problem } from "./shared/problems.js";
import { code } from "./shared/quote.js";
import { didYouMean } from "./shared/suggest.js";

// Not `export type *`, which TypeScript 4.7 cannot parse.
export * from "./model/template-model.js";
export type { Place, Problem } from "./shared/problems.js";

export interface GenerateOptions {
  /** Where the search for a config starts, and what the other paths are relative to. Default: `process.cwd()`. */
  cwd?: string | undefined;
  /** The config file, as `--config`. */
  config?: string | undefined;
  /** A folder, file, glob or module to mock with no config file. */
  package?: string | undefined;
  /** The types of `package` to mock. */
  names?: readonly string[] | undefined;
  /** Settings under their names in the config, which replace those at its root as flags do. */
  settings?: Readonly<Record<string, unknown>> | undefined;
  /** Only the mocks of these source files or folders, as `--only`. */
  only?: readonly string[] | undefined;
  /** Default: `process.env`. */
  env?: Readonly<Record<string, string | undefined>> | undefined;
}

export interface MockFile {
  /** Absolute. */
  path: string;
  text: string;
  /** The names of the mocks in it. */
  mocks: string[];
}

export interface GenerateResult {
  /** Empty where a problem is an error. */
  files: MockFile[];
  problems: Problem[];
}

/**
 * Works out the files that `mocker generate` would write. It writes nothing, prints nothing, and uses no cache.
 * A mistake in the config or the source is returned in `problems`, not thrown.
 *
 * @example
 * import { generate } from "mocker-ts/generator";
 *
 * const { files, problems } = await generate({ package: "./src", names: ["Repo"] });
 * for (const { severity, message } of problems) console.error(`${severity}: ${message}`);
 * for (const { path, text } of files) console.log(path, text);
 */
export async function generate(options: GenerateOptions = {}): Promise<GenerateResult> {
  const cwd = resolve(options.cwd ?? ".");
  const request: RunRequest = {
    cwd,
    env: options.env ?? process.env,
    configs: options.config ? [options.config] : [],
    search: true,
    settings: { ...options.settings },
    package: options.package,
    names: [...(options.names ?? [])],
    only: options.only?.map((path) => resolvePath(cwd, path)) ?? [],
  };
  const result = await inSession(request, (session) => session.run(options.config));
  const problems = [...unknownSettings(Object.keys(request.settings)), ...result.problems];
  const files = hasErrors(problems) ? [] : result.files;
  return {
    files: files.map(({ path, text, mocks }) => ({ path, text, mocks: mocks.map(({ name }) => name) })),
    problems,
  };
}

function unknownSettings(keys: readonly string[]): Problem[] {
  const names = SETTING_FLAGS.map(({ name }) => name);
  const unknown = keys.filter((key) => !names.includes(key));
  return unknown.map((key) =>
    error(undefined, `\`settings\` has the unknown key ${code(key)}.`, didYouMean(key, names)),
  );
}
