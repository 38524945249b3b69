import { dirname, join, normalize } from "node:path";
import type { API } from "typescript/sync";
import type { Search } from "../../model/targets.js";
import { groupBy } from "../../shared/collections.js";
import { isGenerated } from "../../shared/generated-files.js";
import { foldersUpFrom, kindOf, portable } from "../../shared/paths.js";
import { error, hasErrors, type Problem, placeAt, warning } from "../../shared/problems.js";
import type { Reader } from "../../shared/reader.js";
import { hasUndecodedName, whyUnreadable } from "../../shared/unreadable.js";
import { quote } from "../data/code.js";
import type { Compiler, ProgramSpec, VirtualFiles } from "./compiler.js";
import {
  canRequireEsModules,
  DEFAULT_OPTIONS,
  hasLegacyDefaults,
  hasSyntheticDefaults,
  translateOptions,
} from "./compiler-options.js";
import { libReplacements } from "./lib-replacements.js";
import { variantsOf } from "./module-suffixes.js";
import { Project, type ProjectSettings } from "./project.js";
import { listsTypeScript, majorOf, oldestOf, unsupportedTypeScript } from "./project-typescript.js";
import { type Tsconfig, Tsconfigs } from "./tsconfigs.js";

const TEST_PATH = /[/._-](tests?|specs?|testing|e2e|mocks?|fixtures?|stories)[/._-]/;

/** Where one search is answered. */
export interface Opened {
  project: Project;
  /** The file to search. For a module or the global scope, one that exists only in memory. */
  file: string;
  /** The file that was asked for, where `moduleSuffixes` sends every import of it to `file`. */
  hiddenFile?: string;
}

export interface Loaded {
  /** By the index of the search. Absent where its file or its tsconfig cannot be read. */
  opened: (Opened | undefined)[];
  problems: Problem[];
  /** The files that the Programs hold, and those that were left out for their header. */
  sources: Set<string>;
}

/** The searches that fall under one tsconfig, and so share a Program. */
interface Group {
  tsconfig: Tsconfig | undefined;
  /** The folder from which the project's own TypeScript is looked for. */
  home: string;
  settings: ProjectSettings;
  /** The files that the Program must hold, whether or not the tsconfig includes them. */
  searched: Set<string>;
  /** As `variantsOf` gives them. */
  variants: Map<string, string>;
}

/** Loads one Program for each tsconfig that the searches fall under, all in one request. */
export function loadProjects(compiler: Compiler, searches: readonly Search[], reader: Reader): Loaded {
  return compiler.disk.record(reader, () => load(compiler, searches, reader));
}

function load(compiler: Compiler, searches: readonly Search[], reader: Reader): Loaded {
  const tsconfigs = new Tsconfigs(compiler.api, reader);
  const virtualFiles: VirtualFiles = new Map();
  const requests = searches.map((search, index) => ({
    tsconfig: tsconfigs.find(search),
    file: fileFor(search, index, virtualFiles),
    defaults: search.defaults ?? [],
  }));
  const readable = requests.filter(({ tsconfig }) => !hasErrors(tsconfig?.problems ?? []));
  const groups = Array.from(
    groupBy(readable, ({ tsconfig }) => tsconfig),
    ([tsconfig, own]) =>
      groupOf(
        tsconfig,
        own.flatMap(({ file, defaults }) => [file, ...defaults]),
        compiler.api,
        reader,
      ),
  );

  compiler.disk.typescript = oldestOf(groups.map(({ home }) => reader.manifests.installed("typescript", home)));
  const programs = groups.length > 0 ? compiler.load(groups.map(specOf), virtualFiles) : [];

  const sources = new Set<string>();
  const problems = [...new Set(requests.flatMap(({ tsconfig }) => tsconfig?.problems ?? []))];
  const loadedBy = new Map<Tsconfig | undefined, { project: Project; variants: Group["variants"] }>();
  const unread = new Set<string>();
  for (const [index, { tsconfig, home, searched, settings, variants }] of groups.entries()) {
    const project = new Project(compiler.api, programs[index] as Project["program"], settings, reader.manifests);
    loadedBy.set(tsconfig, { project, variants });
    problems.push(...unsupportedTypeScript(home, reader));
    const loaded = new Set<string>(project.program.getSourceFileNames());
    const missing = [...new Set([...searched, ...settings.ownFiles])].filter((path) => !loaded.has(portable(path)));
    for (const path of missing) {
      const problem = unreadSource(path, searched.has(path), project);
      if (!problem) continue;
      problems.push(problem);
      unread.add(path);
    }
    for (const path of loaded) if (!virtualFiles.has(path)) sources.add(normalize(path));
    const roots = new Set(settings.ownFiles);
    for (const path of tsconfig?.files ?? []) if (!roots.has(path)) sources.add(path);
    reader.note({ files: missing });
  }

  const opened = requests.map(({ tsconfig, file }): Opened | undefined => {
    const { project, variants } = loadedBy.get(tsconfig) ?? {};
    if (!project || unread.has(file)) return undefined;
    const variant = variants?.get(file);
    return variant ? { project, file: variant, hiddenFile: file } : { project, file };
  });
  return { opened, problems, sources };
}

