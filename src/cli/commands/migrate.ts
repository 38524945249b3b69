import { type Migration, migrate } from "../../migrate/migrate.js";
import { groupBy } from "../../shared/collections.js";
import { hasErrors } from "../../shared/problems.js";
import { EXIT, type Run } from "../terminal/invocation.js";
import { withProgress } from "../terminal/progress.js";
import { changeLines, diffsOf, problemsAsJson } from "../terminal/report.js";
import { count, type Terminal } from "../terminal/terminal.js";

/** With more written files than this, only the counts are printed. */
const MOST_LISTED = 20;

export const run: Run = async (invocation, terminal) => {
  const dryRun = invocation.settings["dry-run"] === true;
  const { allowDirty } = invocation;
  const migration = await withProgress(terminal, "Moving the tests", () => migrate(invocation, { dryRun, allowDirty }));
  const diffs = await diffsOf(invocation.diff ? migration.changes : [], terminal);
  const hasFailed = hasErrors(migration.problems);
  terminal.problems(migration.problems);

  if (invocation.json) terminal.json(asJson(migration, dryRun, diffs, terminal));
  else if (hasFailed) terminal.infoOnStderr("No file was written.");
  else if (dryRun || invocation.diff) terminal.result(describe(migration, dryRun, diffs, terminal));
  else terminal.info(describe(migration, dryRun, diffs, terminal));
  return hasFailed ? EXIT.badInput : EXIT.done;
};

function describe(migration: Migration, dryRun: boolean, diffs: Map<string, string>, terminal: Terminal): string {
  const { changes, moved, mocks, left, removals, details, notes } = migration;
  const listsAll = dryRun || diffs.size > 0 || changes.length <= MOST_LISTED;
  const listed = changes.filter(({ path }) => listsAll || details.has(path));
  const lines = changeLines(listed, { dryRun, diffs, details }, terminal);
  for (const [, uses] of groupBy(left, ({ place, cause, reason }) => terminal.place(cause ?? place) + reason)) {
    const { place, cause, reason } = uses[0];
    const others = uses.length > 1 ? ` (${uses.length} uses in this file)` : "";
    lines.push(`${terminal.place(cause ?? place)}: not moved${others}: ${reason}`);
  }

  const total = count(moved.uses + left.length, "use");
  const what = `${moved.uses} of ${total} in ${count(moved.files, "file")}, with ${count(mocks, "generated mock")}`;
  if (changes.length === 0)
    lines.push(left.length > 0 ? `Nothing changed: ${total} cannot be moved.` : "Nothing to move.");
  else lines.push(dryRun ? `Would move ${what}. Dry run: nothing was written.` : `Moved ${what}.`);
  lines.push(...notes);
  if (removals.length > 0) {
    lines.push(
      `Nothing ${dryRun ? "would use" : "uses"} the old library now. To remove it:`,
      ...removals.map((each) => `  ${each}`),
    );
  }
  return lines.join("\n");
}

function asJson(migration: Migration, dryRun: boolean, diffs: Map<string, string>, terminal: Terminal): object {
  const { changes, moved, mocks, left, removals, notes, problems } = migration;
  return {
    dryRun,
    files: changes.map(({ kind, path }) => ({ path: terminal.path(path), status: `${kind}d`, diff: diffs.get(path) })),
    moved: moved.uses,
    mocks,
    left: left.map(({ place, cause, ...rest }) => ({
      ...place,
      file: terminal.path(place.file),
      ...rest,
      ...(cause && { cause: { line: cause.line, column: cause.column } }),
    })),
    remove: removals,
    ...(notes.length > 0 && { notes }),
    problems: problemsAsJson(problems, terminal),
  };
}
