import { type OutputUnit, type Schema, type SchemaDraft, Validator } from "@cfworker/json-schema";
import { toBoolean } from "../config/schema/boolean.js";
import type { PlannedMock } from "../model/planned.js";
import { isPlainMap } from "../shared/collections.js";
import { assertReadable, type Decoded } from "../shared/encoding.js";
import { Failure, messageOf } from "../shared/failure.js";
import { parseJson } from "../shared/json.js";
import { once } from "../shared/memo.js";
import { error, type Problem, placeAt } from "../shared/problems.js";
import { suggest } from "../shared/suggest.js";
import type { DataCheck } from "./schemas.js";

/** These only say that a deeper error follows. */
const SUMMARIES = /^(?:\$ref|\$recursiveRef|allOf|if|properties|patternProperties|items|prefixItems|\w+Properties)$/;

/** The check of `template-data` against the JSON Schema that the file at `path` holds. */
export function dataCheck(decoded: Decoded, path: string): DataCheck {
  const schema = parseSchema(decoded.text, path);
  const validator = once(() => validatorOf(schema));
  return (plan) => {
    const templateData = withBooleans(plan.templateData, schema) as Record<string, unknown>;
    try {
      const { errors } = validator().validate(templateData);
      // A value may fail to fit only because the schema has lost a letter.
      if (errors.length > 0) assertReadable(decoded, path);
      return { templateData, problems: causes(errors).map((unit) => explain(unit, schema, plan, path)) };
    } catch (cause) {
      if (cause instanceof Failure) throw cause;
      const message = `The template schema is not valid: ${messageOf(cause).split("\n")[0]}`;
      throw new Failure(placeAt(path), message, "Mend it. A `$ref` must stay within the file.");
    }
  };
}

function validatorOf(schema: Schema): Validator {
  const draft = /draft-0([47])|draft\/(2019-09)/.exec(String(schema.$schema))?.slice(1).join("") ?? "2020-12";
  return new Validator(schema, draft as SchemaDraft, false);
}

function parseSchema(text: string, path: string): Schema {
  const schema = parseJson(text, path, "The template schema");
  if (typeof schema === "boolean") return { allOf: [schema as never] };
  if (isPlainMap(schema)) return schema;
  throw new Failure(placeAt(path), "The template schema is not an object", 'Start from { "type": "object" }.');
}

/**
 * The data with words such as `yes` made booleans where the schema wants one. Its maps have no prototype,
 * or the validator would find a `constructor` in each.
 */
function withBooleans(value: unknown, schema: Schema | boolean | undefined): unknown {
  const { type, properties } = typeof schema === "object" ? (schema ?? {}) : ({} as Schema);
  const types = [type].flat();
  if (types.includes("boolean") && !types.includes("string") && !isPlainMap(value)) return toBoolean(value);
  if (!isPlainMap(value)) return value;
  const entries = Object.entries(value).map(([key, inner]) => [key, withBooleans(inner, properties?.[key])]);
  return Object.setPrototypeOf(Object.fromEntries(entries), null);
}

/** One error for each thing that is wrong. */
function causes(errors: OutputUnit[]): OutputUnit[] {
  const choices = errors.filter(({ keyword }) => keyword === "anyOf" || keyword === "oneOf");
  const isOneChoice = (unit: OutputUnit): boolean =>
    choices.some((choice) => unit !== choice && unit.keywordLocation.startsWith(`${choice.keywordLocation}/`));
  const leaves = errors.filter((unit) => /^m..Properties$/.test(unit.keyword) || !SUMMARIES.test(unit.keyword));
  // The validator also counts a known key with a bad value as an unknown key.
  const isEcho = (unit: OutputUnit): boolean =>
    unit.keyword === "false" &&
    leaves.some((other) => other.keyword !== "false" && isWithin(other.instanceLocation, unit.instanceLocation));
  const found = leaves.filter((unit) => !isOneChoice(unit) && !isEcho(unit));
  return found.length > 0 ? found : errors.slice(0, 1);
}

function isWithin(pointer: string, parent: string): boolean {
  return `${pointer}/`.startsWith(`${parent}/`);
}

function explain(unit: OutputUnit, schema: Schema, plan: PlannedMock, path: string): Problem {
  const keys = unit.instanceLocation
    .split("/")
    .slice(1)
    .map((key) => decodeURI(key).replaceAll("~1", "/").replaceAll("~0", "~"));
  const [top] = keys;
  const place = (top === undefined ? undefined : plan.templateDataPlaces[top]) ?? plan.template.place ?? plan.place;
  const name = ["template-data", ...keys].join(".");

  const key = keys.at(-1);
  if (unit.keyword === "false" && key !== undefined) {
    const parent = keys.slice(0, -1).reduce<Schema | undefined>((at, each) => at?.properties?.[each] as Schema, schema);
    const known = Object.keys(parent?.properties ?? {}).filter((each) => each !== key);
    return error(place, `The template ${plan.template.value} does not take \`${name}\``, suggest(key, known));
  }
  const detail = unit.error
    .replace(/^Instance type "(\w+)" is invalid\. Expected/, "it is of type $1, and should be")
    .replace(/^Instance\b/, "it")
    .replace(/\.$/, "");
  return error(place, `\`${name}\` does not fit the template's schema: ${detail}`, `Change it to fit ${path}.`);
}
