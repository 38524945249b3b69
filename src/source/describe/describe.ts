import type { DescribedFile } from "../../model/described.js";
import type { PlannedFile, PlannedFiles, PlannedMock } from "../../model/planned.js";
import { DEFAULT_STYLE, type ModelKind } from "../../model/styles.js";
import type { Target } from "../../model/targets.js";
import { memo, memoized, once } from "../../shared/memo.js";
import type { Problem } from "../../shared/problems.js";
import type { MockDraft } from "../data/drafts.js";
import type { Located } from "../find/lookup.js";
import { ConfiguredMocks } from "../harness/configured-mocks.js";
import { draftHarness } from "../harness/draft-harness.js";
import { Drafter, type DraftOf } from "../members/drafter.js";
import { draftMock } from "../members/mocks.js";
import { FileScope, type ImportStyle } from "../names/file-scope.js";
import { importStyle } from "../names/import-style.js";
import { importWarnings } from "../names/import-warnings.js";
import type { Compiler } from "../program/compiler.js";
import type { Project } from "../program/project.js";
import { unlessTooDeep } from "../program/too-deep.js";
import { Answers } from "../shapes/answers.js";
import { draftData } from "../shapes/draft-data.js";
import { toModels } from "./to-model.js";

interface DraftedFile {
  plan: PlannedFile;
  style: ImportStyle;
  mocks: { plan: PlannedMock; draft: MockDraft; awaitsCheck: boolean }[];
}

/**
 * Gives each planned file its models, and adds to `problems`. A file is yielded as soon as it is final, so that a large
 * project never has all its models in memory. Those that the compiler must check come last.
 */
export function* describeFiles(
  compiler: Compiler,
  { files, configured }: PlannedFiles,
  locations: ReadonlyMap<Target, Located>,
  problems: Problem[],
): Generator<DescribedFile> {
  const locate = ({ target }: PlannedMock): Located => locations.get(target) as Located;
  const targets = new Map<Project, Located[]>();
  for (const located of files.flatMap(({ mocks }) => mocks.map(locate)))
    memo(targets, located.project, () => []).push(located);
  const drafters = new Map([...targets].map(([project, own]) => [project, new Drafter(project, own, problems)]));

  const configuredMocks = once(() => new ConfiguredMocks(configured, locations));
  const answersOf = memoized((project: Project) => new Answers(project));
  const draftsOf: Record<ModelKind, DraftOf> = {
    members: draftMock,
    data: (drafting) => draftData(drafting, answersOf(drafting.tools.project)),
    harness: (drafting) => draftHarness(drafting, configuredMocks()),
  };

  const unchecked: DraftedFile[] = [];
  for (const plan of files) {
    const style = importStyle(plan, locate(plan.mocks[0] as PlannedMock));
    problems.push(...importWarnings(plan, style, locate));
    const mocks = plan.mocks.flatMap((mock) => {
      const drafter = drafters.get(locate(mock).project) as Drafter;
      const draft = unlessTooDeep(mock.target, () =>
        drafter.draft(locate(mock), mock, plan.path, style, draftsOf[mock.model]),
      );
      return draft ? [{ plan: mock, draft, awaitsCheck: drafter.awaitsCheck(draft) }] : [];
    });
    if (mocks.some(({ awaitsCheck }) => awaitsCheck)) unchecked.push({ plan, style, mocks });
    else yield described({ plan, style, mocks });
  }
  for (const drafter of drafters.values()) drafter.finish(compiler);
  for (const file of unchecked) yield described(file);
}

function described({ plan, style, mocks }: DraftedFile): DescribedFile {
  const scope = new FileScope(
    style,
    plan.mocks.map(({ mockName }) => mockName),
  );
  const models = mocks.flatMap(({ plan, draft }) => {
    const models = unlessTooDeep(plan.target, () => toModels(scope, draft, plan.templateData));
    if (!draft.harness || models.length === 1) return { plan, models };
    return [
      { plan: inDefaultStyle(plan), models: models.slice(0, -1) },
      { plan, models: models.slice(-1) },
    ];
  });
  return { plan, mocks: models, ...scope.summary() };
}

/** For the mocks that a harness writes into its own file. */
function inDefaultStyle(plan: PlannedMock): PlannedMock {
  const [template, templateSchema] = [{ value: DEFAULT_STYLE }, { value: `${DEFAULT_STYLE}.schema.json` }];
  return { ...plan, model: "members", template, templateSchema, templateData: {} };
}
