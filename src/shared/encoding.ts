import { getBOMEncoding, legacyHookDecode } from "@exodus/bytes/encoding-lite.js";
import { groupBy } from "./collections.js";
import { Failure } from "./failure.js";
import { type Place, placeAt } from "./problems.js";

/** A file's text, with what it takes to save it as it was. */
export interface Decoded {
  /** Without a byte-order mark, and with `\n` between lines. Each byte that could not be read is a U+FFFD. */
  text: string;
  bytes: Buffer;
}

const LINE_ENDING = /\r\n?|\n/g;

/** Reads UTF-8, or UTF-16 if a byte-order mark says so. */
export function decode(bytes: Buffer): Decoded {
  // A tool that adds a byte-order mark may not notice the one that is there.
  const text = legacyHookDecode(bytes).replace(/^\uFEFF+/, "");
  return { text: text.replace(/\r\n?/g, "\n"), bytes };
}

/** As `decode`, but with the file's own line endings. */
export function decodeVerbatim(bytes: Buffer): string {
  return legacyHookDecode(bytes);
}

/** The bytes of an edited `text`. Each line of `original` keeps its ending, and a new line ends as the first does. */
export function encode(text: string, original: Decoded): Buffer {
  const endings = legacyHookDecode(original.bytes).match(LINE_ENDING) ?? [];
  const lines = original.text.split("\n");
  const indexesByLine = groupBy([...endings.keys()], (index) => lines[index]);
  const endingOf = (line: string): string => endings[indexesByLine.get(line)?.shift() ?? 0] ?? "\n";
  const ended = text.split("\n").map((line, index, all) => (index < all.length - 1 ? line + endingOf(line) : line));
  return encodeLike(ended.join(""), original.bytes);
}

/** The bytes of `text` as it is, in the encoding of `original` and with its byte-order mark. */
export function encodeLike(text: string, original: Buffer): Buffer {
  const encoding = getBOMEncoding(original);
  const bytes = Buffer.from(encoding ? `\uFEFF${text}` : text, encoding?.startsWith("utf-16") ? "utf16le" : "utf8");
  return encoding === "utf-16be" ? bytes.swap16() : bytes;
}

/** Whether decoding lost a byte. A U+FFFD alone does not show that, since a valid file may hold one. */
export function isLossy({ text, bytes }: Decoded): boolean {
  return text.includes("\uFFFD") && !encodeLike(legacyHookDecode(bytes), bytes).equals(bytes);
}

/** The offsets in the text of what could not be read. That includes zero bytes, which no text file has. */
export function unreadableOffsets(decoded: Decoded): number[] {
  return Array.from(decoded.text.matchAll(isLossy(decoded) ? /[\0\uFFFD]/g : /\0/g), ({ index }) => index);
}

/** The error for a text that is unreadable at `place`. */
export function unreadableText(text: string, place: Place): Failure {
  const message = text.includes("\0")
    ? "This file holds zero bytes, so it is not text, or is UTF-16 with no byte-order mark, or UTF-32."
    : "This text is not valid UTF-8 or UTF-16. The file may be in a code page such as Windows-1252.";
  return new Failure(place, message, "Save the file as UTF-8.");
}

/** Throws a `Failure` at the first thing that could not be read. For a text that is copied or saved whole. */
export function assertReadable(decoded: Decoded, path: string): void {
  const [offset] = unreadableOffsets(decoded);
  if (offset !== undefined) throw unreadableText(decoded.text, placeAt(path, decoded.text, offset));
}
