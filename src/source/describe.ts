import { dirname, extname } from "node:path";
import type { PlannedFile, PlannedMock } from "../plan/planned.js";
import type { Problem } from "../problems.js";
import type { Compiler } from "./compiler.js";
import type { DescribedFile } from "./described.js";
import type { MockDraft } from "./drafts.js";
import { FileScope, type ImportStyle } from "./file-scope.js";
import { importStyle } from "./import-style.js";
import type { Located } from "./lookup.js";
import { memo } from "./memo.js";
import { draftMock } from "./mocks.js";
import { Namer } from "./namer.js";
import { outlineOf } from "./outline.js";
import { Printer } from "./printer.js";
import { declarationsOf, type Project } from "./project.js";
import { checkReplacements, type ReplacementUse, resolveReplacements } from "./replacements.js";
import { syntaxErrors, unresolvedBase, unresolvedBaseProblem } from "./soundness.js";
import type { Tools } from "./subject.js";
import type { Target } from "./targets.js";
import { toModels } from "./to-model.js";
import { type DraftedMock, verifySpellings } from "./verify.js";
import { WrittenNames } from "./written-names.js";
import { Zeros } from "./zero.js";

/** The work on one Program. */
interface Desk {
  names: WrittenNames;
  zeros: Zeros;
  /** By origin, output folder and replacements, which are all that a name depends on. */
  tools: Map<string, Tools>;
  drafted: DraftedMock[];
  replacements: Map<string, ReplacementUse>;
  /** The files that declare the targets' members. */
  sources: Set<string>;
}

/** Gives each planned file its models. */
export function describeFiles(
  compiler: Compiler,
  files: readonly PlannedFile[],
  locations: ReadonlyMap<Target, Located>,
): { files: DescribedFile[]; problems: Problem[] } {
  const problems: Problem[] = [];
  const desks = new Map<Project, Desk>();
  const locate = ({ target }: PlannedMock): Located => locations.get(target) as Located;
  const targets = files.flatMap(({ mocks }) => mocks.map(locate));

  const drafted = files.map((plan) => {
    const style = importStyle(plan, locate(plan.mocks[0] as PlannedMock));
    const mocks = plan.mocks.flatMap((mock) => {
      const located = locate(mock);
      const desk = memo(desks, located.project, () =>
        newDesk(
          located.project,
          targets.filter(({ project }) => project === located.project),
        ),
      );
      const draft = draftAt(desk, located, mock, plan.path, style, problems);
      return draft ? [{ plan: mock, draft }] : [];
    });
    return { plan, style, mocks };
  });

  for (const [project, desk] of desks) {
    problems.push(
      ...syntaxErrors(project, [...desk.sources]),
      ...checkReplacements(compiler, project, [...desk.replacements.values()]),
    );
    verifySpellings(compiler, project, desk.drafted);
  }

  const described = drafted.map(({ plan, style, mocks }): DescribedFile => {
    const scope = new FileScope(
      style,
      plan.mocks.map(({ mockName }) => mockName),
    );
    const models = mocks.map((mock) => ({
      plan: mock.plan,
      models: toModels(scope, mock.draft, mock.plan.templateData),
    }));
    return { plan, mocks: models, ...scope.summary() };
  });
  return { files: described, problems };
}

function newDesk(project: Project, targets: Located[]): Desk {
  const names = new WrittenNames(project);
  names.prefetchImports(targets.flatMap(({ symbol }) => declarationsOf(symbol)).map((each) => each.getSourceFile()));
  return {
    names,
    zeros: new Zeros(project, names),
    tools: new Map(),
    drafted: [],
    replacements: new Map(),
    sources: new Set(),
  };
}

function draftAt(
  desk: Desk,
  located: Located,
  mock: PlannedMock,
  path: string,
  style: ImportStyle,
  problems: Problem[],
): MockDraft | undefined {
  const { project, symbol, type, door, isValue } = located;
  const base = isValue ? undefined : unresolvedBase(project, symbol);
  if (base) {
    problems.push(unresolvedBaseProblem(mock.target.name, base));
    return undefined;
  }
  for (const { declarations } of [symbol, ...outlineOf(type).members]) {
    for (const { path } of declarations) desk.sources.add(path);
  }
  for (const replacement of mock.replaceTypes)
    memo(desk.replacements, JSON.stringify(replacement), () => ({ replacement, path, style }));

  const tools = memo(
    desk.tools,
    JSON.stringify([door?.ref, dirname(path), extname(path), mock.replaceTypes]),
    (): Tools => {
      const namer = new Namer(project, {
        path,
        origin: door,
        replacements: resolveReplacements(project, mock.replaceTypes, path),
      });
      return { project, namer, printer: new Printer(namer), names: desk.names, zeros: desk.zeros };
    },
  );
  const draft = draftMock(tools, located, mock, problems);
  if (draft) desk.drafted.push({ path, style, mock: draft });
  return draft;
}
