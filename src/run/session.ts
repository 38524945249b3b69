import type { Invocation } from "../cli/terminal/invocation.js";
import type { Generation } from "../model/generation.js";
import { mergeInputs } from "../shared/inputs.js";
import { error, type Problem } from "../shared/problems.js";
import type { Compiler } from "../source/program/compiler.js";
import { namesConfigs } from "./configs.js";

/** What the commands need to know of a config. */
export interface RootSettings {
  path?: string;
  dir: string;
  logLevel: string;
  dryRun: boolean;
  print: boolean;
  prune: boolean;
}

/** What the pipeline made of one config. `settings` is absent where that could not be read. */
export interface Product extends Generation {
  settings?: RootSettings;
  /** The time before anything was read. */
  started: number;
}

export interface Order {
  only?: string[];
  listEverything?: boolean;
}

/** Runs the pipeline for a command. It loads the stages and starts the compiler when first asked, and keeps both. */
export class Workshop {
  private compiler: Compiler | undefined;

  constructor(private readonly invocation: Invocation) {}

  /** `path` is one of `locateConfigs`. */
  async produce(path: string | undefined, order: Order = {}): Promise<Product> {
    const started = Date.now();
    const { Compiler, CompilerFailure } = await import("../source/program/compiler.js");
    const failed = (problems: Problem[]): Product => ({
      files: [],
      exports: [],
      unmatched: new Map(),
      problems,
      inputs: mergeInputs(),
      started,
    });
    const wasKept = this.compiler !== undefined;
    try {
      // The process gets ready while the libraries load.
      this.compiler ??= new Compiler(this.invocation.cwd);
      const [{ loadConfig }, { generate }] = await Promise.all([import("../config/load.js"), import("./pipeline.js")]);
      const { cwd, env, search, settings: flags, package: key, names, only } = this.invocation;
      // `loadConfig` has things to say about a search that it made itself.
      const named = namesConfigs(this.invocation) ? path : undefined;
      const { config, problems, inputs } = loadConfig({ cwd, env, search, flags, path: named, package: key, names });
      if (!config) return { ...failed(problems), inputs };

      const generation = await generate(config, {
        ...(only.length > 0 && { only }),
        ...order,
        compiler: this.compiler,
      });
      const { dir, logLevel, dryRun, print, prune } = config;
      return {
        ...generation,
        problems: [...problems, ...generation.problems],
        inputs: mergeInputs(inputs, generation.inputs),
        settings: { path: config.path, dir, logLevel, dryRun, print, prune },
        started,
      };
    } catch (cause) {
      if (!(cause instanceof CompilerFailure)) throw cause;
      this.close();
      // A process that died while it waited says nothing about this input.
      if (wasKept) return this.produce(path, order);
      return failed([
        error(undefined, cause.message, "Run mocker again. If it recurs, the machine may be short of memory."),
      ]);
    }
  }

  close(): void {
    this.compiler?.close();
    this.compiler = undefined;
  }
}
