import { posix } from "node:path";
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

/** Whether the options use what TypeScript 7 has dropped, and so were written for an older one. */
export function usesRemovedOptions(options: CompilerOptions): boolean {
  const isBeforeEs2015 = options.target !== undefined && options.target < ScriptTarget.ES2015;
  return isBeforeEs2015 || options.baseUrl !== undefined || resolvesWithoutExports(options, false);
}

/**
 * The options under which version 7 sees the types that the project's own compiler sees. `isLegacy` says that this is
 * older than version 6, whose defaults differ.
 */
export function translateOptions(options: CompilerOptions, isLegacy: boolean): RawCompilerOptions {
  const {
    baseUrl: _baseUrl,
    outFile: _outFile,
    esModuleInterop: _interop,
    allowSyntheticDefaultImports: _default,
    ...kept
  } = options;
  const translated: RawCompilerOptions = { ...kept, ...READING_ONLY, paths: absolutePaths(options) };
  translated.types ??= ["*"];
  translated.jsx ??= JsxEmit.Preserve;
  if (isLegacy) translated.strict ??= false;
  if (options.target !== undefined && options.target < ScriptTarget.ES2015) translated.target = ScriptTarget.ES2015;
  if (resolvesWithoutExports(options, isLegacy)) {
    translated.moduleResolution = ModuleResolutionKind.Bundler;
    translated.resolvePackageJsonExports = false;
    translated.module =
      options.module === undefined || options.module < ModuleKind.ES2015 ? ModuleKind.CommonJS : options.module;
  }
  return translated;
}

/** Whether `import X from "m"` reaches what `m` assigns to `export =`. */
export function hasSyntheticDefaults(options: CompilerOptions, isLegacy: boolean): boolean {
  const isImplied = !isLegacy || isNodeModule(options) || options.module === ModuleKind.Preserve;
  const isBundler = options.moduleResolution === ModuleResolutionKind.Bundler;
  return options.allowSyntheticDefaultImports ?? (isBundler || (options.esModuleInterop ?? isImplied));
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
  return isLegacy && !isNodeModule(options) && options.module !== ModuleKind.Preserve;
}

/** `paths` with no need of a base, and with `baseUrl` as the pattern that catches the rest. */
function absolutePaths({ baseUrl, paths }: CompilerOptions): Record<string, string[]> | undefined {
  if (baseUrl === undefined) return paths;
  const absolute = (path: string): string => (/^(\/|[a-z]:)/i.test(path) ? path : posix.join(baseUrl, path));
  const entries = Object.entries({ ...paths, "*": [...(paths?.["*"] ?? []), "*"] });
  return Object.fromEntries(entries.map(([pattern, targets]) => [pattern, targets.map(absolute)]));
}
