import { MAX_ALIASED_VALUES, MAX_DEPTH } from "./limits.js";
import type { Source } from "./source.js";
import { tooDeep, tooManyAliases } from "./tree.js";

/** A map or a list that is open. All but `column` and `isList` describe its current entry. */
interface Collection {
  /** Absent for one in brackets. */
  column?: number;
  isList?: boolean;
  isMerge?: boolean;
  anchor?: { name: string; offset: number; valuesBefore: number } | undefined;
  /** The height of the current entry, and the greatest of those before. */
  height: number;
  highest: number;
}

/** Measures a config against the limits as its structure goes by. Where in doubt it counts low: the tree is exact. */
export class Tally {
  private top: Collection = { column: -1, height: 0, highest: 0 };
  private readonly outer: Collection[] = [];
  private readonly anchors = new Map<string, { size: number; height: number }>();
  private values = 0;
  private aliased = 0;

  constructor(private readonly source: Source) {}

  get isInFlow(): boolean {
    return this.top.column === undefined;
  }

  /** The indentation of the innermost collection. */
  get column(): number {
    return this.top.column ?? -1;
  }

  openFlow(offset: number): void {
    this.open({ height: 0, highest: 0 }, offset);
  }

  /** A key or a dash. A list may be indented no more than its key. */
  blockEntry(column: number, isList: boolean, offset: number): void {
    if (column === this.column && this.top.isList && !isList) this.close();
    if (column > this.column || (isList && !this.top.isList)) {
      this.open({ column, isList, height: 0, highest: 0 }, offset);
    }
    this.nextEntry();
  }

  nextEntry(): void {
    this.endEntry();
    this.values++;
  }

  dedent(column: number): void {
    while (this.column > column) this.close();
  }

  close(): void {
    this.endEntry();
    const { highest } = this.top;
    this.top = this.outer.pop() ?? this.top;
    if (!this.top.isMerge) this.top.height = Math.max(this.top.height, highest + 1);
  }

  markMerge(): void {
    this.top.isMerge = true;
  }

  anchor(name: string, offset: number): void {
    this.anchors.delete(name);
    this.top.anchor = { name, offset, valuesBefore: this.values };
  }

  /** An anchor on a key stands for the key alone. */
  forgetAnchorFrom(offset: number): void {
    if (this.top.anchor && this.top.anchor.offset >= offset) this.top.anchor = undefined;
  }

  alias(name: string, offset: number): void {
    const { size, height } = this.anchors.get(name) ?? { size: 1, height: 0 };
    this.aliased += size;
    if (this.aliased > MAX_ALIASED_VALUES) throw tooManyAliases(this.source.placeAt(offset));
    // What is merged may be overridden, and so add nothing.
    if (this.top.isMerge || this.outer.some((each) => each.isMerge)) return;
    this.values += size - 1;
    this.top.height = Math.max(this.top.height, height);
    if (this.outer.length + height > MAX_DEPTH) throw tooDeep(this.source.placeAt(offset));
  }

  private open(collection: Collection, offset: number): void {
    this.outer.push(this.top);
    this.top = collection;
    if (this.outer.length > MAX_DEPTH) throw tooDeep(this.source.placeAt(offset));
  }

  private endEntry(): void {
    const { top } = this;
    const { anchor, height } = top;
    if (anchor) this.anchors.set(anchor.name, { size: 1 + this.values - anchor.valuesBefore, height });
    top.highest = Math.max(top.highest, height);
    top.height = 0;
    top.anchor = undefined;
    top.isMerge = false;
  }
}
