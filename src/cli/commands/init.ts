import { init } from "../../edit/init.js";
import { printEdits } from "../terminal/edit-report.js";
import { EXIT, type Run } from "../terminal/invocation.js";
import { withProgress } from "../terminal/progress.js";

const HOW = "In a test, use `MockMailer` for a type `Mailer`.";

export const run: Run = async (invocation, terminal) => {
  const { dryRun } = invocation;
  const { written, problems } = await withProgress(terminal, "Reading the packages", () => init(invocation, dryRun));
  terminal.problems(problems);
  if (!written) return EXIT.badInput;

  const what = terminal.path(written.path);
  const next = written.testsGenerate ? "Running the tests makes it." : "Run `mocker generate`.";
  const ending = dryRun ? `Would write ${what}. Dry run: nothing was written.` : `Wrote ${what}. ${HOW} ${next}`;
  await printEdits(written, [...written.notes, ending], invocation, terminal);
  return EXIT.done;
};
