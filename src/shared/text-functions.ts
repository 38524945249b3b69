import { posix } from "node:path";
import { camelCase, kebabCase, pascalCase, snakeCase } from "change-case";
import { toPattern } from "./pattern.js";

/** Its `length` is the number of arguments that it takes. The subject comes last, so calls chain. */
export type TextFunction = (...args: never[]) => string | string[] | boolean;

/** The functions of settings and templates, which behave as mockery's of the same name do. */
export const TEXT_FUNCTIONS = {
  contains: (part: string, text: string) => text.includes(part),
  hasPrefix: (prefix: string, text: string) => text.startsWith(prefix),
  hasSuffix: (suffix: string, text: string) => text.endsWith(suffix),
  join: (separator: string, items: string[]) => items.join(separator),
  replace,
  replaceAll: (old: string, replacement: string, text: string) => replace(old, replacement, -1, text),
  split: (separator: string, text: string) => (separator === "" ? [...text] : text.split(separator)),
  splitAfter: (separator: string, text: string) => splitAfterN(separator, -1, text),
  splitAfterN,
  trim: (characters: string, text: string) => trimLeft(characters, trimRight(characters, text)),
  trimLeft,
  trimRight,
  trimPrefix: (prefix: string, text: string) => (text.startsWith(prefix) ? text.slice(prefix.length) : text),
  trimSuffix: (suffix: string, text: string) =>
    text.endsWith(suffix) ? text.slice(0, text.length - suffix.length) : text,
  trimSpace: (text: string) => text.trim(),
  lower: (text: string) => text.toLowerCase(),
  upper: (text: string) => text.toUpperCase(),
  camelcase: recase(camelCase),
  pascalcase: recase(pascalCase),
  snakecase: recase(snakeCase),
  kebabcase: recase(kebabCase),
  firstLower: (text: string) => text.replace(/^./u, (first) => first.toLowerCase()),
  firstUpper: (text: string) => text.replace(/^./u, (first) => first.toUpperCase()),
  matchString: (pattern: string, text: string) => toPattern(pattern).test(text),
  quoteMeta: (text: string) => text.replace(/[\\.+*?()|[\]{}^$]/g, "\\$&"),
  base: (path: string) => posix.basename(path) || (path === "" ? "." : "/"),
  clean,
  dir: (path: string) => clean(path.slice(0, path.lastIndexOf("/") + 1)),
} satisfies Record<string, TextFunction>;

/** The two functions that read the run's environment. */
export function environmentFunctions(readVariable: (name: string) => string | undefined) {
  return {
    expandEnv: (text: string) =>
      text.replace(/\$(?:\{([^${}]*)\}|(\w+))/g, (_all, braced, bare) => readVariable(braced ?? bare) ?? ""),
    getenv: (name: string) => readVariable(name) ?? "",
  } satisfies Record<string, TextFunction>;
}

/** The result must not depend on the machine's locale, and a name with no letters, such as `$`, stays as it is. */
function recase(convert: typeof camelCase): (text: string) => string {
  return (text) => convert(text, { locale: false, mergeAmbiguousCharacters: true }) || text;
}

/** A negative count replaces every occurrence. */
function replace(old: string, replacement: string, count: number, text: string): string {
  let done = 0;
  return text.replaceAll(old, () => (count < 0 || done++ < count ? replacement : old));
}

/** At most `count` parts, each with its separator. A negative count sets no limit. */
function splitAfterN(separator: string, count: number, text: string): string[] {
  const pieces = separator === "" ? [...text] : text.split(separator);
  const parts = pieces.map((piece, index) => (index < pieces.length - 1 ? piece + separator : piece));
  if (count < 0 || count >= parts.length) return parts;
  return count < 1 ? [] : [...parts.slice(0, count - 1), parts.slice(count - 1).join("")];
}

function trimLeft(characters: string, text: string): string {
  const [all, unwanted] = [[...text], new Set(characters)];
  const first = all.findIndex((character) => !unwanted.has(character));
  return first < 0 ? "" : all.slice(first).join("");
}

function trimRight(characters: string, text: string): string {
  const [all, unwanted] = [[...text], new Set(characters)];
  return all.slice(0, all.findLastIndex((character) => !unwanted.has(character)) + 1).join("");
}

function clean(path: string): string {
  return posix.normalize(path).replace(/(?<=.)\/$/, "");
}
