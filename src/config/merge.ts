import { isDefaultCount } from "../model/styles.js";
import { isPlainMap } from "../shared/collections.js";
import type { InterfaceEntry, Setting, Settings } from "./config.js";
import { DEFAULTS } from "./schema/defaults.js";
import { isBuiltIn, resolveFile } from "./schema/template-name.js";

/** A lower level over a higher. Maps merge deeply and other values replace. */
export function mergeSettings(upper: Settings, lower: Settings): Settings {
  if (Object.keys(lower).length === 0) return upper;
  const { "template-data": inheritedData, ...inherited } = upper;
  const keepsTemplate = !lower.template || templateOf(lower) === templateOf(upper);
  const data = mergeMapSettings(keepsTemplate ? inheritedData : onlyCount(inheritedData), lower["template-data"]);
  const replacements = mergeMapSettings(upper["replace-type"], lower["replace-type"]);
  const faulty = [...(upper.faulty ?? []).filter((name) => !lower[name]), ...(lower.faulty ?? [])];
  return {
    ...inherited,
    ...lower,
    ...(data && { "template-data": data }),
    ...(replacements && { "replace-type": replacements }),
    faulty,
  };
}

/** All that a level which changes the template inherits of `template-data`. */
function onlyCount(data: Settings["template-data"]): Settings["template-data"] {
  return data && isDefaultCount(data.value.count) ? { ...data, value: { count: data.value.count } } : undefined;
}

/** The settings of each mock that a listed name gets. */
export function mocksOf(entry: InterfaceEntry, ofPackage: Settings): InterfaceEntry["configs"] {
  const settings = mergeSettings(ofPackage, entry.settings);
  if (entry.configs.length === 0) return [{ ...(entry.place && { place: entry.place }), settings }];
  return entry.configs.map((each) => ({ ...each, settings: mergeSettings(settings, each.settings) }));
}

/** A built-in's name, an absolute path, or a specifier in a package. */
export function templateOf({ template }: Settings): string {
  if (!template) return DEFAULTS.template;
  return isBuiltIn(template.value) ? template.value : resolveFile(template.value, template.base);
}

export function mergeMaps(upper: Record<string, unknown>, lower: Record<string, unknown>): Record<string, unknown> {
  const merged = new Map(Object.entries(upper));
  for (const [key, value] of Object.entries(lower)) {
    const inherited = merged.get(key);
    merged.set(key, isPlainMap(inherited) && isPlainMap(value) ? mergeMaps(inherited, value) : value);
  }
  return Object.fromEntries(merged);
}

function mergeMapSettings<Value extends Record<string, unknown>>(
  upper: Setting<Value> | undefined,
  lower: Setting<Value> | undefined,
): Setting<Value> | undefined {
  if (!upper || !lower) return upper ?? lower;
  const parts = new Map([...(upper.parts ?? []), ...(lower.parts ?? [])]);
  return { ...lower, value: mergeMaps(upper.value, lower.value) as Value, parts };
}
