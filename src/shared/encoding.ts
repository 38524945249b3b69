import { isUtf8 } from "node:buffer";

/** `latin1` stands for any legacy code page: it keeps each byte, but only ASCII can be trusted. */
export type Encoding = "utf8" | "utf16le" | "utf16be" | "latin1";

/** A file's text, with what it takes to save it as it was. */
export interface Decoded {
  /** Without a byte-order mark, and with `\n` between lines. */
  text: string;
  encoding: Encoding;
  hasByteOrderMark: boolean;
  /** That of the first line. */
  lineEnding: string;
}

const MARK = "\uFEFF";

export function decode(bytes: Buffer): Decoded {
  const encoding = encodingOf(bytes);
  const whole = bytes.subarray(0, encoding.startsWith("utf16") ? bytes.length & ~1 : bytes.length);
  const raw = encoding === "utf16be" ? Buffer.from(whole).swap16().toString("utf16le") : whole.toString(encoding);
  const text = raw.replace(/^\uFEFF+/, "").replace(/\r\n?/g, "\n");
  return { text, encoding, hasByteOrderMark: raw.startsWith(MARK), lineEnding: /\r\n?|\n/.exec(raw)?.[0] ?? "\n" };
}

/** The bytes of `text`, saved as `original` was. */
export function encode(text: string, original: Decoded): Buffer {
  const raw = (original.hasByteOrderMark ? MARK : "") + text.replaceAll("\n", original.lineEnding);
  return original.encoding === "utf16be" ? Buffer.from(raw, "utf16le").swap16() : Buffer.from(raw, original.encoding);
}

/** As YAML 1.2 tells them apart: by the mark, or else by the zero byte of a first character that is ASCII. */
function encodingOf(bytes: Buffer): Encoding {
  const [first, second] = bytes;
  if ((first === 0xff && second === 0xfe) || (first !== 0 && second === 0)) return "utf16le";
  if ((first === 0xfe && second === 0xff) || first === 0) return "utf16be";
  return isUtf8(bytes) ? "utf8" : "latin1";
}

/** Text that was read as `latin1`, with the quotes, dashes and signs that Windows has in place of control characters. */
export function asWindows1252(text: string): string {
  // Without `stream`, some versions of Node decode this as Latin-1.
  return new TextDecoder("windows-1252").decode(Buffer.from(text, "latin1"), { stream: true });
}
