import { isAbsolute } from "node:path";
import { stringify } from "yaml";
import type { Config, Setting, Settings } from "../config/config.js";
import { mergeSettings, mocksOf, templateOf } from "../config/merge.js";
import { DEFAULTS } from "../config/schema/defaults.js";
import { LEVELS_AT, SETTINGS, type SettingLevel, type SettingName } from "../config/schema/settings.js";
import { isBuiltIn, resolveFile } from "../config/schema/template-name.js";
import { relativePath, resolvePath } from "../shared/paths.js";
import type { Problem } from "../shared/problems.js";
import { OutputLocator } from "./output-locator.js";
import { resolvePackages } from "./packages.js";
import { Planning } from "./planning.js";

/** The settings after merging, defaults included, as YAML that is itself a config with the same meaning. */
export function showConfig(config: Config): { text: string; problems: Problem[] } {
  const planning = new Planning(config);
  const outputs = new OutputLocator(planning);
  const shown = (settings: Settings, level: SettingLevel, isModule: boolean): Record<string, unknown> => {
    const defaults: Record<string, unknown> = {
      ...DEFAULTS,
      kinds: planning.models.kindsOf({ settings }),
      ...outputs.defaults(templateOf(settings), isModule),
    };
    const names = (Object.keys(SETTINGS) as SettingName[]).filter((name) =>
      LEVELS_AT[level].includes(SETTINGS[name].level),
    );
    return Object.fromEntries(
      names.map((name) => [name, fromConfig(name, settings[name], config.dir) ?? defaults[name]]),
    );
  };

  const packages = resolvePackages(planning).map(({ entry, key, settings }) => {
    const isModule = !("path" in key);
    const interfaces = entry.interfaces.map((listing) => {
      const own = shown(mergeSettings(settings, listing.settings), "mock", isModule);
      const configs = mocksOf(listing, settings).map((mock) => shown(mock.settings, "mock", isModule));
      return [listing.name, { config: own, ...(listing.configs.length > 0 && { configs }) }];
    });
    const listed = interfaces.length > 0 && { interfaces: Object.fromEntries(interfaces) };
    return [entry.key, { config: shown(settings, "package", isModule), ...listed }];
  });
  const whole = { ...shown(config.settings, "root", false), packages: Object.fromEntries(packages) };
  return { text: stringify(whole, { aliasDuplicateObjects: false, lineWidth: 0 }), problems: planning.problems };
}

/** A path from a flag or a variable is relative to the working directory, and every path shown is to the config. */
function fromConfig(name: SettingName, setting: Setting<unknown> | undefined, dir: string): unknown {
  const { value, base = dir } = setting ?? {};
  if (base === dir || typeof value !== "string" || /^(\{\{|$)/.test(value)) return value;
  if (name === "dir" || name === "boilerplate-file" || name === "tsconfig" || name === "defaults")
    return relativePath(dir, resolvePath(base, value));
  if ((name !== "template" && name !== "template-schema") || isBuiltIn(value)) return value;
  const file = resolveFile(value, base);
  return isAbsolute(file) ? relativePath(dir, file) : file;
}
