import { createContext, Script } from "node:vm";
import type { RE2JSSyntaxException } from "re2js";
import { Failure, messageOf } from "./failure.js";
import { memoized, once } from "./memo.js";
import type { Place } from "./problems.js";
import { code } from "./quote.js";
import { codeOf } from "./system-error.js";

/** A user's regular expression, which matches anywhere unless it is anchored. */
export interface Pattern {
  test(text: string): boolean;
}

export const PATTERN_FORM = "Write a pattern of Go or of JavaScript, such as `Repo$`. It is not a glob.";

/** The text is not a regular expression. */
export class PatternError extends Failure {
  constructor(readonly reason: string) {
    super(undefined, `That is not a regular expression: ${reason}.`, PATTERN_FORM);
  }
}

/**
 * Go's escapes that JavaScript would read as plain letters, and so never match. The last alternative skips any other
 * escape.
 */
const NOT_JAVASCRIPT = /(\\[AzZQ]|\\[pP](?!\{)|\\x\{|\[:\^?[a-z]+:\])|\\./gs;
/** The time to compile a pattern of Go's grows faster than its length: a list of 50,000 names would take minutes. */
const MAX_GO_LENGTH = 10_000;
const TIME_LIMIT_MS = 2000;

/**
 * Reads the pattern as Go does. One that Go refuses, such as one with a lookahead, is read as JavaScript's.
 * Throws a `PatternError`. `place` is where the user wrote it.
 */
export function toPattern(source: string, place?: Place): Pattern {
  const pattern = compile(source);
  return pattern instanceof RegExp ? { test: (text) => testInTime(pattern, text, place) } : pattern;
}

const compile = memoized((source: string): Pattern => {
  if (source.length > MAX_GO_LENGTH) return asJavaScript(source, `more than ${MAX_GO_LENGTH} characters`);
  // The build bundles this `require`, and runs it only when reached, so a config with no pattern does not load it.
  const { RE2JS }: typeof import("re2js") = require("re2js");
  try {
    return RE2JS.compile(source);
  } catch (cause) {
    const { input, error } = cause as RE2JSSyntaxException;
    return asJavaScript(source, input ? `${code(input)} (${error})` : "it");
  }
});

/** `obstacle` is what kept the pattern from being read as Go's. */
function asJavaScript(source: string, obstacle: string): RegExp {
  const foreign = [...source.matchAll(NOT_JAVASCRIPT)].find((match) => match[1])?.[1];
  if (foreign) throw new PatternError(`Go's syntax cannot take ${obstacle}, and JavaScript's has no ${code(foreign)}`);
  const [opening = "", flags = ""] = /^\(\?([ims]+)\)/.exec(source) ?? [];
  try {
    return new RegExp(source.slice(opening.length), flags + (/\\[pPu]\{/.test(source) ? "u" : ""));
  } catch (cause) {
    throw new PatternError(messageOf(cause).split(": ").at(-1)?.toLowerCase() ?? "");
  }
}

const sandbox = once(() => ({ context: createContext(), script: new Script("pattern.test(text)") }));

/** Go's matching takes linear time. JavaScript's may take years, and only a script can be interrupted. */
function testInTime(pattern: RegExp, text: string, place: Place | undefined): boolean {
  const { context, script } = sandbox();
  // The first match also compiles the pattern.
  const timeout = TIME_LIMIT_MS + Math.floor(pattern.source.length / 10);
  try {
    return script.runInContext(Object.assign(context, { pattern, text }), { timeout });
  } catch (cause) {
    // V8 finds this out only at the first match.
    if ((cause as Error).name === "SyntaxError") throw new Failure(place, "This pattern is too large.", "Shorten it.");
    if (codeOf(cause) !== "ERR_SCRIPT_EXECUTION_TIMEOUT") throw cause;
    const message = `The pattern ${code(pattern.source)} takes too long to try on ${code(text)}.`;
    throw new Failure(place, message, "Take out a repeat inside a repeat, such as `(a+)+`.");
  }
}
