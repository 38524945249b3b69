import * as z from "zod/mini";
import { RUNNER_ALIASES } from "../../model/runners.js";
import { PatternError, toPattern } from "../../shared/pattern.js";
import { toBoolean } from "./boolean.js";
import { isGoFormatter, TEMPLATE_ALIASES } from "./mockery-keys.js";
import { FORMATTERS, IMPORT_EXTENSIONS, KINDS, LOG_LEVELS, RUNNERS, type SettingName } from "./settings.js";

/** Normalizes a value before `schema` checks it, as `yes` to `true`. The JSON Schema shows only `schema`. */
export function normalized<Schema extends z.ZodMiniType>(normalize: (value: unknown) => unknown, schema: Schema) {
  return z.pipe(z.transform(normalize), schema as z.ZodMiniType<z.output<Schema>, unknown>);
}

function choice<const Choices extends readonly string[]>(choices: Choices, synonyms: Record<string, string> = {}) {
  const meanings = new Map(Object.entries(synonyms));
  return normalized((value) => {
    const word = typeof value === "string" ? value.trim().toLowerCase() : value;
    return meanings.get(word as string) ?? (choices.includes(word as string) ? word : value);
  }, z.enum(choices));
}

/** A list, which may be written as one string. */
function list<Item extends z.ZodMiniType>(item: Item, split: (text: string) => string[] = (text) => [text]) {
  const items = (value: unknown): unknown[] => (typeof value === "string" ? split(value) : [value]);
  return normalized(
    (value) => (Array.isArray(value) || typeof value === "string" ? [value].flat().flatMap(items) : value),
    z.array(item),
  );
}

export function splitAtCommas(text: string): string[] {
  return text.split(",").flatMap((item) => item.trim() || []);
}

const boolean = normalized(toBoolean, z.boolean());
const text = z.string().check(z.minLength(1));

const pattern = z.string().check((context) => {
  try {
    toPattern(context.value);
  } catch (cause) {
    if (!(cause instanceof PatternError)) throw cause;
    context.issues.push({
      code: "custom",
      input: context.value,
      message: `is not a regular expression: ${cause.reason}`,
    });
  }
});

/** Each part is optional, since a lower level may override just one. */
const replacement = z.strictObject({ "pkg-path": z.optional(text), "type-name": z.optional(text) });

export const SETTING_SCHEMAS = {
  generate: boolean,
  dir: text,
  filename: text,
  mockname: text,
  template: normalized((value) => TEMPLATE_ALIASES.get(value) ?? value, text),
  "template-data": z.record(z.string(), z.unknown()),
  "template-schema": text,
  "require-template-schema-exists": boolean,
  runner: choice(RUNNERS, RUNNER_ALIASES),
  formatter: normalized((value) => (isGoFormatter(value) ? "auto" : value), choice(FORMATTERS, { noop: "none" })),
  "import-extension": choice(IMPORT_EXTENSIONS, { ".js": "js", ".ts": "ts" }),
  "boilerplate-file": z.string(),
  "replace-type": z.record(z.string(), z.record(z.string(), replacement)),
  members: list(text, splitAtCommas),
  nested: list(text, splitAtCommas),
  "force-file-write": boolean,
  all: boolean,
  "on-demand": boolean,
  recursive: boolean,
  kinds: list(choice(KINDS), splitAtCommas),
  "include-interface-regex": pattern,
  "exclude-interface-regex": pattern,
  exclude: list(text.check(z.maxLength(4096))),
  "exclude-subpkg-regex": list(pattern.check(z.minLength(1))),
  tsconfig: text,
  defaults: z.string(),
  "log-level": choice(LOG_LEVELS, {
    trace: "debug",
    warning: "warn",
    fatal: "error",
    panic: "error",
    disabled: "error",
  }),
  "dry-run": boolean,
  print: boolean,
  prune: boolean,
} satisfies Record<SettingName, z.ZodMiniType>;

export type SettingValues = { [Name in SettingName]: z.output<(typeof SETTING_SCHEMAS)[Name]> };
