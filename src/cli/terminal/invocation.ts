import type { RunRequest } from "../../run/request.js";
import type { Terminal } from "./terminal.js";

export const EXIT = { done: 0, drift: 1, badInput: 2 } as const;

export type ExitCode = (typeof EXIT)[keyof typeof EXIT];

/** A parsed command line. What a command does not take keeps its default. */
export interface Invocation extends RunRequest {
  allowDirty: boolean;
  diff: boolean;
  /** The flag alone. A command that takes the settings goes by each config's `dry-run` instead. */
  dryRun: boolean;
  force: boolean;
  json: boolean;
  module: boolean;
  quiet: boolean;
  verify: boolean;
  watch: boolean;
}

/** What each file in `commands/` exports as `run`. */
export type Run = (invocation: Invocation, terminal: Terminal) => Promise<ExitCode>;

/** The command line with no arguments. */
export function plainInvocation(): Invocation {
  return {
    cwd: process.cwd(),
    env: process.env,
    configs: [],
    search: true,
    settings: {},
    names: [],
    only: [],
    allowDirty: false,
    diff: false,
    dryRun: false,
    force: false,
    json: false,
    module: false,
    quiet: false,
    verify: false,
    watch: false,
  };
}
