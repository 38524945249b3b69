import { apply, intendedChanges, isWritten, snapshotOf } from "../../run/apply.js";
import { survey } from "../../run/compare.js";
import { Workshop } from "../../run/session.js";
import { error, hasErrors, type Problem } from "../../shared/problems.js";
import { reportGeneration } from "../terminal/generate-report.js";
import { EXIT, type Invocation, type Run } from "../terminal/invocation.js";
import { withProgress } from "../terminal/progress.js";

export const run: Run = async (invocation, terminal) => {
  const mistakes = conflictsIn(invocation);
  if (mistakes.length > 0) {
    await reportGeneration(new Map(), mistakes, invocation, terminal);
    return EXIT.badInput;
  }
  if (invocation.watch) return (await import("../../run/watch.js")).watch(invocation, terminal);

  const workshop = new Workshop(invocation);
  const { standings, problems } = await withProgress(terminal, "Generating mocks", () =>
    survey(invocation, terminal, workshop, { cache: invocation.force ? "renew" : "trust", mayPrint: true }),
  ).finally(() => workshop.close());

  const changesOf = new Map(standings.map((standing) => [standing, intendedChanges(standing)]));
  const toCache = standings.filter(isWritten).flatMap(({ entry, product }) => (entry && product ? [product] : []));
  const snapshots = new Map(toCache.map((product) => [product, snapshotOf(product, invocation.cwd)]));
  problems.push(...(await apply(changesOf, snapshots, invocation.cwd)));

  await reportGeneration(hasErrors(problems) ? new Map() : changesOf, problems, invocation, terminal);
  return hasErrors(problems) ? EXIT.badInput : EXIT.done;
};

function conflictsIn({ package: key, configs }: Invocation): Problem[] {
  if (key === undefined || configs.length === 0) return [];
  const message = `\`mocker generate ${key}\` reads no config file, so it does not take --config.`;
  return [error(undefined, message, "To generate a part of what a config lists, use --only PATH.")];
}
