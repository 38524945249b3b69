import { closeSync, openSync, readSync } from "node:fs";
import { type Decoded, decode } from "../../shared/encoding.js";
import { isBrokenLink } from "../../shared/paths.js";
import { error, type Problem } from "../../shared/problems.js";
import { MAX_BYTES } from "./limits.js";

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
