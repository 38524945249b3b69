// mockery takes each of its keys at every level, and `mockery showconfig` prints them all.
import { isDeepStrictEqual } from "node:util";
import { toBoolean } from "./boolean.js";
import { DEFAULTS } from "./defaults.js";
import type { SettingName } from "./settings.js";
import { SETTING_SCHEMAS } from "./values.js";

/** For keys that are no setting here, the values that ask for nothing. */
const IDLE_VALUES = new Map<string, unknown[]>([
  ["generate", [true]],
  ["case", ["camel"]],
  ["disable-config-search", [true, false]],
  ["_anchors", [{}, []]],
  ...["keeptree", "quiet", "inpackage-suffix", "version"].map((key): [string, unknown[]] => [key, [false]]),
  ...["output", "name", "note", "srcpkg", "include-regex", "exclude-regex"].map((key): [string, unknown[]] => [
    key,
    [],
  ]),
]);

/** Settings for which mockery writes `""` where they are not set. */
const EMPTY_WHEN_UNSET = ["dir", "filename", "mockname", "structname", "log-level", "replace-type"];

export function isUnset(key: string, value: unknown): boolean {
  return value === "" && EMPTY_WHEN_UNSET.includes(key);
}

/** Whether a key that has no meaning where it stands may be passed over, since its value would change nothing. */
export function isIdle(key: string, setting: SettingName | undefined, value: unknown): boolean {
  if (setting) return value !== null && (value === "" || isDefault(setting, value));
  // It names the config, which has been found by now. A map is a section in the wrong place.
  if (key === "config") return value === null || typeof value === "string";
  const idle = IDLE_VALUES.get(key);
  if (!idle) return false;
  return value === null || value === "" || idle.some((each) => isDeepStrictEqual(each, toBoolean(value)));
}

function isDefault(setting: SettingName, value: unknown): boolean {
  const { success, data } = SETTING_SCHEMAS[setting].safeParse(value);
  return success && isDeepStrictEqual(data, DEFAULTS[setting as keyof typeof DEFAULTS]);
}
