import { type ParseErrorCode, printParseErrorCode, visit } from "jsonc-parser";
import { unreadableText } from "./encoding.js";
import { Failure } from "./failure.js";
import { placeAt } from "./problems.js";
import { code } from "./quote.js";
import { attempt } from "./system-error.js";

/** Throws a `Failure` at the first token that is wrong. `subject` opens its message. */
export function parseJson(text: string, path: string, subject: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    if (text.includes("\0")) throw unreadableText(text, placeAt(path, text, text.indexOf("\0")));
    const { kind, offset, token } = firstError(text) ?? {};
    const detail = kind ? `: ${inWords(printParseErrorCode(kind))} at ${token ? code(token) : "its end"}` : "";
    const fix = "Mend it. JSON has no comments or trailing commas.";
    throw new Failure(placeAt(path, text, offset), `${subject} is not JSON${detail}`, fix);
  }
}

/** Only some of V8's messages have a position. */
function firstError(text: string): { kind: ParseErrorCode; offset: number; token: string } | undefined {
  let first: ReturnType<typeof firstError>;
  const onError = (kind: ParseErrorCode, offset: number, length: number): void => {
    first ??= { kind, offset, token: text.slice(offset, offset + length) };
  };
  // The parser recurses, so thousands of open brackets overflow the stack.
  attempt(() => visit(text, { onError }, { disallowComments: true }));
  return first;
}

/** "comma expected" for `CommaExpected`. */
function inWords(name: string): string {
  return name.replace(/\B[A-Z]/g, " $&").toLowerCase();
}
