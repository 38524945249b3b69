// What the text of a source file rules out, for a run that has not started the compiler.
//
// These functions search for words, and take one in a comment or a string for code. That errs on the safe side: it only
// costs a run of the compiler. A lexer errs on the other. With no parser behind it, it can take the `/*` in a regular
// expression or in JSX text for the start of a comment, and miss an import, which would leave a mock stale.

import { DECLARATION_FILE, mayHoldDirective, SOURCE_FILE, wordsIn } from "../shared/source-files.js";
import { digest } from "./digest.js";

/** Space and comments. Each can match in one way only, so a search takes linear time. */
const TRIVIA = String.raw`(?:\s|//.*(?!.)|/\*[^*]*\*+(?:[^/*][^*]*\*+)*/)*`;
const STRING = String.raw`(?:"[^"\n]*"|'[^'\n]*'|\x60[^\x60]*\x60)`;

const OPENING = new RegExp(`^(?:#!.*)?${TRIVIA}`);

/** Just enough of a statement to show that it makes its file a module. */
const MODULE_STATEMENT = /^(?:export[\s{*]|import["']|import[\s{*][^=(.'"]*["'])/;

/** A word that may make its file a module, and the character after it. */
const MODULE_WORD = pattern(String.raw`\b(?:import|exports?|module)\b`, String.raw`${TRIVIA}[\s\S]?`);
/** All that brings another file into the Program, or adds to the global scope. */
const LINKS = [
  pattern(String.raw`\bglobal`, String.raw`${TRIVIA}\{`),
  pattern(String.raw`\bmodule`, String.raw`${TRIVIA}${STRING}${TRIVIA}\{`),
  pattern(String.raw`\bexport`, String.raw`${TRIVIA}as${TRIVIA}namespace\b`),
  pattern(String.raw`\b(?:import|from|module)`, TRIVIA + STRING),
  pattern(String.raw`\b(?:import(?:\.defer)?|require)`, String.raw`${TRIVIA}\(${TRIVIA}${STRING}${TRIVIA}[\s\S]?`),
  pattern("resolution-mode|<reference|@jsx", ".*"),
];

/** An import declaration in one of its usual forms, with no comment inside it. */
const PLAIN_IMPORT = new RegExp(
  String.raw`${TRIVIA}import\s*(?:(?:type\s+)?(?:[\w$]+\s*(?:,\s*)?)?(?:(?:\*\s*as\s+[\w$]+|\{[\w$\s,]*\})\s*)?from\s*)?(["'])([^"'\\\n]+)\1;?`,
  "gy",
);

const EXPORT = /\bexport\b(?:\s+(?:default\s+)?(?:async\s+)?(function|class|const(?!\s+enum\b|\s*\/)|let|var)\b)?/g;
/** The ways to export something under a name that the text does not contain. */
const EXPORTS_UNNAMED =
  /\b(?:export|as)\s+default\b|[{,]\s*default\s*[,}]|\bexport\s*(?:type\s*)?[*=/]|\bmodule\.exports\b/;

/** The exports that a run's searches of files ask for. */
export interface WantedExports {
  everything: boolean;
  /** Whether `everything` takes classes that are not abstract. */
  classes: boolean;
  /** The first word of each listed name. */
  names: string[];
}

/**
 * The start of the text, as far as it decides which files this one imports, whether it is a module, and whether it has a
 * block of globals. Text cannot change the meaning of what comes before it, so an edit that leaves this section changes none
 * of those.
 */
export function importSectionOf(text: string): string {
  const start = startOfCode(text);
  const statement = MODULE_STATEMENT.exec(text.slice(start))?.[0];
  const moduleEnd = statement ? start + statement.length : Math.max(start + 1, lastEnd(text, MODULE_WORD));
  return text.slice(0, Math.max(moduleEnd, ...LINKS.map((link) => lastEnd(text, link))));
}

/** A JSON module imports nothing, so any edit leaves its digest the same. */
export function importSectionDigest(path: string, text: string): string {
  return SOURCE_FILE.test(path) ? digest(importSectionOf(text)) : "";
}

/** The file's specifiers in order, where its import section holds nothing but import declarations and plain comments. */
export function plainImportsOf(text: string): string[] | undefined {
  const section = importSectionOf(text);
  const imports = [...section.matchAll(PLAIN_IMPORT)];
  const length = imports.reduce((sum, [match]) => sum + match.length, 0);
  const isPlain = length > 0 && length === section.length && !/<reference|@jsx/.test(section);
  return isPlain ? imports.map(([, , specifier]) => specifier as string) : undefined;
}

/** Whether the file is surely a module that imports nothing and declares no globals. */
export function isIsolatedModule(text: string): boolean {
  return MODULE_STATEMENT.test(text.slice(startOfCode(text))) && LINKS.every((link) => lastEnd(text, link) === 0);
}

/** Whether a search may find something in the module at `path`. */
export function mayExportWanted(path: string, text: string, { everything, classes, names }: WantedExports): boolean {
  if (mayHoldDirective(text)) return true;
  const mayBeTaken = ([, keyword]: RegExpMatchArray): boolean => !keyword || (classes && keyword === "class");
  if (everything && (mayExportImplicitly(path) || [...text.matchAll(EXPORT)].some(mayBeTaken))) return true;
  if (names.length === 0) return false;
  const words = new Set(wordsIn(text));
  return EXPORTS_UNNAMED.test(text) || names.some((name) => words.has(name) || /[^\p{ID_Continue}$]/u.test(name));
}

/** Declaration files and JavaScript can export without the word `export`. */
export function mayExportImplicitly(path: string): boolean {
  return DECLARATION_FILE.test(path) || /\.[cm]?jsx?$/.test(path);
}

function startOfCode(text: string): number {
  return OPENING.exec(text)?.[0].length ?? 0;
}

/** `ahead` is matched without being consumed, so that a false match cannot swallow the start of a true one. */
function pattern(start: string, ahead: string): RegExp {
  return new RegExp(`(?:${start})(?=(${ahead}))`, "g");
}

/** Where the last match ends, with what its group looked ahead at. */
function lastEnd(text: string, search: RegExp): number {
  let end = 0;
  for (const { 0: match, 1: ahead = "", index } of text.matchAll(search)) {
    end = Math.max(end, index + match.length + ahead.length);
  }
  return end;
}
