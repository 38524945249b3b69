import { dirname } from "node:path";
import type { DescribedFile, TrialRenderer } from "../model/described.js";
import type { PlannedFile, PlannedFiles } from "../model/planned.js";
import type { Findings, Search } from "../model/targets.js";
import { nameOfOrigin } from "../model/targets.js";
import { memo } from "../shared/memo.js";
import { plugAndPlayTable } from "../shared/plug-and-play.js";
import type { Problem } from "../shared/problems.js";
import type { Reader } from "../shared/reader.js";
import { DependencyFinder, type OpenedSearch } from "./describe/dependencies.js";
import { describeFiles } from "./describe/describe.js";
import { doubtAbout } from "./find/doubt.js";
import { Finder } from "./find/finder.js";
import type { Located } from "./find/lookup.js";
import { unreadPackages } from "./find/unread-packages.js";
import { refOf } from "./names/replacements.js";
import type { Compiler } from "./program/compiler.js";
import { typeSourcesOf } from "./program/import-graph.js";
import type { Opened } from "./program/load.js";
import { loadProjects } from "./program/load.js";
import type { Project } from "./program/project.js";

/** The project's types for the length of one run: first `find`, then `describe` what was found. */
export class Sources {
  /** Those of the steps so far. */
  readonly problems: Problem[] = [];
  private readonly finder = new Finder(this.problems);
  /** The origins whose every type was asked for, by `nameOfOrigin`. */
  private readonly searchedWhole = new Map<string, Opened | undefined>();
  private readonly searches: OpenedSearch[] = [];

  constructor(
    private readonly compiler: Compiler,
    private readonly reader: Reader,
  ) {}

  find(searches: readonly Search[]): Findings[] {
    return this.compiler.guard(() => {
      const { opened, problems } = loadProjects(this.compiler, searches, this.reader);
      this.problems.push(...problems);
      for (const [index, search] of searches.entries()) {
        const each = opened[index];
        if (each) this.searches.push({ ...each, search });
        if (search.everything) this.searchedWhole.set(nameOfOrigin(search.origin), each);
      }
      const findings = this.finder.find(searches, opened);
      this.allowForPlugAndPlay(
        opened.flatMap((each, index) => (searches[index]?.origin.kind === "file" && each) || []),
      );
      return findings;
    });
  }

  /** Call it, and its methods, under the compiler's `guard`. */
  dependencies(plans: PlannedFiles): DependencyFinder {
    return new DependencyFinder(this.searches, this.finder.located, plans, this.reader);
  }

  /** In no particular order. */
  describe(plans: PlannedFiles, renderTrial: TrialRenderer): AsyncGenerator<DescribedFile> {
    return describeFiles(this.compiler, plans, this.finder.located, renderTrial, this.problems);
  }

  /** As `doubtAbout`, for a header's source. A type that is listed by name is either found or an error. */
  doubtAbout(source: string, text: string, dir: string): string | undefined {
    const opened = this.searchedWhole.get(source);
    return opened && this.compiler.guard(() => doubtAbout(opened, text, dir));
  }

  /** Every source file that the types of these files' mocks may come from. */
  typeSources(plans: readonly PlannedFile[]): string[] {
    const mocks = plans.flatMap((plan) => plan.mocks);
    const roots = new Map<Project, string[]>();
    for (const { target } of mocks) {
      const { project } = this.finder.located.get(target) as Located;
      const origin = target.origin.kind === "file" ? [target.origin.path] : [];
      memo(roots, project, () => []).push(target.place.file, ...origin);
    }
    const replacements = mocks.flatMap(({ replaceTypes }) => replaceTypes.map(({ to }) => refOf(to.module)));
    return this.compiler.guard(() => [
      ...[...roots].flatMap(([project, paths]) => typeSourcesOf(project, paths)),
      ...replacements.flatMap((ref) => ("file" in ref ? ref.file : [])),
    ]);
  }

  private allowForPlugAndPlay(opened: readonly Opened[]): void {
    const table = opened[0] && plugAndPlayTable(dirname(opened[0].file));
    if (!table) return;
    // An install changes this file, where it would otherwise change `node_modules`.
    this.reader.note({ files: [table] });
    this.problems.push(...unreadPackages(opened, [...this.finder.located]));
  }
}
