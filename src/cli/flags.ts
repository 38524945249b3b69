// The flags that several commands share. `--help` and the manual's tables both show these descriptions.
import { SHOWN_DEFAULTS } from "../config/schema/defaults.js";
import { SETTING_FLAGS, SETTINGS, type SettingFlag, type SettingName } from "../config/schema/settings.js";

/** An option as yargs takes it. */
export interface Flag {
  type: "boolean" | "string";
  describe: string;
  alias?: string;
  /** It may repeat. */
  array?: boolean;
  requiresArg?: boolean;
  defaultDescription?: string;
  /** Its heading in the help. */
  group?: string;
}

/** By name, without the dashes. */
export type Flags = Record<string, Flag>;

export function switchFlag(describe: string, alias?: string): Flag {
  return { type: "boolean", describe, ...(alias && { alias }) };
}

export function pathsFlag(describe: string, alias?: string): Flag {
  return { ...switchFlag(`${describe}. May repeat`, alias), type: "string", array: true, requiresArg: true };
}

/** Boolean settings, for a command to show among its own flags. */
export function settingSwitches(...names: SettingName[]): Flags {
  return Object.fromEntries(names.map((name) => [name, switchFlag(SETTINGS[name].description)]));
}

export const GLOBAL_FLAGS: Flags = { quiet: switchFlag("Print only errors and what was asked for", "q") };

export const CONFIG_FLAGS: Flags = {
  config: pathsFlag("The config file, its folder, or a quoted glob of config files", "c"),
  "disable-config-search": switchFlag("Use only a config that `--config` or `MOCKERY_CONFIG` names"),
};

export const FLAGS_OF_SETTINGS: Flags = Object.fromEntries(SETTING_FLAGS.map((each) => [each.name, flagOf(each)]));

/** yargs gets the choices and the default as text alone: `loadConfig` checks the one, and the config comes before the other. */
function flagOf({ name, type, description, choices }: SettingFlag): Flag {
  const usual = SHOWN_DEFAULTS[name];
  return {
    ...(type === "boolean" ? { type } : { type: "string", array: type !== "string", requiresArg: true }),
    describe: choices ? `${description} (${choices.join(", ")})` : description,
    defaultDescription: usual && type !== "object" ? String(usual) : undefined,
    group: "Settings, which replace those at the root of the config:",
  };
}
