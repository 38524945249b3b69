import { dirname, join } from "node:path";
import { globSync } from "tinyglobby";
import { unignoredFiles } from "../../edit/user-files/git.js";
import { compareText, groupBy } from "../../shared/collections.js";
import { readHeader } from "../../shared/header.js";
import { memoized } from "../../shared/memo.js";
import { foldersUpFrom, isAtOrUnder, isInNodeModules, realPath } from "../../shared/paths.js";
import type { Reader } from "../../shared/reader.js";
import { BUILD_FOLDERS, SOURCE_EXTENSION } from "../../shared/source-files.js";
import { LIBRARY_NAMES, type LibraryName } from "./proxy-libraries.js";

/** What a project with no git repository would have git ignore. */
const NOT_SOURCES = ["node_modules", ".git", ...BUILD_FOLDERS].map((name) => `**/${name}/**`);

/** The package that `cwd` is in, or the whole of its repository's workspace: one package's helper may serve another. */
export function workspaceRoot(cwd: string, reader: Reader): string {
  const folders = foldersUpFrom(cwd);
  const inRepository = folders.slice(0, folders.findIndex((folder) => reader.kindOf(join(folder, ".git"))) + 1);
  const top = inRepository.findLast((folder) => reader.kindOf(join(folder, "package.json")));
  return top ?? reader.manifests.nearest(cwd)?.dir ?? cwd;
}

/** The source files under a folder, with their texts. */
export class ProjectTexts {
  readonly texts = new Map<string, string>();

  constructor(
    root: string,
    private readonly reader: Reader,
  ) {
    const all = unignoredFiles(root) ?? globSync("**", { cwd: root, dot: true, absolute: true, ignore: NOT_SOURCES });
    const sources = all.filter((path) => SOURCE_EXTENSION.test(path) && !isInNodeModules(path, root)).sort(compareText);
    // A file that links lead to is edited once, under its own name if it has that here.
    for (const [real, names] of groupBy(sources, realPath)) {
      const path = names.find((name) => name === real) ?? names[0];
      const text = reader.text(path);
      if (text !== undefined && !readHeader(text, path)) this.texts.set(path, text);
    }
  }

  /** The libraries that a file imports or loads itself. */
  readonly librariesOf = memoized((path: string): LibraryName[] =>
    LIBRARY_NAMES.filter((name) =>
      new RegExp(`(\\bfrom|\\bimport|\\()\\s*["'\`]${name}["'\`/]`).test(this.texts.get(path) ?? ""),
    ),
  );

  pathsWith(words: RegExp): string[] {
    return [...this.texts].flatMap(([path, text]) => (words.test(text) ? [path] : []));
  }

  /** Whether a file of this one's package, or of one that holds it, changes the library's global settings. */
  configures(library: LibraryName, path: string): boolean {
    return this.configuringFolders(library).some((folder) => isAtOrUnder(path, folder));
  }

  private readonly configuringFolders = memoized((library: LibraryName): string[] =>
    this.pathsWith(/MockExtended\s*\.\s*configure\b/)
      .filter((path) => this.librariesOf(path).includes(library))
      .map((path) => this.reader.manifests.owner(dirname(path))?.dir ?? dirname(path)),
  );
}
