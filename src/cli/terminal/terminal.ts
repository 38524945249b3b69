import picocolors from "picocolors";
import { LOG_LEVELS } from "../../config/schema/settings.js";
import { relativePath } from "../../shared/paths.js";
import type { Place, Problem } from "../../shared/problems.js";

type LogLevel = (typeof LOG_LEVELS)[number];

export type Colors = ReturnType<typeof picocolors.createColors>;

/** All that the command prints: results to stdout, everything else to stderr. */
export class Terminal {
  /** The colours for stdout, which may differ from stderr's. */
  readonly colors: Colors = colorsFor(process.stdout);
  private level: LogLevel = "info";

  constructor(
    private readonly cwd: string,
    private readonly isQuiet: boolean,
  ) {}

  /** Takes the `log-level` setting, once a config has been read. `--quiet` beats it. */
  useLogLevel(setting: string | undefined): void {
    this.level = LOG_LEVELS.find((level) => level === setting) ?? "info";
  }

  shows(level: LogLevel): boolean {
    return LOG_LEVELS.indexOf(level) >= LOG_LEVELS.indexOf(this.isQuiet ? "error" : this.level);
  }

  /** Prints what the user asked for, such as a list or JSON, at every log level. */
  result(text: string): void {
    process.stdout.write(text.endsWith("\n") ? text : `${text}\n`);
  }

  json(value: unknown, isOneLine = false): void {
    this.result(JSON.stringify(value, null, isOneLine ? 0 : 2));
  }

  /** Prints what a command did, on stdout. */
  info(text: string): void {
    if (this.shows("info")) this.result(text);
  }

  /** Like `info`, but on stderr, which leaves stdout to the code of `--print` or to JSON. */
  infoOnStderr(text: string): void {
    if (this.shows("info")) process.stderr.write(`${text}\n`);
  }

  debug(text: string): void {
    if (this.shows("debug")) process.stderr.write(`debug: ${text}\n`);
  }

  problems(problems: readonly Problem[]): void {
    const text = this.textOf(problems);
    if (text) process.stderr.write(text);
  }

  /** What `problems` prints. */
  textOf(problems: readonly Problem[]): string {
    const colors = colorsFor(process.stderr);
    const shown = problems.filter((problem) => problem.severity === "error" || this.shows("warn"));
    return [...new Set(shown.map((problem) => this.describe(problem, colors)))].join("");
  }

  /** A path as the user would type it here. */
  path(absolute: string): string {
    return relativePath(this.cwd, absolute);
  }

  place({ file, line, column }: Place): string {
    return `${this.path(file)}:${line}:${column}`;
  }

  private describe({ severity, message, fix, place }: Problem, colors: Colors): string {
    const where = place ? `${colors.cyan(this.place(place))}: ` : "";
    const label = colors.bold(severity === "error" ? colors.red(severity) : colors.yellow(severity));
    return `${where}${label}: ${[message, ...(fix ? [fix] : [])].join("\n").replaceAll("\n", "\n  ")}\n`;
  }
}

/** Whether a person is watching the stream, and has not asked for plain text. */
export function isInteractive(stream: NodeJS.WriteStream): boolean {
  return stream.isTTY && !process.env.NO_COLOR && process.env.TERM !== "dumb";
}

// picocolors' own choice colours a pipe whenever CI is set, and looks only at stdout.
function colorsFor(stream: NodeJS.WriteStream): Colors {
  const { FORCE_COLOR, NO_COLOR } = process.env;
  const isEnabled = FORCE_COLOR && !NO_COLOR ? !["0", "false"].includes(FORCE_COLOR) : isInteractive(stream);
  // Given `undefined`, picocolors would decide for itself.
  return picocolors.createColors(Boolean(isEnabled));
}

export function count(amount: number, noun: string): string {
  return `${amount} ${noun}${amount === 1 ? "" : "s"}`;
}
