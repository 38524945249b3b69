// The schema decides what each part of a config may hold. This file turns its issues into errors with a line and a
// column, and keeps the parts that are valid.
import { error, type Problem } from "../shared/problems.js";
import { code, listOf } from "../shared/quote.js";
import { describeValue } from "./check-setting.js";
import type { InterfaceEntry, PackageEntry, Settings } from "./config.js";
import {
  extractFromTemplateData,
  looksLikeSetting,
  markFaulty,
  type ReadContext,
  readSettings,
  type Section,
  settingNamed,
  unknownKey,
} from "./read-settings.js";
import {
  type CheckedInterface,
  type CheckedPackage,
  CONFIG_SCHEMA,
  INTERFACE_FIELDS,
  MOCK_SETTINGS,
  PACKAGE_FIELDS,
  recordKey,
} from "./schema/config-schema.js";
import type { Checked } from "./schema/keeping-issues.js";
import { SETTINGS } from "./schema/settings.js";
import { splitAtCommas } from "./schema/values.js";
import { type Entry, type Tree, toPlain } from "./yaml/tree.js";

type Maybe<Value> = Value | null | undefined;
type CheckedSettings = Maybe<Checked<Section["fields"]>>;
type Root = Section<NonNullable<ReturnType<typeof CONFIG_SCHEMA.parse>["value"]>>;
type PackageSection = Section<NonNullable<CheckedPackage["value"]>>;

/** An entry of `packages` or `interfaces`, with the schema's result for its value. */
interface Named<Value> extends Entry {
  name: string;
  checked?: Maybe<Value>;
}

export function readRoot(tree: Tree, context: ReadContext): Root {
  const checked = CONFIG_SCHEMA.parse(toPlain(tree));
  return sectionOf(tree, checked, "The config", "Start from the one that `mocker init` writes.", context);
}

/** `template` is the one that the packages inherit. */
export function readPackages(root: Root, template: string, context: ReadContext): PackageEntry[] {
  const fix = "Write each package as a key, with no dash: `./src/ports: { config: { all: true } }`.";
  const packages = sectionOf(root.entries.get("packages")?.value, root.fields.packages, "`packages`", fix, context);
  return namedEntries(packages).flatMap((entry) => {
    const problem = misindentedAmongPackages(entry);
    if (problem) context.problems.push(problem);
    return problem ? [] : [readPackage(entry, template, context)];
  });
}

function misindentedAmongPackages({ name, place, value }: Named<unknown>): Problem | undefined {
  if (value.kind === "scalar" && settingNamed(name)) {
    return error(place, `The setting ${code(name)} stands among the packages.`, "Move it to the root.");
  }
  const keys = value.kind === "map" ? [...value.entries.keys()] : [];
  const isConfig = name === "config" && keys.some(looksLikeSetting);
  const isInterfaces = name === "interfaces" && !keys.some((key) => Object.hasOwn(PACKAGE_FIELDS, key));
  if (!isConfig && !isInterfaces) return undefined;
  return error(place, `${code(name)} stands among the packages.`, "Indent it under a package's key.");
}

function readPackage(entry: Named<CheckedPackage>, inherited: string, context: ReadContext): PackageEntry {
  const fix = "List names under `interfaces`, and settings under `config`.";
  const section = sectionOf(entry.value, entry.checked, `The package ${code(entry.name)}`, fix, context);
  const settings = readOwnSettings(section, Object.keys(PACKAGE_FIELDS), context);
  const template = extractFromTemplateData(settings, inherited, context);
  const interfaces = listedNames(section, context).map((each) => readInterface(each, template, context));
  return { key: entry.name, place: entry.place, settings, interfaces };
}

/** `interfaces` is a map, or a list whose items are names or maps. */
function listedNames({ entries, fields }: PackageSection, context: ReadContext): Named<CheckedInterface>[] {
  const tree = entries.get("interfaces")?.value;
  const items = tree?.kind === "list" ? tree.items : tree ? [tree] : [];
  const checkedItems = Array.isArray(fields.interfaces)
    ? fields.interfaces
    : [{ value: fields.interfaces ?? {}, issues: [] }];
  const written = items.flatMap((item, index): Named<CheckedInterface>[] => {
    if (item.kind === "scalar") {
      const value: Tree = { kind: "empty", place: item.place, size: 1, height: 0 };
      return splitAtCommas(item.text).map((name) => ({ name, place: item.place, value }));
    }
    const checked = checkedItems[index] as Checked<Record<string, CheckedInterface | null>>;
    const fix = "Write `interfaces: [Repo, Mailer]`.";
    return namedEntries(sectionOf(item, checked, "An item of `interfaces`", fix, context));
  });
  const names = new Map<string, Named<CheckedInterface>>();
  for (const entry of written) {
    const name = normalName(entry.name);
    const isSetting = settingNamed(name) !== undefined && entry.value.kind === "scalar";
    if (isSetting || (Object.hasOwn(INTERFACE_FIELDS, name) && entry.value.kind !== "empty")) {
      const fix = "Indent it under an interface's name, or move it to the package's `config`.";
      context.problems.push(error(entry.place, `${code(name)} stands among the names of \`interfaces\`.`, fix));
    } else if (names.has(name)) {
      const fix = "Remove one. `configs` gives a type several mocks.";
      context.problems.push(error(entry.place, `${code(name)} is listed twice.`, fix));
    } else names.set(name, { ...entry, name });
  }
  return [...names.values()];
}

