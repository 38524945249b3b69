import type { Generation } from "../model/generation.js";
import type { RootSettings } from "../output/report.js";
import { Failure } from "../shared/failure.js";
import { type Inputs, mergeInputs } from "../shared/inputs.js";
import type { Problem } from "../shared/problems.js";
import { Reader } from "../shared/reader.js";
import type { Compiler, LoadHints } from "../source/program/compiler.js";
import type { Followed } from "../source/program/disk.js";
import { withLargerHeap } from "../source/program/heap.js";
import { configRequest } from "./configs.js";
import type { RunOptions } from "./pipeline.js";
import type { RunRequest } from "./request.js";

/** What the pipeline made of one config. */
export interface RunResult extends Generation {
  /** Absent where the config could not be read. */
  settings?: RootSettings;
  /** Those of `inputs` that went into the config. */
  configInputs: Partial<Inputs>;
}

export interface SessionOptions extends Omit<RunOptions, "reader"> {
  loadHints?: LoadHints;
}

/**
 * Runs the pipeline for one request, as often as needed, with one compiler process at a time. The stages are loaded and the
 * process is started on first use, so a run that the cache answers pays for neither.
 */
export class Session {
  private compiler: Compiler | undefined;

  /** With `isBrief` the compiler uses more memory to save time. A watch lasts too long for that. */
  constructor(
    readonly request: RunRequest,
    private readonly isBrief = false,
  ) {}

  /** `path` is one of `locateConfigs`. */
  async run(path: string | undefined, { loadHints, ...options }: SessionOptions = {}): Promise<RunResult> {
    let reader = new Reader();
    let configInputs: Partial<Inputs> = {};
    const work = async (compiler: Compiler): Promise<Partial<RunResult>> => {
      // The compiler's process starts up while these modules load.
      const [{ loadConfig }, { runPipeline }] = await Promise.all([
        import("../config/load.js"),
        import("./pipeline.js"),
      ]);
      const { config, problems, inputs } = loadConfig(configRequest(this.request, path));
      configInputs = inputs;
      if (!config) return { problems };

      reader = new Reader(config.env);
      compiler.hintNextLoad(loadHints);
      const generation = await runPipeline(config, compiler, { only: this.request.only, ...options, reader });
      const { dir, logLevel, dryRun, print, prune } = config;
      return {
        ...generation,
        problems: [...problems, ...generation.problems],
        settings: { path: config.path, dir, logLevel, dryRun, print, prune },
      };
    };
    const result = await this.withCompiler(work, loadHints?.follows);
    const inputs = mergeInputs(configInputs, reader.inputs());
    const nothing = { files: [], outputs: [], exports: [], missingImports: [], unmatched: new Map(), problems: [] };
    return { ...nothing, ...result, inputs, configInputs };
  }

  /** Runs `work` with the compiler. A `Failure` that stops it, such as the death of that process, becomes a problem. */
  async withCompiler<Result>(
    work: (compiler: Compiler) => Result | Promise<Result>,
    follows: Followed = "reads",
  ): Promise<Result | { problems: Problem[] }> {
    const { Compiler, CompilerFailure } = await import("../source/program/compiler.js");
    // Which disk accesses the compiler reports is fixed when it starts. Reporting more slows it, so restart it either way.
    if (follows !== this.compiler?.disk.follows) this.close();
    const wasReused = this.compiler !== undefined;
    try {
      const start = (): Compiler => new Compiler(this.request.cwd, follows);
      this.compiler ??= this.isBrief ? withLargerHeap(start) : start();
      return await work(this.compiler);
    } catch (cause) {
      if (!(cause instanceof Failure)) throw cause;
      // The work may have stopped in the middle of a request to the compiler.
      this.close();
      // The process may have died between two runs, which says nothing about this input.
      if (cause instanceof CompilerFailure && wasReused) return this.withCompiler(work, follows);
      return { problems: [cause.problem] };
    }
  }

  /** Whether the compiler that is running, if any, would serve an edit that changes no import. */
  get isWarm(): boolean {
    return this.compiler !== undefined && this.compiler.disk.follows !== "lookups";
  }

  /** Ends the compiler's process. A later run starts another. */
  close(): void {
    this.compiler?.close();
    this.compiler = undefined;
  }
}

/** Runs `work` in a session that ends with it. */
export async function inSession<T>(request: RunRequest, work: (session: Session) => Promise<T>): Promise<T> {
  const session = new Session(request, true);
  try {
    return await work(session);
  } finally {
    session.close();
  }
}
