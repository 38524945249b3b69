import { posix, resolve } from "node:path";
import {
  type CompilerOptions as CurrentOptions,
  JsxEmit,
  ModuleKind,
  ModuleResolutionKind,
  type RawCompilerOptions,
  ScriptTarget,
} from "typescript/sync";

/** A parsed tsconfig still holds the options that version 7 has dropped, though its types do not say so. */
export interface CompilerOptions extends CurrentOptions {
  baseUrl?: string;
  /** The folder of the tsconfig that has `paths`. */
  pathsBasePath?: string;
  outFile?: string;
  esModuleInterop?: boolean;
  allowSyntheticDefaultImports?: boolean;
}

/** For a project with no tsconfig: what accepts the most code. */
export const DEFAULT_OPTIONS: CompilerOptions = {
  strict: true,
  target: ScriptTarget.ESNext,
  module: ModuleKind.Preserve,
  moduleResolution: ModuleResolutionKind.Bundler,
  allowJs: true,
};

/** Loading a Program is for reading types, so nothing that only reports or emits applies. */
const READING_ONLY: RawCompilerOptions = {
  noEmit: true,
  noCheck: false,
  skipLibCheck: true,
  noUnusedLocals: false,
  noUnusedParameters: false,
  allowImportingTsExtensions: true,
  composite: false,
  declaration: false,
  isolatedDeclarations: false,
  erasableSyntaxOnly: false,
};

/** Values that version 7 still parses, but has no names for. */
const [CLASSIC, NODE10] = [1, 2] as number[];

/**
 * Whether the tsconfig is read with the defaults of TypeScript 5, which version 6 changed. `major` is that of the project's
 * own compiler. With none, or with version 7, an option that 7 has dropped decides.
 */
export function hasLegacyDefaults(options: CompilerOptions, major: number | undefined): boolean {
  if (major !== undefined && major < 7) return major < 6;
  const usesDropped =
    isBeforeEs2015(options) || options.baseUrl !== undefined || resolvesWithoutExports(options, false);
  // Version 6 takes those options only with this value, which version 5 rejects.
  return usesDropped && options.ignoreDeprecations !== "6.0";
}

/**
 * The options under which version 7 sees the types that the project's own compiler sees. `isLegacy` is as
 * `hasLegacyDefaults` says, and `hasCompiler` is false where the project has no TypeScript of its own.
 */
export function translateOptions(
  options: CompilerOptions,
  isLegacy: boolean,
  hasCompiler: boolean,
): RawCompilerOptions {
  const {
    baseUrl: _baseUrl,
    outFile: _outFile,
    esModuleInterop: _interop,
    allowSyntheticDefaultImports: _default,
    ...kept
  } = options;
  const translated: RawCompilerOptions = { ...kept, ...READING_ONLY, paths: absolutePaths(options) };
  // From version 6, a package of `@types` adds its globals only if `types` lists it.
  translated.types ??= isLegacy || !hasCompiler ? ["*"] : [];
  translated.jsx ??= JsxEmit.Preserve;
  translated.strict ??= !isLegacy;
  translated.libReplacement ??= isLegacy;
  if (isBeforeEs2015(options)) translated.target = ScriptTarget.ES2015;
  if (options.target === undefined ? isLegacy : isBeforeEs2015(options)) translated.module ??= ModuleKind.CommonJS;
  if (resolvesWithoutExports(options, isLegacy)) {
    translated.moduleResolution = ModuleResolutionKind.Bundler;
    translated.resolvePackageJsonExports = false;
    if (hasDroppedModule(options)) translated.module = ModuleKind.CommonJS;
  }
  return translated;
}

/** Whether `import X from "m"` reaches what `m` assigns to `export =`. */
export function hasSyntheticDefaults(options: CompilerOptions, isLegacy: boolean): boolean {
  if (options.allowSyntheticDefaultImports !== undefined || !isLegacy)
    return options.allowSyntheticDefaultImports ?? true;
  const isImplied = isNodeModule(options) || options.module === ModuleKind.Preserve;
  return options.moduleResolution === ModuleResolutionKind.Bundler || (options.esModuleInterop ?? isImplied);
}

/** Whether a CommonJS file may import an ES module. `version` is that of the project's own TypeScript. */
export function canRequireEsModules({ module }: CompilerOptions, version: string | undefined): boolean {
  return module === ModuleKind.NodeNext
    ? !/^(4|5\.[0-7])\./.test(version ?? "")
    : module !== ModuleKind.Node16 && module !== ModuleKind.Node18;
}

/** Whether files are ES modules or CommonJS by Node's own rules. */
export function isNodeModule({ module }: Pick<CompilerOptions, "module">): boolean {
  return module !== undefined && module >= ModuleKind.Node16 && module <= ModuleKind.NodeNext;
}

function resolvesWithoutExports(options: CompilerOptions, isLegacy: boolean): boolean {
  if (options.moduleResolution !== undefined) return [CLASSIC, NODE10].includes(options.moduleResolution);
  return hasDroppedModule(options) || (isLegacy && !isNodeModule(options) && options.module !== ModuleKind.Preserve);
}

function isBeforeEs2015({ target }: CompilerOptions): boolean {
  return target !== undefined && target < ScriptTarget.ES2015;
}

/** `none`, `amd`, `umd` and `system`, which resolve as `classic` unless told otherwise. */
function hasDroppedModule({ module }: CompilerOptions): boolean {
  return module !== undefined && module !== ModuleKind.CommonJS && module < ModuleKind.ES2015;
}

/** `paths` with no need of a base, and with `baseUrl` as the pattern that catches the rest. */
function absolutePaths({ baseUrl, paths }: CompilerOptions): Record<string, string[]> | undefined {
  if (baseUrl === undefined) return paths;
  const absolute = (path: string): string => (/^(\/|[a-z]:)/i.test(path) ? path : posix.join(baseUrl, path));
  const entries = Object.entries({ ...paths, "*": [...(paths?.["*"] ?? []), "*"] });
  return Object.fromEntries(entries.map(([pattern, targets]) => [pattern, targets.map(absolute)]));
}

/** `paths` as absolute paths of this system, with `baseUrl` as `*`. `dir` is the tsconfig's folder. */
export function aliasesOf(options: CompilerOptions, dir: string): Record<string, string[]> {
  const base = options.pathsBasePath ?? dir;
  const entries = Object.entries(absolutePaths(options) ?? {});
  return Object.fromEntries(entries.map(([pattern, targets]) => [pattern, targets.map((each) => resolve(base, each))]));
}