export function normalName(written: string): string {
  return written.trim().replace(/\s+/g, " ");
}

function readInterface(entry: Named<CheckedInterface>, inherited: string, context: ReadContext): InterfaceEntry {
  const fix = "Leave it empty, or put its settings under `config`.";
  const section = sectionOf(entry.value, entry.checked, `The interface ${code(entry.name)}`, fix, context);
  const settings = readOwnSettings(section, Object.keys(INTERFACE_FIELDS), context);
  const template = extractFromTemplateData(settings, inherited, context);
  const [list, checkedList] = [section.entries.get("configs")?.value, section.fields.configs];
  if (list && checkedList && !checkedList.value) {
    const fix = "Start the settings of each mock with `- `. For one mock, use `config`.";
    context.problems.push(error(list.place, `\`configs\` must be a list, not ${describeValue(toPlain(list))}.`, fix));
  }
  const configs = (list?.kind === "list" ? list.items : []).map((item, index) => {
    const own = readConfigSection(item, checkedList?.value?.[index], context);
    extractFromTemplateData(own, template, context);
    return { place: item.place, settings: own };
  });
  return { name: entry.name, place: entry.place, settings, configs };
}

/** The settings of one mock, from a map that is no part of the config file. */
export function readMockSettings(tree: Tree, context: ReadContext): Settings {
  return readConfigSection(tree, MOCK_SETTINGS.parse(toPlain(tree)), context);
}

function readConfigSection(tree: Tree | undefined, checked: CheckedSettings, context: ReadContext): Settings {
  const fix = "Write `key: value` for each, with a space after the colon. Several mocks go in a list under `configs`.";
  return readSettings(sectionOf(tree, checked, "A set of settings", fix, context), context);
}

/** Reads the `config` of a package or an interface, and reports the keys beside it that are not `allowed`. */
function readOwnSettings(
  section: Section<{ config?: CheckedSettings }>,
  allowed: string[],
  context: ReadContext,
): Settings {
  const settings = readConfigSection(section.entries.get("config")?.value, section.fields.config, context);
  for (const [key, { place }] of section.entries) {
    if (!section.unknownKeys.has(key)) continue;
    const name = settingNamed(key);
    if (name) markFaulty(settings, name);
    if (looksLikeSetting(key)) {
      const fix =
        name && SETTINGS[name].level === "root"
          ? "Move it to the root."
          : `Put it under \`config\`: \`config: { ${key}: ... }\`.`;
      context.problems.push(error(place, `The setting ${code(key)} is outside \`config\`.`, fix));
    } else {
      const otherwise = `Only ${listOf(allowed, "and")} go here: a type's name goes under \`interfaces\`, a setting under \`config\`.`;
      context.problems.push(unknownKey(key, place, allowed, otherwise));
    }
  }
  return settings;
}

/** A section that is absent, empty or not a map has no entries. One that is not a map gets an error about `subject`. */
function sectionOf<Fields>(
  tree: Tree | undefined,
  checked: Maybe<Checked<Fields>>,
  subject: string,
  fix: string,
  context: ReadContext,
): Section<Fields> {
  if (tree && checked && !checked.value) {
    context.problems.push(error(tree.place, `${subject} must be a map, not ${describeValue(toPlain(tree))}.`, fix));
  }
  return {
    entries: tree?.kind === "map" ? tree.entries : new Map(),
    fields: checked?.value ?? {},
    unknownKeys: new Set(checked?.issues.flatMap((issue) => (issue.code === "unrecognized_keys" ? issue.keys : []))),
  };
}

function namedEntries<Value>({ entries, fields }: Section<Record<string, Value | null>>): Named<Value>[] {
  return [...entries].map(([name, entry]) => ({ ...entry, name, checked: fields[recordKey(name)] }));
}
