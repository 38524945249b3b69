import { dirname, join } from "node:path";
import type { Config } from "../config/config.js";
import { type ConfigRequest, configFromText } from "../config/load.js";
import type { ListedExport } from "../model/planned.js";
import { RUNNER_NAMES } from "../model/runners.js";
import type { Key } from "../plan/keys.js";
import { detectRunners } from "../plan/runner.js";
import { decode } from "../shared/encoding.js";
import { isAtOrUnder, isInNodeModules, kindOf } from "../shared/paths.js";
import { distinct, hasErrors, type Problem, warning } from "../shared/problems.js";
import { listOf } from "../shared/quote.js";
import { Reader } from "../shared/reader.js";
import { dirOutsideTypeRoots } from "./build/type-roots.js";
import { type Choices, compose } from "./config-text.js";
import { Exceptions } from "./exceptions.js";
import { generatedPaths } from "./generated-code.js";
import { keyOfArgument } from "./package-argument.js";
import type { Trial, Tried } from "./trial.js";

export interface FirstConfig {
  /** Absent where the package that was named is wrong. */
  text?: string;
  mocks: number;
  /** The files that it generates. */
  paths: string[];
  problems: Problem[];
}

const SOURCE_FOLDERS = ["src", "lib", "app"];
/** In these frameworks services are classes, so the config must mock classes too. */
const CLASS_FRAMEWORKS = ["@nestjs/common", "@nestjs/core", "@angular/core"];

/** The config for a project that has none, tried on the project before it is offered. */
export async function firstConfig(path: string, request: ConfigRequest, trial: Trial): Promise<FirstConfig> {
  const dir = dirname(path);
  const configOf = (text: string): Config =>
    configFromText(decode(Buffer.from(text)), path, { cwd: dir, env: {} }).config as Config;
  const problems: Problem[] = [];
  const source = SOURCE_FOLDERS.map((name) => join(dir, name)).find((folder) => kindOf(folder) === "folder") ?? dir;
  const key: Key | undefined =
    request.package === undefined
      ? { kind: "folder", path: source }
      : keyOfArgument(request.package, request.cwd, configOf(""), problems);
  if (!key) return { mocks: 0, paths: [], problems };

  const reader = new Reader();
  const { runners } = detectRunners(dir, reader);
  const dependencies = reader.manifests.nearest(dir)?.dependencies ?? [];
  const choices: Choices = {
    key,
    runner: runners[0] ?? "none",
    hasClasses: CLASS_FRAMEWORKS.some((name) => dependencies.includes(name)),
    generated: [],
    mocksDir: "path" in key ? dirOutsideTypeRoots(key.path, source, dir, reader) : undefined,
    exceptions: new Exceptions(dir, "path" in key),
  };
  if (key.kind === "folder" || key.kind === "glob") {
    const { exports } = trial.plan(configOf(compose(choices, dir)));
    choices.generated = generatedToLeaveOut(exports, key.path, request.package !== undefined, reader);
  }
  const tryChoices = (): Promise<Tried> => trial.generate(configOf(compose(choices, dir)));
  const mocksIn = ({ exports }: Tried): number => exports.flatMap((each) => each.mocks).length;

  let tried = await tryChoices();
  if (mocksIn(tried) === 0 && tried.exports.some(({ kind }) => kind === "class") && !choices.hasClasses) {
    choices.hasClasses = true;
    tried = await tryChoices();
  }
  const hasClassToMock = tried.exports.some(({ kind }) => kind === "class");
  if (key.kind === "module" && mocksIn(tried) === 0 && !hasClassToMock && hasErrors(tried.problems)) {
    // The module does not resolve, so no config is written, and a problem must not point into it.
    return { mocks: 0, paths: [], problems: tried.problems.map(({ place: _place, ...problem }) => problem) };
  }
  while (choices.exceptions.addFor(tried)) tried = await tryChoices();

  const leftOut = choices.exceptions.reasons.map((problem) => ({
    ...problem,
    fix: `${problem.fix} Until then, the config leaves it out.`,
  }));
  // No exception helps with what is left, such as a broken tsconfig, so the user must mend it in the project.
  const warnings = distinct([...leftOut, ...tried.problems]).map((each): Problem => ({ ...each, severity: "warning" }));
  const paths = tried.files.map((file) => file.path);
  // In a workspace each package may name a runner of its own, and the root none.
  const hasOwnRunner = (mock: string): boolean => detectRunners(dirname(mock), reader).runners.length === 1;
  if (runners.length === 0 && paths.length > 0 && paths.every(hasOwnRunner)) choices.runner = "auto";
  else problems.push(...warningsOnRunners(runners));
  return { text: compose(choices, dir), mocks: mocksIn(tried), paths, problems: [...problems, ...warnings] };
}

/** Where the user named a package that is all generated code, that code is what they want. */
function generatedToLeaveOut(
  exports: readonly ListedExport[],
  root: string,
  isNamed: boolean,
  reader: Reader,
): string[] {
  const candidates = exports.filter(({ mocks, kind }) => mocks.length > 0 || kind === "class");
  const files = candidates.map(({ place }) => place.file).filter((file) => !isInNodeModules(file, root));
  const paths = generatedPaths(files, root, reader);
  return isNamed && files.every((file) => paths.some((path) => isAtOrUnder(file, path))) ? [] : paths;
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
