import { commandLine } from "../../migrate/test-runs/command.js";
import type { Announce } from "../../migrate/tighten/job.js";
import { type Tightening, tighten } from "../../migrate/tighten/tighten.js";
import { compareText } from "../../shared/collections.js";
import { hasErrors } from "../../shared/problems.js";
import { EXIT, type Run } from "../terminal/invocation.js";
import { changeLines, diffsOf, problemsAsJson } from "../terminal/report.js";
import { count, type Terminal } from "../terminal/terminal.js";

/** With more written files than this, only the counts are printed. */
const MOST_LISTED = 20;

export const run: Run = async (invocation, terminal) => {
  const dryRun = invocation.settings["dry-run"] === true;
  const commands = new Set<string>();
  const announce: Announce = (command, files, purpose) => {
    const line = commandLine(command, invocation.cwd);
    const what = purpose === "record" ? `${count(files, "file")}, to record the calls` : count(files, "rewritten file");
    commands.add(line);
    terminal.infoOnStderr(`Running \`${line}\` on ${what}.`);
  };
  const result = await tighten(invocation, { dryRun, allowDirty: invocation.allowDirty, announce });
  result.left.sort(({ place: a }, { place: b }) => compareText(a.file, b.file) || a.line - b.line);
  const diffs = await diffsOf(invocation.diff ? result.changes : [], terminal);
  const hasFailed = hasErrors(result.problems);
  terminal.problems(result.problems);

  if (invocation.json) terminal.json({ dryRun, commands: [...commands], ...asJson(result, diffs, terminal) });
  else if (hasFailed && result.changes.length === 0) terminal.infoOnStderr("No file was written.");
  else if (dryRun || invocation.diff) terminal.result(describe(result, dryRun, diffs, terminal));
  else terminal.info(describe(result, dryRun, diffs, terminal));
  return hasFailed ? EXIT.badInput : EXIT.done;
};

function describe(result: Tightening, dryRun: boolean, diffs: Map<string, string>, terminal: Terminal): string {
  const { changes, details, notes, total, tightened, left } = result;
  if (total === 0) return "Nothing to tighten: no file here has a loose mock, such as `mocker migrate` writes.";
  const listsAll = dryRun || diffs.size > 0 || changes.length <= MOST_LISTED;
  const listed = changes.filter(({ path }) => listsAll || details.has(path));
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
  return [...changeLines(listed, { dryRun, diffs, details }, terminal), ...reasons, summary, ...notes].join("\n");
}

function asJson(
  { changes, tightened, left, notes, problems }: Tightening,
  diffs: Map<string, string>,
  terminal: Terminal,
): object {
  return {
    files: changes.map(({ kind, path }) => ({ path: terminal.path(path), status: `${kind}d`, diff: diffs.get(path) })),
    tightened: tightened.map((each) => ({ ...each, path: terminal.path(each.path) })),
    left: left.map(({ place, ...rest }) => ({ ...place, file: terminal.path(place.file), ...rest })),
    ...(notes.length > 0 && { notes }),
    problems: problemsAsJson(problems, terminal),
  };
}
