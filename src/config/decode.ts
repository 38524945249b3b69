import { isUtf8 } from "node:buffer";
import { closeSync, openSync, readSync } from "node:fs";
import { isBrokenLink } from "../shared/paths.js";
import { error, type Problem } from "../shared/problems.js";
import { MAX_BYTES } from "./yaml/limits.js";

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

export function readConfigFile(path: string, problems: Problem[]): Decoded | undefined {
  const start = { file: path, line: 1, column: 1 };
  let bytes: Buffer;
  try {
    bytes = readAtMost(path, MAX_BYTES + 1);
  } catch (cause) {
    problems.push(unreadable(path, (cause as NodeJS.ErrnoException).code));
    return undefined;
  }
  if (bytes.length <= MAX_BYTES) return decode(bytes);
  const fix = "Choose types with `all` or `include-interface-regex`, or split it into several configs.";
  problems.push(error(start, "The config is larger than the limit of 5 MB.", fix));
  return undefined;
}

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

/** The path may be a pipe, which has no size to ask for. */
function readAtMost(path: string, limit: number): Buffer {
  const file = openSync(path, "r");
  try {
    const buffer = Buffer.allocUnsafe(limit);
    let length = 0;
    for (let read = 1; read > 0 && length < limit; length += read) {
      read = readSync(file, buffer, length, limit - length, null);
    }
    return buffer.subarray(0, length);
  } finally {
    closeSync(file);
  }
}

function unreadable(path: string, reason: string | undefined): Problem {
  if (isBrokenLink(path))
    return error(undefined, `The config ${path} is a link that leads nowhere.`, "Mend or remove it.");
  if (reason === "ENOENT" || reason === "ENOTDIR") {
    const fix = "Check the path in `--config` or `MOCKERY_CONFIG`, or write a config with `mocker init`.";
    return error(undefined, `The config ${path} does not exist.`, fix);
  }
  if (reason === "EISDIR") return error(undefined, `The folder ${path} has no .mockery.yaml.`, "Name the config file.");
  return error({ file: path, line: 1, column: 1 }, `The config cannot be read (${reason}).`, "Check its permissions.");
}
