import { lstatSync } from "node:fs";
import { dirname, join } from "node:path";
import { CONFIG_NAMES } from "../config/find.js";
import type { RunRequest } from "../run/request.js";
import { kindOf, relativePath, resolvePath } from "../shared/paths.js";
import { error, hasErrors, type Problem } from "../shared/problems.js";
import { Reader } from "../shared/reader.js";
import { attempt } from "../shared/system-error.js";
import { keepOutOfBuild } from "./build/keep-out.js";
import { firstConfig } from "./first-config.js";
import { planRunnerLine } from "./runner/runner-line.js";
import { withTrial } from "./trial.js";
import { changesFor, type PlannedChanges } from "./user-files/edit-plans.js";
import { formatEdited } from "./user-files/formatting.js";
import { saveChanges } from "./user-files/user-file.js";

export interface Initialised {
  /** What was written, or on a dry run would be. Absent where an error stopped it. */
  written?: PlannedChanges & {
    path: string;
    /** A test run brings the mocks up to date. */
    testsGenerate: boolean;
  };
  problems: Problem[];
}

/** Writes a first config, keeps its mocks out of the build, and has the tests generate them. It never overwrites a config. */
export async function init(request: RunRequest, dryRun = false): Promise<Initialised> {
  const { cwd, env, configs, package: key } = request;
  if (configs.length > 1) {
    return { problems: [error(undefined, "`mocker init` writes one config.", "Give --config once.")] };
  }
  const named = resolvePath(cwd, configs[0] ?? (env.MOCKERY_CONFIG || "."));
  const candidates = kindOf(named) === "folder" ? CONFIG_NAMES.map((name) => join(named, name)) : [named];
  const existing = candidates.find((candidate) => attempt(() => lstatSync(candidate)));
  if (existing) {
    const message = `${relativePath(cwd, existing)} already exists, and \`mocker init\` never overwrites a config.`;
    return { problems: [error(undefined, message, "Add to it with `mocker add PACKAGE [NAME...]`.")] };
  }

  const path = candidates[0] as string;
  const result = await withTrial(request, (trial) => firstConfig(path, { cwd, env, package: key }, trial));
  if (!("text" in result) || result.text === undefined) return { problems: result.problems };
  const planned = await changesWithFirstConfig(path, result.text, result.paths, request);
  const problems = dryRun ? [] : await saveChanges(planned.changes, cwd);
  if (hasErrors(problems)) return { problems };
  return { written: { ...planned, path }, problems: result.problems };
}

/** The config's file, and the edits to the build and the runner. `mocks` are the paths that the config may generate. */
export async function changesWithFirstConfig(
  path: string,
  text: string,
  mocks: string[],
  { cwd, env }: Pick<RunRequest, "cwd" | "env">,
): Promise<PlannedChanges & { testsGenerate: boolean }> {
  const reader = new Reader(env);
  const after = (await formatEdited([{ path, text }], reader)).get(path) as string;
  const runner = await planRunnerLine(path, reader, cwd);
  const project = await changesFor([keepOutOfBuild(dirname(path), mocks, reader, cwd), runner], reader, cwd);
  const testsGenerate = runner.generates && runner.edits.every((edit) => project.details.has(edit.path));
  return { ...project, changes: [{ kind: "create", path, after }, ...project.changes], testsGenerate };
}
