import { createContext, Script } from "node:vm";
import type { RE2JSSyntaxException } from "re2js";
import { Failure, messageOf } from "./failure.js";
import { memoized, once } from "./memo.js";
import type { Place } from "./problems.js";
import { code } from "./suggest.js";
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

/** What JavaScript would take for plain letters, and so never match. The last choice steps over any other escape. */
const NOT_JAVASCRIPT = /(\\[AzZQ]|\\[pP](?!\{)|\\x\{|\[:\^?[a-z]+:\])|\\./gs;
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
  // The build bundles this `require`, and runs it only when reached, so a config with no pattern does not load it.
  const { RE2JS }: typeof import("re2js") = require("re2js");
  try {
    return RE2JS.compile(source);
  } catch (cause) {
    return asJavaScript(source, cause as RE2JSSyntaxException);
  }
});

function asJavaScript(source: string, refusal: RE2JSSyntaxException): RegExp {
  const foreign = [...source.matchAll(NOT_JAVASCRIPT)].find((match) => match[1])?.[1];
  if (foreign) {
    const inGo = refusal.input ? `${code(refusal.input)} (${refusal.error})` : "it";
    throw new PatternError(`Go refuses ${inGo}, and JavaScript has no ${code(foreign)}`);
  }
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
  try {
    return script.runInContext(Object.assign(context, { pattern, text }), { timeout: TIME_LIMIT_MS });
  } catch (cause) {
    if (codeOf(cause) !== "ERR_SCRIPT_EXECUTION_TIMEOUT") throw cause;
    const message = `The pattern ${code(pattern.source)} takes too long to try on ${code(text)}.`;
    throw new Failure(place, message, "Take out a repeat inside a repeat, such as `(a+)+`.");
  }
}
