import { readFileSync } from "node:fs";
import { isDeepStrictEqual } from "node:util";
import { STYLES } from "../model/styles.js";
import { groupBy } from "../shared/collections.js";

/** A key of `template-data`, as `templates/NAME.schema.json` describes it. */
interface OptionSchema {
  type?: string | string[];
  enum?: string[];
  default?: unknown;
  description: string;
}

export interface TemplateOption extends OptionSchema {
  name: string;
  /** The built-in templates that take it. */
  templates: string[];
}

export function templateOptions(): TemplateOption[] {
  const uses = [...STYLES.keys()].flatMap((template) => {
    const { properties } = JSON.parse(readFileSync(`templates/${template}.schema.json`, "utf8"));
    return Object.entries<OptionSchema>(properties).map(([name, schema]) => ({ template, name, schema }));
  });
  return [...groupBy(uses, ({ name }) => name)].map(([name, own]) => {
    const templates = own.map(({ template }) => template);
    const [{ schema }] = own;
    if (!own.every((each) => isDeepStrictEqual(each.schema, schema)))
      throw new Error(`The schemas of ${templates.join(", ")} must describe "${name}" alike.`);
    return { ...schema, name, templates };
  });
}
