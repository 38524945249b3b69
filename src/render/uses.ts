import { blankText } from "./blank.js";

/** The names to look for, each with whether it can stand only in a type. */
export type Candidates = ReadonlyMap<string, { isTypeOnly: boolean }>;

const IS_WORD = Uint8Array.from({ length: 128 }, (_, unit) => Number(/[\w$]/.test(String.fromCharCode(unit))));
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
  const lengths = new Set([...candidates.keys()].map((name) => name.length));
  for (let start = 0, end = 0; start < code.length && used.size < candidates.size; start = end + 1) {
    end = endOfWord(code, start);
    if (end === start || !lengths.has(end - start)) continue;
    const name = code.slice(start, end);
    const candidate = candidates.get(name);
    if (!candidate || used.has(name)) continue;
    if (!isOwnName(code, start, end) && !(candidate.isTypeOnly && isArgument(code, start, end))) used.add(name);
  }
  return used;
}

/** This runs over every generated character, where a regular expression would allocate for each word. */
function endOfWord(code: string, start: number): number {
  let end = start;
  while (end < code.length && (code.charCodeAt(end) > 127 || IS_WORD[code.charCodeAt(end)] === 1)) end++;
  return end;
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
