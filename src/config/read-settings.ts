import type * as z from "zod/mini";
import { error, type Place, type Problem } from "../shared/problems.js";
import { code } from "../shared/quote.js";
import { bare, MAX_SUGGESTIONS, nearest } from "../shared/suggest.js";
import { checkSetting } from "./check-setting.js";
import { labelOf, partKey, placeOfPart, type Setting, type Settings } from "./config.js";
import { replacementsAsMap } from "./replace-type.js";
import { type Checked, keepingIssues } from "./schema/keeping-issues.js";
import {
  GO_ONLY_KEYS,
  GO_ONLY_TEMPLATE_DATA,
  type GoOnlyKeys,
  isGoFormatter,
  RENAMED_KEYS,
} from "./schema/mockery-keys.js";
import { isNoOp, isUnset } from "./schema/no-op-values.js";
import { SETTING_ALIASES, SETTINGS, type SettingName } from "./schema/settings.js";
import { isBuiltIn } from "./schema/template-name.js";
import { SETTING_SCHEMAS } from "./schema/values.js";
import { type Entry, type Tree, toPlain } from "./yaml/tree.js";

/** What every step of reading a config shares. */
export interface ReadContext {
  /** The folder that paths are relative to. */
  base: string;
  problems: Problem[];
  goOnly: GoOnlyKeys;
}

/** A map of the config: its entries in the file, with the schema's result for each. */
export interface Section<Fields = Record<string, unknown>> {
  entries: ReadonlyMap<string, Entry>;
  fields: Partial<Fields>;
  /** The keys that the schema does not allow here. */
  unknownKeys: ReadonlySet<string>;
}

const NAMES = new Map<string, SettingName>([
  ...Object.keys(SETTINGS).map((name) => [name, name] as [string, SettingName]),
  ...Object.entries(SETTING_ALIASES),
]);

/** The keys that give a config its structure, and where each belongs. */
const SECTIONS = new Map([
  ["packages", "`packages` belongs at the root, with no indentation."],
  ["_anchors", "`_anchors` belongs at the root, with no indentation."],
  ["config", "`config` belongs directly under a package or an interface. At the root, settings stand on their own."],
  ["interfaces", "`interfaces` belongs directly under a package, beside its `config`."],
  ["configs", "`configs` belongs directly under an interface, beside its `config`."],
]);

export function settingNamed(key: string): SettingName | undefined {
  return NAMES.get(key);
}

/** Whether the key is one that a `config` section might hold, here or in mockery. */
export function looksLikeSetting(key: string): boolean {
  return NAMES.has(key) || GO_ONLY_KEYS.has(key) || RENAMED_KEYS.has(key);
}

/** Reads the settings of one level. Its other keys, such as the root's `packages`, are left to the caller. */
export function readSettings({ entries, fields, unknownKeys }: Section, context: ReadContext): Settings {
  const settings: Settings = {};
  for (const [key, { place, value }] of entries) {
    const name = NAMES.get(key);
    if (GO_ONLY_KEYS.has(key)) context.goOnly.add(key, place);
    else if (unknownKeys.has(key)) {
      if (isNoOp(key, name, toPlain(value))) continue;
      if (name) context.problems.push(misplaced(name, place));
      else rejectKey(key, place, settings, context);
    } else if (name && !(value.kind === "scalar" && isUnset(key, value.value))) {
      readSetting(name, { place, value }, fields[key] as Checked, settings, context);
    }
  }
  return settings;
}

function readSetting(
  name: SettingName,
  { place, value }: Entry,
  checked: Checked,
  settings: Settings,
  context: ReadContext,
): void {
  if (isInvalid(value)) markFaulty(settings, name);
  else if (settings[name]) {
    context.problems.push(error(place, "`mockname` and `structname` are one setting, given twice.", "Remove one."));
  } else if (value.kind !== "empty") {
    const tree = name === "replace-type" ? replacementsAsMap(value, context.problems) : value;
    const raw = { value: toPlain(tree), base: context.base, place, parts: partsOf(tree) };
    // The schema saw `replace-type` as a list, so the map that was made from it is checked afresh.
    assignSetting(settings, name, raw, context, tree === value ? checked : undefined);
  }
}

/**
 * Stores a value in `settings`, or marks the setting as faulty. A value from the file was `checked` with the whole
 * config. One from a flag or a variable is checked here.
 */
