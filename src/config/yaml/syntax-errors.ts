import { type Document, visit, type YAMLError } from "yaml";
import { unreadableText } from "../../shared/encoding.js";
import { error, type Place, type Problem } from "../../shared/problems.js";
import { code } from "../../shared/quote.js";
import { MAX_ERRORS } from "./limits.js";
import type { SourceText } from "./source.js";

/** At most one error for each line. */
export function syntaxErrors(documents: Document[], source: SourceText): Problem[] {
  const byLine = new Map<number | undefined, Problem>();
  for (const document of documents) {
    const unknownTags = document.warnings.filter((each) => each.code === "TAG_RESOLVE_FAILED");
    for (const fault of [...document.errors, ...unknownTags]) {
      if (byLine.size > MAX_ERRORS) break;
      const quote = unclosedQuote(fault, document, source);
      const { line } = quote?.place ?? source.placeAt(offsetOf(fault, source));
      if (!byLine.has(line)) byLine.set(line, quote ?? explainSyntaxError(fault, source));
    }
  }
  const cause = byLine.size > 0 ? rootCause(source) : undefined;
  return cause ? [cause] : [...byLine.values()];
}

/** A line that the parser misreads, so that its errors point at the lines around it. */
function rootCause(source: SourceText): Problem | undefined {
  const match = /^( {0,200})(```|\/\/ |\/\*|<{7}|\*[*./]\S{0,200}(?=:))/m.exec(source.text);
  if (!match) return undefined;
  const [, indent = "", start = ""] = match;
  const place = source.placeAt(match.index + indent.length);
  if (start === "```") return error(place, "This is a Markdown code fence.", "Remove it, and the one that closes it.");
  if (start.startsWith("/")) return error(place, "This is not a YAML comment.", "Start a comment with `#`.");
  if (start.startsWith("<")) return error(place, "This is a merge conflict's marker.", "Resolve the conflict.");
  return needsQuotes(place, start);
}

/** The parser points at where it gave up, which may be the end of the file. */
function unclosedQuote(fault: YAMLError, document: Document, source: SourceText): Problem | undefined {
  if (fault.code !== "MISSING_CHAR" || !fault.message.includes("quote")) return undefined;
  let start: number | undefined;
  visit(document, {
    Scalar(_key, { range, type }) {
      if (type?.startsWith("QUOTE") && range?.[1] === fault.pos[0]) start = range[0];
    },
  });
  return start === undefined ? undefined : error(source.placeAt(start), "This quote is never closed.", "Close it.");
}

/** Names the cause where it is a common one, since the parser only knows the symptom. */
function explainSyntaxError(fault: YAMLError, source: SourceText): Problem {
  const offset = offsetOf(fault, source);
  const place = source.placeAt(offset);
  const start = offset - place.column + 1;
  const line = lineAt(source.text, start);
  if (fault.code === "TAB_AS_INDENT" || /^ *\t/.test(line)) {
    return error(place, "This line is indented with a tab, which YAML does not allow.", "Indent with spaces.");
  }
  const unquoted = line.replace(/(?<=^|[\s[{,])("[^"]*"|'[^']*'|#.*)/g, (text) => " ".repeat(text.length));
  const braces = unquoted.indexOf("{{");
  if (braces >= 0) return unquotedBraces(source.placeAt(start + braces));
  if (fault.code === "BAD_DQ_ESCAPE") {
    return error(place, "In double quotes, `\\` starts an escape.", "Use single quotes, or write a path with `/`.");
  }
  const word = /^[@`%*!|>][^\s,\]]*/.exec(line.slice(place.column - 1))?.[0];
  if (word) return needsQuotes(place, word.replace(/:$/, ""));
  if (fault.code === "BLOCK_AS_IMPLICIT_KEY" || fault.code === "MULTILINE_IMPLICIT_KEY") {
    const fix =
      "Check that each key here ends in `: `, and that this line and the next are indented as they should be.";
    return error(place, "This is not valid YAML: a key and its value run together.", fix);
  }
  return error(
    place,
    `This is not valid YAML: ${fault.message.slice(0, 200)}.`,
    "Check the indentation, brackets and quotes.",
  );
}

export function unquotedBraces(place: Place): Problem {
  const fix = 'Put the whole value in quotes, as in `mockname: "{{InterfaceName}}Mock"`.';
  return error(place, "YAML reads an unquoted `{{` as the start of a map.", fix);
}

export function needsQuotes(place: Place, word: string): Problem {
  const message = `YAML needs quotes around text that starts with ${code(word.charAt(0))}.`;
  return error(place, message, `Write ${code(JSON.stringify(word))}.`);
}

/** A character that cannot be seen, and that makes a line mean something other than it seems to. */
export function strayCharacter(source: SourceText): Problem | undefined {
  const zero = source.text.indexOf("\0");
  if (zero >= 0) return unreadableText(source.text, source.placeAt(zero)).problem;
  const space = /^(?: {0,200}| {0,200}(?:- )?[\w-]{1,50}:)[\u00A0\u2000-\u200B\u202F\u3000\uFEFF]/m.exec(source.text);
  if (!space) return undefined;
  const offset = space.index + space[0].length - 1;
  const number = source.text.charCodeAt(offset).toString(16).toUpperCase().padStart(4, "0");
  const message = `This is a non-breaking or invisible space (U+${number}), which YAML reads as text.`;
  return error(source.placeAt(offset), message, "Replace each with an ordinary space.");
}

function offsetOf(fault: YAMLError, { text }: SourceText): number {
  return Math.min(fault.pos[0], text.length);
}

function lineAt(text: string, start: number): string {
  return text.slice(start, start + 2000).split("\n", 1)[0] as string;
}
