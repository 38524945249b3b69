import { type Migration, migrate } from "../../migrate/migrate.js";
import { groupBy } from "../../shared/collections.js";
import { hasErrors } from "../../shared/problems.js";
import { editsAsJson, printEdits } from "../terminal/edit-report.js";
import { EXIT, type Run } from "../terminal/invocation.js";
import { withProgress } from "../terminal/progress.js";
import { placeAsJson, problemsAsJson } from "../terminal/report.js";
import { count, type Terminal } from "../terminal/terminal.js";

export const run: Run = async (invocation, terminal) => {
  const { dryRun, allowDirty } = invocation;
  const migration = await migrate(invocation, {
    dryRun,
    allowDirty,
    verifies: invocation.verify,
    step: (label, work) => withProgress(terminal, label, work),
    announce: (line) => terminal.infoOnStderr(`Running the tests before and after: ${line}`),
  });
  const hasFailed = hasErrors(migration.problems);
  terminal.problems(migration.problems);

  if (invocation.json)
    terminal.json({
      dryRun,
      files: await editsAsJson(migration, invocation, terminal),
      ...asJson(migration, terminal),
    });
  else if (hasFailed) terminal.infoOnStderr("No file was written.");
  else await printEdits(migration, summaryOf(migration, dryRun, terminal), invocation, terminal);
  return hasFailed ? EXIT.badInput : EXIT.done;
};

function summaryOf(migration: Migration, dryRun: boolean, terminal: Terminal): string[] {
  const { changes, moved, left, removals, verification } = migration;
  const lines: string[] = [];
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
      `To remove the packages that nothing ${dryRun ? "would use" : "uses any more"}:`,
      ...removals.map((each) => `  ${each}`),
    );
  }
  return lines;
}

function asJson(migration: Migration, terminal: Terminal): object {
  const { moved, left, removals, verification, problems } = migration;
  return {
    moved,
    left: left.map(({ place, cause, ...rest }) => ({
      ...placeAsJson(place, terminal),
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
