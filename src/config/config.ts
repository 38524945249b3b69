import type { Place } from "../shared/problems.js";
import type { SettingName } from "./schema/settings.js";
import type { SettingValues } from "./schema/values.js";

/** A checked value, and where it came from. */
export interface Setting<T> {
  value: T;
  /** The folder that its paths are relative to. */
  base: string;
  place?: Place;
  /** The flag or variable that set it, where the file did not. */
  source?: string;
  /** The places of a list's items and a map's keys, by `partKey`. */
  parts?: ReadonlyMap<string, Place | undefined>;
}

/** The settings of one level, or of several merged. Defaults are not among them. */
export type Settings = { [Name in SettingName]?: Setting<SettingValues[Name]> } & {
  /** Settings that were given but are wrong. Each has an error already, so a later stage must not report it as missing. */
  faulty?: readonly SettingName[];
};

export interface InterfaceEntry {
  /** As listed: `Repo`, `default`, `typeof fetch`. */
  name: string;
  place?: Place;
  settings: Settings;
  /** One mock each. Without any, the interface gets one mock. */
  configs: { place?: Place; settings: Settings }[];
}

export interface PackageEntry {
  /** As written under `packages`: a folder, a file, a glob, a module or `globalThis`. */
  key: string;
  place?: Place;
  settings: Settings;
  interfaces: InterfaceEntry[];
}

/** A config as it was read: each level has only its own settings. */
export interface Config {
  /** Absolute. Absent where the package and the settings come from the command line. */
  path?: string;
  /** The config's folder, or the working directory. */
  dir: string;
  env: NodeJS.ProcessEnv;
  logLevel: SettingValues["log-level"];
  dryRun: boolean;
  print: boolean;
  prune: boolean;
  /** The root's settings, with flags and variables applied. */
  settings: Settings;
  packages: PackageEntry[];
  /** Where `packages` is, or should be. */
  place?: Place;
  /** The config has errors, and lacks the parts that they are in. Use it to find more problems, never to change a file. */
  isFaulty: boolean;
}

export function partKey(path: readonly PropertyKey[]): string {
  return path.join("\n");
}

export function placeOfPart(setting: Setting<unknown>, ...path: PropertyKey[]): Place | undefined {
  return setting.parts?.get(partKey(path)) ?? setting.place;
}

/** How a message names a setting: by its flag or variable, if that is what set it. */
export function labelOf(name: string, setting: Pick<Setting<unknown>, "source"> | undefined): string {
  return `\`${setting?.source ?? name}\``;
}
