import { readFileSync, statSync } from "node:fs";
import { relative } from "node:path";
import type { GeneratedFile } from "../model/generation.js";
import { readHeader } from "../shared/header.js";
import { error, type Problem } from "../shared/problems.js";
import { codeOf, reasonOf } from "../shared/system-error.js";
import { type Change, comparable } from "./changes.js";

/** How the disk differs from `files`, and what stands in the way of writing them. Messages name paths from `cwd`. */
export function compare(files: readonly GeneratedFile[], cwd: string): { changes: Change[]; problems: Problem[] } {
  const changes: Change[] = [];
  const problems: Problem[] = [];
  for (const { path, text, forceWrite, place } of files) {
    const refuse = (why: string, fix: string): void => {
      problems.push(error(place, `Cannot write ${relative(cwd, path)}: ${why}.`, fix));
    };
    try {
      const stats = statSync(path, { throwIfNoEntry: false });
      if (!stats) {
        changes.push({ kind: "create", path, after: text });
      } else if (!stats.isFile()) {
        refuse(`it is ${stats.isDirectory() ? "a folder" : "no regular file"}`, ELSEWHERE);
      } else {
        const before = readFileSync(path);
        const existing = comparable(before);
        if (existing === comparable(text)) continue;
        const isForced = !readHeader(existing, path);
        if (forceWrite || !isForced) changes.push({ kind: "update", path, before, after: text, isForced });
        else
          refuse(
            "it exists, and mocker did not write it",
            `${ELSEWHERE} To replace it, set \`force-file-write: true\`.`,
          );
      }
    } catch (cause) {
      refuse(codeOf(cause) === "ENOTDIR" ? "a file stands where its folder would be" : reasonOf(cause), ELSEWHERE);
    }
  }
  return { changes, problems };
}

const ELSEWHERE = "Move what is in the way, or choose another `dir` or `filename`.";
