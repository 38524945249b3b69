import type { Change } from "../../output/changes.js";
import type { Standing } from "../../run/compare.js";
import { hasErrors, type Problem, warning } from "../../shared/problems.js";
import type { Invocation } from "./invocation.js";
import { coloredDiff, diffsOf, generateCommand, problemsAsJson, totalOf } from "./report.js";
import { count, type Terminal } from "./terminal.js";

const PAST = { create: "created", update: "updated", delete: "deleted" } as const;

/** Past this many written files, the summary says enough. */
const MOST_LISTED = 20;

/** Says what `generate` did. `changesOf` is empty where an error stopped it. */
export async function reportGeneration(
  changesOf: ReadonlyMap<Standing, Change[]>,
  found: readonly Problem[],
  invocation: Invocation,
  terminal: Terminal,
): Promise<void> {
  const standings = [...changesOf.keys()];
  const problems = [...found, ...standings.flatMap((standing) => orphanWarnings(standing, invocation, terminal))];
  const diffs = await diffsOf(invocation.diff ? [...changesOf.values()].flat() : [], terminal);
  terminal.problems(problems);

  if (invocation.json) {
    const report = {
      dryRun: standings.some(({ settings }) => settings.dryRun),
      cached: standings.length > 0 && standings.every(({ product }) => !product),
      files: [...changesOf].flatMap(([standing, changes]) => filesAsJson(standing, changes, diffs, terminal)),
      problems: problemsAsJson(problems, terminal),
    };
    terminal.json(report, invocation.watch);
  } else if (hasErrors(problems)) {
    const errors = problems.filter(({ severity }) => severity === "error");
    terminal.aside(`${count(errors.length, "error")}. No file was written.`);
  } else {
    printCode(standings, terminal);
    const text = describe(changesOf, diffs, terminal);
    if (standings.some(({ settings }) => settings.print)) terminal.aside(text);
    else if (standings.some(({ settings }) => settings.dryRun) || diffs.size > 0) terminal.result(text);
    else terminal.info(text);
  }
}

function orphanWarnings({ orphans, settings }: Standing, invocation: Invocation, terminal: Terminal): Problem[] {
  if (settings.prune || orphans.length === 0) return [];
  const message = `This mock is orphaned: ${terminal.path(settings.path ?? settings.dir)} no longer produces it.`;
  const fix = `Delete it, or run \`${generateCommand(invocation, terminal, true)}\`.`;
  return orphans.map((file) => warning({ file, line: 1, column: 1 }, message, fix));
}

/** One file is printed as it is, so that it can be redirected. Several are each put under their path. */
function printCode(standings: readonly Standing[], terminal: Terminal): void {
  const files = standings.flatMap(({ settings, product }) => (settings.print ? (product?.files ?? []) : []));
  for (const { path, text } of files)
    terminal.result(files.length > 1 ? `// ==> ${terminal.path(path)} <==\n${text}` : text);
}

function describe(changesOf: ReadonlyMap<Standing, Change[]>, diffs: Map<string, string>, terminal: Terminal): string {
  const lines: string[] = [];
  const tally = new Map<string, number>();
  const add = (label: string, amount: number): void => {
    if (amount > 0) tally.set(label, (tally.get(label) ?? 0) + amount);
  };
  const isFew = [...changesOf.values()].flat().length <= MOST_LISTED;
  for (const [{ settings, outputs, orphans, changes: writes }, changes] of changesOf) {
    for (const { kind, path } of changes) {
      add(settings.dryRun ? `to ${kind}` : PAST[kind], 1);
      const diff = diffs.get(path);
      if (isFew || diff || settings.dryRun || kind === "delete") {
        lines.push(`${settings.dryRun ? `would ${kind}` : PAST[kind]} ${terminal.path(path)}`);
      }
      if (diff) lines.push(coloredDiff(diff, terminal));
    }
    add(settings.print ? "printed" : "unchanged", outputs.length - writes.length);
    add("orphaned", settings.prune ? 0 : orphans.length);
  }
  const standings = [...changesOf.keys()];
  const counts = [...tally].map(([label, amount]) => `${amount} ${label}`).join(", ");
  const dryRun = standings.every(({ settings }) => settings.dryRun) ? " Dry run: nothing was written." : "";
  return [...lines, `${totalOf(standings)}${counts && `: ${counts}`}.${dryRun}`].join("\n");
}

function filesAsJson(standing: Standing, changes: Change[], diffs: Map<string, string>, terminal: Terminal): object[] {
  const { settings, outputs, orphans, product } = standing;
  const statuses = new Map<string, string>(changes.map(({ path, kind }) => [path, PAST[kind]]));
  const texts = new Map(settings.print ? product?.files.map(({ path, text }) => [path, text]) : []);
  const file = (path: string, mocks: string[], otherwise: string): object => ({
    path: terminal.path(path),
    status: statuses.get(path) ?? otherwise,
    mocks,
    diff: diffs.get(path),
    text: texts.get(path),
  });
  return [
    ...outputs.map(({ path, mocks }) => file(path, mocks, settings.print ? "printed" : "unchanged")),
    ...orphans.map((path) => file(path, [], "orphaned")),
  ];
}