function groupOf(tsconfig: Tsconfig | undefined, files: string[], api: API, reader: Reader): Group {
  const asked = new Set(files);
  const settings = settingsFor(tsconfig, asked, api, reader);
  const variants = variantsOf(api, settings.options, asked);
  const home = dirname(tsconfig?.path ?? (files[0] as string));
  return { tsconfig, home, settings, variants, searched: new Set([...asked, ...variants.values()]) };
}

function specOf({ tsconfig, searched, settings: { ownFiles, options, libReplacements } }: Group): ProgramSpec {
  const rootFiles = testsLast([...new Set([...ownFiles, ...searched])], dirname(tsconfig?.path ?? ""));
  return { rootFiles, compilerOptions: options, libReplacements };
}

/**
 * The compiler sorts some members and unions by the order in which it met their files. Tests import mocks, so with
 * tests first, that order would change with the mocks that are on the disk.
 */
function testsLast(paths: string[], home: string): string[] {
  const isTest = (path: string): boolean =>
    TEST_PATH.test(portable(path.startsWith(home) ? path.slice(home.length) : path));
  return [...paths.filter((path) => !isTest(path)), ...paths.filter(isTest)];
}

/**
 * The problem of a file that the Program lacks: an error if it is searched, else a warning, since no mock may need it.
 */
function unreadSource(path: string, isSearched: boolean, { program }: Project): Problem | undefined {
  // A tsconfig may list a file that a build has yet to make.
  if (!isSearched && !kindOf(path) && !hasUndecodedName(path)) return undefined;
  const unreadable = whyUnreadable(path);
  // On a disk that ignores case, the compiler may have the file under a name in another case.
  if (!unreadable && (!isSearched || program.getSourceFileMetadata(path))) return undefined;
  const { cause, fix } = unreadable ?? {
    cause: "the compiler could not load it",
    fix: "Check that it is a source file",
  };
  const message = `This file cannot be read: ${cause}.`;
  return isSearched
    ? error(placeAt(path), message, `${fix}, or add it to \`exclude\`.`)
    : warning(placeAt(path), message, `${fix}, or leave it out of the tsconfig.`);
}

/** An import in a file of the project's own resolves a module just as the project does. */
function fileFor({ origin }: Search, index: number, virtualFiles: VirtualFiles): string {
  if (origin.kind === "file") return origin.path;
  const path = join(origin.from, `mocker-entry-${index}.virtual.ts`).replaceAll("\\", "/");
  virtualFiles.set(
    path,
    origin.kind === "module" ? `export type * from ${quote(origin.specifier)};\n` : "export {};\n",
  );
  return path;
}

function settingsFor(tsconfig: Tsconfig | undefined, searched: Set<string>, api: API, reader: Reader): ProjectSettings {
  const written = tsconfig?.options ?? DEFAULT_OPTIONS;
  const installed = tsconfig && reader.manifests.installed("typescript", dirname(tsconfig.path));
  const version = installed?.version;
  const major = majorOf(installed);
  const isLegacy = hasLegacyDefaults(written, major);
  const hasCompiler = tsconfig && major !== undefined && (major < 7 || listsTypeScript(dirname(tsconfig.path), reader));
  const options = translateOptions(written, isLegacy, hasCompiler ?? false);
  const libs = tsconfig && options.libReplacement ? libReplacements(api, dirname(tsconfig.path), reader) : {};
  options.libReplacement = Object.keys(libs).length > 0;
  // `@types` is looked for from the tsconfig, and with none would be from wherever mocker was started.
  if (!tsconfig) options.typeRoots = [...new Set([...searched].flatMap((path) => typeRootsAbove(path, reader)))];
  if ([...searched].some((path) => /\.[cm]?jsx?$/.test(path))) options.allowJs = true;
  // Old mocks would double the files to parse, and nothing in them is of use.
  const ownFiles = [...(tsconfig?.files ?? searched)].filter((path) => searched.has(path) || !isGenerated(path));
  return {
    tsconfig: tsconfig?.path,
    options,
    libReplacements: libs,
    ownFiles,
    hasSyntheticDefaults: hasSyntheticDefaults(written, isLegacy),
    canRequireEsModules: canRequireEsModules(written, version),
    compilerVersion: version,
    isLargest: tsconfig?.isLargest ?? false,
  };
}

/** Those that exist, nearest first. */
function typeRootsAbove(path: string, reader: Reader): string[] {
  return foldersUpFrom(dirname(path))
    .map((folder) => join(folder, "node_modules/@types"))
    .filter((root) => reader.kindOf(root));
}
