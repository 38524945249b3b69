import { dirname, normalize } from "node:path";
import type { Dependencies, Dependency, Reach } from "../../model/dependencies.js";
import type { PlannedFile, PlannedFiles, PlannedMock } from "../../model/planned.js";
import { nameOfOrigin, type Search, type Target } from "../../model/targets.js";
import { groupBy } from "../../shared/collections.js";
import { importName } from "../../shared/manifests.js";
import { memo, memoized } from "../../shared/memo.js";
import type { Reader } from "../../shared/reader.js";
import { headOf, mayOffer, type Wanted } from "../../shared/source-text.js";
import type { Located } from "../find/lookup.js";
import { detectExtension } from "../names/import-style.js";
import { refOf } from "../names/replacements.js";
import type { Opened } from "../program/load.js";
import type { Project } from "../program/project.js";
import { SourceGraph } from "../program/source-graph.js";

export interface OpenedSearch extends Opened {
  search: Search;
}

/** Tells what describing each planned file would depend on, without describing it. */
export class DependencyFinder {
  private readonly graphOf = memoized((project: Project) => new SourceGraph(project));
  private readonly byOrigin: Map<string, OpenedSearch[]>;
  private readonly reached = new Set<string>();

  constructor(
    private readonly searches: readonly OpenedSearch[],
    private readonly locations: ReadonlyMap<Target, Located>,
    private readonly plans: PlannedFiles,
    private readonly reader: Reader,
  ) {
    this.byOrigin = groupBy(searches, ({ search }) => nameOfOrigin(search.origin));
    // One pass over all the roots fetches their imports in a few round trips.
    for (const [project, mocks] of this.byProject(plans.files.flatMap((file) => file.mocks))) {
      this.graphOf(project).dependenciesOf(mocks.flatMap((mock) => this.originsOf(mock, project)));
    }
  }

  of({ path, mocks }: PlannedFile): Dependencies {
    // A harness takes the configured mock of a dependency's type, which an alias anywhere may stand for.
    const aliases = mocks.some(({ model }) => model === "harness")
      ? this.plans.configured
          .flatMap((file) => file.mocks)
          .filter(({ target }) => !/^(class|interface)$/.test(target.kind))
      : [];
    const groups = [...this.byProject([...mocks, ...aliases])];
    const files = groups.flatMap(([project, own]) => this.filesOf(own, project, path));
    for (const file of files) this.reached.add(file.path);
    const { project, exporter } = this.locate(mocks[0] as PlannedMock);
    return {
      foundations: groups.map(([each]) => this.graphOf(each).foundation),
      files,
      importExtension: detectExtension(
        project,
        path,
        exporter && "file" in exporter.ref ? exporter.ref.file : undefined,
      ),
    };
  }

  /** Call it after `of`. What `others` import is reached as well. */
  reach(others: readonly string[]): Reach {
    const ofFiles = this.searches.filter(({ search }) => search.origin.kind === "file");
    const names = new Set(ofFiles.flatMap(({ search }) => search.names));
    const wanted: Wanted = {
      everything: ofFiles.some(({ search }) => search.everything),
      classes: ofFiles.some(({ search }) => search.classes),
      names: [...names].map(firstWordOf),
    };
    const heads = new Map<string, string>();
    for (const [project, own] of groupBy(this.searches, (each) => each.project)) {
      const graph = this.graphOf(project);
      for (const [path, text] of graph.texts) memo(heads, path, () => headOf(text));
      // A type that gets no mock today may get one when a type that it uses changes.
      const offering = own
        .map(({ file }) => normalize(file))
        .filter((path) => {
          const text = graph.texts.get(path);
          return text === undefined || mayOffer(path, text, wanted);
        });
      for (const path of graph.inFoundation) this.reached.add(path);
      for (const { path } of graph.dependenciesOf([...offering, ...others])) this.reached.add(path);
    }
    const projects = [...new Set(this.searches.map(({ project }) => project))];
    return {
      heads,
      reached: [...this.reached],
      searched: ofFiles.map(({ file }) => file),
      wanted,
      countsFiles: projects.some(({ settings }) => settings.isLargest),
      hasBrokenImport: projects.some((project) => this.graphOf(project).hasBrokenImport),
    };
  }

  private filesOf(mocks: readonly PlannedMock[], project: Project, output: string): Dependency[] {
    const graph = this.graphOf(project);
    const fileOf = (specifier: string): string[] => {
      const file = project.fileOfSpecifier(specifier, output);
      return file ? [normalize(file)] : [];
    };
    const replaced = mocks
      .flatMap(({ replaceTypes }) => replaceTypes.flatMap(({ from, to }) => [from.module, to.module]))
      .map((module) => refOf(module, (path) => this.reader.kindOf(path)))
      .flatMap((ref) => ("file" in ref ? ref.file : fileOf(ref.specifier)));
    const roots = [...mocks.flatMap((mock) => this.originsOf(mock, project)), ...replaced];
    const files = graph.dependenciesOf(roots);

    // A type of another package is imported from that package's entry, which the target's imports may not reach.
    const { manifests } = project;
    const importable = manifests.owner(dirname(output))?.importable ?? new Set();
    const owners = new Set(
      [...files.map(({ path }) => path), ...graph.inFoundation].map((path) => manifests.owner(dirname(path))?.name),
    );
    const entries = [...owners].flatMap((name) =>
      name !== undefined && importable.has(importName(name)) ? fileOf(importName(name)) : [],
    );
    return entries.length > 0 ? graph.dependenciesOf([...roots, ...entries]) : files;
  }

  private originsOf({ target }: PlannedMock, project: Project): string[] {
    const searches = this.byOrigin.get(nameOfOrigin(target.origin)) ?? [];
    return searches.flatMap((each) => (each.project === project ? normalize(each.file) : []));
  }

  private byProject(mocks: readonly PlannedMock[]): Map<Project, PlannedMock[]> {
    return groupBy(mocks, (mock) => this.locate(mock).project);
  }

  private locate({ target }: PlannedMock): Located {
    return this.locations.get(target) as Located;
  }
}

function firstWordOf(name: string): string {
  return name.replace(/^typeof\s+/, "").split(".")[0] as string;
}
