import type { Change } from "../../output/changes.js";
import { intendedChanges } from "../../run/apply.js";
import type { Comparison } from "../../run/compare.js";
import type { ConfigStatus } from "../../run/status.js";
import { groupBy } from "../../shared/collections.js";
import { hasErrors, type Problem, warning } from "../../shared/problems.js";
import type { Invocation } from "./invocation.js";
import { coloredDiff, diffsOf, generateCommand, MOST_LISTED, printLogs, problemsAsJson, totalOf } from "./report.js";
import { count, type Terminal } from "./terminal.js";

const PAST = { create: "created", update: "updated", delete: "deleted", replace: "replaced" } as const;

/** Says what `generate` did. */
export async function reportGeneration(
  { statuses, problems: found, logs }: Comparison,
  invocation: Invocation,
  terminal: Terminal,
): Promise<void> {
  printLogs(logs, terminal);
  const problems = [...found, ...warningsOnFiles(statuses, invocation, terminal)];
  const diffs = await diffsOf(invocation.diff ? statuses.flatMap(intendedChanges) : [], terminal);
  terminal.problems(problems);

  if (invocation.json) {
    const report = {
      dryRun: statuses.some(({ settings }) => settings.dryRun),
      cached: statuses.length > 0 && statuses.every(({ result }) => !result),
      files: statuses.flatMap((status) => filesAsJson(status, diffs, terminal)),
      imports: statuses
        .flatMap(({ missingImports }) => missingImports)
        .map(({ file, from, ...rest }) => ({ file: terminal.path(file), from: terminal.path(from), ...rest })),
      problems: problemsAsJson(problems, terminal),
    };
    terminal.json(report, invocation.watch);
  } else if (hasErrors(problems)) {
    const errors = problems.filter(({ severity }) => severity === "error");
    const written = statuses.length > 0 ? describeChanges(statuses, diffs, terminal) : "No file was written.";
    terminal.infoOnStderr(`${count(errors.length, "error")}. ${written}`);
  } else {
    printCode(statuses, terminal);
    const text = [describeChanges(statuses, diffs, terminal), ...importsToAdd(statuses, terminal)].join("\n");
    if (statuses.some(({ settings }) => settings.print)) terminal.infoOnStderr(text);
    else if (statuses.some(({ settings }) => settings.dryRun) || diffs.size > 0) terminal.result(text);
    else terminal.info(text);
  }
}

export function warningsOnFiles(
  statuses: readonly ConfigStatus[],
  invocation: Invocation,
  terminal: Terminal,
): Problem[] {
  return [
    ...statuses.flatMap(adviceOnNewFiles),
    ...statuses.flatMap((status) => orphanWarnings(status, invocation, terminal)),
  ];
}

export function importsToAdd(statuses: readonly ConfigStatus[], terminal: Terminal): string[] {
  const byFile = groupBy(
    statuses.flatMap(({ missingImports }) => missingImports),
    ({ file }) => file,
  );
  return [...byFile].flatMap(([file, imports]) => [
    `Add to ${terminal.path(file)}:`,
    ...imports.map(({ statement }) => `  ${statement}`),
  ]);
}

function adviceOnNewFiles({ writes, result }: ConfigStatus): Problem[] {
  const created = new Set(writes.flatMap(({ kind, path }) => (kind === "create" ? [path] : [])));
  return (result?.files ?? []).flatMap(({ path, advice }) => (advice && created.has(path) ? advice : []));
}

function orphanWarnings({ orphans, settings }: ConfigStatus, invocation: Invocation, terminal: Terminal): Problem[] {
  if (settings.prune || orphans.length === 0) return [];
  const message = `This mock is orphaned: ${terminal.path(settings.path ?? settings.dir)} no longer produces it.`;
  const fix = `Delete it, or run \`${generateCommand(invocation, terminal, true)}\`.`;
  return orphans.map((file) => warning({ file, line: 1, column: 1 }, message, fix));
}

/** One file is printed as it is, so that it can be redirected. Several are each put under their path. */
function printCode(statuses: readonly ConfigStatus[], terminal: Terminal): void {
  const files = statuses.flatMap(({ settings, result }) => (settings.print ? (result?.files ?? []) : []));
  for (const { path, text } of files)
    terminal.result(files.length > 1 ? `// ==> ${terminal.path(path)} <==\n${text}` : text);
}

/** A line for each file that changed, and the totals. */
export function describeChanges(
  statuses: readonly ConfigStatus[],
  diffs: Map<string, string>,
  terminal: Terminal,
): string {
  const lines: string[] = [];
  const tally = new Map<string, number>();
  const add = (label: string, amount: number): void => {
    if (amount > 0) tally.set(label, (tally.get(label) ?? 0) + amount);
  };
  const isFew = statuses.flatMap(intendedChanges).length <= MOST_LISTED;
  for (const status of statuses) {
    const { settings, outputs, orphans, writes } = status;
    for (const change of intendedChanges(status)) {
      const { path } = change;
      const verb = isForced(change) ? "replace" : change.kind;
      add(settings.dryRun ? `to ${verb}` : PAST[verb], 1);
      const diff = diffs.get(path);
      if (isFew || diff || settings.dryRun || verb === "delete" || verb === "replace") {
        const whose = verb === "replace" ? ", which mocker did not write" : "";
        lines.push(`${settings.dryRun ? `would ${verb}` : PAST[verb]} ${terminal.path(path)}${whose}`);
      }
      if (diff) lines.push(coloredDiff(diff, terminal));
    }
    add(settings.print ? "printed" : "unchanged", outputs.length - writes.length);
    add("orphaned", settings.prune ? 0 : orphans.length);
  }
  const counts = [...tally].map(([label, amount]) => `${amount} ${label}`).join(", ");
  const dryRun = statuses.every(({ settings }) => settings.dryRun) ? " Dry run: nothing was written." : "";
  return [...lines, `${totalOf(statuses)}${counts && `: ${counts}`}.${dryRun}`].join("\n");
}

function isForced(change: Change): boolean {
  return change.kind === "update" && change.isForced === true;
}

function filesAsJson(status: ConfigStatus, diffs: Map<string, string>, terminal: Terminal): object[] {
  const { settings, outputs, orphans, result } = status;
  const done = new Map<string, string>(intendedChanges(status).map(({ path, kind }) => [path, PAST[kind]]));
  const forced = new Set(status.writes.filter(isForced).map(({ path }) => path));
  const texts = new Map(settings.print ? result?.files.map(({ path, text }) => [path, text]) : []);
  const file = (path: string, mocks: string[], otherwise: string): object => ({
    path: terminal.path(path),
    status: done.get(path) ?? otherwise,
    replaced: forced.has(path) || undefined,
    mocks,
    diff: diffs.get(path),
    text: texts.get(path),
  });
  return [
    ...outputs.map(({ path, mocks }) => file(path, mocks, settings.print ? "printed" : "unchanged")),
    ...orphans.map((path) => file(path, [], "orphaned")),
  ];
}
