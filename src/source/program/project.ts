import { dirname, normalize } from "node:path";
import { type Node, type SourceFile, SyntaxKind } from "typescript/ast";
import {
  type API,
  type APIRequestGenerator,
  type Checker,
  ModuleKind,
  type ModuleResolver,
  type NodeHandle,
  type Program,
  type RawCompilerOptions,
  ScriptKind,
  SymbolFlags,
  type SyntheticProjectId,
  type Symbol as TsSymbol,
  type Type,
} from "typescript/sync";
import { type Manifests, packageNameOf } from "../../shared/manifests.js";
import { memo, memoized, once } from "../../shared/memo.js";
import { sourceText } from "../../shared/source-files.js";
import type { ModuleRef, Variable } from "../data/code.js";
import { isNodeModule } from "./compiler-options.js";

export interface ProjectSettings {
  /** Absent where the project has none. */
  tsconfig: string | undefined;
  options: RawCompilerOptions;
  /** The files that stand in for parts of the standard library, by their packages' names. */
  libReplacements: Record<string, string>;
  /** The files that its tsconfig includes, less those that mocker wrote. */
  ownFiles: string[];
  hasSyntheticDefaults: boolean;
  canRequireEsModules: boolean;
  /** That of the project's own TypeScript, if it has one. */
  compilerVersion: string | undefined;
  /** Its tsconfig was picked as the largest of those that a tsconfig with only `references` names. */
  isLargest: boolean;
}

/** A module that exports a symbol, with how an import would name it. */
export interface ExportingModule {
  symbol: TsSymbol;
  ref: ModuleRef;
}

/** What a module exports under one name. */
export interface ModuleExport {
  /** `=` for what `export =` assigns. */
  name: string;
  /** As the module has it: perhaps an alias. */
  exported: TsSymbol;
  /** What that stands for. */
  symbol: TsSymbol;
}

/** A method that was read from the syntax. It stands in for its symbol, which is fetched only if its type is wanted. */
export interface WrittenMethod
  extends Pick<TsSymbol, "name" | "escapedName" | "flags" | "checkFlags" | "declarations"> {
  nodes: Node[];
  owner: Type;
}

export type MemberSymbol = TsSymbol | WrittenMethod;

/** Requests are passed as arguments, of which a call takes only so many. */
const BATCH_SIZE = 4000;
const EXPORT_EQUALS = "export=" as TsSymbol["escapedName"];

/** One loaded Program, and the answers about it that are worth keeping, since each question is a round trip. */
export class Project {
  readonly checker: Checker;
  /** A file's text on the disk, which costs less than its syntax tree. Undefined for one that exists only in memory. */
  readonly textOf = memoized((path: string) => sourceText(path));
  private readonly exports = new Map<TsSymbol, ModuleExport[]>();
  private readonly exportsBySymbol = new Map<TsSymbol, Map<TsSymbol, ModuleExport>>();
  private readonly aliases = new Map<TsSymbol, TsSymbol>();
  private readonly types = new Map<MemberSymbol, Type>();
  private readonly declared = new Map<TsSymbol, Type>();
  private readonly variables = new Map<Type, Variable>();
  private readonly globals = new Map<string, TsSymbol | undefined>();
  private readonly standardFiles = new Map<string | SourceFile, boolean>();
  private readonly fileModules = new Map<string, TsSymbol | undefined>();
  private readonly resolutions = new Map<string, string | undefined>();
  private readonly resolver = once((): ModuleResolver => this.api.createModuleResolver(this.settings.options));

  constructor(
    readonly api: API,
    readonly program: Program<SyntheticProjectId>,
    readonly settings: ProjectSettings,
    readonly manifests: Manifests,
  ) {
    this.checker = program.getProject().checker;
  }

  /** What an import or export stands for, with all its declarations merged. */
  unalias(symbol: TsSymbol): TsSymbol {
    const isAlias = symbol.flags & SymbolFlags.Alias;
    return isAlias ? memo(this.aliases, symbol, () => this.checker.getAliasedSymbol(symbol)) : symbol;
  }

  prefetchAliases(symbols: readonly (TsSymbol | undefined)[]): void {
    const aliases = symbols.filter(
      (each): each is TsSymbol => each !== undefined && (each.flags & SymbolFlags.Alias) !== 0,
    );
    const targets = this.batch(aliases, (alias) => this.checker.getAliasedSymbol.gen(alias));
    for (const [index, alias] of aliases.entries()) this.aliases.set(alias, targets[index] as TsSymbol);
  }

