import { chmodSync, mkdirSync, realpathSync, renameSync, rmdirSync, rmSync, statSync, writeFileSync } from "node:fs";
import { dirname, relative } from "node:path";
import { error, type Problem } from "../shared/problems.js";
import { attempt, codeOf, reasonOf } from "../shared/system-error.js";
import type { Change } from "./changes.js";
import { temporaryBeside } from "./temporary.js";

/** A file's new content, complete on disk but not yet in its place. */
interface Staged {
  temporary: string;
  destination: string;
}

/**
 * Makes all of the changes or none. Everything that needs space or a new folder happens before the first file is
 * replaced, and if a replacement still fails, the earlier ones are undone. Messages name paths from `cwd`.
 */
export function write(changes: readonly Change[], cwd: string): Problem[] {
  const folders = new Folders();
  const staged = new Map<Change, Staged>();
  const made: Change[] = [];
  const problems: Problem[] = [];
  const succeeds = (change: Change, step: () => void): boolean => {
    try {
      step();
      return true;
    } catch (cause) {
      const verb = change.kind === "delete" ? "delete" : "write";
      problems.push(
        error(undefined, `Cannot ${verb} ${relative(cwd, change.path)}: ${reasonOf(cause)}.`, fixFor(cause)),
      );
      return false;
    }
  };

  const isDone =
    changes.every((change) =>
      succeeds(change, () => {
        if (change.kind === "create") folders.make(dirname(change.path));
        if (change.kind !== "delete") staged.set(change, stage(change.path, change.after, change.kind === "update"));
      }),
    ) &&
    changes.every((change) =>
      succeeds(change, () => {
        if (change.kind === "delete") retrying(() => rmSync(change.path, { force: true }));
        else putInPlace(staged.get(change) as Staged, change);
        made.push(change);
      }),
    );
  if (isDone) {
    removeEmptied(changes, cwd);
    return [];
  }

  for (const { temporary } of staged.values()) attempt(() => rmSync(temporary, { force: true }));
  for (const change of made) succeeds(change, () => undo(change));
  folders.unmake();
  return problems;
}

/** Writes one file atomically. */
export function replaceFile(path: string, content: string | Buffer, exists = false): void {
  const { temporary, destination } = stage(path, content, exists);
  try {
    retrying(() => renameSync(temporary, destination));
  } finally {
    rmSync(temporary, { force: true });
  }
}

function putInPlace({ temporary, destination }: Staged, change: Exclude<Change, { kind: "delete" }>): void {
  try {
    retrying(() => renameSync(temporary, destination));
  } catch (cause) {
    // A run in another container cannot see this process, and takes its temporary files for a dead run's.
    if (codeOf(cause) !== "ENOENT") throw cause;
    replaceFile(change.path, change.after, change.kind === "update");
  }
}

/** A file that exists keeps its mode, and a link to one stays a link. */
function stage(path: string, content: string | Buffer, exists: boolean): Staged {
  const destination = exists ? realpathSync.native(path) : path;
  const temporary = temporaryBeside(destination);
  try {
    writeFileSync(temporary, content);
    if (exists) chmodSync(temporary, statSync(destination).mode);
  } catch (cause) {
    attempt(() => rmSync(temporary));
    throw cause;
  }
  return { temporary, destination };
}

function undo(change: Change): void {
  if (change.kind === "create") retrying(() => rmSync(change.path, { force: true }));
  else replaceFile(change.path, change.before, change.kind === "update");
}

/** Removes the folders that held nothing but deleted files. The working directory stays. */
function removeEmptied(changes: readonly Change[], cwd: string): void {
  const folders = new Set(changes.filter(({ kind }) => kind === "delete").map(({ path }) => dirname(path)));
  for (const folder of folders) if (folder !== cwd) removeIfEmpty(folder);
}

function removeIfEmpty(folder: string): void {
  attempt(() => rmdirSync(folder));
}

function fixFor(cause: unknown): string {
  if (codeOf(cause) === "EBUSY") return "Close the program that has it open, and run mocker again.";
  const isFull = ["ENOSPC", "EDQUOT", "EFBIG"].includes(codeOf(cause) ?? "");
  return isFull ? "Free some space, and run mocker again." : "Make its folder writable, or choose another `dir`.";
}

/** Makes folders, and remembers which were new. */
class Folders {
  private readonly made: string[] = [];
  private readonly present = new Set<string>();

  make(folder: string): void {
    if (this.present.has(folder)) return;
    if (!statSync(folder, { throwIfNoEntry: false })) {
      this.make(dirname(folder));
      try {
        // Not `recursive`, which never returns where a file system answers ENOENT to a new folder, as /proc does.
        mkdirSync(folder);
        this.made.push(folder);
      } catch (cause) {
        // A racing run may get there first.
        if (codeOf(cause) !== "EEXIST") throw cause;
      }
    }
    this.present.add(folder);
  }

  unmake(): void {
    for (const folder of this.made.toReversed()) removeIfEmpty(folder);
  }
}

/** What Windows answers while an editor, an indexer or a virus scanner has the file open. WSL and Docker pass it on. */
const IN_USE = ["EPERM", "EACCES", "EBUSY"];

const PAUSES_IN_MILLISECONDS = [10, 20, 40, 80, 160, 320, 370];

/** Renames or deletes a file, and tries again for a second while another program holds it. */
function retrying(step: () => void): void {
  for (const pause of PAUSES_IN_MILLISECONDS) {
    try {
      step();
      return;
    } catch (cause) {
      if (!IN_USE.includes(codeOf(cause) ?? "")) throw cause;
    }
    // Blocks, so that no other work of this process sees the files half replaced.
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, pause);
  }
  step();
}
