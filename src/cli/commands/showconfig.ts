import { showConfigs } from "../../run/show-configs.js";
import { hasErrors } from "../../shared/problems.js";
import { EXIT, type Run } from "../terminal/invocation.js";

export const run: Run = async (invocation, terminal) => {
  const { shown, problems } = await showConfigs(invocation);
  terminal.useLogLevel(shown.at(-1)?.logLevel);
  terminal.problems(problems);
  if (hasErrors(problems)) return EXIT.badInput;
  const documents = shown.map(({ path, text }) => (shown.length > 1 ? `# ${terminal.path(path)}\n` : "") + text);
  terminal.result(documents.join("---\n"));
  return EXIT.done;
};
