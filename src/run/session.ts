import type { Config } from "../config/config.js";
import { Failure } from "../shared/failure.js";
import { mergeInputs } from "../shared/inputs.js";
import type { Problem } from "../shared/problems.js";
import type { Compiler } from "../source/program/compiler.js";
import { configRequest } from "./configs.js";
import type { PipelineResult, RunOptions } from "./pipeline.js";
import type { RunRequest } from "./request.js";

/** The part of a config that decides what is done with its result. */
export type RootSettings = Pick<Config, "path" | "dir" | "logLevel" | "dryRun" | "print" | "prune">;

/** What the pipeline made of one config. */
export interface RunResult extends PipelineResult {
  /** Absent where the config could not be read. */
  settings?: RootSettings;
  /** The time before anything was read. */
  started: number;
}

/** The result of a run that got nowhere. */
export function emptyResult(problems: Problem[], started: number): RunResult {
  return { files: [], exports: [], unmatched: new Map(), problems, inputs: mergeInputs(), started };
}

/**
 * Runs the pipeline for one request, as often as needed, with one compiler process. The stages are loaded and the
 * process is started on first use, so a run that the cache answers pays for neither.
 */
export class Session {
  private compiler: Compiler | undefined;

  constructor(readonly request: RunRequest) {}

  /** `path` is one of `locateConfigs`. */
  async run(path: string | undefined, options: RunOptions = {}): Promise<RunResult> {
    const started = Date.now();
    const result = await this.withCompiler(async (compiler): Promise<RunResult> => {
      // The process gets ready while these load.
      const [{ loadConfig }, { runPipeline }] = await Promise.all([
        import("../config/load.js"),
        import("./pipeline.js"),
      ]);
      const { config, problems, inputs } = loadConfig(configRequest(this.request, path));
      if (!config) return { ...emptyResult(problems, started), inputs };

      const generation = await runPipeline(config, compiler, { only: this.request.only, ...options });
      const { dir, logLevel, dryRun, print, prune } = config;
      return {
        ...generation,
        problems: [...problems, ...generation.problems],
        inputs: mergeInputs(inputs, generation.inputs),
        settings: { path: config.path, dir, logLevel, dryRun, print, prune },
        started,
      };
    });
    return { ...emptyResult([], started), ...result };
  }

  /** Runs `work` with the compiler. A `Failure` that stops it, such as the death of that process, becomes a problem. */
  async withCompiler<Result>(
    work: (compiler: Compiler) => Result | Promise<Result>,
  ): Promise<Result | { problems: Problem[] }> {
    const { Compiler, CompilerFailure } = await import("../source/program/compiler.js");
    const wasIdle = this.compiler !== undefined;
    try {
      this.compiler ??= new Compiler(this.request.cwd);
      return await work(this.compiler);
    } catch (cause) {
      if (!(cause instanceof Failure)) throw cause;
      // The work may have stopped in the middle of a request to the compiler.
      this.close();
      // The process may have died between two runs, which says nothing about this input.
      if (cause instanceof CompilerFailure && wasIdle) return this.withCompiler(work);
      return { problems: [cause.problem] };
    }
  }

  /** Ends the compiler's process. A later run starts another. */
  close(): void {
    this.compiler?.close();
    this.compiler = undefined;
  }
}

/** Runs `work` in a session that ends with it. */
export async function inSession<T>(request: RunRequest, work: (session: Session) => Promise<T>): Promise<T> {
  const session = new Session(request);
  try {
    return await work(session);
  } finally {
    session.close();
  }
}
