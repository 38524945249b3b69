// The YAML library takes seconds over megabytes. This pass takes a fraction of one, since it follows only the structure.

import type { Source } from "./source.js";
import { Tally } from "./tally.js";

const BLOCK_PLAIN_END = /:(?=\s|$)|[ \t]#|\n/g;
const FLOW_PLAIN_END = /:(?=[\s,[\]{}]|$)|\s#|[,[\]{}]/g;
const NAME_END = /[\s,[\]{}]/g;
const QUOTE_OR_ESCAPE = /["\\]/g;
const NOT_SPACE = /[^ \t]/g;
const NOT_BLANK = /[^ \t\n]/g;
const LINE_END = /\n/g;

/**
 * Throws a `Refusal` where the text is plainly past a limit. Otherwise returns it with each run of comments and blank
 * lines joined into one line, which has the same meaning and the same offsets, and is quick to parse.
 */
export function skim(source: Source): string {
  return new Skimmer(source).run();
}

class Skimmer {
  private readonly text: string;
  private readonly tally: Tally;
  private readonly folded: string[] = [];
  private foldedTo = 0;
  private lineStart = 0;
  /** Where the node that a `:` would make a key starts. */
  private keyStart: number | undefined;
  /** Whether a deeper line would continue an unquoted value. */
  private isInPlain = false;

  constructor(source: Source) {
    this.text = source.text;
    this.tally = new Tally(source);
  }

  run(): string {
    for (let at = this.startLine(0); at < this.text.length; ) at = this.token(at);
    return this.folded.join("") + this.text.slice(this.foldedTo);
  }

  /** Takes what starts at `at`, and returns its end. */
  private token(at: number): number {
    const { text, tally } = this;
    const character = text.charAt(at);
    if (character === "\n") return this.startLine(at + 1);
    if (character === " " || character === "\t") return at + 1;
    if (character === "#") return this.find(LINE_END, at);
    const isAlone = " \t\n".includes(text.charAt(at + 1));
    if (tally.isInFlow ? ":,]}".includes(character) : isAlone && "-?:".includes(character)) return this.indicator(at);

    this.keyStart ??= at;
    if (character === "[" || character === "{") {
      tally.openFlow(at);
      this.keyStart = undefined;
      return at + 1;
    }
    if (character === "'") return text.indexOf("'", at + 1) + 1 || text.length;
    if (character === '"') return this.endOfQuoted(at);
    if ("&*!".includes(character)) {
      const end = this.find(NAME_END, at);
      if (character === "&") tally.anchor(text.slice(at + 1, end), at);
      if (character === "*") tally.alias(text.slice(at + 1, end), at);
      return end;
    }
    if (tally.isInFlow) return character === "?" && isAlone ? at + 1 : this.find(FLOW_PLAIN_END, at + 1);
    if (character === "|" || character === ">") return this.endOfBlockScalar(at);
    const end = this.find(BLOCK_PLAIN_END, at + 1);
    this.isInPlain = text[end] === "\n";
    return end;
  }

  private indicator(at: number): number {
    const { text, tally, keyStart = at } = this;
    const character = text.charAt(at);
    if (character === ",") tally.nextEntry();
    else if (character === "]" || character === "}") tally.close();
    else {
      if (character === ":") tally.forgetAnchorFrom(keyStart);
      if (!tally.isInFlow) tally.blockEntry(keyStart - this.lineStart, character === "-", keyStart);
      if (/^["']?<</.test(text.slice(keyStart, keyStart + 3))) tally.markMerge();
    }
    this.keyStart = undefined;
    return at + 1;
  }

  /** Passes the comments and blank lines from `start` on, and returns where the next token may be. */
  private startLine(start: number): number {
    const { text, tally } = this;
    let at = this.find(NOT_BLANK, start);
    if (text[at] === "#") this.isInPlain = false;
    while (text[at] === "#") at = this.find(NOT_BLANK, this.find(LINE_END, at));
    this.lineStart = at === 0 ? 0 : text.lastIndexOf("\n", at - 1) + 1;
    const column = at - this.lineStart;
    if (this.isInPlain && column > tally.column) return this.find(LINE_END, at);

    this.fold(start, this.lineStart - 1);
    this.isInPlain = false;
    this.keyStart = undefined;
    if (column === 0 && text[at] === "%") return this.find(LINE_END, at);
    if (!tally.isInFlow) tally.dedent(column);
    return column === 0 && /^(---|\.\.\.)(\s|$)/.test(text.slice(at, at + 4)) ? at + 3 : at;
  }

  private fold(start: number, end: number): void {
    if (end <= start) return;
    this.folded.push(this.text.slice(this.foldedTo, start), "#".padEnd(end - start));
    this.foldedTo = end;
  }

  private endOfQuoted(start: number): number {
    let at = this.find(QUOTE_OR_ESCAPE, start + 1);
    while (this.text[at] === "\\") at = this.find(QUOTE_OR_ESCAPE, at + 2);
    return at + 1;
  }

  private endOfBlockScalar(start: number): number {
    let end = this.find(LINE_END, start);
    while (end < this.text.length) {
      const content = this.find(NOT_SPACE, end + 1);
      if (this.text[content] !== "\n" && content - end - 1 <= this.tally.column) break;
      end = this.find(LINE_END, content);
    }
    return end;
  }

  private find(pattern: RegExp, from: number): number {
    pattern.lastIndex = from;
    return pattern.exec(this.text)?.index ?? this.text.length;
  }
}
