// Keys that are accepted because their values change nothing. A config copied from `mockery showconfig` has every key
// at every level, such as `keeptree: false`.
import { isDeepStrictEqual } from "node:util";
import { toBoolean } from "./boolean.js";
import { DEFAULTS } from "./defaults.js";
import { LEVELS_AT, SETTING_FLAGS, type SettingLevel, type SettingName } from "./settings.js";
import { SETTING_SCHEMAS } from "./values.js";

/** For mockery's keys that mocker lacks, the values that change nothing. */
const NO_OP_VALUES = new Map<string, unknown[]>([
  // A type is always imported from where its package offers it.
  ["resolve-internal-aliases", [true, false]],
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
export function isNoOp(key: string, setting: SettingName | undefined, value: unknown): boolean {
  if (setting) return value !== null && (value === "" || isDefault(setting, value));
  // mockery's `config: PATH` names the file that is already being read. With a map, it is a misplaced `config` section.
  if (key === "config") return value === null || typeof value === "string";
  const noOps = NO_OP_VALUES.get(key);
  if (!noOps) return false;
  return value === null || value === "" || noOps.some((each) => isDeepStrictEqual(each, toBoolean(value)));
}

/** `isNoOp` as JSON Schemas, by key, for the keys that mean nothing at this level. */
export function noOpSchemasAt(level: SettingLevel): Map<string, object> {
  const misplaced = SETTING_FLAGS.filter((each) => !LEVELS_AT[level].includes(each.level));
  const schemas = new Map<string, object>([
    ["config", { type: ["string", "null"] }],
    ...[...NO_OP_VALUES].map(([key, values]) => [key, { enum: [...values, "", null] }] as const),
    ...misplaced.map(({ name }) => {
      const usual = name in DEFAULTS ? [DEFAULTS[name as keyof typeof DEFAULTS]] : [];
      return [name, { enum: [...usual, ""] }] as const;
    }),
  ]);
  if (level === "root") schemas.delete("_anchors");
  return schemas;
}

function isDefault(setting: SettingName, value: unknown): boolean {
  const { success, data } = SETTING_SCHEMAS[setting].safeParse(value);
  return success && isDeepStrictEqual(data, DEFAULTS[setting as keyof typeof DEFAULTS]);
}
