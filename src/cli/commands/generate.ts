import { generate } from "../../run/commands.js";
import { type Comparison, failedComparison } from "../../run/compare.js";
import { error, hasErrors, type Problem } from "../../shared/problems.js";
import { reportGeneration } from "../terminal/generate-report.js";
import { EXIT, type Invocation, type Run } from "../terminal/invocation.js";
import { withProgress } from "../terminal/progress.js";

export const run: Run = async (invocation, terminal) => {
  const working = <T>(work: () => Promise<T>): Promise<T> => withProgress(terminal, "Generating mocks", work);
  const report = (comparison: Comparison): Promise<void> => reportGeneration(comparison, invocation, terminal);

  const problems = conflictsIn(invocation);
  if (problems.length > 0) {
    await report(failedComparison(problems));
    return EXIT.badInput;
  }
  if (invocation.watch) {
    const { watch } = await import("../../run/watch.js");
    await watch(invocation, invocation.force, {
      working,
      generated: report,
      waiting: () => terminal.infoOnStderr("Watching for changes."),
      changed: (paths) => terminal.debug(`changed: ${paths.map((path) => terminal.path(path)).join(", ")}`),
    });
    // `watch` runs until the process is stopped, and returns only if it found no config.
    return EXIT.badInput;
  }

  const comparison = await working(() => generate(invocation, invocation.force));
  await report(comparison);
  return hasErrors(comparison.problems) ? EXIT.badInput : EXIT.done;
};

function conflictsIn({ package: key, configs }: Invocation): Problem[] {
  if (key === undefined || configs.length === 0) return [];
  const message = `\`mocker generate ${key}\` reads no config file, so it does not take --config.`;
  return [error(undefined, message, "To generate a part of what a config lists, use --only PATH.")];
}
