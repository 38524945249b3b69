import type { ListedExport } from "../../model/planned.js";
import { locateConfigs } from "../../run/configs.js";
import { type Product, Workshop } from "../../run/session.js";
import { hasErrors } from "../../shared/problems.js";
import { EXIT, type Run } from "../terminal/invocation.js";
import { withProgress } from "../terminal/progress.js";
import { problemsAsJson } from "../terminal/report.js";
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
  const { paths, problems } = await locateConfigs(invocation);
  const workshop = new Workshop(invocation);
  const rows: Row[] = [];
  await withProgress(terminal, "Reading the packages", async () => {
    for (const path of paths) {
      const product = await workshop.produce(path, { listEverything: true });
      terminal.useLogLevel(product.settings?.logLevel);
      problems.push(...product.problems);
      rows.push(...rowsOf(product, terminal));
    }
  }).finally(() => workshop.close());

  // The list is printed in spite of errors, since it is where to look for why a config yields no mock.
  if (invocation.json) terminal.json({ exports: rows, problems: problemsAsJson(problems, terminal) });
  else if (rows.length > 0) terminal.result(table(rows, paths.length > 1, terminal));
  terminal.problems(problems);
  return hasErrors(problems) ? EXIT.badInput : EXIT.done;
};

function rowsOf({ exports, files, settings }: Product, terminal: Terminal): Row[] {
  const mocksAt = new Map(files.map(({ path, mocks }) => [path, mocks]));
  return exports.map(({ place, mocks, ...rest }) => ({
    config: settings?.path && terminal.path(settings.path),
    ...rest,
    ...place,
    file: terminal.path(place.file),
    mocks: mocks.map((mock) => ({
      ...mock,
      path: terminal.path(mock.path),
      lostTypeParameters: mocksAt.get(mock.path)?.find(({ name }) => name === mock.name)?.lostTypeParameters ?? [],
    })),
  }));
}

function table(rows: readonly Row[], showsConfigs: boolean, { colors }: Terminal): string {
  const groups = new Map<string, Row[]>();
  for (const row of rows) {
    const title = showsConfigs ? `${row.package} (${row.config})` : row.package;
    if (!groups.get(title)?.push(row)) groups.set(title, [row]);
  }
  const sections = [...groups].map(([title, group]) => {
    const widest = (field: "name" | "kind"): number =>
      group.reduce((most, row) => Math.max(most, row[field].length), 0);
    const [nameWidth, kindWidth] = [widest("name"), widest("kind")];
    const lines = group.flatMap(({ name, kind, mocks, reason }) => {
      const start = `  ${name.padEnd(nameWidth)}  ${kind.padEnd(kindWidth)}  `;
      if (mocks.length === 0) return [colors.dim(`${start}no mock: ${reason}`)];
      return mocks.flatMap(({ name, path, template, lostTypeParameters: lost }) => [
        `${start}${name} in ${path} (${template})`,
        ...(lost.length > 0
          ? [`${" ".repeat(start.length)}type parameters became their constraints in ${lost.join(", ")}`]
          : []),
      ]);
    });
    return [colors.bold(title), ...lines].join("\n");
  });
  return sections.join("\n\n");
}
