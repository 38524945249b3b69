import { isBuiltin } from "node:module";
import { dirname, normalize } from "node:path";
import {
  isExportDeclaration,
  isNamespaceExportDeclaration,
  isStringLiteralLikeNode,
  type SourceFile,
  type StringLiteralLikeNode,
} from "typescript/ast";
import { ModuleKind } from "typescript/sync";
import { memo, once } from "../../shared/memo.js";
import {
  DECLARATION_FILE,
  isInstalled,
  possibleSpecifiers,
  SOURCE_FILE,
  sourceText,
} from "../../shared/source-files.js";
import type { Project } from "./project.js";

/** An import, a re-export or a `declare module`. */
export interface Edge {
  specifier: StringLiteralLikeNode;
  /** Absent where it leads to no file. */
  file: string | undefined;
}

const graphs = new WeakMap<Project, ImportGraph>();

export function importGraphOf(project: Project): ImportGraph {
  return memo(graphs, project, () => new ImportGraph(project));
}

/**
 * Which of a Program's files import which, as the compiler resolved them. A walk does not enter installed packages: their
 * syntax trees would cost more to fetch than most mocks do to make. For the same reason a file's tree is fetched only
 * when a walk reaches it, or its text has the words that are looked for.
 */
export class ImportGraph {
  /** All the Program's files, in its order. */
  readonly files: readonly string[];
  /** Those that are not in an installed package. */
  readonly ownFiles: ReadonlySet<string>;
  readonly textOf = (path: string): string | undefined => this.project.textOf(path);
  private readonly edges = new Map<string, Edge[]>();

  constructor(private readonly project: Project) {
    this.files = project.program.getSourceFileNames().map((path) => normalize(path));
    this.ownFiles = new Set(this.files.filter((path) => !isInstalled(path)));
  }

  edgesOf(path: string): readonly Edge[] {
    this.fetchEdges([path]);
    return this.edges.get(path) as Edge[];
  }

  /** `roots`, and the project's own files that they lead to along the edges that `follows` accepts. */
  reachableFrom(roots: Iterable<string>, follows: (edge: Edge) => boolean = () => true): Set<string> {
    const reached = new Set(Array.from(roots, (path) => normalize(path)));
    // Level by level, so that one round trip asks about many files.
    for (let level = [...reached]; level.length > 0; ) {
      this.fetchEdges(level);
      const edges = level.flatMap((path) => this.edgesOf(path));
      level = [];
      for (const edge of edges) {
        const { file = "" } = edge;
        if (!this.ownFiles.has(file) || reached.has(file) || !follows(edge)) continue;
        reached.add(file);
        level.push(file);
      }
    }
    return reached;
  }

  /** Whether a file that a walk has reached imports something that no file provides, other than Node's own modules. */
  get hasMetUnresolvedImport(): boolean {
    return [...this.edges.values()].flat().some(({ specifier, file }) => !file && !isBuiltin(specifier.text));
  }

  /** The specifier of each `export *` that gives no types, in this file or in those that it re-exports in that way. */
  unresolvedStarExports(path: string): StringLiteralLikeNode[] {
    const specifiers = [...this.reachableFrom([path], isStarExport)]
      .flatMap((each) => this.edgesOf(each).filter(isStarExport))
      .map(({ specifier }) => specifier);
    // Only the checker knows that a `declare module` has types though it is no file, and that plain JavaScript has none.
    const modules = specifiers.length > 0 ? this.project.checker.getSymbolAtLocation(specifiers) : [];
    return specifiers.filter((_, index) => !modules[index]);
  }

  /**
   * The project's own files that count without being imported: scripts, whose declarations are global, and modules that
   * have `declare global`, `declare module` or `export as namespace`.
   */
  readonly globalFiles = once((): { path: string; file: SourceFile; isScript: boolean }[] => {
    const paths = [...this.ownFiles].filter((path) => SOURCE_FILE.test(path) && this.textOf(path) !== undefined);
    const modules = this.project.modulesOfFiles(paths);
    const scripts = new Set(paths.filter((_, index) => !modules[index]));
    const possible = paths.filter((path) => scripts.has(path) || mayAugment(path, this.textOf(path) as string));
    return this.treesOf(possible).flatMap((file, index) => {
      const path = possible[index] as string;
      const isScript = scripts.has(path);
      return file && (isScript ? file.statements.length > 0 : augments(file)) ? { path, file, isScript } : [];
    });
  });

  /** The project's own files that installed packages import, as only `paths` or a link to a workspace lets them. */
  importedByPackages(): string[] {
    const { program, manifests, settings } = this.project;
    const onDisk = [...this.ownFiles].filter((path) => this.textOf(path) !== undefined);
    const owners = new Set(onDisk.map((path) => manifests.owner(dirname(path))));
    if (owners.size < 2 && !settings.options.paths) return [];
    const imports = this.files.filter(isInstalled).flatMap((path) =>
      possibleSpecifiers(sourceText(path) ?? "")
        .filter((name) => !name.startsWith("."))
        .flatMap((name) =>
          [ModuleKind.CommonJS, ModuleKind.ESNext, ModuleKind.None].map((mode) => ({ path, name, mode })),
        ),
    );
    return this.project
      .batch(imports, ({ path, name, mode }) => program.getResolvedModule.gen(path, name, mode))
      .flatMap((module) => (module ? normalize(module.resolvedFileName) : []))
      .filter((path) => this.ownFiles.has(path));
  }

  private fetchEdges(paths: readonly string[]): void {
    const unknown = paths.filter((path) => !this.edges.has(path));
    if (unknown.length === 0) return;
    const { project } = this;
    const specifiers = this.treesOf(unknown).map((file) => (file ? specifiersOf(file) : []));
    const modules = project
      .batch(specifiers.flat(), (specifier) => project.program.getResolvedModuleFromModuleSpecifier.gen(specifier))
      .values();
    const edgeOf = (specifier: StringLiteralLikeNode): Edge => {
      const module = modules.next().value;
      return { specifier, file: module ? normalize(module.resolvedFileName) : undefined };
    };
    for (const [index, path] of unknown.entries()) this.edges.set(path, specifiers[index]?.map(edgeOf) ?? []);
  }

  private treesOf(paths: readonly string[]): (SourceFile | undefined)[] {
    return this.project.batch(paths, (path) => this.project.program.getSourceFile.gen(path));
  }
}

/** The imports that the compiler adds by itself, such as the JSX runtime, have no position and are left out. */
function specifiersOf({ imports, moduleAugmentations }: SourceFile): StringLiteralLikeNode[] {
  return [...imports.filter(({ pos }) => pos >= 0), ...moduleAugmentations].filter(isStringLiteralLikeNode);
}

export function isStarExport({ specifier: { parent } }: Edge): boolean {
  return isExportDeclaration(parent) && !parent.exportClause;
}

function mayAugment(path: string, text: string): boolean {
  return (DECLARATION_FILE.test(path) || text.includes("declare")) && /\b(?:global|module|namespace)\b/.test(text);
}

function augments({ moduleAugmentations, statements }: SourceFile): boolean {
  return moduleAugmentations.length > 0 || statements.some(isNamespaceExportDeclaration);
}
