import * as z from "zod/mini";
import { ANNOTATIONS, CONFIG_SCHEMA } from "./config-schema.js";

/** The text of schema/mockery.schema.json. It describes the plain spelling of each value, which editors should offer. */
export function jsonSchemaText(): string {
  return `${JSON.stringify(z.toJSONSchema(CONFIG_SCHEMA, { target: "draft-7", metadata: ANNOTATIONS }), null, 2)}\n`;
}
