import { isAbsolute } from "node:path";
import type { Config } from "../config/config.js";
import type { Generation, Output, Unproduced } from "../model/generation.js";
import type { PlannedFiles } from "../model/planned.js";
import { findOrphans } from "../output/orphans.js";
import { findUnproduced } from "../output/unproduced.js";
import { type PlanOptions, plan } from "../plan/plan.js";
import { render, trialRenderer } from "../render/render.js";
import { distinct, hasErrors } from "../shared/problems.js";
import { Reader } from "../shared/reader.js";
import { SOURCE_FILE } from "../shared/source-files.js";
import type { Compiler } from "../source/program/compiler.js";
import { Sources } from "../source/sources.js";
import { withSharingFiles } from "./sharing-files.js";

export interface RunOptions extends PlanOptions {
  /** Fills in `unproduced`. It makes no sense with `only`. */
  findsOrphans?: boolean;
  /** Fills in `madeFrom`. */
  listsSources?: boolean;
  /** Gives the paths of the planned files that need not be made again. */
  findUpToDate?(plans: PlannedFiles, sources: Sources): ReadonlySet<string>;
  /** For a caller that wants the inputs even of a run that throws. */
  reader?: Reader;
}

/** Runs the stages and writes nothing. A stage goes on with what is sound, so one run finds every problem. */
export async function runPipeline(config: Config, compiler: Compiler, options: RunOptions = {}): Promise<Generation> {
  const { reader = new Reader(config.env) } = options;
  const sources = new Sources(compiler, reader);
  const planned = withSharingFiles(plan(config, reader, sources, options), sources);
  const problemsOfPlanning = distinct([...planned.problems, ...sources.problems]);

  // Printing needs the text of every file.
  const upToDate = config.print ? undefined : options.findUpToDate?.(planned, sources);
  const stale = planned.files.filter(({ path }) => !upToDate?.has(path));
  const described = sources.describe({ ...planned, files: stale }, trialRenderer(config, reader));
  const rendered = await render(described, config, reader);
  const byPath = new Map(rendered.files.map((file) => [file.path, file]));
  const files = planned.files.flatMap(({ path }) => byPath.get(path) ?? []);
  const outputs = planned.files.map(({ path, mocks }) => ({ path, mocks: mocks.map(({ mockName }) => mockName) }));
  const problems = distinct([...planned.problems, ...sources.problems, ...rendered.problems]);

  const isWhole = !config.isFaulty && !hasErrors(problems);
  const unproduced = options.findsOrphans && isWhole ? searchForOrphans(config, outputs, sources, reader) : undefined;
  const inputs = reader.inputs();
  const madeFrom = options.listsSources
    ? [
        ...sources.typeSources(planned.files),
        ...planned.files.flatMap(({ boilerplateFile }) => boilerplateFile?.value ?? []),
        ...[...inputs.files, ...inputs.sources].filter((path) => !SOURCE_FILE.test(path)),
      ]
    : undefined;
  const { exports, unmatched, missingImports } = planned;
  const hasProblemsInFiles = problems.length > problemsOfPlanning.length;
  return {
    files,
    outputs,
    exports,
    unmatched,
    missingImports,
    problems,
    hasProblemsInFiles,
    inputs,
    unproduced,
    madeFrom,
  };
}

function searchForOrphans({ path, dir }: Config, outputs: Output[], sources: Sources, reader: Reader): Unproduced {
  const paths = outputs.map((output) => output.path);
  const { generated, possibleOrphans, leftovers } = findUnproduced(path, paths);
  // The stages skip a file that has mocker's header. If it loses the header it becomes a source, so record it as an
  // input.
  reader.note({ sources: generated });
  const madeFrom = possibleOrphans.flatMap(({ header }) => header.sources.filter(isAbsolute));
  const found = findOrphans(possibleOrphans, dir, (source, text) => sources.reasonToKeep(source, text, dir));
  return { ...found, leftovers, sources: madeFrom.filter((source) => reader.kindOf(source)) };
}
