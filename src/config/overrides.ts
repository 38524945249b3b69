import { isDeepStrictEqual } from "node:util";
import { parse } from "yaml";
import { isPlainMap } from "../shared/collections.js";
import { error, type Problem, warning } from "../shared/problems.js";
import { code } from "../shared/quote.js";
import type { PackageEntry, Setting, Settings } from "./config.js";
import { mergeMaps } from "./merge.js";
import { assignSetting, type ReadContext } from "./read-settings.js";
import { parseReplacement, REPLACEMENT_FORM } from "./replace-type.js";
import { SETTING_FLAGS, SETTINGS, type SettingName } from "./schema/settings.js";
import { splitAtCommas } from "./schema/values.js";

/** By the flag's name without its dashes. A flag that was repeated has a list. Other keys are ignored. */
export type FlagValues = Readonly<Record<string, unknown>>;

/** Replaces the root's values: flag, then variable, then file. */
export function applyOverrides(root: Settings, flags: FlagValues, env: NodeJS.ProcessEnv, context: ReadContext): void {
  const given = new Map<SettingName, { source: string; value: unknown }>();
  for (const { variable, setting } of SETTING_FLAGS) {
    if (env[variable]) given.set(setting, { source: variable, value: env[variable] });
  }
  for (const { name, setting } of SETTING_FLAGS) {
    if (flags[name] !== undefined) given.set(setting, { source: `--${name}`, value: flags[name] });
  }
  for (const [name, { source, value }] of given) {
    assignSetting(
      root,
      name,
      { value: fromText(name, [value].flat(), source, context.problems), base: context.base, source },
      context,
    );
  }
}

/** One warning for each flag that has no effect somewhere. */
export function overriddenFlags(root: Settings, packages: PackageEntry[]): Problem[] {
  const flagged = (Object.keys(SETTINGS) as SettingName[]).filter((name) => root[name]?.source?.startsWith("--"));
  if (flagged.length === 0) return [];
  const levels = packages.flatMap(({ settings, interfaces }) => [
    settings,
    ...interfaces.flatMap((entry) => [entry.settings, ...entry.configs.map((each) => each.settings)]),
  ]);
  return flagged.flatMap((name) => {
    const flag = root[name] as Setting<unknown>;
    const [first, ...others] = levels.flatMap((level): Setting<unknown>[] => {
      const own = level[name];
      return own && overrides(own.value, flag.value) ? [own] : [];
    });
    if (!first) return [];
    const more = others.length > 0 ? `, and in ${others.length} more ${others.length === 1 ? "place" : "places"}` : "";
    const fix = "A flag replaces only the root's value. Remove this setting for the flag to apply here.";
    return [warning(first.place, `\`${flag.source}\` is overridden by \`${name}\` here${more}.`, fix)];
  });
}

function overrides(lower: unknown, upper: unknown): boolean {
  if (!isPlainMap(lower) || !isPlainMap(upper)) return !isDeepStrictEqual(lower, upper);
  return Object.keys(upper).some((key) => Object.hasOwn(lower, key) && overrides(lower[key], upper[key]));
}

function fromText(name: SettingName, values: unknown[], source: string, problems: Problem[]): unknown {
  const { type } = SETTINGS[name];
  // A comma inside braces belongs to the glob.
  if (name === "exclude") return values.flatMap((value) => String(value).split(/,(?![^{]*\})/));
  if (type !== "object") return type === "array" ? values : values.at(-1);
  const [read, form] =
    name === "template-data"
      ? [templateData, 'Write `key=value`, or JSON such as `{"stub-impl": true}`.']
      : [replacements, REPLACEMENT_FORM];
  const maps = values.map((value) => {
    const map = isPlainMap(value) ? value : (inlineMap(String(value)) ?? read(String(value)));
    if (!map) problems.push(error(undefined, `\`${source}\` cannot take ${code(String(value))}.`, form));
    return map ?? {};
  });
  return maps.reduce(mergeMaps, {});
}

function inlineMap(text: string): Record<string, unknown> | undefined {
  const value = text.trimStart().startsWith("{") ? inlineValue(text) : undefined;
  return isPlainMap(value) ? value : undefined;
}

function inlineValue(text: string): unknown {
  try {
    return parse(text, { logLevel: "error", maxAliasCount: 0 });
  } catch {
    return text;
  }
}

/** What follows `=` is text, unless it is plainly a boolean, a number or JSON. */
function templateData(text: string): Record<string, unknown> | undefined {
  const [, key, value = ""] = /^([^=\s{]+)=(.*)$/s.exec(text) ?? [];
  const isTyped = /^(true|false|null|-?(0|[1-9]\d*)(\.\d+)?|".*"|\[.*\]|\{[^{].*\})$/is.test(value);
  return key === undefined ? undefined : { [key]: isTyped ? inlineValue(value) : value };
}

function replacements(text: string): Record<string, unknown> | undefined {
  const maps = splitAtCommas(text).map((item) => {
    const { module, name, ...other } = parseReplacement(item) ?? {};
    return module && name ? { [module]: { [name]: other } } : undefined;
  });
  return maps.every(isPlainMap) ? (maps as Record<string, unknown>[]).reduce(mergeMaps, {}) : undefined;
}
