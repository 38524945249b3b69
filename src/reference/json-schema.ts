import * as z from "zod/mini";
import { ANNOTATIONS, CONFIG_SCHEMA } from "../config/schema/config-schema.js";
import { listOf } from "../shared/quote.js";
import { templateOptions } from "./template-options.js";

/** The text of schema/mockery.schema.json. It offers editors the standard form of each value: `true`, and not `yes`. */
export function jsonSchemaText(): string {
  const schema = z.toJSONSchema(CONFIG_SCHEMA, { target: "draft-7", metadata: ANNOTATIONS });
  // The options are offered and not enforced, since a user's template may take another value under the same name.
  const options = templateOptions().map(({ name, templates, description, default: usual, enum: examples }) => [
    name,
    { description: `${description}. For ${listOf(templates, "and")}`, default: usual, examples },
  ]);
  const { TemplateData } = schema.definitions as { TemplateData: object };
  Object.assign(TemplateData, { properties: Object.fromEntries(options) });
  return `${JSON.stringify(schema, null, 2)}\n`;
}
