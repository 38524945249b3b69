import type { Config } from "../config/config.js";
import type { Generation } from "../model/generation.js";
import { plan } from "../plan/plan.js";
import { render } from "../render/render.js";
import { mergeInputs } from "../shared/inputs.js";
import { distinct } from "../shared/problems.js";
import { Compiler } from "../source/program/compiler.js";
import { Sources } from "../source/sources.js";

export interface PipelineOptions {
  /** Keeps the mocks whose source or output is at or under one of these absolute paths. */
  only?: string[];
  /** Lists the exports that get no mock, too. */
  listEverything?: boolean;
  /** One to use and leave running. Without it, the run has its own. */
  compiler?: Compiler;
}

/** Runs the stages and writes nothing. A stage goes on with what is sound, so one run finds every problem. */
export async function generate(
  config: Config,
  { compiler: kept, ...options }: PipelineOptions = {},
): Promise<Generation> {
  const compiler = kept ?? new Compiler(config.dir);
  try {
    const sources = new Sources(compiler);
    const planned = plan(config, (searches) => sources.find(searches), options);
    const rendered = await render(sources.describe(planned.files), config);
    const byPath = new Map(rendered.files.map((file) => [file.path, file]));
    return {
      files: planned.files.flatMap(({ path }) => byPath.get(path) ?? []),
      exports: planned.exports,
      unmatched: planned.unmatched,
      problems: distinct([...planned.problems, ...sources.problems, ...rendered.problems]),
      inputs: mergeInputs(planned.inputs, sources.inputs(), rendered.inputs),
    };
  } finally {
    if (!kept) compiler.close();
  }
}
