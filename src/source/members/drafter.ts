import type { PlannedMock } from "../../model/planned.js";
import { memo } from "../../shared/memo.js";
import type { Problem } from "../../shared/problems.js";
import type { MockDraft } from "../data/drafts.js";
import type { Located } from "../find/lookup.js";
import type { ImportStyle } from "../names/file-scope.js";
import type { Compiler } from "../program/compiler.js";
import { outlineOf, prefetchOutlines } from "../program/outline.js";
import { declarationsOf, type Project } from "../program/project.js";
import { syntaxErrors, unresolvedBase, unresolvedBaseProblem } from "../program/soundness.js";
import { ChainTypes } from "./chain-types.js";
import { checkReplacements, type ReplacementUse } from "./check-replacements.js";
import { hasChains } from "./lazy-builders.js";
import { type Drafting, startDrafting } from "./targets.js";
import type { Toolbox } from "./toolbox.js";
import { type DraftedMock, isRisky, verifyCandidates } from "./verify.js";

/** Drafts what one kind of template needs. Absent where a problem says why. */
export type DraftOf = (drafting: Drafting) => MockDraft | undefined;

interface RiskyMock extends DraftedMock {
  /** The draft that `draft` gave. */
  first: MockDraft;
  /** Drafts it again, with no constraints on its type parameters. */
  unconstrained(): MockDraft | undefined;
}

/** Drafts the mocks of one Program, and leaves the checks that need a compilation to one batch in `finish`. */
export class Drafter {
  private readonly project: Project;
  private readonly chainTypes: ChainTypes;
  private readonly risky = new Map<MockDraft, RiskyMock>();
  private readonly replacements = new Map<string, ReplacementUse>();
  /** The files that declare the targets' members. */
  private readonly sources = new Set<string>();

  constructor(
    private readonly toolbox: Toolbox,
    targets: readonly Located[],
    private readonly problems: Problem[],
  ) {
    this.project = toolbox.project;
    this.chainTypes = new ChainTypes(this.project);
    prefetchOutlines(
      this.project,
      targets.filter(({ isValue }) => !isValue).map(({ symbol }) => symbol),
    );
    toolbox.names.prefetchImports(
      targets.flatMap(({ symbol }) => declarationsOf(symbol)).map((each) => each.getSourceFile()),
    );
  }

  /** Absent where a problem says why. `path` is the output file. */
  draft(
    located: Located,
    mock: PlannedMock,
    path: string,
    style: ImportStyle,
    draftOf: DraftOf,
  ): MockDraft | undefined {
    const { symbol, type, isValue } = located;
    const base = isValue ? undefined : unresolvedBase(this.project, symbol);
    if (base) {
      this.problems.push(unresolvedBaseProblem(mock.target.name, base));
      return undefined;
    }
    for (const { declarations } of [symbol, ...outlineOf(type).members]) {
      for (const declaration of declarations) this.sources.add(declaration.path);
    }
    for (const replacement of mock.replaceTypes) {
      memo(this.replacements, JSON.stringify(replacement), () => ({ replacement, path, style }));
    }
    const tools = {
      ...this.toolbox.toolsFor(located, mock, path),
      ...(hasChains(mock) && { chainTypes: this.chainTypes }),
    };
    const draftWith = (dropsConstraints: boolean): MockDraft | undefined => {
      const drafting = startDrafting({ tools, located, plan: mock, path, problems: this.problems }, dropsConstraints);
      return drafting && draftOf(drafting);
    };
    const draft = draftWith(false);
    if (draft && isRisky(draft))
      this.risky.set(draft, { path, style, first: draft, mock: draft, unconstrained: () => draftWith(true) });
    return draft;
  }

  /** Whether `finish` will give another draft in its place. */
  awaitsCheck(draft: MockDraft): boolean {
    return this.risky.has(draft);
  }

  /** Gives the verified draft for each one that awaits a check. */
  finish(compiler: Compiler): Map<MockDraft, MockDraft> {
    const { project, problems } = this;
    problems.push(...syntaxErrors(project, [...this.sources]));
    problems.push(...checkReplacements(compiler, project, [...this.replacements.values()]));
    const verify = (files: RiskyMock[]): RiskyMock[] =>
      verifyCandidates(compiler, project, files).map((mock, index) => ({ ...(files[index] as RiskyMock), mock }));
    const verified = verify([...this.risky.values()]);
    const failed = verified.filter(({ mock }) => mock.header.hasFailed);
    const redrafted = verify(failed.map((each) => ({ ...each, mock: each.unconstrained() ?? each.mock })));
    return new Map([...verified, ...redrafted].map(({ first, mock }) => [first, mock]));
  }
}
