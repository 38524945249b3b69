import { isBuiltin } from "node:module";
import { dirname, join, resolve } from "node:path";
import { isModuleDeclaration, isSourceFile, isStringLiteral, type Node, type SourceFile } from "typescript/ast";
import { SymbolFlags, type Symbol as TsSymbol } from "typescript/sync";
import { importName, type Manifest, packageNameOf } from "../../shared/manifests.js";
import { memo, once } from "../../shared/memo.js";
import { isInNodeModules } from "../../shared/paths.js";
import { isIdentifierName } from "../../shared/reserved-words.js";
import { type Code, global, type ModuleRef, type Reference } from "../data/code.js";
import { moduleName } from "../data/identifiers.js";
import { isNodeModule } from "../program/compiler-options.js";
import { declarationsOf, type ExportingModule, type ModuleExport, type Project } from "../program/project.js";
import { declaredName, isPublic } from "../program/type-facts.js";

/** Where the mock is written, and what it mocks. */
export interface Site {
  /** The output file, or another of its folder. */
  path: string;
  /** The module that exports the target. */
  origin: ExportingModule | undefined;
  /** What `replace-type` puts in a symbol's place. */
  replacements: ReadonlyMap<TsSymbol, Reference>;
}

/** `type` covers `typeof`; a `value` must exist at run time. */
export type Use = "type" | "value";

/** Finds the name by which the output file can refer to a symbol. It never goes into `node_modules` by path. */
export class Namer {
  private readonly names = {
    type: new Map<TsSymbol, Code | undefined>(),
    value: new Map<TsSymbol, Code | undefined>(),
  };
  private readonly manifest: Manifest | undefined;
  private readonly importedByOrigin = once(() => this.findImportedByOrigin());

  constructor(
    readonly project: Project,
    readonly site: Site,
    /** Names a type that cannot be imported. */
    private readonly otherwise?: (symbol: TsSymbol) => Code | undefined,
  ) {
    this.manifest = project.manifests.owner(dirname(site.path));
  }

  name(symbol: TsSymbol, use: Use = "type"): Code | undefined {
    return this.imported(symbol, use) ?? (use === "type" ? this.otherwise?.(symbol) : undefined);
  }

  private imported(symbol: TsSymbol, use: Use): Code | undefined {
    const replacement = use === "type" ? this.site.replacements.get(symbol) : undefined;
    return replacement ?? memo(this.names[use], symbol, () => this.search(symbol, use));
  }

  /** Whether the output file may import `file` by a relative path. */
  isNearby(file: SourceFile): boolean {
    if (this.isInOwnPackage(file)) return true;
    if (isInNodeModules(resolve(file.fileName), dirname(this.site.path))) return false;
    return this.dependencyThatHas(file) === undefined && !this.project.program.isSourceFileFromExternalLibrary(file);
  }

  /** Whether a specifier that is not relative means the same in `file` and in the output file. */
  isInOwnPackage(file: SourceFile): boolean {
    return (
      this.project.manifests.owner(dirname(file.fileName))?.dir === this.manifest?.dir &&
      !isInNodeModules(resolve(file.fileName), dirname(this.site.path))
    );
  }

  /** As `name`, but with no regard to `replace-type`. */
  search(symbol: TsSymbol, use: Use): Code | undefined {
    if (this.isGlobal(symbol)) return global(symbol.name);
    const home = this.homeOf(symbol);
    for (const exporter of this.exportersOf(home, use)) {
      if (exporter.symbol === symbol) return referenceTo(exporter.ref, "*", symbol, use);
      const found = this.project.exportOf(exporter.symbol, symbol);
      if (found && (use === "type" || this.project.isValueExport(found))) return this.through(exporter.ref, found, use);
    }
    return this.asMember(symbol, use);
  }

  /** What `module` exports as `name`. To Node, the default export of a CommonJS module is the whole module. */
  exportOf(module: ModuleRef, name: string, symbol: TsSymbol, use: Use): Code {
    if (name !== "default" || !this.isCommonJsToOutput(module)) return referenceTo(module, name, symbol, use);
    return [referenceTo(module, name, undefined, use), ".default"];
  }

  private isGlobal(symbol: TsSymbol): boolean {
    const meaning = symbol.flags & (SymbolFlags.Type | SymbolFlags.Value | SymbolFlags.Namespace);
    return isIdentifierName(symbol.name) && this.project.global(symbol.name, meaning) === symbol;
  }

  /** `Parent.name`, for a member of a namespace, an enum, or a module that is exported whole. */
  private asMember(symbol: TsSymbol, use: Use): Code | undefined {
    const declaredIn = symbol.getParent();
    if (!declaredIn || !(declaredIn.flags & (SymbolFlags.Namespace | SymbolFlags.Class))) return undefined;
    const parent = this.project.checker.getMergedSymbol(declaredIn);
    const qualifier = isIdentifierName(symbol.name) && isPublic(symbol) ? this.imported(parent, use) : undefined;
    return qualifier && [qualifier, `.${symbol.name}`];
  }