  /** Asks in one round trip for what `moduleOfFile` and `exportsOf` will be asked about these files. */
  prefetchModules(paths: string[]): void {
    this.fetchExports(this.modulesOfFiles(paths).filter((module) => module !== undefined));
  }

  /** `moduleOfFile` for files that the Program holds, in one round trip. */
  modulesOfFiles(paths: string[]): (TsSymbol | undefined)[] {
    const unknown = paths.filter((path) => !this.fileModules.has(path));
    const modules = unknown.length > 0 ? this.checker.getSymbolOfSourceFile(unknown) : [];
    for (const [index, path] of unknown.entries()) this.fileModules.set(path, modules[index]);
    return paths.map((path) => this.fileModules.get(path));
  }

  moduleOfFile(path: string): TsSymbol | undefined {
    return memo(this.fileModules, path, () =>
      this.program.getSourceFileMetadata(path) ? this.checker.getSymbolOfSourceFile(path) : undefined,
    );
  }

  /** The module that `specifier` means in the file `importer`, if the Program has loaded it. */
  moduleOfSpecifier(specifier: string, importer: string): TsSymbol | undefined {
    // The compiler keeps each `declare module` among the globals, under its name in quotes.
    const ambient = this.global(JSON.stringify(specifier), SymbolFlags.Module);
    const file = ambient ? undefined : this.fileOfSpecifier(specifier, importer);
    return file === undefined ? ambient : this.moduleOfFile(file);
  }

  fileOfSpecifier(specifier: string, importer: string): string | undefined {
    const { options } = this.settings;
    const isCommonJs = isNodeModule(options) ? !this.isEsModule(importer) : options.module === ModuleKind.CommonJS;
    const [dir, mode] = [dirname(importer), isCommonJs ? ModuleKind.CommonJS : ModuleKind.ESNext] as const;
    const resolve = (): string | undefined => {
      // So that the cache sees the package come or go, in a run that does not record the compiler's lookups.
      this.manifests.installed(packageNameOf(specifier), dir);
      return this.resolver().resolveModuleName(specifier, dir, mode).resolvedModule?.resolvedFileName;
    };
    return memo(this.resolutions, `${mode} ${dir} ${specifier}`, resolve);
  }

  /** Whether Node would load the file as an ES module. */
  isEsModule(path: string): boolean {
    return (
      /\.m[jt]s$/.test(path) || (!/\.c[jt]s$/.test(path) && this.manifests.nearest(dirname(path))?.isModule === true)
    );
  }

  exportsOf(module: TsSymbol): ModuleExport[] {
    if (!this.exports.has(module)) this.fetchExports([module]);
    return this.exports.get(module) as ModuleExport[];
  }

  /** One of `exportsOf`, without the others, of which a package may have thousands. It does not find `export =`. */
  exportNamed(module: TsSymbol, name: string): ModuleExport | undefined {
    if (this.exports.has(module)) return this.exportsOf(module).find((each) => each.name === name);
    const exported = this.checker.getMemberInModuleExports(module, name);
    return exported && { name, exported, symbol: this.unalias(exported) };
  }

  /** The export of `module` that stands for `symbol`: under its own name, if there is a choice. */
  exportOf(module: TsSymbol, symbol: TsSymbol): ModuleExport | undefined {
    const rank = ({ name, symbol }: ModuleExport): number =>
      name === "=" || name === "default" ? 0 : name === symbol.name ? 2 : 1;
    const index = memo(this.exportsBySymbol, module, () => {
      const bestLast = this.exportsOf(module)
        .toReversed()
        .sort((a, b) => rank(a) - rank(b));
      return new Map(bestLast.map((each) => [each.symbol, each]));
    });
    return index.get(symbol);
  }

  /** Whether the export is a value when the module runs. A class that is passed on with `export type` is not. */
  isValueExport({ exported }: ModuleExport): boolean {
    return (this.checker.getSymbolFlags(exported, true) & SymbolFlags.Value) !== 0;
  }

  typeOf(symbol: MemberSymbol): Type {
    return memo(this.types, symbol, () => this.checker.getTypeOfSymbol(symbolOf(symbol)));
  }

