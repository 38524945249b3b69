import type { Config } from "../config/config.js";
import type { Generation } from "../model/generation.js";
import { type PlanOptions, plan } from "../plan/plan.js";
import { render } from "../render/render.js";
import { distinct } from "../shared/problems.js";
import { Reader } from "../shared/reader.js";
import type { Compiler } from "../source/program/compiler.js";
import { Sources } from "../source/sources.js";

/** Runs the stages and writes nothing. A stage goes on with what is sound, so one run finds every problem. */
export async function runPipeline(config: Config, compiler: Compiler, options: PlanOptions = {}): Promise<Generation> {
  const reader = new Reader(config.env);
  const sources = new Sources(compiler, reader);
  const planned = plan(config, reader, (searches) => sources.find(searches), options);
  const rendered = await render(sources.describe(planned.files), config, reader);
  const byPath = new Map(rendered.files.map((file) => [file.path, file]));
  return {
    files: planned.files.flatMap(({ path }) => byPath.get(path) ?? []),
    exports: planned.exports,
    unmatched: planned.unmatched,
    problems: distinct([...planned.problems, ...sources.problems, ...rendered.problems]),
    inputs: reader.inputs(),
  };
}
