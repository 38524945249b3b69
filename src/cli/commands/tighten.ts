import { commandLine } from "../../migrate/test-runs/command.js";
import type { Announce } from "../../migrate/tighten/job.js";
import { type Tightening, tighten } from "../../migrate/tighten/tighten.js";
import { compareText } from "../../shared/collections.js";
import { hasErrors } from "../../shared/problems.js";
import { editsAsJson, printEdits } from "../terminal/edit-report.js";
import { EXIT, type Run } from "../terminal/invocation.js";
import { placeAsJson, problemsAsJson } from "../terminal/report.js";
import { count, type Terminal } from "../terminal/terminal.js";

export const run: Run = async (invocation, terminal) => {
  const { dryRun, allowDirty } = invocation;
  const commands = new Set<string>();
  const announce: Announce = (command, files, purpose) => {
    const line = commandLine(command, invocation.cwd);
    const what = purpose === "record" ? `${count(files, "file")}, to record the calls` : count(files, "rewritten file");
    commands.add(line);
    terminal.infoOnStderr(`Running \`${line}\` on ${what}.`);
  };
  const result = await tighten(invocation, { dryRun, allowDirty, announce });
  result.left.sort(({ place: a }, { place: b }) => compareText(a.file, b.file) || a.line - b.line);
  const hasFailed = hasErrors(result.problems);
  terminal.problems(result.problems);

  if (invocation.json) {
    const files = await editsAsJson(result, invocation, terminal);
    terminal.json({ dryRun, commands: [...commands], files, ...asJson(result, terminal) });
  } else if (hasFailed && result.changes.length === 0) terminal.infoOnStderr("No file was written.");
  else await printEdits(result, summaryOf(result, dryRun, terminal), invocation, terminal);
  return hasFailed ? EXIT.badInput : EXIT.done;
};

function summaryOf(result: Tightening, dryRun: boolean, terminal: Terminal): string[] {
  const { notes, total, tightened, left } = result;
  if (total === 0) return ["Nothing to tighten: no file here has a loose mock, such as `mocker migrate` writes."];
  const reasons = left.map(({ place, mock, reason }) =>
    mock
      ? `${terminal.place(place)}: \`${mock}\` stays loose: ${reason}`
      : `${terminal.path(place.file)}: not tightened: ${reason}`,
  );
  const mocks = tightened.reduce((sum, { mocks }) => sum + mocks.strict + mocks.data, 0);
  const moved = tightened.reduce((sum, { assertions }) => sum + assertions.moved, 0);
  const what = `${tightened.length} of ${count(total, "file")}: ${count(mocks, "mock")}, and ${count(moved, "assertion")} now checked by them`;
  const summary =
    tightened.length === 0
      ? `Nothing changed: ${count(total, "file")} cannot be tightened.`
      : dryRun
        ? `Would tighten ${what}. Dry run: nothing was written, and the new code was compiled but not run.`
        : `Tightened ${what}. Every test ends as before.`;
  return [...reasons, summary, ...notes];
}

function asJson({ tightened, left, notes, problems }: Tightening, terminal: Terminal): object {
  return {
    tightened: tightened.map((each) => ({ ...each, path: terminal.path(each.path) })),
    left: left.map(({ place, ...rest }) => ({ ...placeAsJson(place, terminal), ...rest })),
    ...(notes.length > 0 && { notes }),
    problems: problemsAsJson(problems, terminal),
  };
}
