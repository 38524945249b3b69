import { blankText } from "./blank.js";

/** The names to look for, each with whether it can stand only in a type. */
export type Candidates = ReadonlyMap<string, { isTypeOnly: boolean }>;

const WORD_CHARACTER = /[\w$\u0080-\uffff]/;
const DECLARES = /(?:^|[^\w$.])(?:const|let|var|function|class|interface|type|enum|namespace|infer|asserts)$/;
const MODIFIER = /(?:^|[^\w$.])(?:readonly|public|private|protected|static|abstract|override|async|get|set)$/;
const OPENS_LIST_ITEM = /(?:[{([,;]|\.\.\.)$/;
const AWAITS_OPERAND = /(?:[?:|&=<+*/!-]|=>|\b(?:extends|keyof|typeof|new|case|return|in|is|as))$/;

/**
 * Those of the candidates that the code refers to. A key, a parameter, a property access, a string or a comment
 * that spells one is no reference. mocker's compiler runs in another process, so this reads tokens, not a tree.
 */
export function findUses(text: string, candidates: Candidates): Set<string> {
  const used = new Set<string>();
  if (candidates.size === 0) return used;
  const code = blankText(text);
  for (const [name, { isTypeOnly }] of candidates) if (refersTo(code, name, isTypeOnly)) used.add(name);
  return used;
}

/** The engine's search for each name is far quicker than a walk over every word. */
function refersTo(code: string, name: string, isTypeOnly: boolean): boolean {
  for (let start = code.indexOf(name); start !== -1; start = code.indexOf(name, start + 1)) {
    const end = start + name.length;
    if (isInWord(code, start - 1) || isInWord(code, end)) continue;
    if (!isOwnName(code, start, end) && !(isTypeOnly && isArgument(code, start, end))) return true;
  }
  return false;
}

function isInWord(code: string, index: number): boolean {
  return WORD_CHARACTER.test(code.charAt(index));
}

/** Whether the word names a property or a parameter, or is being declared. */
function isOwnName(code: string, start: number, end: number): boolean {
  const before = textBefore(code, start);
  if (/(?:^|[^.])\.$|#$/.test(before) || DECLARES.test(before) || follows(code, end, /\s+is\s/y)) return true;

  const opensLine = /\n\s*$/.test(code.slice(Math.max(0, start - 80), start)) && !AWAITS_OPERAND.test(before);
  if (!opensLine && !OPENS_LIST_ITEM.test(before) && !MODIFIER.test(before)) return false;
  if (follows(code, end, /\s*\??\s*:/y)) return true;

  let at = follows(code, end, /\??/y);
  if (code[at] === "<") at = afterClosing(code, at, "<", ">");
  return code[at] === "(" && follows(code, afterClosing(code, at, "(", ")"), /\s*[:{]/y) > 0;
}

/** Whether the text is an argument, an element of an array that is one, or an arrow's bare parameter. No type is. */
function isArgument(code: string, start: number, end: number): boolean {
  if (!/(?:[([,]|\.\.\.)$/.test(textBefore(code, start)) || !follows(code, end, /\s*[,)\]]/y)) return false;
  const opening = enclosingBracket(code, start);
  if (code[opening] === "[") return isArgument(code, opening, afterClosing(code, opening, "[", "]"));
  if (code[opening] !== "(") return false;
  const isCall = /[\w$)\]>!.]/.test(code.charAt(opening - 1));
  return isCall || follows(code, afterClosing(code, opening, "(", ")"), /\s*=>/y) > 0;
}

/** Enough of what precedes `index` to hold a keyword, less trailing space. */
function textBefore(code: string, index: number): string {
  let end = index;
  while (end > 0 && code.charCodeAt(end - 1) <= 32) end--;
  return code.slice(Math.max(0, end - 12), end);
}

/** The index after a match of the sticky pattern at `index`, or 0. */
function follows(code: string, index: number, pattern: RegExp): number {
  pattern.lastIndex = index;
  return pattern.test(code) ? pattern.lastIndex : 0;
}

function afterClosing(code: string, index: number, open: string, close: string): number {
  for (let at = index, depth = 0; at < code.length; at++) {
    if (code[at] === open) depth++;
    else if (code[at] === close && !isArrow(code, at) && --depth === 0) return at + 1;
  }
  return code.length;
}

function enclosingBracket(code: string, index: number): number {
  for (let at = index - 1, depth = 0; at >= 0; at--) {
    const character = code.charAt(at);
    if (")]}>".includes(character) && !isArrow(code, at)) depth++;
    else if ("([{<".includes(character) && depth-- === 0) return at;
  }
  return -1;
}

function isArrow(code: string, index: number): boolean {
  return code[index] === ">" && code[index - 1] === "=";
}
