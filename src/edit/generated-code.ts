// Tells the code that a tool wrote, such as a Prisma client, from the project's own. Few want all of its types mocked.

import { basename, dirname, join } from "node:path";
import { globSync } from "tinyglobby";
import { TYPESCRIPT_FILES } from "../plan/keys.js";
import { memoized } from "../shared/memo.js";
import { foldersUpFrom, isAtOrUnder } from "../shared/paths.js";
import type { Reader } from "../shared/reader.js";
import { attempt } from "../shared/system-error.js";

const FOLDER_NAME = /^[_@.]*generated_*$/i;
const FILE_NAME = /(^|[._-])generated\.|\.gen\./i;
const OPENING_COMMENTS = /^(?:\s+|\/\/.*|\/\*[\s\S]*?\*\/|["']use strict["'];?)*/;

/**
 * The notices of code generators. The word alone is not enough: a hand-written file may open with "Ids are generated".
 */
const NOTICES = [
  /@generated\b|<auto-?generated/i,
  /\bthis (?:(?:file|code|class|module) (?:is|was|has been)|is(?: an?| code)?) (?:auto[- ]?|automatically )?generated\b/i,
  /^\W*(?:code |file )?(?:auto[- ]?|automatically )?generated(?: (?:by|from|with|using|code|file)\b|\W*$)/im,
  /generat[\s\S]*\b(?:do not|don't) (?:manually )?(?:edit|modify|make)|\bdo not (?:edit|modify)\b[\s\S]*generat/i,
];

/**
 * The paths that cover the generated ones among `files`. Each is the highest folder that holds only generated code, so
 * that what the tool writes next is covered too, or else the file. No folder at or above `root` counts.
 */
export function generatedPaths(files: readonly string[], root: string, reader: Reader): string[] {
  const foldersOf = (file: string): string[] =>
    foldersUpFrom(dirname(file)).filter((folder) => !isAtOrUnder(root, folder));
  // Prisma's older generator writes no notice, but copies the schema beside the client.
  const isToolFolder = memoized(
    (folder: string) =>
      FOLDER_NAME.test(basename(folder)) ||
      ["schema.prisma", "index.d.ts"].every((name) => reader.kindOf(join(folder, name))),
  );
  const isGenerated = memoized((file: string) => {
    if (FILE_NAME.test(basename(file)) || foldersOf(file).some(isToolFolder)) return true;
    const comments = OPENING_COMMENTS.exec(attempt(() => reader.text(file)) ?? "")?.[0] ?? "";
    return NOTICES.some((notice) => notice.test(comments));
  });
  const isOutput = memoized((folder: string) => {
    const held = globSync(`**/${TYPESCRIPT_FILES}`, { cwd: folder, ignore: ["**/node_modules/**"] });
    // A folder that only leads to the output, as `db` does to `db/client`, may yet get code of the user's.
    const onlyLeadsOn = held.every((file) => file.startsWith(`${held[0]?.split("/")[0]}/`));
    return !onlyLeadsOn && held.every((file) => isGenerated(join(folder, file)));
  });
  return [...new Set(files.filter(isGenerated).map((file) => foldersOf(file).findLast(isOutput) ?? file))].sort();
}
