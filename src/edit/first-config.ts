import { dirname, join } from "node:path";
import { globSync } from "tinyglobby";
import type { Config } from "../config/config.js";
import { type ConfigRequest, configFromText } from "../config/load.js";
import { RUNNER_NAMES } from "../model/runners.js";
import type { Key } from "../plan/keys.js";
import { detectRunners } from "../plan/runner.js";
import { decode } from "../shared/encoding.js";
import { isGenerated } from "../shared/generated-files.js";
import { kindOf } from "../shared/paths.js";
import { hasErrors, type Problem, warning } from "../shared/problems.js";
import { listOf } from "../shared/quote.js";
import { Reader } from "../shared/reader.js";
import { GENERATED_NAMES } from "./build/patterns.js";
import { dirOutsideTypeRoots } from "./build/type-roots.js";
import { configText, type InitChoices } from "./config-text.js";
import { keyOfArgument } from "./package-argument.js";
import type { Trial } from "./trial.js";

export interface FirstConfig {
  /** Absent where the package that was named is wrong. */
  text?: string;
  /** The files that it would generate, if each were asked for. */
  paths: string[];
  problems: Problem[];
}

const SOURCE_FOLDERS = ["src", "lib", "app"];

/** The config for a project that has none, tried on the project before it is offered. */
export function firstConfig(path: string, request: ConfigRequest, trial: Trial): FirstConfig {
  const dir = dirname(path);
  const configOf = (text: string): Config =>
    configFromText(decode(Buffer.from(text)), path, { cwd: dir, env: {} }).config as Config;
  const problems: Problem[] = [];
  const source = SOURCE_FOLDERS.map((name) => join(dir, name)).find((folder) => kindOf(folder) === "folder") ?? dir;
  const key: Key | undefined =
    request.package === undefined
      ? { kind: "folder", path: source }
      : keyOfArgument(request.package, request.cwd, configOf(""), problems);
  if (!key) return { paths: [], problems };

  const reader = new Reader();
  const { runners } = detectRunners(dir, reader);
  const choices: InitChoices = { key, runner: runners[0] ?? "none", mocksDir: mocksDirFor(key, source, dir, reader) };
  const config = configOf(configText(choices, dir));
  const sources = trial.sources(config);
  const planned = trial.plan(config, {}, sources);
  const found = [...planned.problems, ...sources.problems];
  if (key.kind === "module" && planned.offers.length === 0 && hasErrors(found)) {
    // The module does not resolve, so no config is written, and a problem must not point into it.
    return { paths: [], problems: found.map(({ place: _place, ...problem }) => problem) };
  }

  const paths = planned.offers.map((offer) => offer.path);
  // In a workspace each package may name a runner of its own, and the root none.
  const hasOwnRunner = (folder: string): boolean => detectRunners(folder, reader).runners.length === 1;
  if (runners.length === 0 && [...new Set(paths.map(dirname))].some(hasOwnRunner)) choices.runner = "auto";
  else problems.push(...warningsOnRunners(runners));
  // What is wrong now, such as a broken tsconfig, is for the user to mend in the project.
  problems.push(...found.map((each): Problem => ({ ...each, severity: "warning" })));
  return {
    text: configText(choices, dir),
    paths: paths.length > 0 ? paths : [join(source, "mocks/a.mock.ts")],
    problems,
  };
}

function mocksDirFor(key: Key, source: string, dir: string, reader: Reader): InitChoices["mocksDir"] {
  if (!("path" in key)) return undefined;
  const value = dirOutsideTypeRoots(key.path, source, dir, reader);
  if (value) return { value, reason: "No folder may be made in the tsconfig's `typeRoots`." };
  // No pattern could keep the mocks out of the build and leave these files in it.
  const cwd = key.kind === "file" ? dirname(key.path) : key.path;
  const patterns = ["**/mocks", ...GENERATED_NAMES.map((name) => `**/mocks/**/${name}`)];
  const alike = globSync(patterns, { cwd, ignore: ["**/node_modules/**"], expandDirectories: false });
  if (alike.every((file) => isGenerated(join(cwd, file)))) return undefined;
  return { value: "{{InterfaceDir}}/generated-mocks", reason: "Files of yours have the default paths, in `mocks`." };
}

function warningsOnRunners(runners: readonly string[]): Problem[] {
  if (runners.length === 0) {
    const message =
      "No one test runner was found for all the mocks, so the config has `runner: none`, and nothing verifies a mock by itself.";
    const fix = `Set \`runner\` to ${listOf(RUNNER_NAMES, "or")}, or call \`verifyAll\` after each test.`;
    return [warning(undefined, message, fix)];
  }
  if (runners.length === 1) return [];
  const message = `package.json names ${listOf(runners, "and")}, and the config has the first.`;
  return [warning(undefined, message, "Change `runner` if the tests that use mocks run under the other.")];
}
