import { createHash } from "node:crypto";
import { existsSync, lstatSync, mkdirSync, readFileSync, renameSync, rmSync, statSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

const DIGEST_BYTES = 20;

/** V8's compiled code for one script, in the user's temporary folder. Any fault in it only costs the time it saves. */
export class CodeCache {
  private readonly folder = join(tmpdir(), `mocker-code-${process.getuid?.() ?? "user"}`);
  private readonly path: string;
  /** Identifies the script. V8 itself checks only the source's length, and not its cached data for damage. */
  private readonly stamp: string;

  constructor(script: string) {
    const { size, mtimeMs, ctimeMs } = statSync(script);
    this.stamp = `${size} ${mtimeMs} ${ctimeMs}`;
    this.path = join(this.folder, createHash("sha1").update(`${script} ${process.version}`).digest("hex"));
  }

  read(): Buffer | undefined {
    try {
      const stored = this.isPrivate() ? readFileSync(this.path) : undefined;
      const data = stored?.subarray(DIGEST_BYTES);
      return data && stored?.subarray(0, DIGEST_BYTES).equals(this.digest(data)) ? data : undefined;
    } catch {
      return undefined;
    }
  }

  write(data: Buffer): void {
    const temporary = `${this.path}.${process.pid}`;
    try {
      if (!existsSync(this.folder)) mkdirSync(this.folder, { mode: 0o700 });
      if (!this.isPrivate()) return;
      try {
        writeFileSync(temporary, Buffer.concat([this.digest(data), data]));
        renameSync(temporary, this.path);
      } finally {
        rmSync(temporary, { force: true });
      }
    } catch {
      // The next run compiles again.
    }
  }

  /** What is in the folder gets run, so no other user may have put it there. Windows has a temporary folder per user. */
  private isPrivate(): boolean {
    const folder = lstatSync(this.folder);
    return (
      folder.isDirectory() && (!process.getuid || (folder.uid === process.getuid() && (folder.mode & 0o077) === 0))
    );
  }

  private digest(data: Buffer): Buffer {
    return createHash("sha1").update(this.stamp).update(data).digest();
  }
}
