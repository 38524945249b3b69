import { isBuiltin } from "node:module";
import { dirname, normalize } from "node:path";
import { isStringLiteralLikeNode, type SourceFile, type StringLiteralLikeNode } from "typescript/ast";
import { ModuleKind } from "typescript/sync";
import type { Dependency, Foundation } from "../../model/dependencies.js";
import { memoized } from "../../shared/memo.js";
import { isBlank, mayDeclareGlobals, SOURCE_FILE, sourceText } from "../../shared/source-text.js";
import { allImports, isInstalled } from "./import-graph.js";
import type { Project } from "./project.js";

/** Anything that may be a specifier which is not relative. The compiler says which are. */
const BARE_SPECIFIER = /\b(?:from|import|require)\s*\(?\s*["']([^."'\n][^"'\n]*)/g;

/**
 * Which of one Program's files depend on which. Installed packages are taken as a whole: their syntax trees would cost
 * more to fetch than most mocks do to make, and they change together.
 */
export class SourceGraph {
  /** The text of each file of the project's own. A file that exists only in memory has none. */
  readonly texts = new Map<string, string>();
  readonly foundation: Foundation;
  /** The project's own files among the foundation's. */
  readonly inFoundation: ReadonlySet<string>;
  /** Among the files followed so far. */
  hasBrokenImport = false;
  /** The project's own files, with their places in the Program's order. */
  private readonly order = new Map<string, number>();
  private readonly imports = new Map<string, string[]>();
  private readonly positions = new Map<string, number>();
  private readonly dependencyAt = memoized(
    (path: string): Dependency => ({
      path,
      imports: this.imports.get(path) ?? [],
      position: this.positions.get(path) as number,
    }),
  );

  constructor(private readonly project: Project) {
    const all = project.program.getSourceFileNames().map((path) => normalize(path));
    for (const [index, path] of all.entries()) {
      if (isInstalled(path)) continue;
      this.order.set(path, index);
      const text = sourceText(path);
      if (text !== undefined) this.texts.set(path, text);
    }
    const installed = all.filter(isInstalled);
    this.inFoundation = this.follow([...this.globalFiles(), ...this.importedBy(installed)]);

    const files: Dependency[] = [];
    for (const path of all) {
      this.positions.set(path, files.length);
      if (isInstalled(path) || this.inFoundation.has(path)) files.push(this.dependencyAt(path));
    }
    this.foundation = { settings: { ...project.settings, ownFiles: undefined }, files };
  }

  /** The project's own files that `roots` lead to, `roots` among them, less those of the foundation. */
  dependenciesOf(roots: Iterable<string>): Dependency[] {
    const placeOf = (path: string): number => this.order.get(path) as number;
    return [...this.follow(roots, this.inFoundation)]
      .sort((first, second) => placeOf(first) - placeOf(second))
      .filter((path) => this.texts.has(path))
      .map(this.dependencyAt);
  }

  /** Goes level by level, so that it asks the compiler about many files at once. */
  private follow(roots: Iterable<string>, ends?: ReadonlySet<string>): Set<string> {
    const reached = new Set<string>();
    const isNew = (path: string): boolean =>
      this.order.has(path) && !ends?.has(path) && reached.size < reached.add(path).size;
    for (let level = [...roots].filter(isNew); level.length > 0; ) {
      this.fetchImports(level.filter((path) => !this.imports.has(path)));
      level = level.flatMap((path) => (this.imports.get(path) as string[]).filter(isNew));
    }
    return reached;
  }

  private fetchImports(paths: string[]): void {
    const { project } = this;
    const files = project.batch(paths, (path) => project.program.getSourceFile.gen(path));
    const specifiers = files.map((file) => (file ? specifiersOf(file) : []));
    const resolved = project
      .batch(specifiers.flat(), (specifier) => project.program.getResolvedModuleFromModuleSpecifier.gen(specifier))
      .map((module) => (module ? normalize(module.resolvedFileName) : ""));
    this.hasBrokenImport ||= specifiers.flat().some(({ text }, index) => resolved[index] === "" && !isBuiltin(text));
    let next = 0;
    for (const [index, path] of paths.entries()) {
      const start = next;
      next += specifiers[index]?.length ?? 0;
      this.imports.set(path, resolved.slice(start, next));
    }
  }

  /** The scripts, and the modules that may have `declare global` or `declare module`. */
  private globalFiles(): string[] {
    const code = [...this.texts].filter(([path]) => SOURCE_FILE.test(path));
    const modules = this.project.modulesOfFiles(code.map(([path]) => path));
    return code
      .filter(([, text], index) => (modules[index] ? mayDeclareGlobals(text) : !isBlank(text)))
      .map(([path]) => path);
  }

  /** What packages import. Only `paths`, or a link to a workspace's package, leads from there to the project's files. */
  private importedBy(installed: readonly string[]): string[] {
    const { program, manifests, settings } = this.project;
    const owners = new Set([...this.texts.keys()].map((path) => manifests.owner(dirname(path))));
    if (owners.size < 2 && !settings.options.paths) return [];
    const imports = installed.flatMap((path) => {
      const names = Array.from(sourceText(path)?.matchAll(BARE_SPECIFIER) ?? [], ([, name]) => name as string);
      return [...new Set(names)].flatMap((name) =>
        [ModuleKind.CommonJS, ModuleKind.ESNext, ModuleKind.None].map((mode) => ({ path, name, mode })),
      );
    });
    return this.project
      .batch(imports, ({ path, name, mode }) => program.getResolvedModule.gen(path, name, mode))
      .flatMap((module) => (module ? normalize(module.resolvedFileName) : []));
  }
}

function specifiersOf(file: SourceFile): StringLiteralLikeNode[] {
  return [...allImports(file), ...file.moduleAugmentations].filter(isStringLiteralLikeNode);
}
