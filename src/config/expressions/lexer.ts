import { withSlashes } from "../../shared/paths.js";
import { code } from "../../shared/quote.js";
import { TemplatedValueError } from "./error.js";

/** What stands between `{{` and `}}`. */
export interface Tag {
  /** With its braces, for messages. */
  written: string;
  tokens: string[];
}

const OPEN = /\{\{+(~|-\s)?/y;
const CLOSE = /\s*?(~|\s-\s*)?\}\}\}?/y;
const COMMENT = /\s*(\/\*.*?\*\/|!--.*?--|(\/\*|!).*?)(?=\s*(~|\s-)?\}\})/sy;
/** Between single quotes `\` is plain text, as in `'\'`, unless the whole is Go's `'\''`. */
const QUOTED = /\s*("(?:[^"\\]|\\.)*"|'\\''|'[^']*'|`[^`]*`)/sy;
const WORD = /\s*(:=|[^\s()|,=:~}"'`]+|[^\s"'`])/y;

/** Splits a value into its text and its tags. Comments are dropped, and so is the space beside a trim marker. */
export function lex(source: string): (string | Tag)[] {
  const pieces: (string | Tag)[] = [];
  let position = 0;
  const take = (pattern: RegExp): RegExpExecArray | null => {
    pattern.lastIndex = position;
    const match = pattern.exec(source);
    if (match) position = pattern.lastIndex;
    return match;
  };

  while (position < source.length) {
    const found = source.indexOf("{{", position);
    const start = found < 0 ? source.length : found;
    const text = withSlashes(source.slice(position, start));
    position = start;
    const open = take(OPEN);
    pieces.push(open?.[1] ? text.trimEnd() : text);
    if (!open) break;

    const isComment = take(COMMENT) !== null;
    const tokens: string[] = [];
    let close = take(CLOSE);
    for (; !close; close = take(CLOSE)) {
      const token = (take(QUOTED) ?? take(WORD))?.[1];
      if (token === undefined) throw neverClosed(source.slice(position).trim());
      tokens.push(token);
    }
    if (!isComment) pieces.push({ written: source.slice(start, position), tokens });
    if (close[1]) take(/\s*/y);
  }
  return pieces.filter((piece) => piece !== "");
}

function neverClosed(rest: string): TemplatedValueError {
  return rest === ""
    ? new TemplatedValueError("has a `{{` that is never closed", "Close it with `}}`.")
    : new TemplatedValueError(`has a quote that is never closed, at ${code(rest)}`, "Close it.");
}
