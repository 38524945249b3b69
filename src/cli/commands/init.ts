import { init } from "../../edit/init.js";
import { EXIT, type Run } from "../terminal/invocation.js";
import { withProgress } from "../terminal/progress.js";
import { changeLines, diffsOf } from "../terminal/report.js";
import { count } from "../terminal/terminal.js";

export const run: Run = async (invocation, terminal) => {
  const dryRun = invocation.settings["dry-run"] === true;
  const { written, problems } = await withProgress(terminal, "Reading the packages", () => init(invocation, dryRun));
  terminal.problems(problems);
  if (!written) return EXIT.badInput;

  const { path, mocks, changes, details, notes } = written;
  const diffs = await diffsOf(invocation.diff ? changes : [], terminal);
  const what = `${terminal.path(path)}, which yields ${count(mocks, "mock")}`;
  const report = [
    ...changeLines(changes, { dryRun, diffs, details }, terminal),
    ...notes,
    dryRun ? `Would write ${what}. Dry run: nothing was written.` : `Wrote ${what}. Run \`mocker generate\`.`,
  ].join("\n");
  if (dryRun || invocation.diff) terminal.result(report);
  else terminal.info(report);
  return EXIT.done;
};
