import { init } from "../../edit/init.js";
import { EXIT, type Run } from "../terminal/invocation.js";
import { withProgress } from "../terminal/progress.js";
import { OUT_OF_THE_BUILD } from "../terminal/report.js";
import { count } from "../terminal/terminal.js";

export const run: Run = async (invocation, terminal) => {
  const { written, problems } = await withProgress(terminal, "Reading the packages", () => init(invocation));
  terminal.problems(problems);
  if (!written) return EXIT.badInput;
  const what = `${terminal.path(written.path)}, which yields ${count(written.mocks, "mock")}`;
  terminal.info(`Wrote ${what}. Run \`mocker generate\`.\n${OUT_OF_THE_BUILD}`);
  return EXIT.done;
};
