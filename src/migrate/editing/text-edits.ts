import type { Span } from "../uses/library-uses.js";

interface TextEdit extends Span {
  text: string;
}

export function contains(outer: Span, inner: Span): boolean {
  return outer.start <= inner.start && inner.end <= outer.end;
}

/** Changes to one text, each by its offsets in the original. All else stays, byte for byte. */
export class TextEdits {
  private edits: TextEdit[] = [];
  /** The spans whose text is gone, and those within them that were moved. An inner span comes before an outer. */
  private readonly fates: (Span & { isKept: boolean })[] = [];

  constructor(readonly original: string) {}

  replace({ start, end }: Span, text: string): void {
    this.edits = this.edits.filter((each) => each.start === each.end || !contains({ start, end }, each));
    this.edits.push({ start, end, text });
    this.fates.push({ start, end, isKept: false });
  }

  insert(offset: number, text: string): void {
    this.edits.push({ start: offset, end: offset, text });
  }

  /** As `render`, for a replacement that puts it elsewhere. */
  take(span: Span): string {
    const text = this.render(span);
    this.edits = this.edits.filter((each) => !contains(span, each));
    this.fates.push({ ...span, isKept: true });
    return text;
  }

  /** Whether the original's character at this offset is still in the text. */
  keeps(offset: number): boolean {
    return this.fates.find(({ start, end }) => start <= offset && offset < end)?.isKept ?? true;
  }

  result(): string {
    return this.render({ start: 0, end: this.original.length });
  }

  /** Where the original's offset is in the result. One inside a replacement is at its start. */
  offsetAfter(offset: number): number {
    const shifts = this.edits.map(({ start, end, text }) =>
      end <= offset ? text.length - (end - start) : Math.min(start - offset, 0),
    );
    return shifts.reduce((sum, shift) => sum + shift, offset);
  }

  /** Where the result's offset was in the original. One inside a replacement is at the last that it replaced. */
  offsetBefore(offset: number): number {
    let [low, high] = [0, this.original.length];
    while (low < high) {
      const middle = Math.ceil((low + high) / 2);
      if (this.offsetAfter(middle) <= offset) low = middle;
      else high = middle - 1;
    }
    return low;
  }

  /** The span's text with its edits so far. */
  render(span: Span): string {
    const edits = this.edits.filter((each) => contains(span, each)).sort((a, b) => a.start - b.start || a.end - b.end);
    let [text, offset] = ["", span.start];
    for (const edit of edits) {
      text += this.original.slice(offset, edit.start) + edit.text;
      offset = Math.max(offset, edit.end);
    }
    return text + this.original.slice(offset, span.end);
  }
}

export function lineAndColumn(text: string, offset: number): { line: number; column: number } {
  const lines = text.slice(0, offset).split(/\r\n?|\n/);
  return { line: lines.length, column: (lines.at(-1)?.length ?? 0) + 1 };
}

export function offsetOfLine(text: string, line: number): number {
  const lineBreak = [...text.matchAll(/\r\n?|\n/g)][line - 2];
  return lineBreak ? lineBreak.index + lineBreak[0].length : 0;
}
