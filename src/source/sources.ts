import { dirname } from "node:path";
import { SymbolFlags } from "typescript/sync";
import type { DescribedFile, TrialRenderer } from "../model/described.js";
import type { PlannedFile, PlannedFiles } from "../model/planned.js";
import type { ModelKind } from "../model/styles.js";
import { type Findings, nameOfOrigin, type Search, type Target, type TypeSource } from "../model/targets.js";
import type { Extension } from "../shared/import-extension.js";
import { memo, memoized, once } from "../shared/memo.js";
import { plugAndPlayTable } from "../shared/plug-and-play.js";
import type { Problem } from "../shared/problems.js";
import type { Reader } from "../shared/reader.js";
import { DECLARATION_FILE } from "../shared/source-files.js";
import { describeFiles } from "./describe/describe.js";
import { Finder } from "./find/finder.js";
import type { Located } from "./find/lookup.js";
import { reasonToKeep, unreadPackages } from "./find/missed-types.js";
import { Toolbox } from "./members/toolbox.js";
import { detectExtension } from "./names/import-style.js";
import { refOf } from "./names/replacements.js";
import type { Compiler } from "./program/compiler.js";
import { aliasesOf } from "./program/compiler-options.js";
import { loadProjects, type Opened } from "./program/load.js";
import type { Project } from "./program/project.js";
import { type Tsconfig, Tsconfigs } from "./program/tsconfigs.js";
import { typeSourcesOf } from "./program/type-sources.js";
import { BuilderTables } from "./shapes/builder-tables.js";

export interface OpenedSearch extends Opened {
  search: Search;
}

/** The project's types for the length of one run: first `find`, then `describe` what was found. */
export class Sources implements TypeSource {
  /** The problems of the steps so far. */
  readonly problems: Problem[] = [];
  private readonly finder = new Finder(this.problems);
  /** The origins whose every type was asked for, by `nameOfOrigin`. */
  private readonly searchedWhole = new Map<string, Opened | undefined>();
  /** The searches that `find` could open. */
  readonly searches: OpenedSearch[] = [];
  private readonly projects = once(() => new Set(this.searches.map(({ project }) => project)));
  private readonly tsconfigs = once(() => new Tsconfigs(this.compiler.api, this.reader));
  private readonly aliasesOf = memoized(({ options, path }: Tsconfig) => aliasesOf(options, dirname(path)));
  private readonly toolboxOf = memoized((project: Project) => new Toolbox(project, this.problems));
  private readonly tablesOf = memoized(
    (all: readonly PlannedFile[]) => new BuilderTables(all, ({ target }) => this.locate(target), this.toolboxOf),
  );

  constructor(
    readonly compiler: Compiler,
    readonly reader: Reader,
  ) {}

  find(searches: readonly Search[]): Findings[] {
    return this.compiler.guard(() => {
      const { opened, problems } = loadProjects(this.compiler, searches, this.reader);
      this.problems.push(...problems);
      for (const [index, search] of searches.entries()) {
        const each = opened[index];
        if (each) this.searches.push({ ...each, search });
        if (search.everything || search.offers) this.searchedWhole.set(nameOfOrigin(search.origin), each);
      }
      for (const { project, search } of this.searches) {
        // Their errors are reported even if no mock has a use for them.
        for (const path of search.defaults ?? []) this.toolboxOf(project).defaultsAt(path);
      }
      const findings = this.finder.find(searches, opened);
      this.warnOfPlugAndPlay(opened.flatMap((each, index) => (searches[index]?.origin.kind === "file" && each) || []));
      return findings;
    });
  }

  examine(target: Target, model: ModelKind): void {
    this.compiler.guard(() => this.finder.examine(target, model));
  }

  readonly isAmbient = memoized((name: string): boolean =>
    this.compiler.guard(() =>
      [...this.projects()].some((project) =>
        project
          .global(name, SymbolFlags.Type | SymbolFlags.Value)
          ?.declarations.some(({ path }) => DECLARATION_FILE.test(path)),
      ),
    ),
  );

  aliasesIn(file: string): Record<string, string[]> {
    const tsconfig = this.compiler.guard(() => this.tsconfigs().find({ origin: { kind: "file", path: file } }));
    return tsconfig ? this.aliasesOf(tsconfig) : {};
  }

  importExtensionIn(file: string, target: Target): Extension {
    return this.compiler.guard(() => detectExtension(this.locate(target).project, file, undefined));
  }

  /** What a target that `find` gave is to the compiler. */
  locate(target: Target): Located {
    return this.finder.located.get(target) as Located;
  }

  /** Gives each planned file its models, in no particular order. */
  describe(plans: PlannedFiles, renderTrial: TrialRenderer): AsyncGenerator<DescribedFile> {
    const context = {
      locations: this.finder.located,
      toolboxOf: this.toolboxOf,
      tables: this.tablesOf(plans.all),
    };
    return describeFiles(this.compiler, plans, context, renderTrial, this.problems);
  }

  /** The paths of the files whose builders may share a table of shapes, by group. Each depends on all of its group. */
  sharingFiles({ all }: PlannedFiles): string[][] {
    return this.compiler.guard(() => this.tablesOf(all).sharingFiles());
  }

  /** Why an old mock of `source` may be no orphan. Only `all` can miss a type in silence: a listed name gives an error. */
  reasonToKeep(source: string, text: string, dir: string): string | undefined {
    const opened = this.searchedWhole.get(source);
    return opened && this.compiler.guard(() => reasonToKeep(opened, text, dir));
  }

  /** Every source file that the types of these files' mocks may come from. */
  typeSources(plans: readonly PlannedFile[]): string[] {
    const mocks = plans.flatMap((plan) => plan.mocks);
    const roots = new Map<Project, string[]>();
    for (const { target, defaults } of mocks) {
      const { project } = this.locate(target);
      const origin = target.origin.kind === "file" ? [target.origin.path] : [];
      memo(roots, project, () => []).push(target.place.file, ...origin, ...(defaults ? [defaults] : []));
    }
    const replacements = mocks.flatMap(({ replaceTypes }) => replaceTypes.map(({ to }) => refOf(to.module)));
    return this.compiler.guard(() => [
      ...[...roots].flatMap(([project, paths]) => typeSourcesOf(project, paths)),
      ...replacements.flatMap((ref) => ("file" in ref ? ref.file : [])),
    ]);
  }

  private warnOfPlugAndPlay(opened: readonly Opened[]): void {
    const table = opened[0] && plugAndPlayTable(dirname(opened[0].file));
    if (!table) return;
    // An install changes this file, where it would otherwise change `node_modules`.
    this.reader.note({ files: [table] });
    this.problems.push(...unreadPackages(opened, [...this.finder.located]));
  }
}