export function assignSetting(
  settings: Settings,
  name: SettingName,
  raw: Setting<unknown>,
  context: ReadContext,
  checked: Checked = keepingIssues<z.ZodMiniType>(SETTING_SCHEMAS[name]).parse(raw.value),
): void {
  if (name === "formatter" && isGoFormatter(raw.value)) {
    context.goOnly.add(`formatter: ${raw.value}`, raw.place, "the project's own Prettier or Biome is used instead");
  }
  const setting = checkSetting(name, raw, checked, context.problems);
  if (setting) Object.assign(settings, { [name]: setting });
  else markFaulty(settings, name);
}

/**
 * mockery keeps `boilerplate-file` and some Go-only options in `template-data`. This takes them out of it.
 * Returns the template that the levels below inherit.
 */
export function extractFromTemplateData(settings: Settings, inheritedTemplate: string, context: ReadContext): string {
  const template = settings.template?.value ?? inheritedTemplate;
  const data = settings["template-data"];
  if (!data) return template;
  const { "boilerplate-file": boilerplate, ...rest } = data.value;
  if (boilerplate !== undefined && boilerplate !== null) {
    const place = placeOfPart(data, "boilerplate-file");
    const own = settings["boilerplate-file"];
    if (!own)
      assignSetting(settings, "boilerplate-file", { ...data, value: boilerplate, ...(place && { place }) }, context);
    else if (own.value !== boilerplate && !own.source) {
      const message = `${labelOf("template-data", data)} has another \`boilerplate-file\` than the setting beside it.`;
      context.problems.push(error(place, message, "Remove one."));
    }
  }
  for (const key of isBuiltIn(template) ? GO_ONLY_TEMPLATE_DATA : []) {
    if (key in rest) context.goOnly.add(key, placeOfPart(data, key));
    delete rest[key];
  }
  settings["template-data"] = { ...data, value: rest };
  return template;
}

export function markFaulty(settings: Settings, name: SettingName): void {
  if (!settings.faulty?.includes(name)) settings.faulty = [...(settings.faulty ?? []), name];
}

/** The error for an unknown key. `otherwise` is the fix where the key resembles none of `known`. */
export function unknownKey(key: string, place: Place, known: Iterable<string>, otherwise: string): Problem {
  const section = SECTIONS.get(key);
  if (section) return error(place, `${code(key)} is in the wrong place.`, section);
  const counterpart = RENAMED_KEYS.get(key);
  if (counterpart)
    return error(place, `${code(key)} is a setting of Go's mockery that is spelled another way here.`, counterpart);
  if (/^[\w-]+[:=]\S/.test(key))
    return error(place, `Unknown key ${code(key)}.`, "Write `key: value`, with a space after the colon.");
  const match = nearest(key, known);
  if (!match) return error(place, `Unknown key ${code(key)}.`, otherwise);
  const cause = bare(match) === bare(key) ? ": keys are written in lower-case kebab-case" : "";
  return error(place, `Unknown key ${code(key)}${cause}.`, `Did you mean ${code(match)}?`);
}

function rejectKey(key: string, place: Place, settings: Settings, context: ReadContext): void {
  const names = context.problems.length < MAX_SUGGESTIONS ? [...NAMES.keys()] : [];
  const known = names.length > 0 ? [...names, ...SECTIONS.keys()] : [];
  const otherwise = /^[.@#]|\//.test(key)
    ? "If it is a package, indent it under `packages`."
    : "Remove it. `mocker generate --help` lists the settings, and `_anchors` is a free place for YAML anchors.";
  context.problems.push(unknownKey(key, place, known, otherwise));
  const meant = NAMES.get(nearest(key, names) ?? "");
  if (meant) markFaulty(settings, meant);
}

function misplaced(name: SettingName, place: Place): Problem {
  return SETTINGS[name].level === "root"
    ? error(place, `${code(name)} applies to the whole run, so only the root may set it.`, "Move it to the root.")
    : error(
        place,
        `${code(name)} applies to a whole package, not to one interface.`,
        "Move it to the package's `config`, or to the root.",
      );
}

function isInvalid(tree: Tree): boolean {
  if (tree.kind === "map") return [...tree.entries.values()].some(({ value }) => isInvalid(value));
  return tree.kind === "invalid" || (tree.kind === "list" && tree.items.some(isInvalid));
}

/** The place of each item and key in a value, three levels deep, which is as deep as `replace-type` goes. */
function partsOf(tree: Tree, path: PropertyKey[] = [], parts = new Map<string, Place>()): Map<string, Place> {
  const children: [PropertyKey, Entry][] =
    tree.kind === "list"
      ? tree.items.map((value, index) => [index, { place: value.place, value }])
      : [...(tree.kind === "map" ? tree.entries : [])];
  for (const [key, { place, value }] of children) {
    parts.set(partKey([...path, key]), place);
    if (path.length < 2) partsOf(value, [...path, key], parts);
  }
  return parts;
}
