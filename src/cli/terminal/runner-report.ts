import type { RunnerReport } from "../../model/runner-messages.js";
import { intendedChanges, isWritten } from "../../run/apply.js";
import type { Comparison } from "../../run/compare.js";
import { hasErrors, type Problem, warning } from "../../shared/problems.js";
import { describeChanges, importsToAdd, warningsOnFiles } from "./generate-report.js";
import type { Invocation } from "./invocation.js";
import { printLogs } from "./report.js";
import { count, type Terminal } from "./terminal.js";

/** What `generate` did, for a test runner to print. It has no text where there was nothing to do. */
export function runnerReport(
  { statuses, problems, logs }: Comparison,
  invocation: Invocation,
  terminal: Terminal,
): Omit<RunnerReport, "answered"> {
  printLogs(logs, terminal);
  const changes = statuses.filter(isWritten).flatMap(intendedChanges);
  const hasNews = terminal.shows("info") && statuses.some((status) => intendedChanges(status).length > 0);
  const warnings = [
    ...warningsOnFiles(statuses, invocation, terminal),
    ...(invocation.env.CI ? staleInCi(changes) : []),
  ];
  const imports = terminal.shows("info") ? importsToAdd(statuses, terminal) : [];
  return {
    failed: hasErrors(problems),
    changes: changes.map(({ kind, path }) => ({ kind, path })),
    news: hasNews ? `${describeChanges(statuses, new Map(), terminal).replace(/^/gm, "mocker: ")}\n` : "",
    notes:
      terminal.textOf([...problems, ...warnings]) +
      imports.map((line) => `${line.replace(/^(?! )/, "mocker: ")}\n`).join(""),
  };
}

/** A fresh checkout holds only the mocks that are committed. */
function staleInCi(changes: RunnerReport["changes"]): Problem[] {
  const stale = changes.filter(({ kind }) => kind !== "create");
  if (stale.length === 0) return [];
  const fix = "Run `mocker check` before the tests: after them it finds nothing wrong.";
  return [warning(undefined, `This checkout had ${count(stale.length, "stale mock file")}.`, fix)];
}
