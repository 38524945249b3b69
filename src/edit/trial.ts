import type { Config } from "../config/config.js";
import type { Generation } from "../model/generation.js";
import { compare } from "../output/compare.js";
import { type Plan, plan } from "../plan/plan.js";
import { runPipeline } from "../run/pipeline.js";
import type { RunRequest } from "../run/request.js";
import { inSession } from "../run/session.js";
import type { Problem } from "../shared/problems.js";
import { Reader } from "../shared/reader.js";
import type { Compiler } from "../source/program/compiler.js";
import { Sources } from "../source/sources.js";

/** What `mocker generate` would make of a config, with every problem that it would report. */
export interface Tried extends Pick<Generation, "files" | "exports" | "problems"> {
  /** The paths of the files that cannot be written, because something of the user's is in the way. */
  blocked: string[];
}

/** Tries a config that has not been saved. Nothing is written. */
export class Trial {
  constructor(
    private readonly compiler: Compiler,
    private readonly cwd: string,
  ) {}

  plan(config: Config): Plan {
    const reader = new Reader(config.env);
    return plan(config, reader, new Sources(this.compiler, reader));
  }

  async generate(config: Config): Promise<Tried> {
    const { files, exports, problems } = await runPipeline(config, this.compiler);
    const obstacles = files.map((file) => ({ path: file.path, problems: compare([file], this.cwd).problems }));
    return {
      files,
      exports,
      problems: [...problems, ...obstacles.flatMap((each) => each.problems)],
      blocked: obstacles.filter((each) => each.problems.length > 0).map(({ path }) => path),
    };
  }
}

/** Gives only problems where `work` could not go on. */
export function withTrial<Result>(
  request: RunRequest,
  work: (trial: Trial) => Result | Promise<Result>,
): Promise<Result | { problems: Problem[] }> {
  return inSession(request, (session) => session.withCompiler((compiler) => work(new Trial(compiler, request.cwd))));
}
