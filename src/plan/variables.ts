import { isBuiltin } from "node:module";
import { basename, dirname, join } from "node:path";
import type { Variable } from "../config/expressions/variables.js";
import type { Target } from "../model/targets.js";
import { isAtOrUnder, isInNodeModules, portable, relativePath } from "../shared/paths.js";
import type { Reader } from "../shared/reader.js";
import { SOURCE_EXTENSION } from "../shared/source-files.js";
import { TEXT_FUNCTIONS } from "../shared/text-functions.js";

/** What the variables of one mock are made from. */
export interface VariableInputs {
  name: string;
  file: string;
  /** The package key, where it is a module or `globalThis`. */
  module: string | undefined;
  configDir: string;
  template: string;
  mockName: string;
}

const packagePath = ({ module, file, configDir }: VariableInputs): string =>
  // In an import, `#` would start a fragment, and `:` is no part of a path on Windows.
  module ? module.replaceAll(":", "/").replace(/^#\/?/, "") : relativePath(configDir, dirname(file));

const packageName = (subject: VariableInputs): string =>
  basename(subject.module ? packagePath(subject) : dirname(subject.file));

export const VARIABLE_VALUES: Record<Variable, (subject: VariableInputs) => string> = {
  InterfaceName: ({ name }) => name,
  InterfaceNameCamel: ({ name }) => TEXT_FUNCTIONS.pascalcase(name),
  InterfaceNameLowerCamel: ({ name }) => TEXT_FUNCTIONS.camelcase(name),
  InterfaceNameLower: ({ name }) => name.toLowerCase(),
  InterfaceNameSnake: ({ name }) => TEXT_FUNCTIONS.snakecase(name),
  InterfaceNameKebab: ({ name }) => TEXT_FUNCTIONS.kebabcase(name),
  InterfaceDir: ({ file }) => portable(dirname(file)),
  InterfaceDirRelative: ({ file, configDir }) => relativePath(configDir, dirname(file)),
  InterfaceFile: ({ file }) => portable(file),
  InterfaceFileStem: ({ file }) => basename(file).replace(SOURCE_EXTENSION, ""),
  SrcPackageName: packageName,
  PackageName: packageName,
  SrcPackagePath: packagePath,
  PackagePath: packagePath,
  MockName: ({ mockName }) => mockName,
  StructName: ({ mockName }) => mockName,
  Mock: () => "Mock",
  ConfigDir: ({ configDir }) => portable(configDir),
  Template: ({ template }) => template,
};

/** The declaration's file, unless a file of the project only re-exports a type from outside it. */
export function homeOf({ origin, place }: Target, configDir: string): string {
  if (origin.kind !== "file" || origin.path === place.file) return place.file;
  const isForeign =
    isInNodeModules(place.file, configDir) ||
    (isAtOrUnder(origin.path, configDir) && !isAtOrUnder(place.file, configDir));
  return isForeign ? origin.path : place.file;
}

/**
 * A module is named after the last part of its path. That says too little of `node:fs/promises`, which is `FsPromises`,
 * and of a `mail/index.ts` beside a `mail/mail.ts`, which is `MailIndex`.
 */
export function moduleNameOf({ origin, name }: Target, reader: Reader): string {
  if (origin.kind === "module" && isBuiltin(origin.specifier))
    return TEXT_FUNCTIONS.pascalcase(origin.specifier.replace(/^node:/, ""));
  if (origin.kind !== "file" || basename(origin.path).replace(SOURCE_EXTENSION, "") !== "index") return name;
  const namesake = join(dirname(origin.path), basename(dirname(origin.path)));
  return [".ts", ".tsx"].some((extension) => reader.kindOf(namesake + extension)) ? `${name}Index` : name;
}
