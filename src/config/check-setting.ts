import type * as z from "zod/mini";
import { PATTERN_FORM } from "../shared/pattern.js";
import { error, type Problem } from "../shared/problems.js";
import { code, listOf } from "../shared/quote.js";
import { didYouMean } from "../shared/suggest.js";
import { labelOf, placeOfPart, type Setting } from "./config.js";
import { TemplatedValueError } from "./expressions/error.js";
import { templated } from "./expressions/templated.js";
import type { Checked } from "./schema/keeping-issues.js";
import type { SettingName } from "./schema/settings.js";
import { templateFault, urlFault } from "./schema/template-name.js";

/** What is wrong with a value. The message follows the setting's name: "is empty". */
interface Fault {
  message: string;
  fix?: string | undefined;
  path?: PropertyKey[];
}

const REPLACE_TYPE_FORM = "Write `module: { Name: { pkg-path: other-module, type-name: OtherName } }`.";

/** Returns the setting with its value normalized (`yes` becomes `true`), or reports all that is wrong with it. */
export function checkSetting(
  name: SettingName,
  raw: Setting<unknown>,
  { value, issues }: Checked,
  problems: Problem[],
): Setting<unknown> | undefined {
  const faults =
    issues.length === 0 ? meaningFaults(name, value, raw.base) : issues.flatMap((issue) => shapeFaults(name, issue));
  for (const { message, fix, path = [] } of faults) {
    problems.push(error(placeOfPart(raw, ...path), `${labelOf(name, raw)} ${message}.`, fix));
  }
  return faults.length === 0 ? { ...raw, value } : undefined;
}

function shapeFaults(name: SettingName, issue: z.core.$ZodRawIssue): Fault[] {
  const { path = [], input } = issue;
  const verb =
    path.length === 0
      ? "must be"
      : typeof path.at(-1) === "number"
        ? "takes items that are"
        : `at ${code(path.join("."))} must be`;
  switch (issue.code) {
    case "invalid_type": {
      const [wanted, fix] = expectation(issue.expected, input);
      const message = `${verb} ${wanted}, not ${describeValue(input)}`;
      return [{ path, message, fix: name === "replace-type" ? REPLACE_TYPE_FORM : fix }];
    }
    case "invalid_value": {
      const choices = issue.values.map(String);
      const fix = (typeof input === "string" && didYouMean(input, choices)) || "Choose one of those.";
      return [{ path, message: `${verb} ${listOf(choices, "or")}, not ${describeValue(input)}`, fix }];
    }
    case "unrecognized_keys":
      return issue.keys.map((key) => ({
        path: [...path, key],
        message: `has an unknown key, ${code(key)}`,
        fix: didYouMean(key, ["pkg-path", "type-name"]) ?? REPLACE_TYPE_FORM,
      }));
    case "too_small":
      return [
        { path, message: path.length > 0 ? "has an empty item" : "is empty", fix: "Give it a value, or remove it." },
      ];
    case "too_big":
      return [{ path, message: `has an item of more than ${issue.maximum} characters`, fix: "Shorten it." }];
    default:
      return [{ path, message: String(issue.message), fix: PATTERN_FORM }];
  }
}

function expectation(type: string, input: unknown): [wanted: string, fix: string] {
  if (type === "boolean") return ["true or false", "Write `true` or `false`."];
  if (type === "array") return ["a list", "Write `[first, second]`."];
  if (type !== "string") return ["a map", "Write `{ key: value }`."];
  return ["text", typeof input === "object" ? "Give one value, in quotes if need be." : "Put it in quotes."];
}

export function describeValue(value: unknown): string {
  if (value === null || value === undefined) return "nothing";
  if (typeof value === "object") return Array.isArray(value) ? "a list" : "a map";
  return code(String(value));
}

/** The checks that go beyond a value's type. */
function meaningFaults(name: SettingName, value: unknown, base: string): Fault[] {
  if (typeof value !== "string") return [];
  if (name === "template-schema") return [urlFault(value) ?? templatedFault(name, value) ?? []].flat();
  if (name === "dir" || name === "filename" || name === "mockname") return [templatedFault(name, value) ?? []].flat();
  if (/\p{Cc}/u.test(value)) {
    const fix =
      "Write it on one line. In double quotes `\\` starts an escape: use single quotes, or write a path with `/`.";
    return [{ message: `holds a line break or another control character: ${code(value)}`, fix }];
  }
  return name === "template" ? [templateFault(value, base) ?? []].flat() : [];
}

function templatedFault(name: SettingName, value: string): Fault | undefined {
  try {
    const { variables } = templated(value);
    // Only `mockname` can refer to itself, since no other templated setting is also a variable (`MockName`).
    const own = (["MockName", "StructName"] as const).find((variable) => variables.has(variable));
    if (name !== "mockname" || !own) return undefined;
    return {
      message: `uses itself, in a cycle: mockname -> ${own} -> mockname`,
      fix: "Build it from `InterfaceName`.",
    };
  } catch (cause) {
    if (cause instanceof TemplatedValueError) return cause;
    throw cause;
  }
}
