// The command line reads this table at every start, so this file must import nothing that is slow to load.

import { RUNNER_NAMES } from "../../model/runners.js";
import { DEFAULT_STYLE, STYLES } from "../../model/styles.js";

export const BUILT_IN_TEMPLATES = [...STYLES.keys()];
export const RUNNERS = ["auto", ...RUNNER_NAMES, "none"] as const;
export const FORMATTERS = ["auto", "none", "prettier", "biome"] as const;
export const IMPORT_EXTENSIONS = ["auto", "js", "ts", "none"] as const;
export const KINDS = ["interface", "type", "abstract-class", "class", "data"] as const;
export const LOG_LEVELS = ["debug", "info", "warn", "error"] as const;

const STYLE_CHOICES = BUILT_IN_TEMPLATES.map((name) => (name === DEFAULT_STYLE ? `${name} (the default)` : name));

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
  /** How a flag takes it. An `array` flag may repeat. */
  type: "string" | "boolean" | "array";
  description: string;
  choices?: readonly string[];
}

export const SETTINGS = {
  generate: {
    level: "mock",
    type: "boolean",
    description: "false leaves a type without its mock, even if it is listed",
  },
  dir: {
    level: "mock",
    type: "string",
    description: "The folder of the mock's file. Templated. Default: {{InterfaceDir}}/mocks",
  },
  filename: {
    level: "mock",
    type: "string",
    description: "The name of the mock's file. Templated. Default: {{kebabcase InterfaceName}}.mock.ts",
  },
  mockname: {
    level: "mock",
    type: "string",
    description: "The name of the mock. Templated. Default: Mock{{InterfaceName}}",
  },
  template: {
    level: "mock",
    type: "string",
    description: `The style of mock: ${STYLE_CHOICES.join(", ")}, or a Handlebars file`,
  },
  "template-data": {
    level: "mock",
    type: "array",
    description: "Options for the template. As a flag: key=value, or JSON",
  },
  "template-schema": {
    level: "mock",
    type: "string",
    description: "The JSON Schema that checks template-data. Templated. Default: {{Template}}.schema.json",
  },
  "require-template-schema-exists": {
    level: "mock",
    type: "boolean",
    description: "Fail where the template has no schema",
  },
  runner: {
    level: "mock",
    type: "string",
    choices: RUNNERS,
    description: "The test runner that verifies the mocks. auto, the default, reads package.json",
  },
  formatter: {
    level: "mock",
    type: "string",
    choices: FORMATTERS,
    description:
      "The formatter of the files. auto, the default, is the project's own Prettier or Biome, if it uses one",
  },
  "import-extension": {
    level: "mock",
    type: "string",
    choices: IMPORT_EXTENSIONS,
    description: "The extension of relative imports. auto, the default, follows the project",
  },
  "boilerplate-file": {
    level: "mock",
    type: "string",
    description: "A file whose text goes at the top of each generated file, such as a licence",
  },
  "replace-type": {
    level: "mock",
    type: "array",
    description: "Spell a type another way. As a flag: module.Name=module.Name",
  },
  members: {
    level: "mock",
    type: "array",
    description: "Mock only these members. The others fail when used",
  },
  nested: {
    level: "mock",
    type: "array",
    description: 'Properties that are mocks too, such as users.profile. "*" is every property with methods',
  },
  "force-file-write": {
    level: "mock",
    type: "boolean",
    description: "Overwrite a file that mocker did not write",
  },
  all: {
    level: "package",
    type: "boolean",
    description: "Mock every export of the chosen kinds that has a method or is callable",
  },
  "on-demand": {
    level: "package",
    type: "boolean",
    description: "Make the mock, builder or harness of any export, once a file of the project uses its name",
  },
  recursive: {
    level: "package",
    type: "boolean",
    description: "Take a folder's sub-folders too",
  },
  kinds: {
    level: "package",
    type: "array",
    choices: KINDS,
    description:
      "What all and include-interface-regex choose from. data is for plain data, which gets the data template. Default: interface, type, abstract-class",
  },
  "include-interface-regex": {
    level: "package",
    type: "string",
    description: "Mock the exports whose names match",
  },
  "exclude-interface-regex": {
    level: "package",
    type: "string",
    description: "Leave out the exports whose names match, unless they are listed",
  },
  exclude: {
    level: "package",
    type: "array",
    description: "Globs of source files to leave out",
  },
  "exclude-subpkg-regex": {
    level: "package",
    type: "array",
    description: "Patterns of sub-folders to leave out",
  },
  tsconfig: {
    level: "package",
    type: "string",
    description: "The tsconfig to read the package with. Default: the one that includes it",
  },
  defaults: {
    level: "package",
    type: "string",
    description:
      "A file of functions, each of which makes the default value of its result type for builders, harnesses and lenient mocks",
  },
  "log-level": {
    level: "root",
    type: "string",
    choices: LOG_LEVELS,
    description: "How much to print. Default: info",
  },
  "dry-run": {
    level: "root",
    type: "boolean",
    description: "List what would be created, updated or deleted, and write nothing",
  },
  print: {
    level: "root",
    type: "boolean",
    description: "Send the code to stdout, and write nothing",
  },
  prune: {
    level: "root",
    type: "boolean",
    description: "Delete the mocks that this config no longer produces",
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
    description: `The same as ${name}`,
  })),
];

function flag(name: string, setting: SettingName): SettingFlag {
  return { ...SETTINGS[setting], name, setting, variable: `MOCKERY_${name.toUpperCase().replaceAll("-", "_")}` };
}
