import { type ChildProcess, spawn } from "node:child_process";
import { createInterface } from "node:readline";
import { FOR_RUNNER, REPORT_MARK, type RunnerReport, type RunnerRequest, TRIAL_RUN } from "../model/runner-messages.js";
import { ownBuiltFile } from "../shared/own-package.js";

export type Configs = Omit<RunnerRequest, "watch">;

/**
 * The command, running for a test runner. In the runner's own process the compiler would block the event loop, and
 * another bundle could not share the command's cache.
 */
export class MockerProcess {
  private readonly child: ChildProcess;

  constructor(request: RunnerRequest, onReport: (report: RunnerReport) => void, onEnd: (reason: string) => void) {
    const args = [ownBuiltFile("cli/mocker.js"), FOR_RUNNER, JSON.stringify(request)];
    const child = spawn(process.execPath, args, { stdio: ["pipe", "pipe", "inherit"], windowsHide: true });
    child.on("error", ({ message }) => onEnd(`mocker's process did not start: ${message}`));
    child.on("close", (code, signal) => onEnd(`mocker's process ended with ${signal ?? `exit code ${code}`}.`));
    // A question to a process that has just died fails, which `close` reports.
    child.stdin.on("error", () => {});
    createInterface(child.stdout).on("line", (line) => {
      if (line.startsWith(REPORT_MARK)) onReport(JSON.parse(line.slice(REPORT_MARK.length)));
      else if (line) print(`${line}\n`);
    });
    this.child = child;
  }

  /** Asks whether the mocks are up to date. A report follows. */
  ask(): void {
    this.child.stdin?.write("\n");
  }

  close(): void {
    this.child.stdin?.end();
  }
}

/** Brings the mocks up to date, and throws mocker's errors. */
export async function generateOnce(configs: Configs): Promise<void> {
  if (process.env[TRIAL_RUN]) return;
  const report = await new Promise<RunnerReport>((resolve, reject) => {
    new MockerProcess({ ...configs, watch: false }, resolve, (reason) => reject(stopError(reason)));
  });
  print(report.news);
  if (report.failed) throw stopError(report.notes);
  print(report.notes);
}

/** On stderr, since a runner's stdout may be JSON. */
export function print(text: string): void {
  if (text) process.stderr.write(text);
}

/** An error that the runners print with no stack trace. */
export function stopError(reason: string): Error {
  const message = `mocker could not bring the mocks up to date.\n${reason.trimEnd()}`;
  const error = Object.assign(new Error(message), { stack: message });
  // `console.error` would put an error that has no frames in brackets.
  return Object.defineProperty(error, Symbol.for("nodejs.util.inspect.custom"), { value: () => message });
}
