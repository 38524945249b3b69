/** What writing would do to one file. Paths are absolute. */
export type Change =
  | { kind: "create"; path: string; after: string }
  /** `isForced` says that a generated file takes the place of one that mocker did not write. */
  | { kind: "update"; path: string; before: Buffer; after: string | Buffer; isForced?: boolean }
  | { kind: "delete"; path: string; before: Buffer };

/** Git may check a file out with CRLF, and an editor may add a byte-order mark. Neither is a change. */
export function comparable(text: string | Buffer): string {
  return text
    .toString()
    .replace(/^\uFEFF/, "")
    .replaceAll("\r\n", "\n");
}

/** The change that takes this one back. */
export function opposite(change: Change): Change {
  const { path } = change;
  const before = Buffer.from("after" in change ? change.after : "");
  return change.kind === "create"
    ? { kind: "delete", path, before }
    : { kind: "update", path, before, after: change.before };
}
