import { contains, lineAndColumn } from "./editing/text-edits.js";
import type { RewrittenFile } from "./rewrite-file.js";
import type { Refusal } from "./rewriting.js";
import type { Holders } from "./uses/holders.js";
import type { LibraryUse, ScannedFile } from "./uses/library-uses.js";
import type { Reach } from "./uses/reach.js";

/** An error that the rewrite would cause. `offset` is in the file as it is now. */
export interface NewError {
  path: string;
  offset: number;
  line: number;
  message: string;
}

/** The uses that could be rewritten, but must stay for the sake of some other code. They only ever grow. */
export class KeptUses {
  readonly uses = new Map<LibraryUse, Refusal>();
  /** The files that stay whole, imports and all. */
  readonly files = new Map<ScannedFile, string>();
  /** The uses that stay, and whose needs `follow` has dealt with. */
  private readonly followed = new Set<LibraryUse>();

  constructor(
    private readonly all: readonly ScannedFile[],
    private readonly reach: Reach,
    private readonly holders: Holders,
    private readonly show: (path: string) => string,
  ) {}

  /** Keeps what the uses that were left cannot do without, and says whether that is anything new. */
  follow(rewritten: readonly RewrittenFile[]): boolean {
    const left = new Set(rewritten.flatMap(({ left }) => left.map(({ use }) => use)));
    const isMoved = (use: LibraryUse): boolean => !left.has(use) && !this.uses.has(use);
    const count = this.uses.size;
    for (const { file, left } of rewritten) {
      for (const { use, offset, reason, cause } of left) {
        if (!use || this.followed.has(use)) continue;
        this.followed.add(use);
        const files = this.importedBy(file.path).filter(({ uses }) => uses.some(isMoved));
        if (files.length === 0) continue;
        const { line } = lineAndColumn(file.text, cause ?? offset);
        for (const each of files) {
          const refusal: Refusal =
            each === file
              ? { reason, cause: cause ?? offset }
              : { reason: `${this.show(file.path)}:${line} stays on the old library, and may need it` };
          for (const other of each.uses.filter(isMoved)) {
            if (this.needs(file, use, each, other)) this.uses.set(other, refusal);
          }
        }
      }
    }
    return this.uses.size > count;
  }

  /**
   * For each error, keeps the nearest uses that are still moved: those that its statement has or mentions, else its
   * file's, else those of the files that it imports, else all.
   */
  blame(causes: readonly NewError[], changed: readonly ScannedFile[]): void {
    const count = this.uses.size;
    for (const cause of causes) this.keepNearest(cause, changed);
    // The other errors may have the same cause as one that has been dealt with.
    if (this.uses.size > count) return;
    for (const cause of causes) {
      const imported = this.importedBy(cause.path);
      const nearestFirst = [
        changed.filter(({ path }) => path === cause.path),
        changed.filter((each) => imported.includes(each)),
        changed,
      ];
      for (const file of nearestFirst.find((files) => files.length > 0) ?? []) {
        if (!this.files.has(file)) this.files.set(file, this.reasonFor(cause));
      }
    }
  }

  private keepNearest(cause: NewError, changed: readonly ScannedFile[]): void {
    const statement = this.holders.statementAt(cause.path, cause.offset);
    if (!statement) return;
    for (const file of this.importedBy(cause.path).filter((each) => changed.includes(each))) {
      const isHere = file.path === cause.path;
      const refusal: Refusal = isHere
        ? { reason: `this line would get a type error: ${cause.message}`, cause: cause.offset }
        : { reason: this.reasonFor(cause) };
      for (const use of file.uses.filter((each) => !this.uses.has(each) && !this.followed.has(each))) {
        const isMentioned = this.holders.of(file.path, use).some((id) => statement.ids.includes(id));
        if (isMentioned || (isHere && contains(statement, use))) this.uses.set(use, refusal);
      }
    }
  }

  /** Whether `use`, which stays, would break if `other` moved. */
  private needs(file: ScannedFile, use: LibraryUse, otherFile: ScannedFile, other: LibraryUse): boolean {
    // Our spies have no such method, and nothing says which of them it is called on.
    if (use.isUnchecked) return true;
    if (use.load && use.load === other.load) return true;
    const holders = this.holders.of(file.path, use);
    return (
      holders.length > 0 && file === otherFile && this.holders.of(file.path, other).some((id) => holders.includes(id))
    );
  }

  private reasonFor({ path, line, message }: NewError): string {
    return `${this.show(path)}:${line} would get a type error: ${message}`;
  }

  private importedBy(path: string): ScannedFile[] {
    const reached = this.reach.from([path]);
    return this.all.filter((file) => reached.has(file.path));
  }
}
