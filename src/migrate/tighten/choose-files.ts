// Which files `tighten` works on.

import { dirname, join } from "node:path";
import { CONFIG_NAMES, findConfig } from "../../config/find.js";
import { unignoredFiles } from "../../edit/user-files/git.js";
import { sourceFilesUnder } from "../../plan/asks/scan.js";
import type { RunRequest } from "../../run/request.js";
import { isGenerated } from "../../shared/generated-files.js";
import { memo } from "../../shared/memo.js";
import { kindOf, relativePath } from "../../shared/paths.js";
import { error, type Problem, placeAt } from "../../shared/problems.js";
import type { Reader } from "../../shared/reader.js";
import { findTestCommand, type SpyRunner, type TestCommand } from "../test-runs/command.js";
import { SPIES_ENTRY } from "./syntax/calls.js";

/** By the path of a config, which may not exist yet, the files under it, each with the command that runs it. */
export type FilesByConfig = Map<string, Map<string, TestCommand>>;

/** The files that import one of the `spies` entries, as those do that `migrate` has moved. */
export function chooseFiles(request: RunRequest, reader: Reader): { byConfig: FilesByConfig; problems: Problem[] } {
  const { cwd, env, only, configs, search } = request;
  const byConfig: FilesByConfig = new Map();
  const problems = only
    .filter((path) => !kindOf(path))
    .map((path) => error(undefined, `${relativePath(cwd, path)} does not exist.`, "Name a test file, or a folder."));
  if (configs.length > 1)
    problems.push(error(undefined, `--config names ${configs.length} files.`, "Name the one to edit."));
  const commands = new Map<string, TestCommand>();

  for (const path of new Set((only.length > 0 ? only : [cwd]).flatMap((each) => filesAt(each, reader)))) {
    const runner = SPIES_ENTRY.exec(reader.text(path) ?? "")?.[1] as SpyRunner | undefined;
    if (!runner || isGenerated(path)) continue;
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

function filesAt(path: string, reader: Reader): string[] {
  if (kindOf(path) !== "folder") return [path];
  const unignored = unignoredFiles(path);
  const kept = unignored && new Set(unignored);
  return sourceFilesUnder(path, reader).filter((each) => kept?.has(each) ?? true);
}
