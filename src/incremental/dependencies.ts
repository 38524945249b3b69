import { dirname, normalize } from "node:path";
import type { PlannedFile, PlannedFiles, PlannedMock } from "../model/planned.js";
import { nameOfOrigin } from "../model/targets.js";
import { groupBy } from "../shared/collections.js";
import { importName } from "../shared/manifests.js";
import { memo } from "../shared/memo.js";
import { mayHoldDirective } from "../shared/source-files.js";
import { type Located, parseListedName } from "../source/find/lookup.js";
import { importErrors } from "../source/names/import-errors.js";
import { importExtensionOf, importStyle } from "../source/names/import-style.js";
import { refOf } from "../source/names/replacements.js";
import type { Project } from "../source/program/project.js";
import type { OpenedSearch, Sources } from "../source/sources.js";
import type { SourceSummary } from "./baseline.js";
import { loadOrderOf } from "./load-order.js";
import { offeredExports } from "./offered-exports.js";
import { type Dependency, type GlobalInputs, ProgramInputs } from "./program-inputs.js";
import { importSectionDigest, mayExportWanted, type WantedExports } from "./source-text.js";

/** What the text of one planned file depends on, besides its plan. */
export interface Dependencies {
  /** Of each Program that its targets are in. */
  globalInputs: GlobalInputs[];
  /** The project's other files that its targets' imports reach. In the Program's order. */
  files: Dependency[];
  /** How it imports its targets, which depends on the other files of the project and not on their text. */
  imports: unknown;
}

/** Tells what describing each planned file would depend on, without describing it. Call it under the compiler's `guard`. */
export class DependencyFinder {
  private readonly programs: Map<Project, ProgramInputs>;
  private readonly byOrigin: Map<string, OpenedSearch[]>;
  /** The files that `of` has given so far. */
  private readonly dependedOn = new Set<string>();

  constructor(
    private readonly sources: Sources,
    private readonly plans: PlannedFiles,
  ) {
    const projects = new Set(sources.searches.map(({ project }) => project));
    this.programs = new Map([...projects].map((project) => [project, new ProgramInputs(project)]));
    this.byOrigin = groupBy(sources.searches, ({ search }) => nameOfOrigin(search.origin));
    // One pass over all the roots fetches their imports in a few round trips.
    for (const [project, mocks] of this.byProject(plans.files.flatMap((file) => file.mocks))) {
      this.inputsOf(project).dependenciesOf(mocks.flatMap((mock) => this.originsOf(mock, project)));
    }
  }

  of(plan: PlannedFile): Dependencies {
    const { path, mocks } = plan;
    // A harness uses the configured mock of each dependency, and a mocked alias in any file may name that type.
    const aliases = mocks.some(({ model }) => model === "harness")
      ? this.plans.configured
          .flatMap((file) => file.mocks)
          .filter(({ target }) => !/^(class|interface)$/.test(target.kind))
      : [];
    const groups = [...this.byProject([...mocks, ...aliases])];
    const files = groups.flatMap(([project, own]) => this.filesOf(own, project, path));
    for (const file of files) this.dependedOn.add(file.path);
    return {
      globalInputs: groups.map(([project]) => this.inputsOf(project).globalInputs),
      files,
      imports: this.importsOf(plan),
    };
  }

