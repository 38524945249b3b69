import { dirname, join } from "node:path";
import { stringify } from "yaml";
import type { Config } from "../config/config.js";
import { type ConfigRequest, configFromText } from "../config/load.js";
import { RUNNER_NAMES } from "../model/runners.js";
import type { Key } from "../plan/keys.js";
import { detectRunners } from "../plan/runner.js";
import type { Manifests } from "../shared/manifests.js";
import { foldersUpFrom, kindOf, relativePath } from "../shared/paths.js";
import { hasErrors, type Problem, warning } from "../shared/problems.js";
import { Reader } from "../shared/reader.js";
import { listOf } from "../shared/suggest.js";
import { keyOfArgument, spell } from "./package-argument.js";
import type { Trial } from "./trial.js";

export interface FirstConfig {
  /** Absent where the package that was named is wrong. */
  text?: string;
  mocks: number;
  problems: Problem[];
}

const SCHEMA = "node_modules/mocker-ts/schema/mockery.schema.json";
const SOURCE_FOLDERS = ["src", "lib", "app"];
const BUILD_FOLDERS = ["dist", "build", "out", "coverage"];
/** Their services are classes, injected by class. */
const CLASS_FRAMEWORKS = ["@nestjs/common", "@nestjs/core", "@angular/core"];

/** The config for a project that has none, tried on the project before it is offered. */
export async function firstConfig(path: string, request: ConfigRequest, trial: Trial): Promise<FirstConfig> {
  const dir = dirname(path);
  const configOf = (text: string): Config =>
    configFromText({ text, encoding: "utf8" }, path, { cwd: dir, env: {} }).config as Config;
  const problems: Problem[] = [];
  const source = SOURCE_FOLDERS.map((name) => join(dir, name)).find((folder) => kindOf(folder) === "folder") ?? dir;
  const key: Key | undefined =
    request.package === undefined
      ? { kind: "folder", path: source }
      : keyOfArgument(request.package, request.cwd, configOf(""), problems);
  if (!key) return { mocks: 0, problems };

  const { manifests } = new Reader();
  const runner = chooseRunner(dir, manifests, problems);
  const tryWith = async (hasClasses: boolean): Promise<Required<FirstConfig> & { hasClassToMock: boolean }> => {
    const text = compose(key, dir, runner, hasClasses);
    const { exports, problems } = await trial.generate(configOf(text));
    const hasClassToMock = exports.some(({ kind }) => kind === "class");
    return { text, mocks: exports.flatMap((each) => each.mocks).length, problems, hasClassToMock };
  };
  const dependencies = manifests.nearest(dir)?.dependencies ?? [];
  const usesClasses = CLASS_FRAMEWORKS.some((name) => dependencies.includes(name));
  const first = await tryWith(usesClasses);
  const {
    text,
    mocks,
    problems: found,
    hasClassToMock,
  } = first.mocks === 0 && first.hasClassToMock && !usesClasses ? await tryWith(true) : first;

  const isWrongModule = key.kind === "module" && mocks === 0 && !hasClassToMock && hasErrors(found);
  // The file does not exist yet, so its lines are no place to send anyone to if it is not written.
  if (isWrongModule) return { mocks, problems: found.map(({ place: _place, ...problem }) => problem) };
  // What is left is in the project, and the config is where the user will deal with it.
  return {
    text,
    mocks,
    problems: [...problems, ...found.map((problem): Problem => ({ ...problem, severity: "warning" }))],
  };
}

function chooseRunner(dir: string, manifests: Manifests, problems: Problem[]): string {
  const { runners } = detectRunners(dir, manifests);
  if (runners.length === 0) {
    const message =
      "No package.json names a test runner, so the config has `runner: none`, and nothing verifies a mock by itself.";
    problems.push(
      warning(undefined, message, `Set \`runner\` to ${listOf(RUNNER_NAMES, "or")}, or call \`verify\` in each test.`),
    );
  } else if (runners.length > 1) {
    const message = `package.json names ${listOf(runners, "and")}, and the config has the first.`;
    problems.push(warning(undefined, message, "Change `runner` if the tests that use mocks run under the other."));
  }
  return runners[0] ?? "none";
}

function compose(key: Key, dir: string, runner: string, hasClasses: boolean): string {
  const installed = foldersUpFrom(dir)
    .map((folder) => join(folder, SCHEMA))
    .find(kindOf);
  const isWholeProject = key.kind === "folder" && key.path === dir;
  const lines = [
    `# yaml-language-server: $schema=${installed ? relativePath(dir, installed) : SCHEMA}`,
    "",
    `# Verifies each mock when its test ends: ${RUNNER_NAMES.join(", ")} or none.`,
    `runner: ${runner}`,
    "",
    "# A key is a folder, a file, a glob or a module. `mocker add PACKAGE NAME` adds one.",
    "packages:",
    `  ${stringify(spell(key, dir), { lineWidth: 0 }).trimEnd()}:`,
    "    config:",
    "      # Every exported type that has a method. To choose, list names under `interfaces` instead.",
    "      all: true",
    key.kind === "folder" && "      recursive: true",
    hasClasses && "      kinds: [interface, type, abstract-class, class]",
    isWholeProject && `      exclude: [${BUILD_FOLDERS.join(", ")}]`,
  ];
  return `${lines.filter((line) => line !== false).join("\n")}\n`;
}
