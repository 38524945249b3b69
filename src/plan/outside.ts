import { statSync } from "node:fs";
import type { Outside } from "../config/expressions/functions.js";
import { MAX_SIZE } from "../config/expressions/values.js";
import { Failure } from "../shared/failure.js";
import { memoized } from "../shared/memo.js";
import { resolvePath } from "../shared/paths.js";
import type { Planning } from "./planning.js";

/** The environment and the files, as templated settings read them. */
export function outsideOf({ config, reader }: Planning): Outside {
  const readFile = (written: string): string => {
    const path = resolvePath(config.dir, written);
    // A device or a pipe may never end.
    const stats = reader.kindOf(path) && statSync(path);
    if (!stats?.isFile())
      throw new Failure(undefined, "There is no such file.", `Give a path relative to ${config.dir}.`);
    if (stats.size > MAX_SIZE) {
      throw new Failure(undefined, `The file has more than ${MAX_SIZE.toLocaleString("en")} bytes.`, "Shorten it.");
    }
    return reader.text(path) ?? "";
  };
  return { getenv: (name) => reader.variable(name), readFile: memoized(readFile) };
}
