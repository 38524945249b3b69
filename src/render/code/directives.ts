import { dirname } from "node:path";
import type { PlannedFile } from "../../model/planned.js";
import { STYLES } from "../../model/styles.js";
import type { Reader } from "../../shared/reader.js";

/**
 * ESLint warns of an `eslint-disable` that silences nothing, and whether a file breaks a rule depends on the user's types
 * and rules. So the second line turns on a rule that a coverage comment below it always breaks.
 */
const ESLINT = [
  "/* eslint-disable */",
  '/* eslint no-warning-comments: [1, { terms: ["istanbul"] }] -- keeps the line above in use */',
];

/**
 * Istanbul reads compiled code, where a bundler keeps the comment only with `@preserve`. It comes last because Vitest 3
 * would count it as a line.
 */
const COVERAGE = ["/* v8 ignore start */ /* node:coverage disable */", "/* istanbul ignore file -- @preserve */"];

/**
 * The comments that keep linters and coverage out of a file, since nobody can mend or test what a built-in template wrote.
 * A user's own template gets none: its code is theirs to mend, and may be production code that they do test.
 */
export function directivesFor(file: PlannedFile, reader: Reader): string[] {
  if (!file.mocks.some(({ template }) => STYLES.has(template.value))) return [];
  return [...forBiome(file, reader), ...ESLINT, ...COVERAGE];
}

function forBiome({ path, formatter }: PlannedFile, reader: Reader): string[] {
  // Biome 1 has no comment for a whole file, and takes this one for an error.
  if (reader.manifests.installed("@biomejs/biome", dirname(path))?.version?.startsWith("1.")) return [];
  // Biome must not ask for a layout that mocker would undo, but it must format a file that mocker hands to it.
  return [`// biome-ignore-all lint assist${formatter.value === "biome" ? "" : " format"}: generated`];
}
