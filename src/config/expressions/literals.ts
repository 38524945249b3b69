import { isUtf8 } from "node:buffer";
import { Character, type Value } from "./values.js";

const LETTER_ESCAPES: Record<string, string> = { a: "\x07", f: "\f", n: "\n", r: "\r", t: "\t", v: "\v" };
/** Any other escape stays as it is written, so that a pattern may have `\d` or `\b` with one backslash. */
const ESCAPE = /((?:\\x[\da-fA-F]{2}|\\[0-3][0-7]{2})+)|\\(u[\da-fA-F]{4}|U00(?:0[\da-fA-F]|10)[\da-fA-F]{4}|.)/gs;
const NUMBER = /^[+-]?(0x[\da-f]+|0o[0-7]+|0b[01]+|(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?)$/i;

/** The value of a token, if it is a literal. */
export function literalOf(token: string): Value | undefined {
  const inner = token.slice(1, -1);
  if (token.startsWith('"')) return unescaped(inner);
  if (token.startsWith("`")) return inner;
  if (token.startsWith("'")) {
    const [first, second] = inner === "\\'" ? "'" : unescaped(inner);
    return first && !second ? new Character(inner, first.codePointAt(0) as number) : inner;
  }
  if (token === "true" || token === "false") return token === "true";
  const digits = token.replace(/(?<=[\da-fxo])_(?=[\da-f])/gi, "");
  if (!NUMBER.test(digits)) return undefined;
  const number = Number(digits.replace(/^[+-]/, ""));
  return Number.isFinite(number) ? (digits.startsWith("-") ? 0 - number : number) : undefined;
}

function unescaped(text: string): string {
  return text.replace(ESCAPE, (whole, bytes: string | undefined, other: string) => {
    if (bytes) return fromBytes(bytes);
    if (other.length > 1) return String.fromCodePoint(Number.parseInt(other.slice(1), 16));
    return other === '"' || other === "\\" ? other : (LETTER_ESCAPES[other] ?? whole);
  });
}

function fromBytes(escapes: string): string {
  const numbers = escapes.split("\\").slice(1);
  const bytes = Buffer.from(numbers.map((each) => Number(each.startsWith("x") ? `0${each}` : `0o${each}`)));
  return bytes.toString(isUtf8(bytes) ? "utf8" : "latin1");
}
