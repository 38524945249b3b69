import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import type { Search } from "../../model/targets.js";
import { isGenerated } from "../../shared/generated-files.js";
import type { Manifests } from "../../shared/manifests.js";
import { memo } from "../../shared/memo.js";
import { foldersUpFrom } from "../../shared/paths.js";
import type { Problem } from "../../shared/problems.js";
import type { Reader } from "../../shared/reader.js";
import { quote } from "../data/code.js";
import type { Compiler, ProgramSpec, VirtualFiles } from "./compiler.js";
import {
  canRequireEsModules,
  DEFAULT_OPTIONS,
  hasSyntheticDefaults,
  translateOptions,
  usesRemovedOptions,
} from "./compiler-options.js";
import { Project, type ProjectSettings } from "./project.js";
import { type Tsconfig, Tsconfigs } from "./tsconfigs.js";

/** Where one search is answered. */
export interface Opened {
  project: Project;
  /** The file to search. For a module or the global scope, one that exists only in memory. */
  file: string;
}

export interface Loaded {
  /** By the index of the search. Absent where its tsconfig is broken. */
  opened: (Opened | undefined)[];
  problems: Problem[];
}

/** Loads one Program for each tsconfig that the searches fall under, all in one request. */
export function loadProjects(compiler: Compiler, searches: readonly Search[], reader: Reader): Loaded {
  const { manifests } = reader;
  const tsconfigs = new Tsconfigs(compiler.api, reader);
  const virtualFiles: VirtualFiles = new Map();
  const groups = new Map<Tsconfig | undefined, Set<string>>();
  const requests = searches.map((search, index) => {
    const tsconfig = tsconfigs.find(search);
    const file = fileFor(search, index, virtualFiles);
    if (!tsconfig?.problems.length) memo(groups, tsconfig, () => new Set()).add(file);
    return { tsconfig, file };
  });

  const settings = [...groups].map(([tsconfig, files]) => settingsFor(tsconfig, files, manifests));
  const specs = [...groups.values()].map((files, index): ProgramSpec => {
    const { ownFiles, options } = settings[index] as ProjectSettings;
    return { rootFiles: [...new Set([...ownFiles, ...files])], compilerOptions: options };
  });
  const programs = specs.length > 0 ? compiler.load(specs, virtualFiles) : [];
  reader.note({
    files: programs.flatMap((program) => program.getSourceFileNames()).filter((path) => !virtualFiles.has(path)),
    trees: settings.flatMap(({ options }) => options.typeRoots ?? []),
  });
  const keys = [...groups.keys()];
  const projects = new Map(
    programs.map((program, index) => [
      keys[index],
      new Project(compiler.api, program, settings[index] as ProjectSettings, manifests),
    ]),
  );

  return {
    opened: requests.map(({ tsconfig, file }) => {
      const project = projects.get(tsconfig);
      return project && { project, file };
    }),
    problems: [...new Set(requests.flatMap(({ tsconfig }) => tsconfig?.problems ?? []))],
  };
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

function settingsFor(tsconfig: Tsconfig | undefined, searched: Set<string>, manifests: Manifests): ProjectSettings {
  const written = tsconfig?.options ?? DEFAULT_OPTIONS;
  const version = tsconfig && manifests.installed("typescript", dirname(tsconfig.path))?.version;
  const isLegacy = usesRemovedOptions(written) || Number.parseInt(version ?? "", 10) < 6;
  const options = translateOptions(written, isLegacy);
  // `@types` is looked for from the tsconfig, and with none would be from wherever mocker was started.
  if (!tsconfig) options.typeRoots = [...new Set([...searched].flatMap(typeRootsAbove))];
  if ([...searched].some((path) => /\.[cm]?jsx?$/.test(path))) options.allowJs = true;
  // Old mocks would double the files to parse, and nothing in them is of use.
  const ownFiles = [...(tsconfig?.files ?? searched)].filter((path) => searched.has(path) || !isGenerated(path));
  return {
    options,
    ownFiles,
    hasSyntheticDefaults: hasSyntheticDefaults(written, isLegacy),
    canRequireEsModules: canRequireEsModules(written, version),
    isGuessed: !tsconfig,
  };
}

/** Those that exist, nearest first. */
function typeRootsAbove(path: string): string[] {
  return foldersUpFrom(dirname(path))
    .map((folder) => join(folder, "node_modules/@types"))
    .filter((root) => existsSync(root));
}
