import { add } from "../../edit/add.js";
import { type EditCommand, editConfig } from "../../edit/edit-config.js";
import { remove } from "../../edit/remove.js";
import { hasErrors } from "../../shared/problems.js";
import { EXIT, type Run } from "../terminal/invocation.js";
import { withProgress } from "../terminal/progress.js";

export const runAdd: Run = editing(add);
export const runRemove: Run = editing(remove);

function editing(command: EditCommand): Run {
  return async (invocation, terminal) => {
    const edit = await withProgress(terminal, "Reading the packages", () => editConfig(invocation, command));
    terminal.problems(edit.problems);
    if (hasErrors(edit.problems)) return EXIT.badInput;
    const ending = edit.saved ? `Updated ${terminal.path(edit.saved)}. ${edit.next}` : "Nothing changed.";
    terminal.info([...edit.notes, ending].join("\n"));
    return EXIT.done;
  };
}
