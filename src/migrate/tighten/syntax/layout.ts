import { isSourceFile, type Node } from "typescript/ast";
import { memo } from "../../../shared/memo.js";
import type { Printer } from "./printer.js";

/** The text of one statement. It is asked for when the file is printed. */
export type Line = () => string;

interface Changes {
  before: Line[];
  /** They follow the statement above with no blank line. */
  joinsAbove: boolean;
  after: Line[];
  isRemoved: boolean;
  /** The comments go wherever the statement went. */
  hasMovedComments: boolean;
}

/** What is around a statement: white space and then comments above it, and a comment that ends its line. */
interface Margins {
  space: string;
  above: string;
  beside: string;
}

const BESIDE = /[ \t]*(\/\/.*|\/\*.*?\*\/(?=[ \t]*$))/my;

/** Adds statements to blocks and takes them away, and keeps blank lines and comments where a person would. */
export class Layout {
  private readonly eol: string;
  private readonly changes = new Map<Node, Changes>();
  private readonly blocks = new Set<Node>();

  constructor(
    private readonly text: string,
    private readonly printer: Printer,
  ) {
    this.eol = /\r\n?|\n/.exec(text)?.[0] ?? "\n";
  }

  insertBefore(statement: Node, line: Line, joinsAbove = false): void {
    const changes = this.changesOf(statement);
    changes.before.push(line);
    changes.joinsAbove ||= joinsAbove;
  }

  insertAfter(statement: Node, line: Line): void {
    this.changesOf(statement).after.push(line);
  }

  /** Its comments stay, unless `withComments` has moved them. */
  remove(statement: Node): void {
    this.changesOf(statement).isRemoved = true;
  }

  replace(statement: Node, lines: readonly Line[]): void {
    this.changesOf(statement);
    this.printer.replace(statement, () => lines.map((line) => line()).join(this.breakAt(statement)));
  }

  isRemoved(statement: Node): boolean {
    return this.changes.get(statement)?.isRemoved === true;
  }

  hasComments(statement: Node): boolean {
    const { above, beside } = this.marginsOf(statement);
    return above + beside !== "";
  }

  /** The line, with the comments of the statements whose place it takes. Each comment is moved once. */
  withComments(statements: readonly Node[], line: Line): Line {
    const own = statements.filter((each) => !this.changesOf(each).hasMovedComments);
    for (const each of own) this.changesOf(each).hasMovedComments = true;
    const margins = own.map((each) => this.marginsOf(each));
    return () => margins.map(({ above }) => above).join("") + line() + margins.map(({ beside }) => beside).join("");
  }

  /** What parts two statements at the depth of this one. */
  private breakAt(statement: Node): string {
    const start = statement.getStart();
    return this.eol + (/^[ \t]*/.exec(this.text.slice(this.text.lastIndexOf("\n", start) + 1, start))?.[0] ?? "");
  }

  /** The whole file. */
  printFile(source: Node): string {
    return this.printStatements(source, 0, this.text.length);
  }

  private changesOf(statement: Node): Changes {
    const block = statement.parent;
    if (!this.blocks.has(block) && !isSourceFile(block))
      this.printer.replace(block, () => `{${this.printStatements(block, block.getStart() + 1, block.end)}`);
    this.blocks.add(block);
    const none = { before: [], joinsAbove: false, after: [], isRemoved: false, hasMovedComments: false };
    return memo(this.changes, statement, () => none);
  }

  private besideAt(offset: number): string {
    BESIDE.lastIndex = offset;
    return BESIDE.exec(this.text)?.[0] ?? "";
  }

  /** In code with no semicolons, the one that opens `;[1].map(f)` is for the compiler the end of the statement above. */
  private endOf(statement: Node): number {
    let { end } = statement;
    const isBorrowed = /\n[ \t]*;$/.test(statement.getText()) && /[([`]/.test(this.text.charAt(end));
    if (isBorrowed)
      statement.forEachChild((child) => {
        end = child.end;
      });
    return end;
  }

  private codeOf(statement: Node): string {
    const [code, rest] = [this.printer.print(statement), this.text.slice(this.endOf(statement), statement.end)];
    const own = rest && code.endsWith(rest) ? code.slice(0, -rest.length) : code;
    const hadGuard = statementsOf(statement.parent).some(
      (each) => each.end === statement.pos && this.endOf(each) < each.end,
    );
    return hadGuard && /^[([`]/.test(own) ? `;${own}` : own;
  }

  private marginsOf(statement: Node): Margins {
    const previous = statementsOf(statement.parent).find(({ end }) => end === statement.pos);
    const pos = previous ? this.endOf(previous) : statement.pos;
    const gap = this.text
      .slice(pos + (pos > 0 ? this.besideAt(pos).length : 0), statement.getStart())
      .replace(/(?<=\n[ \t]*);$/, "");
    const above = gap.trimStart();
    return { space: gap.slice(0, gap.length - above.length), above, beside: this.besideAt(this.endOf(statement)) };
  }

  private printStatements(block: Node, start: number, end: number): string {
    const statements = statementsOf(block);
    const isBlank = (space: string): boolean => /\n\s*\n/.test(space);
    const hasBlanks = statements.some((each) => isBlank(this.marginsOf(each).space));
    const opening = start > 0 ? this.besideAt(start) : "";
    let text = "";
    /** The space and the comments that removed statements have left for the next. */
    let left: { space: string; above: string } | undefined;

    for (const statement of statements) {
      const { before = [], after = [], joinsAbove, isRemoved, hasMovedComments } = this.changes.get(statement) ?? {};
      const margins = this.marginsOf(statement);
      const newLine = this.breakAt(statement);
      let space = left && (text === "" || isBlank(left.space)) ? left.space : margins.space;
      let above = (left?.above ?? "") + (hasMovedComments ? "" : margins.above);
      const beside = hasMovedComments ? "" : margins.beside;
      // A file's opening comment is about the file.
      if (statement.pos === 0 && before.length > 0) [space, above] = [space + above, ""];
      if (before.length > 0) {
        text += (joinsAbove && text !== "" && !left ? newLine : space) + before.map((line) => line()).join(newLine);
        const isApart = !isSourceFile(block) && (isBlank(space) || (hasBlanks && !isRemoved));
        space = isApart ? this.eol + newLine : newLine;
      }
      const lines = [...(isRemoved ? [] : [this.codeOf(statement) + beside]), ...after.map((line) => line())];
      if (lines.length > 0) text += space + above + lines.join(newLine);
      left = lines.length > 0 ? undefined : { space, above };
    }
    const last = statements.at(-1)?.end ?? start;
    const comments = left?.above ? left.space + left.above.trimEnd() : "";
    return opening + text + comments + this.text.slice(last + this.besideAt(last).length, end);
  }
}

function statementsOf(block: Node): Node[] {
  return [...(block as Node & { statements: readonly Node[] }).statements];
}
