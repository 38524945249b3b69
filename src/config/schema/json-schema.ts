import * as z from "zod/mini";
import { DEFAULT_TEMPLATE, DEFAULTS, outputDefaults } from "./defaults.js";
import { BUILT_IN_TEMPLATES, LEVELS_AT, type Level, SETTING_FLAGS } from "./settings.js";
import { SETTING_SCHEMAS } from "./values.js";

type Metadata = { id?: string; title?: string; description?: string; default?: unknown; examples?: unknown[] };

/** The text of schema/mockery.schema.json. It describes the plain spelling of each value, which editors should offer. */
export function jsonSchemaText(): string {
  const metadata = z.registry<Metadata>();
  const described = <Schema extends z.ZodMiniType>(schema: Schema, about: Metadata): Schema => {
    metadata.add(schema as z.ZodMiniType, about);
    return schema;
  };
  /** Every key may be left out, or left empty. */
  const key = (schema: z.ZodMiniType, about: Metadata): z.ZodMiniType =>
    described(z.optional(z.nullable(schema)), about);

  const defaults: Record<string, unknown> = { ...DEFAULTS, ...outputDefaults(DEFAULT_TEMPLATE) };
  const settings = (level: Level): Record<string, z.ZodMiniType> =>
    Object.fromEntries(
      SETTING_FLAGS.filter((flag) => LEVELS_AT[level].includes(flag.level)).map(({ name, setting, description }) => {
        const examples = name === "template" && { examples: [...BUILT_IN_TEMPLATES] };
        const usual = name in defaults && { default: defaults[name] };
        return [name, key(SETTING_SCHEMAS[setting], { description, ...usual, ...examples })];
      }),
    );

  const mockSettings = described(z.strictObject(settings("mock")), { id: "MockSettings" });
  const listing = z.strictObject({
    config: key(mockSettings, { description: "Settings for this type's mocks" }),
    configs: key(z.array(z.nullable(mockSettings)), { description: "Settings for each of several mocks of this type" }),
  });
  const listings = described(z.record(z.string(), z.nullable(listing)), { id: "Interfaces" });
  const entry = z.strictObject({
    config: key(z.strictObject(settings("package")), { description: "Settings for this package" }),
    interfaces: key(z.union([listings, z.array(z.union([z.string(), listings]))]), {
      description: "The types to mock, by name: Repo, default, Stripe.Customers, typeof fetch, typeof *",
    }),
  });
  const root = z.strictObject({
    $schema: key(z.string(), { description: "This schema, for a config written as JSON" }),
    _anchors: key(z.unknown(), { description: "A free place for YAML anchors" }),
    ...settings("root"),
    packages: key(z.record(z.string(), z.nullable(entry)), {
      description: "Where the types are. A key is a folder, a file, a glob, a module or globalThis",
    }),
  });
  const about = { title: ".mockery.yaml", description: "The config of mocker, the mock generator for TypeScript" };
  return `${JSON.stringify(z.toJSONSchema(described(root, about), { target: "draft-7", metadata }), null, 2)}\n`;
}
