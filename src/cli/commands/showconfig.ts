import { loadConfig } from "../../config/load.js";
import { showConfig } from "../../plan/show.js";
import { locateConfigs, namesConfigs } from "../../run/configs.js";
import { hasErrors } from "../../shared/problems.js";
import { EXIT, type Run } from "../terminal/invocation.js";

export const run: Run = async (invocation, terminal) => {
  const { cwd, env, search, settings: flags } = invocation;
  const { paths, problems } = await locateConfigs(invocation);
  const documents = paths.flatMap((path) => {
    const loaded = loadConfig({ cwd, env, search, flags, path: namesConfigs(invocation) ? path : undefined });
    problems.push(...loaded.problems);
    if (!loaded.config?.path) return [];
    terminal.useLogLevel(loaded.config.logLevel);
    const shown = showConfig(loaded.config);
    problems.push(...shown.problems);
    return [(paths.length > 1 ? `# ${terminal.path(loaded.config.path)}\n` : "") + shown.text];
  });
  terminal.problems(problems);
  if (hasErrors(problems)) return EXIT.badInput;
  terminal.result(documents.join("---\n"));
  return EXIT.done;
};
