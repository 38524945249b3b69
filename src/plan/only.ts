import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import type { Settings } from "../config/config.js";
import { TemplatedValueError } from "../config/expression.js";
import { mocksOf, templateOf } from "../config/merge.js";
import { isAtOrUnder, kindOf, relativePath } from "../config/paths.js";
import { templated, type Variable } from "../config/templated.js";
import { error, warning } from "../problems.js";
import { sourcesOf } from "./files.js";
import type { Outputs } from "./output.js";
import type { Package } from "./packages.js";
import type { PlannedFile } from "./planned.js";
import { memoized, type Planning } from "./planning.js";
import type { SearchOptions } from "./searches.js";
import type { SourceFiles } from "./source-files.js";

/** The files that hold a mock whose source or output is at or under one of the paths. Each stays whole. */
export function keepOnly(
  files: PlannedFile[],
  only: readonly string[],
  planning: Planning,
  isComplete: boolean,
): PlannedFile[] {
  const used = new Set<string>();
  const kept = files.filter(({ path, mocks }) => {
    const paths = [path, ...mocks.flatMap((mock) => sourcesOf(mock.target))];
    const matches = only.filter((wanted) => paths.some((each) => isAtOrUnder(each, wanted)));
    for (const match of matches) used.add(match);
    return matches.length > 0;
  });
  for (const path of only.filter((each) => isComplete && !used.has(each))) {
    const name = relativePath(planning.config.dir, path);
    const fix = "Give the path of a source file, a mock, or a folder of either. `mocker list` shows them.";
    planning.problems.push(
      kindOf(path)
        ? warning(undefined, `\`--only\` names ${name}, where no mock or source of one is.`, fix)
        : error(undefined, `\`--only\` names ${name}, which does not exist, and no mock would go there.`, fix),
    );
  }
  return kept;
}

/** Any way for a file to export what another declares. It errs towards yes. */
const PASSES_ON =
  /\bexport\b\s*(type\s*)?([*{=/]|import\b|default\s+(?!(abstract\s+)?class\b|interface\b|(async\s+)?function\b))/;

const NAME_VARIABLE = /^(InterfaceName|MockName|StructName)/;

/**
 * Tells which files can be left unsearched when `only` names plain source files. A file matters if its mocks may go to
 * a folder that a mock of those files goes to, or if it passes types on. Where that cannot be told, every file matters.
 */
export function narrowing(
  only: readonly string[],
  packages: Package[],
  { files, outputs, planning }: { files: SourceFiles; outputs: Outputs; planning: Planning },
): SearchOptions["matters"] {
  const everyFile = (): boolean => true;
  const isPlain = memoized((path: string) => /\.([cm]?ts|tsx)$/.test(path) && !mayPassOn(path));
  if (!only.every((path) => isPlain(path) && !files.isGenerated(path))) return everyFile;
  const uses = packages.flatMap((owner) =>
    [
      owner.settings,
      ...owner.entry.interfaces.flatMap((entry) => mocksOf(entry, owner.settings).map((each) => each.settings)),
    ].map((settings) => ({ owner, settings })),
  );
  // With `force-file-write`, a path that mocker did not write may still be an output.
  if (uses.some(({ settings }) => settings["force-file-write"]?.value)) return everyFile;
  const configDir = planning.config.dir;

  /** The folder of every mock of a type that `file` declares, if the type's name has no bearing on it. */
  const folderOf = (file: string, { key }: Package, settings: Settings): string | undefined => {
    const module = key.kind === "module" ? key.specifier : key.kind === "global" ? "globalThis" : undefined;
    const template = settings.template?.value ?? templateOf(settings);
    const defaults = outputs.defaults(template, module !== undefined);
    const [dir, filename] = [settings.dir?.value ?? defaults.dir, settings.filename?.value ?? defaults.filename];
    const hasVariable = (text: string, pattern: RegExp): boolean =>
      [...templated(text).variables].some((name: Variable) => pattern.test(name));
    if (
      hasVariable(dir, NAME_VARIABLE) ||
      /[\\/]|env/i.test(filename) ||
      hasVariable(filename, /Dir|Path|File$|Template/)
    ) {
      return undefined;
    }
    try {
      const expanded = outputs.expand(dir, { name: "", mockName: "", file, module, configDir, template });
      return resolve(settings.dir?.base ?? configDir, expanded)
        .normalize()
        .toLowerCase();
    } catch (cause) {
      if (cause instanceof TemplatedValueError) return undefined;
      throw cause;
    }
  };

  const folders = new Set(only.flatMap((path) => uses.map(({ owner, settings }) => folderOf(path, owner, settings))));
  if (folders.has(undefined)) return everyFile;
  // A file's types may go by the settings of any package that reaches it, and all of those must see it.
  const matters = memoized(
    (file: string) =>
      !isPlain(file) ||
      uses.some(({ owner, settings }) => mayReach(owner, file) && folders.has(folderOf(file, owner, settings))),
  );
  return (file) => only.includes(file) || matters(file);
}

function mayReach({ key }: Package, file: string): boolean {
  return "path" in key && isAtOrUnder(file, key.path);
}

function mayPassOn(path: string): boolean {
  try {
    const text = readFileSync(path, "utf8");
    return text.includes("\0") || PASSES_ON.test(text);
  } catch {
    return true;
  }
}
