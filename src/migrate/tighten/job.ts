import type { Reader } from "../../shared/reader.js";
import type { Compiler } from "../../source/program/compiler.js";
import type { TestCommand } from "../test-runs/command.js";

/** Tells the user of a run that is about to start. */
export type Announce = (command: TestCommand, files: number, purpose: "record" | "prove") => void;

/** The work on the test files that fall under one config. */
export interface Job {
  /** The config's folder. */
  root: string;
  /** By path, the command that runs each file. Files that run together have the very same. */
  commands: Map<string, TestCommand>;
  compiler: Compiler;
  reader: Reader;
  cwd: string;
  env: NodeJS.ProcessEnv;
  dryRun: boolean;
  announce: Announce;
}
