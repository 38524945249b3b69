// What the text of a source file rules out, for the cache, which has no compiler to ask. A word in a comment or a
// string is taken for code, which only ever costs a run of the compiler.

import { readFileSync } from "node:fs";
import { decode } from "./encoding.js";
import { attempt } from "./system-error.js";

export const SOURCE_FILE = /\.[cm]?[jt]sx?$/;

/** In any other kind of source, a type is exported only by `export`. */
const MAY_EXPORT_IMPLICITLY = /\.d\.([^./\\]+\.)?[cm]?ts$|\.[cm]?jsx?$/;

/** Space and comments. Each can match in one way only, so a search takes linear time. */
const TRIVIA = String.raw`(?:\s|//.*(?!.)|/\*[^*]*\*+(?:[^/*][^*]*\*+)*/)*`;
const STRING = String.raw`(?:"[^"\n]*"|'[^'\n]*'|\x60[^\x60]*\x60)`;

const OPENING = new RegExp(`^(?:#!.*)?${TRIVIA}`);

/** Just enough of a statement to show that it makes its file a module. */
const MODULE_STATEMENT = /^(?:export[\s{*]|import["']|import[\s{*][^=(.'"]*["'])/;

/** The group of each of these looks ahead, so that a false match cannot swallow the start of a true one. */
const MODULE_WORD = pattern(String.raw`\b(?:import|exports?|module)\b`, String.raw`${TRIVIA}[\s\S]?`);
const GLOBALS = [
  pattern(String.raw`\bglobal`, String.raw`${TRIVIA}\{`),
  pattern(String.raw`\bmodule`, String.raw`${TRIVIA}${STRING}${TRIVIA}\{`),
  pattern(String.raw`\bexport`, String.raw`${TRIVIA}as${TRIVIA}namespace\b`),
];
/** All that brings another file into the Program, or adds to the global scope. */
const LINKS = [
  ...GLOBALS,
  pattern(String.raw`\b(?:import|from|module)`, TRIVIA + STRING),
  pattern(String.raw`\b(?:import(?:\.defer)?|require)`, String.raw`${TRIVIA}\(${TRIVIA}${STRING}${TRIVIA}[\s\S]?`),
  pattern("resolution-mode|<reference|@jsx", ".*"),
];

const EXPORT = /\bexport\b(?:\s+(?:default\s+)?(?:async\s+)?(function|class|const(?!\s+enum\b|\s*\/)|let|var)\b)?/g;
/** The ways to export something under a name that the text does not spell out. */
const EXPORTS_UNNAMED =
  /\b(?:export|as)\s+default\b|[{,]\s*default\s*[,}]|\bexport\s*(?:type\s*)?[*=/]|\bmodule\.exports\b/;

/** The exports that a run's searches of files ask for. */
export interface Wanted {
  everything: boolean;
  /** Whether `everything` takes classes that are not abstract. */
  classes: boolean;
  /** The first word of each listed name. */
  names: string[];
}

/** Undefined where the file cannot be read. */
export function sourceText(path: string): string | undefined {
  return attempt(() => decode(readFileSync(path)).text);
}

/**
 * The start of the text, as far as it decides which files this one imports, whether it is a module, and whether it has a
 * block of globals. Text cannot change the meaning of what comes before it, so an edit that leaves the head changes none
 * of those.
 */
export function headOf(text: string): string {
  const start = startOfCode(text);
  const statement = MODULE_STATEMENT.exec(text.slice(start))?.[0];
  const moduleEnd = statement ? start + statement.length : Math.max(start + 1, lastEnd(text, MODULE_WORD));
  return text.slice(0, Math.max(moduleEnd, ...LINKS.map((link) => lastEnd(text, link))));
}

/** Whether a module may add to the global scope, or to another module. */
export function mayDeclareGlobals(text: string): boolean {
  return GLOBALS.some((each) => lastEnd(text, each) > 0);
}

/** Whether the file has nothing but comments, as a new one has. */
export function isBlank(text: string): boolean {
  return startOfCode(text) === text.length;
}

/** Whether the file is surely a module that imports nothing and declares no globals. */
export function standsAlone(text: string): boolean {
  return MODULE_STATEMENT.test(text.slice(startOfCode(text))) && LINKS.every((link) => lastEnd(text, link) === 0);
}

/** Whether a search may find something in the module at `path`. */
export function mayOffer(path: string, text: string, { everything, classes, names }: Wanted): boolean {
  const mayBeTaken = ([, keyword]: RegExpMatchArray): boolean => !keyword || (classes && keyword === "class");
  if (everything && (MAY_EXPORT_IMPLICITLY.test(path) || [...text.matchAll(EXPORT)].some(mayBeTaken))) return true;
  if (names.length === 0) return false;
  const words = new Set(text.split(/[^\p{ID_Continue}$]+/u));
  return EXPORTS_UNNAMED.test(text) || names.some((name) => words.has(name) || /[^\p{ID_Continue}$]/u.test(name));
}

function startOfCode(text: string): number {
  return OPENING.exec(text)?.[0].length ?? 0;
}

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
