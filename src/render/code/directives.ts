import { dirname } from "node:path";
import type { PlannedFile } from "../../model/planned.js";
import { STYLES } from "../../model/styles.js";
import type { Reader } from "../../shared/reader.js";

/** The rules that report at or above an `eslint-disable`, where it cannot silence them. A plugin may go by two names. */
const OUT_OF_REACH = [
  ...["@eslint-community/eslint-comments", "eslint-comments"].map((plugin) => [
    `${plugin}/no-unlimited-disable`,
    `${plugin}/disable-enable-pair`,
  ]),
  ["no-abusive-eslint-disable", "filename-case", "prevent-abbreviations", "name-replacements"].map(
    (rule) => `unicorn/${rule}`,
  ),
];

/**
 * `eslint-disable` also silences ESLint's complaint of a rule whose plugin is absent. ESLint warns of one that silences
 * nothing, so the last line turns on a rule that a coverage comment below it always breaks. Oxlint obeys
 * `eslint-disable` too, but not the comments that set rules.
 */
const ESLINT = [
  "// oxlint-disable-next-line unicorn/no-abusive-eslint-disable",
  "/* eslint-disable */",
  ...OUT_OF_REACH.map((rules) => `/* eslint ${rules.map((rule) => `${rule}: 0`).join(", ")} */`),
  '/* eslint no-warning-comments: [1, { terms: ["istanbul"] }] -- keeps eslint-disable in use */',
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

function forBiome({ path }: PlannedFile, reader: Reader): string[] {
  // Biome 1 has no comment for a whole file, and takes this one for an error.
  if (reader.manifests.installed("@biomejs/biome", dirname(path))?.version?.startsWith("1.")) return [];
  // Biome must not ask for a layout that mocker would undo. `formatFiles` takes `format` out where Biome is the formatter.
  return ["// biome-ignore-all lint assist format: generated"];
}
