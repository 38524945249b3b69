import { check } from "../../run/commands.js";
import { hasErrors } from "../../shared/problems.js";
import { EXIT, type Run } from "../terminal/invocation.js";
import { withProgress } from "../terminal/progress.js";
import { coloredDiff, diffsOf, generateCommand, printLogs, problemsAsJson, totalOf } from "../terminal/report.js";

const DRIFT = { update: "stale", create: "missing", delete: "orphaned" } as const;

export const run: Run = async (invocation, terminal) => {
  const { statuses, problems, logs } = await withProgress(terminal, "Checking mocks", () => check(invocation));
  printLogs(logs, terminal);
  terminal.problems(problems);

  const changes = statuses.flatMap(({ writes, deletions }) => [...writes, ...deletions]);
  const diffs = await diffsOf(invocation.quiet && !invocation.json ? [] : changes, terminal);
  const drift = changes.map(({ kind, path }) => ({
    path: terminal.path(path),
    status: DRIFT[kind],
    diff: diffs.get(path),
  }));
  const hasOrphans = changes.some(({ kind }) => kind === "delete");
  const fix = drift.length > 0 ? generateCommand(invocation, terminal, hasOrphans) : undefined;
  const exitCode = hasErrors(problems) ? EXIT.badInput : fix ? EXIT.drift : EXIT.done;

  if (invocation.json) {
    terminal.json({ ok: exitCode === EXIT.done, files: drift, fix, problems: problemsAsJson(problems, terminal) });
  } else if (fix) {
    for (const { path, status, diff } of drift) {
      terminal.result(`${terminal.colors.bold(status)} ${path}${diff ? `\n${coloredDiff(diff, terminal)}\n` : ""}`);
    }
    const counts = Object.values(DRIFT).flatMap((kind) => {
      const amount = drift.filter(({ status }) => status === kind).length;
      return amount > 0 ? [`${amount} ${kind}`] : [];
    });
    terminal.result(`The mocks are out of date: ${counts.join(", ")}. Run \`${fix}\`.`);
  } else if (exitCode === EXIT.done) {
    terminal.info(`${totalOf(statuses)}: up to date.`);
  }
  return exitCode;
};
