import * as z from "zod/mini";

/** A schema's result for one part of the config, with that part's issues but not its children's. */
export interface Checked<Value = unknown> {
  /** Absent if the part has the wrong type. A map with unknown keys has a value, without them. */
  value?: Value;
  issues: z.core.$ZodRawIssue[];
}

/**
 * A schema that never fails, but gives a `Checked`. Zod gives no value at all for an input with any issue, and a run
 * needs the sound parts of a config to find the rest of its problems. Unlike `z.catch`, this keeps the issues and the
 * sound keys of a map, and adds no default to the JSON Schema.
 */
export function keepingIssues<Schema extends z.ZodMiniType>(schema: Schema): z.ZodMiniType<Checked<z.output<Schema>>> {
  const moveIssuesIntoValue = z.superRefine(
    (value, payload) => {
      const issues = payload.issues.splice(0);
      const isUsable = issues.every(({ code }) => code === "unrecognized_keys");
      payload.value = isUsable ? { value, issues } : { issues };
    },
    { when: () => true },
  );
  return schema.check(moveIssuesIntoValue) as z.ZodMiniType as z.ZodMiniType<Checked<z.output<Schema>>>;
}
