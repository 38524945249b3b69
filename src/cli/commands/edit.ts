import { add, addModule } from "../../edit/add.js";
import { type AddedImport, type Edit, type EditCommand, editConfig } from "../../edit/edit-config.js";
import { remove } from "../../edit/remove.js";
import { generate } from "../../run/commands.js";
import { groupBy } from "../../shared/collections.js";
import { hasErrors } from "../../shared/problems.js";
import { reportGeneration } from "../terminal/generate-report.js";
import { EXIT, type Invocation, type Run } from "../terminal/invocation.js";
import { withProgress } from "../terminal/progress.js";
import type { Terminal } from "../terminal/terminal.js";

/** A whole package may have hundreds of mocks. */
const MOST_IMPORTS = 20;

export const runAdd: Run = async (invocation, terminal) => {
  const edit = await edited(invocation.module ? addModule : add, invocation, terminal);
  if (!edit) return EXIT.badInput;
  terminal.info([...edit.notes, ...(edit.saved ? [`Updated ${terminal.path(edit.saved)}.`] : [])].join("\n"));
  const whole = { ...invocation, package: undefined, names: [] };
  const comparison = await withProgress(terminal, "Generating mocks", () => generate(whole, false));
  await reportGeneration(comparison, whole, terminal);
  if (hasErrors(comparison.problems)) return EXIT.badInput;
  for (const line of importLines(edit.imports ?? [], terminal)) terminal.info(line);
  return EXIT.done;
};

export const runRemove: Run = async (invocation, terminal) => {
  const edit = await edited(remove, invocation, terminal);
  if (!edit) return EXIT.badInput;
  terminal.problems(edit.problems);
  const ending = edit.saved ? `Updated ${terminal.path(edit.saved)}. ${edit.next}` : "Nothing changed.";
  terminal.info([...edit.notes, ending].join("\n"));
  return EXIT.done;
};

/** Absent where there is an error, which it prints. */
async function edited(
  command: EditCommand,
  invocation: Invocation,
  terminal: Terminal,
): Promise<(Edit & { saved?: string }) | undefined> {
  const edit = await withProgress(terminal, "Reading the packages", () => editConfig(invocation, command));
  if (!hasErrors(edit.problems)) return edit;
  terminal.problems(edit.problems);
  return undefined;
}

function importLines(imports: readonly AddedImport[], terminal: Terminal): string[] {
  const lines = [...groupBy(imports.slice(0, MOST_IMPORTS), ({ folder }) => folder)].flatMap(([folder, own]) => [
    `In a test in ${terminal.path(folder)}/:`,
    ...own.map(({ statement }) => `  ${statement}`),
  ]);
  return imports.length > MOST_IMPORTS ? [...lines, "`mocker list` shows the others."] : lines;
}
