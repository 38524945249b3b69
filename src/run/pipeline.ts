import { isAbsolute } from "node:path";
import type { Reuse } from "../cache/reuse.js";
import type { Config } from "../config/config.js";
import type { GeneratedFile, Generation, Output } from "../model/generation.js";
import type { PlannedFile } from "../model/planned.js";
import { nameOfOrigin } from "../model/targets.js";
import { findOrphans } from "../output/orphans.js";
import { findUnproduced } from "../output/unproduced.js";
import { type PlanOptions, plan } from "../plan/plan.js";
import { render, trialRenderer } from "../render/render.js";
import { distinct, hasErrors, type Problem } from "../shared/problems.js";
import { Reader } from "../shared/reader.js";
import { SOURCE_FILE } from "../shared/source-text.js";
import type { Compiler } from "../source/program/compiler.js";
import { Sources } from "../source/sources.js";

export interface RunOptions extends PlanOptions {
  /** Fills in `unproduced`. It makes no sense with `only`. */
  findsOrphans?: boolean;
  /** Fills in `madeFrom`. */
  listsSources?: boolean;
  /** Leaves out of `files` those that are current on the disk. */
  reuse?: Reuse | undefined;
  /** For a caller that wants the inputs even of a run that throws. */
  reader?: Reader;
}

export interface PipelineResult extends Generation {
  /** What is on disk beside the files. Absent after an error, since the files are then incomplete. */
  unproduced?: Unproduced;
  /** The files that no mock may replace: the sources of the mocks' types, and the configs and templates. */
  madeFrom?: string[];
}

interface Unproduced {
  orphans: string[];
  kept: Problem[];
  leftovers: string[];
  /** The files that the orphans and the kept files were made from. */
  sources: string[];
}

/** Runs the stages and writes nothing. A stage goes on with what is sound, so one run finds every problem. */
export async function runPipeline(
  config: Config,
  compiler: Compiler,
  options: RunOptions = {},
): Promise<PipelineResult> {
  const { reader = new Reader(config.env) } = options;
  const sources = new Sources(compiler, reader);
  const planned = plan(config, reader, (searches) => sources.find(searches), options);
  const ofPlanning = [...planned.problems, ...sources.problems];

  const reuse = config.print ? undefined : options.reuse;
  const dependencies = reuse && compiler.guard(() => sources.dependencies(planned));
  const stale = dependencies ? compiler.guard(() => reuse.staleAmong(planned, dependencies)) : planned.files;
  const described = sources.describe({ ...planned, files: stale }, trialRenderer(config, reader));
  const rendered = await render(described, config, reader);
  const byPath = new Map(rendered.files.map((file) => [file.path, file]));
  const files = planned.files.flatMap(({ path }) => byPath.get(path) ?? []);
  const outputs = planned.files.map((file) => outputOf(file, byPath.get(file.path), reuse));
  const problems = distinct([...planned.problems, ...sources.problems, ...rendered.problems, ...reader.warnings]);

  const isWhole = !config.isFaulty && !hasErrors(problems);
  const unproduced = options.findsOrphans && isWhole ? searchForOrphans(config, outputs, sources, reader) : undefined;
  if (dependencies && isWhole) {
    const mentioned = [...problems.flatMap(({ place }) => place?.file ?? []), ...(unproduced?.sources ?? [])];
    const reach = compiler.guard(() => dependencies.reach(mentioned));
    // A later run can repeat a warning about a file only by generating it again.
    const hasWarnings = problems.length > distinct(ofPlanning).length;
    reuse.finish(reach, hasWarnings ? outputs.filter(({ path }) => !byPath.has(path)) : outputs);
  }

  const inputs = reader.inputs();
  const madeFrom = options.listsSources
    ? [
        ...sources.typeSources(planned.files),
        ...planned.files.flatMap(({ boilerplateFile }) => boilerplateFile?.value ?? []),
        ...[...inputs.files, ...inputs.sources].filter((path) => !SOURCE_FILE.test(path)),
      ]
    : undefined;
  const { exports, unmatched } = planned;
  return { files, outputs, exports, unmatched, problems, inputs, unproduced, madeFrom };
}

function outputOf({ path, mocks }: PlannedFile, file: GeneratedFile | undefined, reuse: Reuse | undefined): Output {
  return {
    path,
    mocks: file?.mocks.map(({ name }) => name) ?? reuse?.mocksIn(path) ?? [],
    sources: mocks.map(({ target }) => nameOfOrigin(target.origin)),
  };
}

function searchForOrphans({ path, dir }: Config, outputs: Output[], sources: Sources, reader: Reader): Unproduced {
  const paths = outputs.map((output) => output.path);
  const { generated, candidates, leftovers } = findUnproduced(path, paths, () => false);
  // The stages skip a file that has mocker's header. If it loses the header it becomes a source, so it is an input.
  reader.note({ sources: generated });
  const madeFrom = candidates.flatMap(({ header }) => header.sources.filter(isAbsolute));
  const found = findOrphans(candidates, outputs, dir, (source, text) => sources.doubtAbout(source, text, dir));
  return { ...found, leftovers, sources: madeFrom.filter((source) => reader.kindOf(source)) };
}
