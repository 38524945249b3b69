import type { ListedExport } from "../../model/planned.js";
import { list } from "../../run/commands.js";
import type { RunResult } from "../../run/session.js";
import { groupBy } from "../../shared/collections.js";
import { hasErrors } from "../../shared/problems.js";
import { EXIT, type Run } from "../terminal/invocation.js";
import { withProgress } from "../terminal/progress.js";
import { placeAsJson, problemsAsJson } from "../terminal/report.js";
import type { Terminal } from "../terminal/terminal.js";

/** An export as the list shows it, with paths from the working directory. */
interface Row extends Omit<ListedExport, "place" | "mocks"> {
  config?: string;
  file: string;
  line: number;
  column: number;
  mocks: (ListedExport["mocks"][number] & { lostTypeParameters: string[] })[];
}

export const run: Run = async (invocation, terminal) => {
  const { results, problems } = await withProgress(terminal, "Reading the packages", () => list(invocation));
  terminal.useLogLevel(results.at(-1)?.settings?.logLevel);
  const rows = results.flatMap((result) => rowsOf(result, terminal));

  // The list is printed in spite of errors, since it is where to look for why a config yields no mock.
  if (invocation.json) terminal.json({ exports: rows, problems: problemsAsJson(problems, terminal) });
  else if (rows.length > 0) terminal.result(table(rows, results.length > 1, terminal));
  terminal.problems(problems);
  return hasErrors(problems) ? EXIT.badInput : EXIT.done;
};

function rowsOf({ exports, files, settings }: RunResult, terminal: Terminal): Row[] {
  const mocksAt = new Map(files.map(({ path, mocks }) => [path, mocks]));
  return exports.map(({ place, mocks, ...rest }) => ({
    config: settings?.path && terminal.path(settings.path),
    ...rest,
    ...placeAsJson(place, terminal),
    ...(rest.onDemand && { onDemand: rest.onDemand.map(({ name, path }) => ({ name, path: terminal.path(path) })) }),
    mocks: mocks.map((mock) => ({
      ...mock,
      path: terminal.path(mock.path),
      lostTypeParameters: mocksAt.get(mock.path)?.find(({ name }) => name === mock.name)?.lostTypeParameters ?? [],
    })),
  }));
}

function table(rows: readonly Row[], showsConfigs: boolean, { colors }: Terminal): string {
  const groups = groupBy(rows, (row) => (showsConfigs ? `${row.package} (${row.config})` : row.package));
  const sections = [...groups].map(([title, group]) => {
    const widest = (field: "name" | "kind"): number =>
      group.reduce((most, row) => Math.max(most, row[field].length), 0);
    const [nameWidth, kindWidth] = [widest("name"), widest("kind")];
    const lines = group.flatMap(({ name, kind, mocks, reason, onDemand }) => {
      const start = `  ${name.padEnd(nameWidth)}  ${kind.padEnd(kindWidth)}  `;
      const offered = onDemand
        ? [colors.dim(`${start}on demand: ${onDemand.map((each) => each.name).join(", ")}`)]
        : [];
      if (mocks.length === 0) return onDemand ? offered : [colors.dim(`${start}no mock: ${reason}`)];
      const made = mocks.flatMap(({ name, path, template, lostTypeParameters: lost }) => [
        `${start}${name} in ${path} (${template})`,
        ...(lost.length > 0
          ? [`${" ".repeat(start.length)}type parameters became their constraints in ${lost.join(", ")}`]
          : []),
      ]);
      return [...made, ...offered];
    });
    return [colors.bold(title), ...lines].join("\n");
  });
  return sections.join("\n\n");
}
