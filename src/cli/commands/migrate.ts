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
  const migration = await migrate(invocation, {
    dryRun,
    allowDirty: invocation.allowDirty,
    verifies: invocation.verify,
    step: (label, work) => withProgress(terminal, label, work),
    announce: (line) => terminal.infoOnStderr(`Running the tests before and after: ${line}`),
  });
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
  const { changes, moved, left, removals, verification } = migration;
  const listsAll = dryRun || diffs.size > 0 || changes.length <= MOST_LISTED;
  const lines = changeLines(listsAll ? changes : [], { dryRun, diffs, details: new Map() }, terminal);
  for (const [, uses] of groupBy(left, ({ place, cause, reason }) => terminal.place(cause ?? place) + reason)) {
    const { place, cause, reason } = uses[0];
    const others = uses.length > 1 ? ` (${uses.length} uses in this file)` : "";
    lines.push(`${terminal.place(cause ?? place)}: not moved${others}: ${reason}`);
  }

  const total = count(moved + left.length, "use");
  const what = `${moved} of ${total} in ${count(changes.length, "file")}`;
  if (changes.length === 0)
    lines.push(left.length > 0 ? `Nothing changed: ${total} cannot be moved.` : "Nothing to move.");
  else lines.push(dryRun ? `Would move ${what}. Dry run: nothing was written.` : `Moved ${what}.`);
  if (verification) {
    const { tests, restored, unverified } = verification;
    const but = restored.length > 0 ? `, once ${count(restored.length, "file")} had been restored` : "";
    lines.push(`${count(tests, "test")} ended as before${but}.`);
    if (unverified.length > 0)
      lines.push("Moved, but in no test that passes:", ...unverified.map((path) => `  ${terminal.path(path)}`));
  }
  if (removals.length > 0) {
    lines.push(
      `Nothing ${dryRun ? "would use" : "uses"} the old library now. To remove it:`,
      ...removals.map((each) => `  ${each}`),
    );
  }
  return lines.join("\n");
}

function asJson(migration: Migration, dryRun: boolean, diffs: Map<string, string>, terminal: Terminal): object {
  const { changes, moved, left, removals, verification, problems } = migration;
  return {
    dryRun,
    files: changes.map(({ kind, path }) => ({ path: terminal.path(path), status: `${kind}d`, diff: diffs.get(path) })),
    moved,
    left: left.map(({ place, cause, ...rest }) => ({
      ...place,
      file: terminal.path(place.file),
      ...rest,
      ...(cause && { cause: { line: cause.line, column: cause.column } }),
    })),
    remove: removals,
    ...(verification && {
      verified: {
        tests: verification.tests,
        restored: verification.restored.map((path) => terminal.path(path)),
        unverified: verification.unverified.map((path) => terminal.path(path)),
      },
    }),
    problems: problemsAsJson(problems, terminal),
  };
}
