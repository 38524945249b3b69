// The shape of a whole config. The reader checks a config against it, and schema/mockery.schema.json is derived from it.
import * as z from "zod/mini";
import { groupBy } from "../../shared/collections.js";
import { SHOWN_DEFAULTS } from "./defaults.js";
import { type Checked, keepingIssues } from "./keeping-issues.js";
import { GO_ONLY_KEYS } from "./mockery-keys.js";
import { noOpSchemasAt } from "./no-op-values.js";
import { BUILT_IN_TEMPLATES, LEVELS_AT, SETTING_FLAGS, type SettingLevel } from "./settings.js";
import { normalized, SETTING_SCHEMAS } from "./values.js";

type Annotations = {
  id?: string;
  title?: string;
  description?: string;
  default?: unknown;
  examples?: unknown[];
  patternProperties?: Record<string, object>;
};

/** What the JSON Schema tells an editor about each part. */
export const ANNOTATIONS = z.registry<Annotations>();

function annotated<Schema extends z.ZodMiniType>(schema: Schema, annotations: Annotations): Schema {
  ANNOTATIONS.add(schema as z.ZodMiniType, annotations);
  return schema;
}

/** Every key may be left out, or left empty. */
function field<Schema extends z.ZodMiniType>(schema: Schema, annotations: Annotations) {
  return annotated(z.optional(z.nullable(schema)), annotations);
}

/** A map with fixed keys. */
function section<Shape extends z.core.$ZodLooseShape>(shape: Shape, annotations: Annotations = {}) {
  return keepingIssues(normalized(emptyAsMap, annotated(z.strictObject(shape), annotations)));
}

/** A map whose keys the user chooses. Look a key up in the result by `recordKey`. */
function record<Value extends z.ZodMiniType>(value: Value) {
  const withRecordKeys = (given: unknown): unknown => {
    const map = emptyAsMap(given);
    if (typeof map !== "object" || Array.isArray(map)) return map;
    return Object.fromEntries(Object.entries(map as object).map(([key, each]) => [recordKey(key), each]));
  };
  return normalized(withRecordKeys, z.record(z.string(), z.nullable(value)));
}

function emptyAsMap(value: unknown): unknown {
  return value === null || (Array.isArray(value) && value.length === 0) ? {} : value;
}

/** Zod skips the key `__proto__`, which is a valid name for a type. */
export function recordKey(key: string): string {
  return `:${key}`;
}

const MORE_ANNOTATIONS: Record<string, Annotations> = {
  template: { examples: BUILT_IN_TEMPLATES },
  "template-data": { id: "TemplateData" },
};

const settingFields = SETTING_FLAGS.map(({ name, setting, level, description }) => {
  const schema = keepingIssues<z.ZodMiniType>(SETTING_SCHEMAS[setting]);
  return {
    name,
    level,
    schema: field(schema, { description, default: SHOWN_DEFAULTS[name], ...MORE_ANNOTATIONS[name] }),
  };
});

function settingsAt(level: SettingLevel) {
  const fields = settingFields.filter((each) => LEVELS_AT[level].includes(each.level));
  return Object.fromEntries(fields.map(({ name, schema }) => [name, schema]));
}

/** The keys that the reader passes over. As patterns, an editor accepts them and does not offer them. */
function ignoredAt(level: SettingLevel): Annotations {
  const goOnly = [...groupBy([...GO_ONLY_KEYS], ([, why]) => why)].map(([why, entries]) => [
    `^(${entries.map(([key]) => key).join("|")})$`,
    { description: `For Go. It does nothing here: ${why}` },
  ]);
  const noOps = [...noOpSchemasAt(level)].map(([key, schema]) => [`^${key}$`, schema]);
  return { patternProperties: Object.fromEntries([...goOnly, ...noOps]) };
}

export const MOCK_SETTINGS = annotated(section(settingsAt("mock"), ignoredAt("mock")), { id: "MockSettings" });

export const INTERFACE_FIELDS = {
  config: field(MOCK_SETTINGS, { description: "Settings for this type's mocks" }),
  configs: field(keepingIssues(z.array(z.nullable(MOCK_SETTINGS))), {
    description: "Settings for each of several mocks of this type",
  }),
};

const interfaceMap = annotated(record(section(INTERFACE_FIELDS)), { id: "Interfaces" });
const name = normalized((value) => (typeof value === "object" ? value : String(value)), z.string());
const interfaceList = normalized(
  (value) => (Array.isArray(value) ? value : [value]),
  z.array(keepingIssues(z.union([name, interfaceMap]))),
);

export const PACKAGE_FIELDS = {
  config: field(section(settingsAt("package"), ignoredAt("package")), { description: "Settings for this package" }),
  interfaces: field(z.union([interfaceMap, interfaceList]), {
    description: "The types to mock, by name: Repo, default, Stripe.Customers, typeof fetch, typeof *",
  }),
};

export const CONFIG_SCHEMA = section(
  {
    $schema: field(keepingIssues(z.string()), { description: "This schema, for a config written as JSON" }),
    _anchors: field(z.unknown(), { description: "A free place for YAML anchors" }),
    ...settingsAt("root"),
    packages: field(keepingIssues(record(section(PACKAGE_FIELDS))), {
      description: "Where the types are. A key is a folder, a file, a glob, a module or globalThis",
    }),
  },
  {
    title: ".mockery.yaml",
    description: "The config of mocker, the mock generator for TypeScript",
    ...ignoredAt("root"),
  },
);

export type CheckedPackage = Checked<z.output<z.ZodMiniObject<typeof PACKAGE_FIELDS>>>;
export type CheckedInterface = Checked<z.output<z.ZodMiniObject<typeof INTERFACE_FIELDS>>>;
