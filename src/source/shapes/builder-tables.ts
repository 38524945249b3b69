// Which table of shapes each builder has. Were each to hold all that it reaches, linked types would take quadratic space.

import { dirname } from "node:path";
import type { PlannedFile, PlannedMock } from "../../model/planned.js";
import { STYLES } from "../../model/styles.js";
import { groupBy } from "../../shared/collections.js";
import { memoized, once } from "../../shared/memo.js";
import { type Reference, withoutVariables } from "../data/code.js";
import { freeName, typeNameFrom } from "../data/identifiers.js";
import type { DataDraft, RootDraft } from "../data/shapes.js";
import type { Located } from "../find/lookup.js";
import type { Tools } from "../members/subject.js";
import { startDrafting } from "../members/targets.js";
import type { Toolbox } from "../members/toolbox.js";
import { declarationsOf, type Project } from "../program/project.js";
import { unlessTooDeep } from "../program/too-deep.js";
import { presentParts, unionParts } from "../program/type-facts.js";
import { ShapeGraph } from "./graph.js";
import { linkedGroups, tableOf } from "./table.js";
import { TypeCache } from "./type-cache.js";

/** A builder that reaches no more objects than this holds their shapes itself, so its file depends on no other builder. */
const MOST_OWN_OBJECTS = 12;

interface Builder {
  mock: PlannedMock;
  path: string;
  /** All the mocks of its file. */
  neighbours: readonly PlannedMock[];
  located: Located;
}

/**
 * Builders that reach many objects share a table with those that they have one in common with. The first of them holds
 * the table, and the others import it.
 */
export class BuilderTables {
  private readonly typeCacheOf = memoized((project: Project) => new TypeCache(project));
  private readonly builders = once(() => {
    const all = this.files.flatMap(({ path, mocks }) =>
      mocks
        .filter(({ model }) => model === "data")
        .map((mock) => ({ mock, path, neighbours: mocks, located: this.locate(mock) })),
    );
    return new Map(all.map((builder) => [builder.mock, builder]));
  });

  /** Absent for a builder that reaches too many objects. A user's own template always gets the whole table. */
  private readonly ownTable = memoized((builder: Builder): DataDraft | undefined => {
    const graph = this.graphFor(builder);
    const root = this.addRoot(graph, builder);
    const most = STYLES.has(builder.mock.template.value) ? MOST_OWN_OBJECTS : Infinity;
    return unlessTooDeep(builder.mock.target, () => graph.fill(most)) ? { root, table: tableOf([root]) } : undefined;
  });

  /** The builders that reach too many objects, in groups whose files would write each shape alike. */
  private readonly largeGroups = once((): Builder[][] => {
    const large = [...this.builders().values()].filter(
      (each) => STYLES.has(each.mock.template.value) && !this.ownTable(each),
    );
    const byProject = groupBy(large, ({ located }) => located.project);
    return [...byProject.values()].flatMap((own) => [...groupBy(own, settingsOf).values()]);
  });

  private readonly sharedTables = memoized((group: Builder[]): Map<Builder, DataDraft> => {
    const [first] = group as [Builder];
    const graph = this.graphFor(first);
    const roots = group.map((builder) => ({ ...this.addRoot(graph, builder), builder }));
    unlessTooDeep(first.mock.target, () => graph.fill(Infinity));
    return new Map(linkedGroups(roots).flatMap(sharingOneTable));
  });

  constructor(
    private readonly files: readonly PlannedFile[],
    private readonly locate: (mock: PlannedMock) => Located,
    private readonly toolboxOf: (project: Project) => Toolbox,
  ) {}

  of(mock: PlannedMock): DataDraft {
    const builder = this.builders().get(mock) as Builder;
    const own = this.ownTable(builder);
    if (own) return own;
    const group = this.largeGroups().find((each) => each.includes(builder)) as Builder[];
    return this.sharedTables(group).get(builder) as DataDraft;
  }

  /** The paths of the files that may share a table, by group. The text of each depends on all of its group. */
  sharingFiles(): string[][] {
    return this.largeGroups().map((group) => [...new Set(group.map(({ path }) => path))]);
  }

  private toolsFor({ mock, path, located }: Builder): Tools {
    return this.toolboxOf(located.project).toolsFor(located, mock, path);
  }

  private graphFor(builder: Builder): ShapeGraph {
    return new ShapeGraph({ ...this.toolsFor(builder), typeCache: this.typeCacheOf(builder.located.project) });
  }

  private addRoot(graph: ShapeGraph, builder: Builder): RootDraft {
    const { mock, path, located } = builder;
    const tools = this.toolsFor(builder);
    // A test that wants `null` or `undefined` needs no builder for it.
    const type =
      located.type.isUnionType() && presentParts(located.type).length > 0
        ? located.type.getNonNullableType()
        : located.type;
    const written = declarationsOf(located.symbol);
    const shape = unlessTooDeep(mock.target, () =>
      graph.addRoot(type, typeNameFrom(mock.target.name), written, tools.namer),
    );
    // The builder's own draft reports a target that cannot be named.
    const { subject } = startDrafting({ tools, located, plan: mock, path, problems: [] }) ?? {};
    const isExact =
      subject?.variables.length === 0 && presentParts(located.type).length === unionParts(located.type).length;
    return { shape, type: withoutVariables(subject?.code ?? "never"), isExact };
  }
}

function sharingOneTable(roots: (RootDraft & { builder: Builder })[]): [Builder, DataDraft][] {
  const table = tableOf(roots);
  const holder = roots[0]?.builder as Builder;
  const { path, mock, neighbours } = holder;
  const name = freeName(`${mock.mockName}Shapes`, (each) => neighbours.some(({ mockName }) => mockName === each));
  const imported: Reference = { kind: "reference", module: { file: path }, name, isValue: true };
  return roots.map((root) => {
    const { builder } = root;
    const shared = { path, name, value: builder.path === path ? name : imported, isHolder: builder === holder };
    return [builder, roots.length > 1 ? { root, table, shared } : { root, table }];
  });
}

/** All that decides how a shape is written: how a file of that package and format names things, and what it names. */
function settingsOf({ mock, path, located: { project, exporter } }: Builder): string {
  const module = exporter && "specifier" in exporter.ref ? exporter.ref.specifier : undefined;
  const replacements = mock.replaceTypes.map(({ from, to }) => [from, to]);
  return JSON.stringify([
    project.manifests.owner(dirname(path))?.dir,
    project.isEsModule(path),
    module,
    replacements,
    mock.defaults,
  ]);
}
