// Which files `tighten` works on.

import { dirname, join } from "node:path";
import { CONFIG_NAMES, findConfig } from "../../config/find.js";
import type { RunRequest } from "../../run/request.js";
import { compareText } from "../../shared/collections.js";
import { memo } from "../../shared/memo.js";
import { isAtOrUnder, kindOf, relativePath } from "../../shared/paths.js";
import { error, type Problem, placeAt } from "../../shared/problems.js";
import { Reader } from "../../shared/reader.js";
import { isTestFile } from "../../shared/source-files.js";
import type { Compiler } from "../../source/program/compiler.js";
import { findTestCommand, type SpyRunner, type TestCommand } from "../test-runs/command.js";
import { ProjectTexts, workspaceRoot } from "../uses/project-texts.js";
import { Reach } from "../uses/reach.js";
import { SPIES_ENTRY } from "./syntax/calls.js";

/** By the path of a config, which may not exist yet, the files under it, each with the command that runs it. */
export type FilesByConfig = Map<string, Map<string, TestCommand>>;

/** Those of the request's files that may have a loose mock, such as `migrate` writes. */
export function chooseFiles(request: RunRequest, compiler: Compiler): { byConfig: FilesByConfig; problems: Problem[] } {
  const { cwd, env, only, configs, search } = request;
  const reader = new Reader(env);
  const byConfig: FilesByConfig = new Map();
  const problems = only
    .filter((path) => !kindOf(path))
    .map((path) => error(undefined, `${relativePath(cwd, path)} does not exist.`, "Name a test file, or a folder."));
  if (configs.length > 1)
    problems.push(error(undefined, `--config names ${configs.length} files.`, "Name the one to edit."));
  const commands = new Map<string, TestCommand>();

  for (const [path, runner] of filesWithLooseMocks(cwd, compiler, reader)) {
    if (!(only.length > 0 ? only : [cwd]).some((each) => isAtOrUnder(path, each))) continue;
    const command = findTestCommand(path, runner, reader);
    if (!command) {
      problems.push(
        error(placeAt(path), `${runner} is not installed for this file.`, "Install the project's dependencies first."),
      );
      break;
    }
    const folder = dirname(path);
    const isNamed = configs[0] ?? env.MOCKERY_CONFIG;
    const found = findConfig({ cwd: isNamed ? cwd : folder, env, search, ...(isNamed && { path: isNamed }) }).path;
    // Not the nearest `package.json`, which may only set `type`, or describe a part of the build.
    const home = found ?? command.cwd;
    const config = kindOf(home) === "folder" ? join(home, CONFIG_NAMES[0]) : home;
    memo(byConfig, config, () => new Map()).set(
      path,
      memo(commands, JSON.stringify(command), () => command),
    );
  }
  return { byConfig, problems };
}

/** The files that import a `spies` entry, and the tests that import those, each with the entry's runner. */
function filesWithLooseMocks(cwd: string, compiler: Compiler, reader: Reader): Map<string, SpyRunner> {
  const { texts } = new ProjectTexts(workspaceRoot(cwd, reader), reader);
  const runners = new Map<string, SpyRunner>();
  for (const [path, text] of texts) {
    const runner = SPIES_ENTRY.exec(text)?.[1];
    if (runner) runners.set(path, runner as SpyRunner);
  }
  const helpers = [...runners].filter(([path]) => !isTestFile(path));
  const reach = new Reach(compiler, reader, helpers.length > 0 ? texts : new Map());
  for (const [helper, runner] of helpers)
    for (const test of [...reach.to([helper])].filter(isTestFile)) memo(runners, test, () => runner);
  return new Map([...runners].sort(([first], [second]) => compareText(first, second)));
}
