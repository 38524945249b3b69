import { lstatSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { CONFIG_NAMES } from "../config/find.js";
import type { RunRequest } from "../run/request.js";
import { kindOf, relativePath, resolvePath } from "../shared/paths.js";
import { error, hasErrors, type Problem } from "../shared/problems.js";
import { attempt, codeOf } from "../shared/system-error.js";
import { firstConfig } from "./first-config.js";
import { saving } from "./save.js";
import { withTrial } from "./trial.js";

export interface Initialised {
  /** Absent where an error stopped it. */
  written?: { path: string; mocks: number };
  problems: Problem[];
}

/** Writes a first config, and never overwrites one. */
export async function init(request: RunRequest): Promise<Initialised> {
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
  const { text, mocks } = result;
  const problems = await saving(relativePath(cwd, path), () => create(path, text));
  return hasErrors(problems) ? { problems } : { written: { path, mocks }, problems: result.problems };
}

/** Creates the file exclusively. An atomic rename would replace a config that appeared in the meantime. */
function create(path: string, text: string): void {
  try {
    writeFileSync(path, text, { flag: "wx" });
  } catch (cause) {
    if (codeOf(cause) !== "EEXIST") attempt(() => rmSync(path));
    throw cause;
  }
}
