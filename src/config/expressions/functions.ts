import { unreadableText } from "../../shared/encoding.js";
import { Failure } from "../../shared/failure.js";
import { placeAt } from "../../shared/problems.js";
import { environmentFunctions, TEXT_FUNCTIONS } from "../../shared/text-functions.js";
import { ARITHMETIC } from "./arithmetic.js";
import { BUILT_INS } from "./built-ins.js";
import { asInteger, asList, asText, checkSize, type Value } from "./values.js";

/** What a value may read besides its variables. Either may throw a `Failure`. */
export interface Outside {
  getenv(name: string): string | undefined;
  readFile(path: string): string;
}

export interface CallContext extends Outside {
  isSubjectFirst: boolean;
  /** Counts work that grows faster than the arguments and the result do. */
  spend(cost: number): void;
}

export interface TemplateFunction {
  /** Its arguments, for messages. */
  usage: string;
  /** The least and the most arguments. */
  takes: readonly [number, number];
  /** No argument after one for which this is true is evaluated. */
  stopsAt?(value: Value): boolean;
  /** Throws an `ArgumentError`. */
  run(args: Value[], context: CallContext): Value;
}

/** The words that Go's linter wants in capitals. */
const INITIALISMS = new Set(
  `ACL API ASCII CPU CSS DNS EOF GUID HTML HTTP HTTPS ID IP JSON LHS QPS RAM RHS RPC SLA SMTP SQL SSH TCP TLS TTL UDP UI
   UID URI URL UTF8 UUID VM XML XMPP XSRF XSS`.split(/\s+/),
);

/**
 * `usage` names the parameters, with the subject last. Each is text, but for `count` and `list`.
 * The subject may also be given first, where the parser saw that, or where only that order suits the arguments' kinds.
 */
function onText(usage: string, run: (context: CallContext, ...args: never[]) => Value): TemplateFunction {
  const parameters = usage.split(" ");
  const suits = (args: Value[]): boolean =>
    parameters.every((name, index) =>
      name === "list" ? Array.isArray(args[index]) : name !== "count" || !Number.isNaN(countOf(args[index] as Value)),
    );
  return {
    usage,
    takes: [parameters.length, parameters.length],
    run(given, context) {
      const moved = [...given.slice(1), given[0] as Value];
      const [likely, other] = context.isSubjectFirst ? [moved, given] : [given, moved];
      const args = (!suits(likely) && suits(other) ? other : likely).map((value, index) => {
        const name = parameters[index];
        if (name === "count") return Number.isNaN(countOf(value)) ? asInteger(value) : countOf(value);
        return name === "list" || (name === "whole" && Array.isArray(value)) ? asList(value) : asText(value);
      });
      return run(context, ...(args as never[]));
    },
  };
}

/** Refuses a file's text with a byte that could not be decoded, which would end up in a name or a path. */
function readable(text: string): string {
  const offset = text.search(/[\0\uFFFD]/);
  if (offset < 0) return text;
  const place = placeAt("", text, offset);
  const { message, fix } = unreadableText(text, place);
  throw new Failure(undefined, `On line ${place.line} of the file: ${message}`, fix);
}

/** A count may be text, such as `getenv` gives. */
function countOf(value: Value): number {
  return /^-?\d+$/.test(String(value)) ? Number(String(value)) : Number.NaN;
}

function plain(usage: string, run: (...args: never[]) => Value): TemplateFunction {
  return onText(usage, (_context, ...args) => run(...args));
}

function replace(old: string, replacement: string, count: number, text: string): string {
  const found = text.split(old).length - 1;
  checkSize((count < 0 ? found : Math.min(count, found)) * replacement.length);
  return TEXT_FUNCTIONS.replace(old, replacement, count, text);
}

const USAGES: Partial<Record<keyof typeof TEXT_FUNCTIONS, string>> = {
  contains: "part whole",
  hasPrefix: "prefix s",
  hasSuffix: "suffix s",
  split: "separator s",
  splitAfter: "separator s",
  splitAfterN: "separator count s",
  trim: "characters s",
  trimLeft: "characters s",
  trimRight: "characters s",
  trimPrefix: "prefix s",
  trimSuffix: "suffix s",
};

const ON_TEXT: Record<string, TemplateFunction> = {
  ...Object.fromEntries(
    Object.entries(TEXT_FUNCTIONS).map(([name, run]) => [name, plain(USAGES[name as keyof typeof USAGES] ?? "s", run)]),
  ),
  // These four can make far more text or work than they are given, so they count it beforehand.
  replace: plain("old new count s", replace),
  replaceAll: plain("old new s", (old: string, replacement: string, s: string) => replace(old, replacement, -1, s)),
  join: plain("separator list", (separator: string, list: string[]) => {
    checkSize(separator.length * (list.length - 1));
    return TEXT_FUNCTIONS.join(separator, list);
  }),
  matchString: onText("pattern s", ({ spend }, pattern: string, s: string) => {
    // `x{1000}` compiles to a thousand copies of `x`.
    const counts = Array.from(pattern.matchAll(/(?<!\\x)\{(?:\d+,)?(\d+),?\}/g), ([, count]) => Number(count));
    spend(pattern.length * Math.max(1, ...counts) * (s.length + 10));
    return TEXT_FUNCTIONS.matchString(pattern, s);
  }),
  exported: plain("s", (s: string) =>
    INITIALISMS.has(s.toUpperCase()) ? s.toUpperCase() : TEXT_FUNCTIONS.firstUpper(s),
  ),
  firstIsLower: plain("s", (s: string) => /^(?!\p{Lu})\p{L}/u.test(s)),
  getenv: onText("name", ({ getenv }, name: string) => getenv(name) ?? ""),
  expandEnv: onText("s", ({ getenv, spend }, s: string) =>
    environmentFunctions((name) => {
      spend(getenv(name)?.length ?? 0);
      return getenv(name);
    }).expandEnv(s),
  ),
  readFile: onText("path", ({ readFile }, path: string) => (path === "" ? "" : readable(readFile(path)))),
};

export const FUNCTIONS: ReadonlyMap<string, TemplateFunction> = new Map(
  Object.entries({ ...ON_TEXT, ...BUILT_INS, ...ARITHMETIC }),
);

const NO_ESCAPING = "It escapes text for a web page, and a setting gives a name or a path. Remove it.";

/** Functions of mockery or Go that are left out, and why. */
export const REFUSED_FUNCTIONS: ReadonlyMap<string, string> = new Map([
  [
    "randInt",
    "The output must be the same each time, or `mocker check` could never pass. To tell mocks apart, use `SrcPackageName` or `InterfaceFileStem`.",
  ],
  ["call", "No variable holds a function. Name the function itself."],
  ["html", NO_ESCAPING],
  ["js", NO_ESCAPING],
  ["urlquery", NO_ESCAPING],
]);
