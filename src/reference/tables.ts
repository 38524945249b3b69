// The manual's tables of settings, options, commands and flags, as Markdown, by the name that marks each in its page.
import { COMMANDS, COMPLETION, nameOf } from "../cli/commands.js";
import { CONFIG_FLAGS, type Flags, GLOBAL_FLAGS } from "../cli/flags.js";
import { outputDefaults, SHOWN_DEFAULTS } from "../config/schema/defaults.js";
import { SETTING_FLAGS, type SettingLevel } from "../config/schema/settings.js";
import { STYLES } from "../model/styles.js";
import { groupBy } from "../shared/collections.js";
import { templateOptions } from "./template-options.js";

export function configurationTables(): Record<string, string> {
  return {
    "mock-settings": settingsTable("mock"),
    "package-settings": settingsTable("package"),
    "root-settings": settingsTable("root"),
    "template-options": optionsTable(),
    "default-names": namesTable(),
  };
}

export function commandTables(): Record<string, string> {
  const commands = [...COMMANDS, COMPLETION].map(({ usage, describe }) => [code(`mocker ${usage}`), describe]);
  const withFlags = COMMANDS.filter(({ flags }) => Object.keys(flags).length > 0);
  return {
    commands: table(["Command", "Purpose"], commands),
    "shared-flags": flagsTable({ ...CONFIG_FLAGS, ...GLOBAL_FLAGS }),
    ...Object.fromEntries(withFlags.map((command) => [`${nameOf(command)}-flags`, flagsTable(command.flags)])),
  };
}

function settingsTable(level: SettingLevel): string {
  const rows = SETTING_FLAGS.filter((each) => each.level === level).map(({ name, type, choices, description, see }) => [
    see ? `[${code(name)}](${see})` : code(name),
    typeText(type, choices),
    defaultText(SHOWN_DEFAULTS[name]),
    description,
  ]);
  return table(["Setting", "Type", "Default", "Meaning"], rows);
}

function optionsTable(): string {
  const rows = templateOptions().map((option) => [
    code(option.name),
    codes(option.templates),
    typeText(option.type, option.enum),
    defaultText(option.default),
    option.description,
  ]);
  return table(["Option", "Templates", "Type", "Default", "Meaning"], rows);
}

function namesTable(): string {
  const alike = groupBy([...STYLES.keys()], (template) => JSON.stringify(outputDefaults(template)));
  const rows = [...alike.values()].map((templates) => {
    const { mockname, filename } = outputDefaults(templates[0]);
    return [codes(templates), code(mockname), code(filename)];
  });
  return table(["Template", "`mockname`", "`filename`"], rows);
}

function flagsTable(flags: Flags): string {
  const rows = Object.entries(flags).map(([name, { type, alias, describe }]) => [
    codes([type === "string" ? `--${name} PATH` : `--${name}`, ...(alias ? [`-${alias}`] : [])]),
    describe,
  ]);
  return table(["Flag", "Effect"], rows);
}

/** JSON Schema's types, in YAML's words. */
function typeText(type: string | string[] = "string", choices?: readonly string[]): string {
  if (choices) return type === "array" ? `list of ${codes(choices)}` : codes(choices);
  return [type]
    .flat()
    .map((each) => ({ array: "list", object: "map" })[each] ?? each)
    .join(" or ");
}

function defaultText(value: unknown): string {
  if (value === undefined) return "";
  if (Array.isArray(value)) return code(`[${value.join(", ")}]`);
  return code(typeof value === "string" ? value : JSON.stringify(value));
}

function table(headings: string[], rows: string[][]): string {
  const line = (cells: string[]): string => `| ${cells.map((cell) => cell.replaceAll("|", "\\|")).join(" | ")} |`;
  return [headings, headings.map(() => "---"), ...rows].map(line).join("\n");
}

function code(text: string): string {
  return `\`${text}\``;
}

function codes(texts: readonly string[]): string {
  return texts.map(code).join(", ");
}
