import { Reuse } from "../cache/reuse.js";
import type { Reusable, Trace } from "../cache/review.js";
import type { Config } from "../config/config.js";
import { Failure } from "../shared/failure.js";
import { type Inputs, mergeInputs } from "../shared/inputs.js";
import type { Problem } from "../shared/problems.js";
import { Reader } from "../shared/reader.js";
import type { Compiler } from "../source/program/compiler.js";
import type { Followed } from "../source/program/disk.js";
import { configRequest } from "./configs.js";
import type { PipelineResult, RunOptions } from "./pipeline.js";
import type { RunRequest } from "./request.js";

/** The part of a config that decides what is done with its result. */
export type RootSettings = Pick<Config, "path" | "dir" | "logLevel" | "dryRun" | "print" | "prune">;

/** What the pipeline made of one config. */
export interface RunResult extends PipelineResult {
  /** Absent where the config could not be read. */
  settings?: RootSettings;
  /** Present where the run had a `cached` option and no error. */
  trace?: Trace;
}

export interface SessionOptions extends Omit<RunOptions, "reuse" | "reader"> {
  /** What the cache has for this config, and the time before it was asked. */
  cached?: { reusable: Reusable | undefined; started: number } | undefined;
  /** The inputs must be complete even with no cache. */
  isWatched?: boolean;
}

/**
 * Runs the pipeline for one request, as often as needed, with one compiler process at a time. The stages are loaded and the
 * process is started on first use, so a run that the cache answers pays for neither.
 */
export class Session {
  private compiler: Compiler | undefined;
  /** The runs, by the time that each began, whose Programs differ from those in the compiler by no more than edits. */
  private loaded: (number | undefined)[] = [];

  constructor(readonly request: RunRequest) {}

  /** `path` is one of `locateConfigs`. */
  async run(path: string | undefined, { cached, isWatched, ...options }: SessionOptions = {}): Promise<RunResult> {
    const reuse = cached && new Reuse(cached.reusable, cached.started);
    const { started: earlier, samePrograms } = cached?.reusable ?? {};
    const edited = this.loaded.includes(earlier) ? samePrograms?.edited : undefined;
    let reader = new Reader();
    let ofConfig: Partial<Inputs> = {};
    const work = async (compiler: Compiler): Promise<Partial<RunResult>> => {
      // The process gets ready while these load.
      const [{ loadConfig }, { runPipeline }] = await Promise.all([
        import("../config/load.js"),
        import("./pipeline.js"),
      ]);
      const { config, problems, inputs } = loadConfig(configRequest(this.request, path));
      ofConfig = inputs;
      if (!config) return { problems };

      reader = new Reader(config.env);
      compiler.onlyEdited(edited);
      this.loaded = cached ? [cached.started, ...(samePrograms ? [earlier] : [])] : [];
      const generation = await runPipeline(config, compiler, { only: this.request.only, ...options, reuse, reader });
      const { dir, logLevel, dryRun, print, prune } = config;
      return {
        ...generation,
        problems: [...problems, ...generation.problems],
        settings: { path: config.path, dir, logLevel, dryRun, print, prune },
        trace: reuse?.trace(generation.inputs, ofConfig, compiler.disk.hasChosenDeclarations),
      };
    };
    const ofSamePrograms = samePrograms?.needsReads ? "reads" : "listings";
    const result = await this.withCompiler(
      work,
      samePrograms ? ofSamePrograms : cached || isWatched ? "lookups" : "reads",
    );
    const inputs = mergeInputs(ofConfig, reader.inputs());
    return { files: [], outputs: [], exports: [], unmatched: new Map(), problems: [], ...result, inputs };
  }

  /** Runs `work` with the compiler. A `Failure` that stops it, such as the death of that process, becomes a problem. */
  async withCompiler<Result>(
    work: (compiler: Compiler) => Result | Promise<Result>,
    follows: Followed = "reads",
  ): Promise<Result | { problems: Problem[] }> {
    const { Compiler, CompilerFailure } = await import("../source/program/compiler.js");
    // That is fixed for a process's life, and one that follows more is slower at each compilation in memory.
    if (follows !== this.compiler?.disk.follows) this.close();
    const wasIdle = this.compiler !== undefined;
    try {
      this.compiler ??= new Compiler(this.request.cwd, follows);
      return await work(this.compiler);
    } catch (cause) {
      if (!(cause instanceof Failure)) throw cause;
      // The work may have stopped in the middle of a request to the compiler.
      this.close();
      // The process may have died between two runs, which says nothing about this input.
      if (cause instanceof CompilerFailure && wasIdle) return this.withCompiler(work, follows);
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
