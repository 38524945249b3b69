import { init } from "../../edit/init.js";
import { EXIT, type Run } from "../terminal/invocation.js";
import { withProgress } from "../terminal/progress.js";
import { changeLines, diffsOf } from "../terminal/report.js";

const HOW = "In a test, use `MockMailer` for a type `Mailer`.";

export const run: Run = async (invocation, terminal) => {
  const dryRun = invocation.settings["dry-run"] === true;
  const { written, problems } = await withProgress(terminal, "Reading the packages", () => init(invocation, dryRun));
  terminal.problems(problems);
  if (!written) return EXIT.badInput;

  const { path, changes, details, notes, testsGenerate } = written;
  const diffs = await diffsOf(invocation.diff ? changes : [], terminal);
  const what = terminal.path(path);
  const next = testsGenerate ? "Running the tests makes it." : "Run `mocker generate`.";
  const report = [
    ...changeLines(changes, { dryRun, diffs, details }, terminal),
    ...notes,
    dryRun ? `Would write ${what}. Dry run: nothing was written.` : `Wrote ${what}. ${HOW} ${next}`,
  ].join("\n");
  if (dryRun || invocation.diff) terminal.result(report);
  else terminal.info(report);
  return EXIT.done;
};
