import type { DescribedFile, TrialRenderer } from "../../model/described.js";
import type { PlannedFile, PlannedFiles, PlannedMock } from "../../model/planned.js";
import type { ModelKind } from "../../model/styles.js";
import type { Target } from "../../model/targets.js";
import { groupBy } from "../../shared/collections.js";
import { once } from "../../shared/memo.js";
import type { Problem } from "../../shared/problems.js";
import type { Located } from "../find/lookup.js";
import { ConfiguredMocks } from "../harness/configured-mocks.js";
import { draftHarness } from "../harness/draft-harness.js";
import { Drafter, type DraftOf } from "../members/drafter.js";
import { draftMock } from "../members/mocks.js";
import type { Toolbox } from "../members/toolbox.js";
import { draftModule } from "../modules/draft-module.js";
import { importErrors } from "../names/import-errors.js";
import { importStyle } from "../names/import-style.js";
import type { Compiler } from "../program/compiler.js";
import type { Project } from "../program/project.js";
import { unlessTooDeep } from "../program/too-deep.js";
import type { BuilderTables } from "../shapes/builder-tables.js";
import { draftData } from "../shapes/draft-data.js";
import { compileWithFallbacks } from "./compile.js";
import { type DraftedFile, described, withDrafts } from "./drafted-file.js";
import { needsTrial } from "./needs-trial.js";

/** What the run knows of its targets. */
interface Context {
  locations: ReadonlyMap<Target, Located>;
  toolboxOf(project: Project): Toolbox;
  tables: BuilderTables;
}

/**
 * Gives each planned file its models, and adds to `problems`. A file is yielded as soon as it is final, so that a large
 * project never has all its models in memory. Those that the compiler must check come last.
 */
export async function* describeFiles(
  compiler: Compiler,
  { files, configured }: PlannedFiles,
  { locations, toolboxOf, tables }: Context,
  renderTrial: TrialRenderer,
  problems: Problem[],
): AsyncGenerator<DescribedFile> {
  const locate = ({ target }: PlannedMock): Located => locations.get(target) as Located;
  const allTargets = files.flatMap(({ mocks }) => mocks.map(locate));
  const targets = groupBy(allTargets, ({ project }) => project);
  const drafters = compiler.guard(
    () => new Map([...targets].map(([project, own]) => [project, new Drafter(toolboxOf(project), own, problems)])),
  );

  const configuredMocks = once(() => new ConfiguredMocks(configured, locations));
  const draftsOf: Record<ModelKind, DraftOf> = {
    members: draftMock,
    data: (drafting) => draftData(drafting, tables),
    harness: (drafting) => draftHarness(drafting, configuredMocks()),
    module: draftModule,
  };
  const drafterOf = ({ project }: Located): Drafter => drafters.get(project) as Drafter;
  const draftFile = (plan: PlannedFile): DraftedFile => {
    const style = importStyle(plan, locate(plan.mocks[0] as PlannedMock));
    problems.push(...importErrors(plan, style, locate));
    const mocks = plan.mocks.flatMap((mock) => {
      const located = locate(mock);
      const draft = unlessTooDeep(mock.target, () =>
        drafterOf(located).draft(located, mock, plan.path, style, draftsOf[mock.model]),
      );
      return draft ? [{ plan: mock, located, draft }] : [];
    });
    return { plan, style, mocks };
  };

  // A harness is compiled with the mocks that it imports, which may be any of the run's.
  const hasHarness = files.some(({ mocks }) => mocks.some(({ model }) => model === "harness"));
  const held: DraftedFile[] = [];
  for (const plan of files) {
    const file = compiler.guard(() => draftFile(plan));
    const mayChange = file.mocks.some((mock) => drafterOf(mock.located).awaitsCheck(mock.draft) || needsTrial(mock));
    if (hasHarness || mayChange) held.push(file);
    else yield described(file);
  }
  const verified = new Map(
    [...drafters.values()].flatMap((drafter) => [...compiler.guard(() => drafter.finish(compiler))]),
  );
  const compiled = await compileWithFallbacks(
    compiler,
    held.map((file) => withDrafts(file, ({ draft }) => verified.get(draft))),
    renderTrial,
  );
  problems.push(...compiled.problems);
  for (const file of compiled.files) yield described(file);
}
