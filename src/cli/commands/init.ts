import { lstatSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { CONFIG_NAMES } from "../../config/find.js";
import { saving, withPipeline } from "../../edit/edit-config.js";
import { firstConfig } from "../../edit/first-config.js";
import { kindOf, resolvePath } from "../../shared/paths.js";
import { error, hasErrors, type Problem } from "../../shared/problems.js";
import { attempt, codeOf } from "../../shared/system-error.js";
import { EXIT, type ExitCode, type Run } from "../terminal/invocation.js";
import { count } from "../terminal/terminal.js";

const OUT_OF_THE_BUILD = `Mocks are written to mocks/ folders. To keep them out of the build, add "**/mocks/**" to "exclude" in the
tsconfig that builds, as you do for the tests.`;

export const run: Run = async (invocation, terminal) => {
  const { cwd, env, configs, package: key } = invocation;
  const fail = (problems: Problem[]): ExitCode => {
    terminal.problems(problems);
    return EXIT.badInput;
  };
  if (configs.length > 1) return fail([error(undefined, "`mocker init` writes one config.", "Give --config once.")]);
  const named = resolvePath(cwd, configs[0] ?? (env.MOCKERY_CONFIG || "."));
  const candidates = kindOf(named) === "folder" ? CONFIG_NAMES.map((name) => join(named, name)) : [named];
  const existing = candidates.find((candidate) => attempt(() => lstatSync(candidate)));
  if (existing) {
    const message = `${terminal.path(existing)} already exists, and \`mocker init\` never overwrites a config.`;
    return fail([error(undefined, message, "Add to it with `mocker add PACKAGE [NAME...]`.")]);
  }

  const path = candidates[0] as string;
  const result = await withPipeline(invocation, terminal, (pipeline) =>
    firstConfig(path, { cwd, env, package: key }, pipeline),
  );
  if (!("text" in result) || result.text === undefined) return fail(result.problems);
  const { text, mocks } = result;
  const problems = await saving(terminal.path(path), () => create(path, text));
  if (hasErrors(problems)) return fail(problems);
  terminal.problems(result.problems);
  terminal.info(
    `Wrote ${terminal.path(path)}, which yields ${count(mocks, "mock")}. Run \`mocker generate\`.\n${OUT_OF_THE_BUILD}`,
  );
  return EXIT.done;
};

/** A rename would replace a config that appeared in the meantime. */
function create(path: string, text: string): void {
  try {
    writeFileSync(path, text, { flag: "wx" });
  } catch (cause) {
    if (codeOf(cause) !== "EEXIST") attempt(() => rmSync(path));
    throw cause;
  }
}