  /** Call it after `of`. `mentioned` are the files that the run's report is about, so an edit to them matters too. */
  summary(mentioned: readonly string[]): SourceSummary {
    const ofFiles = this.sources.searches.filter(({ search }) => search.origin.kind === "file");
    // A searched file may come to re-export a type that has directives.
    const hasDirectives = [...this.programs.values()].some(({ texts }) => [...texts.values()].some(mayHoldDirective));
    const wanted: WantedExports = {
      everything: hasDirectives || ofFiles.some(({ search }) => search.everything),
      classes: ofFiles.some(({ search }) => search.classes),
      names: [...new Set(ofFiles.flatMap(({ search }) => search.names))].map((name) => parseListedName(name).first),
    };
    const importSections = new Map<string, string>();
    const dependedOn = new Set(this.dependedOn);
    const { demand } = this.plans;
    const exports = new Map<string, string[]>();
    for (const [project, searches] of groupBy(this.sources.searches, (each) => each.project)) {
      const inputs = this.inputsOf(project);
      for (const [path, text] of inputs.texts) memo(importSections, path, () => importSectionDigest(path, text));
      // A type that gets no mock today may get one when a type that it uses changes.
      const exporters = searches
        .map(({ file }) => normalize(file))
        .filter((path) => {
          const text = inputs.texts.get(path);
          return text === undefined || mayExportWanted(path, text, wanted);
        });
      const offering = searches.filter(({ search }) => search.offers && search.origin.kind === "file");
      const offered = offeredExports(
        project,
        offering.map(({ file }) => file),
      );
      for (const [path, names] of offered.exports) exports.set(path, names);
      for (const path of [...inputs.ownGlobalInputs, ...offered.starred]) dependedOn.add(path);
      const defaults = searches.flatMap(({ search }) => search.defaults ?? []);
      const roots = [...exporters, ...defaults, ...mentioned, ...offered.unresolved, ...(demand?.considered ?? [])];
      for (const { path } of inputs.dependenciesOf(roots)) dependedOn.add(path);
    }
    const warnedOf = new Set(mentioned);
    return {
      importSections: Object.fromEntries(importSections),
      loadOrders: [...this.programs].map(([project, inputs]) => loadOrderOf(project, inputs)),
      dependedOn: [...dependedOn],
      searched: ofFiles.map(({ file }) => file),
      wanted,
      anyNewFileMatters:
        this.plans.hasUnmatchedExclusion || [...this.programs.keys()].some(({ settings }) => settings.isLargest),
      hasUnresolvedImport: [...this.programs.values()].some(({ graph }) => graph.hasMetUnresolvedImport),
      demand: demand && {
        vocabulary: demand.vocabulary,
        files: demand.files,
        // A warning has a line, which any edit may move.
        outside: Object.keys(demand.files).filter((path) => !importSections.has(path) && !warnedOf.has(path)),
        exports: Object.fromEntries(exports),
      },
    };
  }

  private importsOf(plan: PlannedFile): unknown {
    const locate = ({ target }: PlannedMock): Located => this.sources.locate(target);
    const first = locate(plan.mocks[0] as PlannedMock);
    const style = importStyle(plan, first);
    const specifiers = plan.mocks.map(locate).map(({ exporter }) => exporter && style.specifier(exporter.ref));
    return [importExtensionOf(plan, first), specifiers, importErrors(plan, style, locate).length];
  }

  private filesOf(mocks: readonly PlannedMock[], project: Project, output: string): Dependency[] {
    const inputs = this.inputsOf(project);
    const fileOf = (specifier: string): string | string[] => project.fileOfSpecifier(specifier, output) ?? [];
    const replaced = mocks
      .flatMap(({ replaceTypes }) => replaceTypes.flatMap(({ from, to }) => [from.module, to.module]))
      .map((module) => refOf(module, (path) => this.sources.reader.kindOf(path)))
      .flatMap((ref) => ("file" in ref ? ref.file : fileOf(ref.specifier)));
    const roots = [
      ...mocks.flatMap((mock) => this.originsOf(mock, project)),
      ...replaced,
      ...mocks.flatMap(({ defaults }) => defaults ?? []),
    ];
    const files = inputs.dependenciesOf(roots);

    // A type of another package is imported from that package's entry, which the target's imports may not reach.
    const { manifests } = project;
    const importable = manifests.owner(dirname(output))?.importable ?? new Set();
    const owners = new Set(
      [...files.map(({ path }) => path), ...inputs.ownGlobalInputs].map((path) => manifests.owner(dirname(path))?.name),
    );
    const entries = [...owners].flatMap((name) =>
      name !== undefined && importable.has(importName(name)) ? fileOf(importName(name)) : [],
    );
    return entries.length > 0 ? inputs.dependenciesOf([...roots, ...entries]) : files;
  }

  private originsOf({ target }: PlannedMock, project: Project): string[] {
    const searches = this.byOrigin.get(nameOfOrigin(target.origin)) ?? [];
    return searches.flatMap((each) => (each.project === project ? each.file : []));
  }

  private byProject(mocks: readonly PlannedMock[]): Map<Project, PlannedMock[]> {
    return groupBy(mocks, ({ target }) => this.sources.locate(target).project);
  }

  private inputsOf(project: Project): ProgramInputs {
    return this.programs.get(project) as ProgramInputs;
  }
}
