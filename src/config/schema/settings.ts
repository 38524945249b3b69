// The command line reads this table at every start, so this file must import nothing that is slow to load.

import { RUNNER_NAMES } from "../../model/runners.js";
import { STYLES } from "../../model/styles.js";
import { listOf } from "../../shared/quote.js";

export const BUILT_IN_TEMPLATES = [...STYLES.keys()];
export const RUNNERS = ["auto", ...RUNNER_NAMES, "none"] as const;
export const FORMATTERS = ["auto", "none", "prettier", "biome"] as const;
export const IMPORT_EXTENSIONS = ["auto", "js", "ts", "none"] as const;
export const KINDS = ["interface", "type", "abstract-class", "class", "data"] as const;
export const LOG_LEVELS = ["debug", "info", "warn", "error"] as const;

/** The lowest level at which a setting may stand. Each is also accepted at every level above. */
export type SettingLevel = "root" | "package" | "mock";

/** The levels whose settings each level accepts. */
export const LEVELS_AT: Record<SettingLevel, SettingLevel[]> = {
  root: ["root", "package", "mock"],
  package: ["package", "mock"],
  mock: ["mock"],
};

export interface SettingInfo {
  level: SettingLevel;
  /** As JSON Schema names it. The flag of an array or an object may repeat. */
  type: "string" | "boolean" | "array" | "object";
  choices?: readonly string[];
  /** For `--help`, the editor and the manual, which each add the choices and the default. */
  description: string;
  /** The manual's link to more about it, from docs/configuration.md. */
  see?: string;
}

/** After a change here, `npm run schema` rewrites the JSON Schema and the manual's tables. */
export const SETTINGS = {
  generate: {
    level: "mock",
    type: "boolean",
    description: "`false` leaves a type without its mock, even if it is listed",
  },
  dir: {
    level: "mock",
    type: "string",
    description: "The folder of the generated file. Templated",
    see: "#templated-values",
  },
  filename: {
    level: "mock",
    type: "string",
    description: "The name of the generated file. Templated. Mocks with the same path share a file",
    see: "#templated-values",
  },
  mockname: {
    level: "mock",
    type: "string",
    description: "The name of the mock. Templated",
    see: "#templated-values",
  },
  template: {
    level: "mock",
    type: "string",
    description: `The style: ${listOf(BUILT_IN_TEMPLATES, "or")}. Or the path of your own template`,
    see: "styles.md",
  },
  "template-data": {
    level: "mock",
    type: "object",
    description: "Options for the template. As a flag: `key=value`, or JSON",
    see: "#template-options",
  },
  "template-schema": {
    level: "mock",
    type: "string",
    description: "The JSON Schema that checks `template-data`. Templated",
  },
  "require-template-schema-exists": {
    level: "mock",
    type: "boolean",
    description: "Fail if the template has no schema",
  },
  runner: {
    level: "mock",
    type: "string",
    choices: RUNNERS,
    description: "The test runner that verifies the mocks. `auto` reads package.json",
    see: "#finding-the-runner",
  },
  formatter: {
    level: "mock",
    type: "string",
    choices: FORMATTERS,
    description: "What formats the generated files. `auto` is the project's own Prettier or Biome, if any",
    see: "styles.md#formatters",
  },
  "import-extension": {
    level: "mock",
    type: "string",
    choices: IMPORT_EXTENSIONS,
    description: "The extension of relative imports. `auto` follows the project",
  },
  "boilerplate-file": {
    level: "mock",
    type: "string",
    description: "A file whose text opens each generated file, such as a licence",
  },
  "replace-type": {
    level: "mock",
    type: "object",
    description: "Write one type in place of another. As a flag: `module.Name=module.Name`",
    see: "#replacing-a-type",
  },
  members: {
    level: "mock",
    type: "array",
    description: "Mock only these members. The others fail when used. An empty list means all",
  },
  nested: {
    level: "mock",
    type: "array",
    description: 'Properties that hold mocks too, such as `users.profile`. `"*"` takes each that has methods',
    see: "styles.md#wide-clients",
  },
  "force-file-write": {
    level: "mock",
    type: "boolean",
    description: "Overwrite a file that mocker did not write",
  },
  all: {
    level: "package",
    type: "boolean",
    description: "Mock every export of the chosen `kinds` that has a method or is callable",
  },
  "on-demand": {
    level: "package",
    type: "boolean",
    description: "Make a mock, builder or harness once a file uses its name",
    see: "#on-demand",
  },
  recursive: {
    level: "package",
    type: "boolean",
    description: "Search a folder's sub-folders too",
  },
  kinds: {
    level: "package",
    type: "array",
    choices: KINDS,
    description: "What `all` and `include-interface-regex` choose from. `data` gives plain data a builder",
  },
  "include-interface-regex": {
    level: "package",
    type: "string",
    description: "Mock the exports whose names match, if `all` is off",
  },
  "exclude-interface-regex": {
    level: "package",
    type: "string",
    description: "Leave out the exports whose names match, unless they are listed",
  },
  exclude: {
    level: "package",
    type: "array",
    description: "Globs of files and folders not to search, as in .gitignore",
  },
  "exclude-subpkg-regex": {
    level: "package",
    type: "array",
    description: "Patterns of sub-folders not to search, tried on the path from the config and from the package",
  },
  tsconfig: {
    level: "package",
    type: "string",
    description: "The tsconfig to read the package with, in place of the one that includes it",
  },
  defaults: {
    level: "package",
    type: "string",
    description: 'A file of functions that make default values of your types. `""` means none',
    see: "builders.md#defaults",
  },
  "log-level": {
    level: "root",
    type: "string",
    choices: LOG_LEVELS,
    description: "How much to print",
  },
  "dry-run": {
    level: "root",
    type: "boolean",
    description: "List what would change, and write nothing",
  },
  print: {
    level: "root",
    type: "boolean",
    description: "Send the code to stdout, and write nothing",
  },
  prune: {
    level: "root",
    type: "boolean",
    description: "Delete the generated files that the config no longer produces",
  },
} as const satisfies Record<string, SettingInfo>;

export type SettingName = keyof typeof SETTINGS;

/** Other names of a setting, in the file, as a flag and as a variable. */
export const SETTING_ALIASES = { structname: "mockname" } as const satisfies Record<string, SettingName>;

export interface SettingFlag extends SettingInfo {
  /** Without the dashes. */
  name: string;
  /** The `MOCKERY_*` variable that does the same. */
  variable: string;
  /** The setting that it sets: its name, unless it is an alias. */
  setting: SettingName;
}

/** Every setting is a flag. `loadConfig` splits lists at commas and checks the values, `choices` among them. */
export const SETTING_FLAGS: readonly SettingFlag[] = [
  ...(Object.keys(SETTINGS) as SettingName[]).map((name) => flag(name, name)),
  ...Object.entries(SETTING_ALIASES).map(([alias, name]) => ({
    ...flag(alias, name),
    description: `The same as \`${name}\``,
  })),
];

function flag(name: string, setting: SettingName): SettingFlag {
  return { ...SETTINGS[setting], name, setting, variable: `MOCKERY_${name.toUpperCase().replaceAll("-", "_")}` };
}