  /** The modules that might export what `home` declares, best first. */
  private *exportersOf(home: Node | undefined, use: Use): Generator<ExportingModule> {
    const { origin } = this.site;
    if (origin && "specifier" in origin.ref) yield origin;
    if (home && isSourceFile(home)) {
      const symbol = this.isNearby(home) ? this.project.moduleOfFile(home.fileName) : undefined;
      if (symbol && use === "type") yield* this.importedByOrigin().filter((exporter) => exporter.symbol === symbol);
      if (symbol) yield { symbol, ref: { file: resolve(home.fileName) } };
      else yield* this.modulesNamed([this.dependencyThatHas(home)]);
    } else if (home && isModuleDeclaration(home)) {
      const name = home.name.text;
      if (isBuiltin(name)) yield* this.modulesNamed([`node:${name.replace(/^node:/, "")}`, name]);
      else if (!name.includes("*") && !name.startsWith(".") && this.isDeclaredForUs(name, home))
        yield* this.modulesNamed([name]);
    }
    yield* this.importedByOrigin();
    if (origin && "file" in origin.ref) yield origin;
    if (home && isSourceFile(home) && use === "type") yield* this.modulesNamed(this.subpathsTo(home));
  }

  private isDeclaredForUs(moduleName: string, declaration: Node): boolean {
    return this.manifest?.importable.has(packageNameOf(moduleName)) || this.isNearby(declaration.getSourceFile());
  }

  private *modulesNamed(specifiers: (string | undefined)[]): Generator<ExportingModule> {
    const { project, site } = this;
    for (const specifier of specifiers.filter((each) => each !== undefined)) {
      const symbol = project.moduleOfSpecifier(specifier, site.path);
      if (symbol) yield { symbol, ref: { specifier } };
    }
  }

  /** The packages and path aliases that the target's own file imports, and so may its mock. */
  private findImportedByOrigin(): ExportingModule[] {
    const ref = this.site.origin?.ref;
    const file = ref && "file" in ref ? this.project.program.getSourceFile(ref.file) : undefined;
    if (!file || !this.isInOwnPackage(file)) return [];
    // With a `resolution-mode` attribute, a specifier may resolve to other types than it would in the mock.
    const choosesModes = file.text.includes("resolution-mode");
    return file.imports.filter(isStringLiteral).flatMap((literal) => {
      const symbol =
        literal.text.startsWith(".") || literal.pos < 0 ? undefined : this.project.checker.getSymbolAtLocation(literal);
      if (choosesModes && symbol && this.project.moduleOfSpecifier(literal.text, this.site.path) !== symbol) return [];
      return symbol ? [{ symbol, ref: { specifier: literal.text } }] : [];
    });
  }

  /** The package that holds `file`, if the project depends on it itself: pnpm hides all others. */
  private dependencyThatHas(file: SourceFile): string | undefined {
    const owner = this.project.manifests.owner(dirname(file.fileName))?.name;
    return owner !== undefined && this.manifest?.importable.has(importName(owner)) ? importName(owner) : undefined;
  }

  /** The specifiers of `file` itself, where a dependency exports it beside its main entry. */
  private subpathsTo(file: SourceFile): string[] {
    const name = this.isNearby(file) ? undefined : this.dependencyThatHas(file);
    const manifest = name && this.project.manifests.owner(dirname(file.fileName));
    return manifest ? subpathsOf(manifest, file.fileName).map((subpath) => name + subpath) : [];
  }

  /** The file or `declare module` block that declares the symbol. */
  private homeOf(symbol: TsSymbol): Node | undefined {
    let node: Node | undefined = declarationsOf(symbol)[0];
    while (node && !isSourceFile(node) && !(isModuleDeclaration(node) && isStringLiteral(node.name)))
      node = node.parent;
    // A symbol that a `declare module` block adds to another module is imported from that module's file.
    const augmented =
      node && isModuleDeclaration(node) ? this.project.checker.getSymbolAtLocation(node.name) : undefined;
    return (augmented && declarationsOf(augmented).find(isSourceFile)) ?? node;
  }

  /** The name of what the module exports as this entry. */
  private through(module: ModuleRef, { name, symbol }: ModuleExport, use: Use): Code {
    // A package may declare a symbol that it does not export, and a named import of that would not even load.
    const mayBeMissing =
      use === "value" && symbol.flags & SymbolFlags.Variable && "specifier" in module && !isBuiltin(module.specifier);
    if (mayBeMissing && isIdentifierName(name)) return [referenceTo(module, "*", undefined, use), `.${name}`];
    return this.exportOf(module, name, symbol, use);
  }

  private isCommonJsToOutput(module: ModuleRef): boolean {
    const { project, site } = this;
    if (!isNodeModule(project.settings.options) || !project.isEsModule(site.path)) return false;
    const file = "file" in module ? module.file : project.fileOfSpecifier(module.specifier, site.path);
    return file !== undefined && !project.isEsModule(file);
  }
}

export function referenceTo(module: ModuleRef, name: string, symbol: TsSymbol | undefined, use: Use): Reference {
  const reference: Reference = { kind: "reference", module, name, identity: symbol, isValue: use === "value" };
  if (isIdentifierName(name) && name !== "default") return reference;
  const declared = symbol && name !== "*" ? declaredName(symbol) : undefined;
  return { ...reference, alias: declared ?? moduleName("file" in module ? module.file : module.specifier) };
}

/** The entries of a package's `exports` that may be `file` itself, as they end a specifier: `/types`. */
function subpathsOf({ dir, exports }: Manifest, file: string): string[] {
  const isFile = (target: unknown): boolean =>
    typeof target === "string"
      ? stemOf(join(dir, target)) === stemOf(join(file))
      : Object.values(target ?? {}).some(isFile);
  return Object.keys(exports).flatMap((key) => (key.startsWith("./") && isFile(exports[key]) ? key.slice(1) : []));
}

/** The path without its extension, since `exports` may name `types.js` where the declarations are in `types.d.ts`. */
function stemOf(path: string): string {
  return path.replace(/(\.d)?\.[cm]?[jt]sx?$/, "");
}
