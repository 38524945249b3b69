import { join } from "node:path";
import type { PlannedMock } from "../model/planned.js";
import { isDefaultCount, STYLES } from "../model/styles.js";
import { memo } from "../shared/memo.js";
import { error, type Problem, warning } from "../shared/problems.js";
import type { Reader } from "../shared/reader.js";
import { BUILT_IN_FOLDER } from "./built-in.js";

export interface CheckedData {
  /** With words such as `yes` made booleans where the schema wants one. */
  templateData: Record<string, unknown>;
  problems: Problem[];
}

export type DataCheck = (plan: PlannedMock) => CheckedData;

/** The JSON Schemas of one run's templates, each loaded once. */
export class Schemas {
  readonly #loaded = new Map<string, Promise<DataCheck | undefined>>();

  constructor(
    private readonly reader: Reader,
    private readonly configDir: string,
  ) {}

  async check(plan: PlannedMock): Promise<CheckedData> {
    const { template, templateSchema, templateData } = plan;
    const unchecked = { templateData, problems: [] };
    const isDefault = templateSchema.value === `${template.value}.schema.json`;
    const isBuiltIn = isDefault && STYLES.has(template.value);
    // No built-in template requires any data.
    if (isBuiltIn && Object.keys(templateData).length === 0) return unchecked;

    const name = isBuiltIn ? join(BUILT_IN_FOLDER, templateSchema.value) : templateSchema.value;
    const check = await memo(this.#loaded, name, () => this.#load(name));
    if (check) return checkIgnoringCount(check, plan);
    if (isDefault && !plan.requireTemplateSchema) return unchecked;
    const problem = (plan.requireTemplateSchema ? error : warning)(
      templateSchema.place ?? template.place ?? plan.place,
      `The template schema ${name} was not found`,
      "Write it, or name another in `template-schema`.",
    );
    return { templateData, problems: [problem] };
  }

  async #load(name: string): Promise<DataCheck | undefined> {
    const path = this.reader.resolve(name, this.configDir);
    const decoded = path === undefined ? undefined : this.reader.decoded(path);
    if (path === undefined || decoded === undefined) return undefined;
    const { dataCheck } = await import("./data-check.js");
    return dataCheck(decoded, path);
  }
}

/** A `count` is often set for a whole project, so it is dropped for a template whose schema does not take it. */
function checkIgnoringCount(check: DataCheck, plan: PlannedMock): CheckedData {
  const checked = check(plan);
  const { count, ...templateData } = plan.templateData;
  return checked.problems.length > 0 && isDefaultCount(count) ? check({ ...plan, templateData }) : checked;
}
