import { isAbsolute } from "node:path";
import { SOURCE_FILE } from "../cache/watched-inputs.js";
import type { Config } from "../config/config.js";
import type { GeneratedFile, Generation } from "../model/generation.js";
import { findOrphans } from "../output/orphans.js";
import { findUnproduced } from "../output/unproduced.js";
import { type PlanOptions, plan } from "../plan/plan.js";
import { render } from "../render/render.js";
import { distinct, hasErrors, type Problem } from "../shared/problems.js";
import { Reader } from "../shared/reader.js";
import type { Compiler } from "../source/program/compiler.js";
import { Sources } from "../source/sources.js";

export interface RunOptions extends PlanOptions {
  /** Fills in `unproduced`. It makes no sense with `only`. */
  findsOrphans?: boolean;
  /** Fills in `madeFrom`. */
  listsSources?: boolean;
}

export interface PipelineResult extends Generation {
  /** What is on disk beside the files. Absent after an error, since the files are then incomplete. */
  unproduced?: { orphans: string[]; kept: Problem[]; leftovers: string[] };
  /** The files that no mock may replace: the sources of the mocks' types, and the configs and templates. */
  madeFrom?: string[];
}

/** Runs the stages and writes nothing. A stage goes on with what is sound, so one run finds every problem. */
export async function runPipeline(
  config: Config,
  compiler: Compiler,
  options: RunOptions = {},
): Promise<PipelineResult> {
  const reader = new Reader(config.env);
  const sources = new Sources(compiler, reader);
  const planned = plan(config, reader, (searches) => sources.find(searches), options);
  const rendered = await render(sources.describe(planned), config, reader);
  const byPath = new Map(rendered.files.map((file) => [file.path, file]));
  const files = planned.files.flatMap(({ path }) => byPath.get(path) ?? []);
  const problems = distinct([...planned.problems, ...sources.problems, ...rendered.problems, ...reader.warnings]);

  const isWhole = !config.isFaulty && !hasErrors(problems);
  const unproduced = options.findsOrphans && isWhole ? searchForOrphans(config, files, sources, reader) : undefined;
  const inputs = reader.inputs();
  const madeFrom = options.listsSources
    ? [
        ...sources.typeSources(planned.files),
        ...planned.files.flatMap(({ boilerplateFile }) => boilerplateFile?.value ?? []),
        ...inputs.files.filter((path) => !SOURCE_FILE.test(path)),
      ]
    : undefined;
  return { files, exports: planned.exports, unmatched: planned.unmatched, problems, inputs, unproduced, madeFrom };
}

function searchForOrphans(
  { path, dir }: Config,
  files: GeneratedFile[],
  sources: Sources,
  reader: Reader,
): PipelineResult["unproduced"] {
  const outputs = files.map((file) => file.path);
  const { generated, candidates, leftovers } = findUnproduced(path, outputs, () => false);
  // The stages skip a file that has mocker's header. If it loses the header it becomes a source, so it is an input.
  reader.note({ files: [...generated, ...candidates.flatMap(({ header }) => header.sources.filter(isAbsolute))] });
  return { ...findOrphans(candidates, files, dir, (source, text) => sources.doubtAbout(source, text, dir)), leftovers };
}
