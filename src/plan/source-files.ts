import { type Dirent, readdirSync } from "node:fs";
import { dirname, isAbsolute, join, relative, resolve } from "node:path";
import picomatch from "picomatch";
import { globSync } from "tinyglobby";
import type { Setting } from "../config/config.js";
import { compareText, groupBy } from "../shared/collections.js";
import { isGenerated } from "../shared/generated-files.js";
import { memoized } from "../shared/memo.js";
import { foldersUpFrom, isAtOrUnder, kindOf, portable, realPath, relativePath, withSlashes } from "../shared/paths.js";
import { toPattern } from "../shared/pattern.js";
import { error, warning } from "../shared/problems.js";
import { code } from "../shared/quote.js";
import { isTestFile, SOURCE_EXTENSION, TYPESCRIPT_GLOB } from "../shared/source-files.js";
import { attempt } from "../shared/system-error.js";
import { whyUnreadable } from "../shared/unreadable.js";
import type { Package } from "./packages.js";
import type { Planning } from "./planning.js";

/** Knows which files belong to a package. */
export class SourceFiles {
  readonly isGenerated = memoized(isGenerated);
  /** For each list of patterns, the indexes of those that have matched a path. */
  private readonly matched = memoized((_setting: Setting<string[]>) => new Set<number>());

  /** Why the package's rules leave a file out, if they do. */
  readonly exclusionBy: (owner: Package) => (path: string) => string | undefined = memoized((owner: Package) => {
    const { key, settings } = owner;
    const isExcluded = settings.exclude && globMatcher(settings.exclude, this.matched(settings.exclude));
    const isInExcludedFolder = this.folderMatcher(owner);
    return memoized((path: string) => {
      if (key.kind === "file" && path === key.path) return undefined;
      // Both are tried, so that each notes its matches.
      const [byGlob, byFolder] = [isExcluded?.(path), isInExcludedFolder(dirname(path))];
      if (byGlob) return "its file matches `exclude`";
      if (byFolder) return "its folder matches `exclude-subpkg-regex`";
      if (key.kind !== "file" && isTestFile(path)) return "it is in a test file";
      // What a listed sub-folder leaves out, its parent must not take instead.
      const subPackage = owner.subPackages.find((each) => covers(each, path));
      if (subPackage) return this.exclusionBy(subPackage)(path);
      return this.isGenerated(path) ? "mocker wrote it" : undefined;
    });
  });

  constructor(private readonly planning: Planning) {}

  /** The files of a key that is a file, a folder or a glob, sorted. Undefined where its folder cannot be read. */
  of(owner: Package): string[] | undefined {
    const { key, settings } = owner;
    if (key.kind === "module" || key.kind === "global") return [];
    if (key.kind === "file") return [key.path];
    const pattern = key.kind === "glob" ? key.pattern : `${settings.recursive?.value ? "**/" : ""}${TYPESCRIPT_GLOB}`;
    const exclusion = this.exclusionBy(owner);
    const unreadable = kindOf(key.path) && whyUnreadable(key.path);
    if (unreadable) {
      const message = `The folder of the package ${code(owner.entry.key)} cannot be read: ${unreadable.cause}.`;
      this.planning.problems.push(error(owner.entry.place, message, `${unreadable.fix}.`));
      return undefined;
    }
    // The glob would pass over a sub-folder that it cannot list in silence.
    const list = (folder: string, options: { withFileTypes: true }): Dirent[] => {
      this.planning.reader.note({ folders: [resolve(folder)] });
      const entries = attempt(() => readdirSync(folder, options));
      if (!entries && resolve(folder) !== key.path) this.warnOfUnlisted(resolve(folder), owner);
      return entries ?? [];
    };
    const fs = { readdirSync: list as typeof readdirSync };
    const paths = globSync(pattern, { cwd: key.path, ignore: ["**/node_modules/**"], expandDirectories: false, fs })
      .filter((path) => SOURCE_EXTENSION.test(path))
      .map((path) => resolve(key.path, path))
      .filter((path) => !exclusion(path));
    return withoutSecondNames(paths, key.path);
  }

  /** Whether this pattern of `exclude` or `exclude-subpkg-regex` has matched any path that was tried so far. */
  hasMatched(setting: Setting<string[]>, index: number): boolean {
    return this.matched(setting).has(index);
  }

  private warnOfUnlisted(folder: string, owner: Package): void {
    const unreadable = whyUnreadable(folder);
    if (!unreadable || this.exclusionBy(owner)(join(folder, "index.ts"))) return;
    const name = relativePath(this.planning.config.dir, folder);
    const message = `The folder ${name} was not searched, because it cannot be read: ${unreadable.cause}.`;
    this.planning.problems.push(warning(owner.entry.place, message, `${unreadable.fix}, or add it to \`exclude\`.`));
  }

  /** A pattern is tried on each sub-folder's path from the config, and from the package. */
  private folderMatcher({ key, settings }: Package): (folder: string) => boolean {
    const setting = settings["exclude-subpkg-regex"];
    if (!setting?.value.length || !(key.kind === "folder" || key.kind === "glob")) return () => false;
    const patterns = setting.value.map((source) => toPattern(source, setting.place));
    const starts = [this.planning.config.dir, key.path];
    return memoized((folder: string) => {
      const paths = foldersUpFrom(folder)
        .filter((each) => each !== key.path && isAtOrUnder(each, key.path))
        .flatMap((each) => starts.map((start) => relativePath(start, each)));
      const matching = [...patterns.entries()].filter(([, pattern]) => paths.some((path) => pattern.test(path)));
      for (const [index] of matching) this.matched(setting).add(index);
      return matching.length > 0;
    });
  }
}

/** Keeps one path for a file that links give several: the path with no link in it, or else the first. */
function withoutSecondNames(paths: string[], root: string): string[] {
  const realRoot = realPath(root);
  return [...groupBy(paths, realPath)]
    .map(([real, names]) => names.find((name) => resolve(realRoot, relative(root, name)) === real) ?? names[0])
    .sort((first, second) => compareText(portable(first), portable(second)));
}

function covers({ key, settings }: Package, file: string): boolean {
  return (
    key.kind === "folder" && (settings.recursive?.value ? isAtOrUnder(file, key.path) : dirname(file) === key.path)
  );
}

/** As in .gitignore: a glob with no folder applies in every folder, a folder takes its files along, and `!` takes back. */
function globMatcher(exclude: Setting<string[]>, matched: Set<number>): (path: string) => boolean {
  const rules = exclude.value.map((written, index) => {
    const isException = /^![^(]/.test(written);
    const trimmed = withSlashes(written.slice(Number(isException))).replace(/(?<=.)\/+$/, "");
    const relative = isAbsolute(trimmed) ? relativePath(exclude.base, trimmed) : trimmed;
    const glob = relative.includes("/") ? relative : `**/${relative}`;
    return { index, isException, matches: picomatch([glob, `${glob}/**`], { dot: true }) };
  });
  return (path) => {
    const relative = relativePath(exclude.base, path);
    // `**` does not cross `..`, and a package may lie outside the config's folder.
    const forms = [relative, relative.replace(/^(\.\.\/)+/, "outside/")];
    const matching = rules.filter(({ matches }) => forms.some((each) => matches(each)));
    for (const { index } of matching) matched.add(index);
    return matching.at(-1)?.isException === false;
  };
}
