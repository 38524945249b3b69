import type { Config } from "../config/config.js";
import type { Generation } from "../model/generation.js";
import { compare } from "../output/compare.js";
import { type Plan, type PlanOptions, plan } from "../plan/plan.js";
import { runPipeline } from "../run/pipeline.js";
import type { RunRequest } from "../run/request.js";
import { inSession } from "../run/session.js";
import type { Problem } from "../shared/problems.js";
import { Reader } from "../shared/reader.js";
import type { Compiler } from "../source/program/compiler.js";
import { Sources } from "../source/sources.js";

/** Tries a config that has not been saved. Nothing is written. */
export class Trial {
  constructor(
    private readonly compiler: Compiler,
    private readonly cwd: string,
  ) {}

  /** The result is valid until the compiler loads other sources, as `plan` and `generate` make it do by default. */
  sources(config: Config): Sources {
    return new Sources(this.compiler, new Reader(config.env));
  }

  plan(config: Config, options: PlanOptions = {}, sources = this.sources(config)): Plan {
    return plan(config, sources.reader, sources, options);
  }

  /** What `mocker generate` would make of the config, with every problem that it would report. */
  async generate(config: Config): Promise<Pick<Generation, "exports" | "problems">> {
    const { files, exports, problems } = await runPipeline(config, this.compiler);
    return { exports, problems: [...problems, ...compare(files, this.cwd).problems] };
  }
}

/** Runs `work` with a compiler. If a `Failure` stops it, the result is only the problem. */
export function withTrial<Result>(
  request: RunRequest,
  work: (trial: Trial) => Result | Promise<Result>,
): Promise<Result | { problems: Problem[] }> {
  return inSession(request, (session) => session.withCompiler((compiler) => work(new Trial(compiler, request.cwd))));
}