  /** Asks in one round trip for what `typeOf` will be asked. */
  prefetchTypes(symbols: readonly MemberSymbol[]): void {
    const unknown = symbols.filter((symbol) => !this.types.has(symbol));
    const types = unknown.length > 0 ? this.checker.getTypeOfSymbol(unknown.map(symbolOf)) : [];
    for (const [index, symbol] of unknown.entries()) this.types.set(symbol, types[index] as Type);
  }

  /** The types that these symbols declare, in one round trip for those not yet known. */
  declaredTypes(symbols: readonly TsSymbol[]): Type[] {
    const unknown = symbols.filter((symbol) => !this.declared.has(symbol));
    const types = this.batch(unknown, (symbol) => this.checker.getDeclaredTypeOfSymbol.gen(symbol));
    for (const [index, symbol] of unknown.entries()) this.declared.set(symbol, types[index] as Type);
    return symbols.map((symbol) => this.declared.get(symbol) as Type);
  }

  /** The one `Variable` that stands for a type parameter. */
  variableFor(parameter: Type): Variable {
    return memo(this.variables, parameter, () => ({ kind: "variable", name: parameter.getSymbol()?.name ?? "T" }));
  }

  global(name: string, meaning: SymbolFlags): TsSymbol | undefined {
    return memo(this.globals, `${meaning} ${name}`, () => this.checker.resolveName(name, meaning));
  }

  /** Whether the declaration is part of the standard library. */
  isStandard(declaration: NodeHandle | Node | undefined): boolean {
    if (!declaration) return false;
    const file = "getSourceFile" in declaration ? declaration.getSourceFile() : undefined;
    return memo(this.standardFiles, file ?? (declaration as NodeHandle).path, () => {
      const { path } = file ?? (declaration as NodeHandle);
      // The name rules most files out with no round trip, but a replacement may have any name.
      const isPossible = this.settings.options.libReplacement || /\/lib\.[^/]*d\.ts$/.test(path);
      return isPossible && this.program.getSourceFileMetadataByPath(path)?.isDefaultLibrary === true;
    });
  }

  /** Asks all the questions in as few round trips as can be. */
  batch<T, R>(items: readonly T[], ask: (item: T) => APIRequestGenerator<R>): R[] {
    const answers: R[][] = [];
    for (let start = 0; start < items.length; start += BATCH_SIZE)
      answers.push(this.api.batch(...items.slice(start, start + BATCH_SIZE).map(ask)) as R[]);
    return answers.flat(1) as R[];
  }

  private fetchExports(modules: TsSymbol[]): void {
    const { checker } = this;
    const lists = this.batch(modules, (module) => checker.getExportsOfModule.gen(module));
    const assigned = modules.map((module) =>
      mayAssignExports(this, module) ? module.getExports().get(EXPORT_EQUALS) : undefined,
    );
    this.prefetchAliases([...lists.flat(), ...assigned]);
    for (const [index, module] of modules.entries()) {
      const entry = (name: string, exported: TsSymbol): ModuleExport => ({
        name,
        exported,
        symbol: this.unalias(exported),
      });
      const named = (lists[index] ?? []).filter(({ name }) => name !== "export=").map((each) => entry(each.name, each));
      const whole = assigned[index];
      this.exports.set(module, whole ? [...named, entry("=", whole)] : named);
    }
  }
}

export function declarationsOf(symbol: MemberSymbol): Node[] {
  if ("nodes" in symbol) return symbol.nodes;
  return symbol.declarations.map((handle) => handle.resolve()).filter((node) => node !== undefined);
}

export function isJavaScript(file: SourceFile): boolean {
  return file.scriptKind === ScriptKind.JS || file.scriptKind === ScriptKind.JSX;
}

function symbolOf(member: MemberSymbol): TsSymbol {
  return "nodes" in member
    ? (member.owner.getProperties().find(({ name }) => name === member.name) as TsSymbol)
    : member;
}

/** Whether the module may have `export =`. Its text rules most out, with no round trip. */
function mayAssignExports(project: Project, { declarations: [file, ...others] }: TsSymbol): boolean {
  if (file?.kind !== SyntaxKind.SourceFile || others.length > 0 || !/\.([cm]?ts|tsx)$/.test(file.path)) return true;
  const text = project.textOf(normalize(file.path));
  return text === undefined || /\bexport\s*[=/]/.test(text);
}
