// What the plugins for Vitest and Jest run. It is no command for users, so it is in no help text.

import { createInterface } from "node:readline";
import { REPORT_MARK, type RunnerReport, type RunnerRequest } from "../../model/runner-messages.js";
import { generate } from "../../run/commands.js";
import { type Comparison, failedComparison } from "../../run/compare.js";
import { configsAbove } from "../../run/configs.js";
import { unexpected } from "../../shared/failure.js";
import { EXIT, type ExitCode, plainInvocation } from "../terminal/invocation.js";
import { withProgress } from "../terminal/progress.js";
import { runnerReport } from "../terminal/runner-report.js";
import { Terminal } from "../terminal/terminal.js";

export async function run({ roots, configs, watch }: RunnerRequest): Promise<ExitCode> {
  const plain = plainInvocation();
  const invocation = { ...plain, ...configsAbove(roots, configs, plain) };
  const terminal = new Terminal(plain.cwd, false);
  const starting = <T>(work: () => Promise<T>): Promise<T> => withProgress(terminal, "Generating mocks", work);
  let last: Omit<RunnerReport, "answered">;
  const report = (comparison: Comparison | undefined, answered: number): void => {
    last = comparison ? runnerReport(comparison, invocation, terminal) : { ...last, changes: [], news: "" };
    process.stdout.write(`\n${REPORT_MARK}${JSON.stringify({ ...last, answered })}\n`);
  };

  if (!watch) {
    report(
      await starting(() => generate(invocation, false).catch((cause) => failedComparison([unexpected(cause)]))),
      0,
    );
    return EXIT.done;
  }
  const { serve } = await import("../../run/serve.js");
  // The input closes however the runner ends, even by `kill -9`.
  const questions = createInterface(process.stdin).on("close", () => process.exit(EXIT.done));
  return serve(invocation, { starting, report, onQuestion: (listener) => questions.on("line", listener) });
}
