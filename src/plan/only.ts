import { resolve } from "node:path";
import type { Settings } from "../config/config.js";
import { TemplatedValueError } from "../config/expressions/error.js";
import { templated } from "../config/expressions/templated.js";
import { mocksOf } from "../config/merge.js";
import { DEFAULTS } from "../config/schema/defaults.js";
import type { PlannedFile } from "../model/planned.js";
import { groupBy } from "../shared/collections.js";
import { fileIdentity } from "../shared/file-identity.js";
import { memoized } from "../shared/memo.js";
import { isAtOrUnder, kindOf, relativePath } from "../shared/paths.js";
import { error, type Problem, warning } from "../shared/problems.js";
import type { Reader } from "../shared/reader.js";
import { mayHoldDirective, TYPESCRIPT_FILE } from "../shared/source-files.js";
import { attempt } from "../shared/system-error.js";
import { sourcesOf } from "./files.js";
import type { MockEntry } from "./mocks.js";
import type { OutputLocator } from "./output-locator.js";
import type { Package } from "./packages.js";
import type { Planning } from "./planning.js";
import type { SearchOptions } from "./searches.js";
import type { SourceFiles } from "./source-files.js";

/** The files that hold a mock whose source or output is at or under one of the paths, or a file that asks for it. Each stays whole. */
export function keepOnly(
  files: PlannedFile[],
  entries: readonly MockEntry[],
  only: readonly string[],
  planning: Planning,
  isComplete: boolean,
): { files: PlannedFile[]; unmatched: Map<string, Problem> } {
  const used = new Set<string>();
  const byPath = groupBy(entries, ({ path }) => path);
  const kept = files.filter(({ path }) => {
    const own = byPath.get(path) ?? [];
    const paths = [path, ...own.flatMap(({ mock, askers = [] }) => [...sourcesOf(mock.target), ...askers])];
    const matches = only.filter((wanted) => paths.some((each) => isAtOrUnder(each, wanted)));
    for (const match of matches) used.add(match);
    return matches.length > 0;
  });
  const unmatched = new Map<string, Problem>();
  for (const path of only.filter((each) => isComplete && !used.has(each))) {
    const name = relativePath(planning.config.dir, path);
    const fix = "Give the path of a source file, a mock, or a folder of either. `mocker list` shows them.";
    unmatched.set(
      path,
      kindOf(path)
        ? warning(undefined, `\`--only\` names ${name}, where no mock or source of one is.`, fix)
        : error(undefined, `\`--only\` names ${name}, which does not exist, and no mock would go there.`, fix),
    );
  }
  planning.problems.push(...unmatched.values());
  return { files: kept, unmatched };
}

/** Any way for a file to export what another declares. A false match only costs time. */
const RE_EXPORTS =
  /\bexport\b\s*(type\s*)?([*{=/]|import\b|default\s+(?!(abstract\s+)?class\b|interface\b|(async\s+)?function\b))/;

/** The settings that decide a mock's folder. */
interface Route {
  dir: string;
  base: string;
  filename: string;
  template: string;
  module: string | undefined;
  /** It belongs to a folder or a glob, which another key may outrank. */
  isBroad: boolean;
}

/**
 * Tells which files can be left unsearched when `only` names plain source files. A file matters if its mocks may go to
 * a folder that a mock of those files goes to, or if it re-exports types. Where that cannot be told, every file matters.
 */
export function filesThatMatter(
  only: readonly string[],
  packages: Package[],
  { files, outputs, planning }: { files: SourceFiles; outputs: OutputLocator; planning: Planning },
): SearchOptions["matters"] {
  const everyFile = (): boolean => true;
  const isPlain = (path: string): boolean => TYPESCRIPT_FILE.test(path) && !mayLeadElsewhere(path, planning.reader);
  if (!only.every((path) => isPlain(path) && !files.isGenerated(path))) return everyFile;
  // A harness imports the mocks of other files, and a builder may share their shapes.
  if (packages.some((owner) => planning.models.neededIn(owner).length > 0)) return everyFile;
  // With `force-file-write`, a path that mocker did not write may still be an output.
  if (packages.flatMap(settingsIn).some((settings) => settings["force-file-write"]?.value)) return everyFile;

  const configDir = planning.config.dir;
  const all = packages.flatMap((owner) => settingsIn(owner).map((each) => routeOf(owner, each, outputs, configDir)));
  const routes = [...groupBy(all, (route) => JSON.stringify(route)).values()].map(([route]) => route);
  if (!routes.every(dependsOnlyOnFile)) return everyFile;
  const identityOf = fileIdentity();
  const folderOf = (file: string, { dir, base, module, template }: Route): string | undefined => {
    try {
      const expanded = outputs.expand(dir, { name: "", mockName: "", file, module, configDir, template });
      return identityOf(resolve(base, expanded));
    } catch (cause) {
      if (cause instanceof TemplatedValueError) return undefined;
      throw cause;
    }
  };
  const folders = new Set(only.flatMap((path) => routes.map((route) => folderOf(path, route))));
  const broad = routes.filter((route) => route.isBroad);
  const matters = memoized(
    (file: string) => broad.some((route) => folders.has(folderOf(file, route))) || !isPlain(file),
  );
  return (file, owner) => owner.key.kind === "file" || matters(file);
}

function settingsIn({ entry, settings }: Package): Settings[] {
  return [settings, ...entry.interfaces.flatMap((listing) => mocksOf(listing, settings).map((mock) => mock.settings))];
}

function routeOf({ key }: Package, settings: Settings, outputs: OutputLocator, configDir: string): Route {
  const module = key.kind === "module" ? key.specifier : key.kind === "global" ? "globalThis" : undefined;
  const template = settings.template?.value ?? DEFAULTS.template;
  const defaults = outputs.defaults(template, module !== undefined);
  return {
    dir: settings.dir?.value ?? defaults.dir,
    base: settings.dir?.base ?? configDir,
    filename: settings.filename?.value ?? defaults.filename,
    template,
    module,
    isBroad: key.kind === "folder" || key.kind === "glob",
  };
}

/** The type's name has no bearing on `dir`, and `filename` cannot lead to another folder. */
function dependsOnlyOnFile({ dir, filename }: Route): boolean {
  const uses = (text: string, pattern: RegExp): boolean =>
    [...templated(text).variables].some((name) => pattern.test(name));
  const mayHoldSlash = /[\\/]|env|readFile|printf/i.test(filename) || uses(filename, /Dir|Path|File$|Template/);
  return !mayHoldSlash && !uses(dir, /^(InterfaceName|MockName|StructName)/);
}

/** A re-export brings in the types of another folder, and a directive may send a mock to one. */
function mayLeadElsewhere(path: string, reader: Reader): boolean {
  const text = attempt(() => reader.text(path));
  return text === undefined || RE_EXPORTS.test(text) || mayHoldDirective(text);
}
