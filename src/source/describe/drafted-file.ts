import type { DescribedFile } from "../../model/described.js";
import type { PlannedFile, PlannedMock } from "../../model/planned.js";
import { DEFAULT_STYLE } from "../../model/styles.js";
import type { MockDraft } from "../data/drafts.js";
import type { Located } from "../find/lookup.js";
import { FileScope, type ImportStyle } from "../names/file-scope.js";
import { unlessTooDeep } from "../program/too-deep.js";
import { toModels } from "./to-model.js";

export interface DraftedTarget {
  readonly plan: PlannedMock;
  readonly located: Located;
  readonly draft: MockDraft;
}

export interface DraftedFile {
  readonly plan: PlannedFile;
  readonly style: ImportStyle;
  readonly mocks: readonly DraftedTarget[];
}

/** The file with another draft for each mock that `replacement` has one for. */
export function withDrafts(
  file: DraftedFile,
  replacement: (mock: DraftedTarget) => MockDraft | undefined,
): DraftedFile {
  return { ...file, mocks: file.mocks.map((mock) => ({ ...mock, draft: replacement(mock) ?? mock.draft })) };
}

/** Writes the drafts in the names of their file. */
export function described({ plan, style, mocks }: DraftedFile): DescribedFile {
  const tables = mocks.flatMap(({ draft: { data } }) => (data?.shared?.isHolder ? data.shared.name : []));
  const scope = new FileScope(style, [...plan.mocks.map(({ mockName }) => mockName), ...tables]);
  const models = mocks.flatMap(({ plan, draft }) => {
    const models = unlessTooDeep(plan.target, () => toModels(scope, draft, plan.templateData));
    if (!(draft.harness || draft.module) || models.length === 1) return { plan, models };
    return [
      { plan: inDefaultStyle(plan), models: models.slice(0, -1) },
      { plan, models: models.slice(-1) },
    ];
  });
  return { plan, mocks: models, ...scope.summary() };
}

/** For the mocks that a harness or a module's mock writes into its own file. */
function inDefaultStyle(plan: PlannedMock): PlannedMock {
  const [template, templateSchema] = [{ value: DEFAULT_STYLE }, { value: `${DEFAULT_STYLE}.schema.json` }];
  const templateData = plan.templateData.count === "once" ? { count: "once" } : {};
  return { ...plan, model: "members", template, templateSchema, templateData };
}
