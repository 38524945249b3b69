import { basename, normalize } from "node:path";
import { type FileSystemCallbacks, serverFS } from "typescript/fs";
import { Reader } from "../../shared/reader.js";
import { sourceText } from "../../shared/source-files.js";
import { manifestAsSeenBy } from "./project-typescript.js";

const useOS: typeof serverFS.useOS = serverFS.useOS;

type Lookup = (path: string) => boolean | typeof useOS;

/**
 * Which of the compiler's disk accesses are reported to `Disk`. Each level includes those before it. Each report is a
 * round trip, so reads add a quarter to the time to load a Program, and lookups double it.
 */
export type Followed = "listings" | "reads" | "lookups";

/** Stands between the compiler and the disk, to tell the run's `Reader` what the compiler reads and looks for. */
export class Disk {
  /** The version of the project's own TypeScript, for which packages' declarations are chosen. */
  typescript: string | undefined;
  /**
   * Whether some package's declarations were swapped for those of that version. That works only while reads are
   * followed.
   */
  hasChosenDeclarations = false;
  private reader = new Reader();
  /** The files read during a load. Undefined at other times, when the reader is told at once. */
  private collected: string[] | undefined;

  constructor(readonly follows: Followed) {}

  callbacks(): FileSystemCallbacks {
    const lookup = (kind: "file" | "folder"): Lookup | typeof useOS =>
      this.follows === "lookups" ? (path) => this.has(kind, normalize(path)) : useOS;
    return {
      readFile: this.follows === "listings" ? useOS : (path) => this.read(normalize(path)),
      fileExists: lookup("file"),
      directoryExists: lookup("folder"),
      getAccessibleEntries: (path) => {
        this.reader.note({ folders: [normalize(path)] });
        return useOS;
      },
      realpath: useOS,
      stat: useOS,
      writeFile: serverFS.error,
      removeFile: serverFS.error,
    };
  }

  /**
   * Runs `load`, which gives the source files that it loaded. `reader` is told of all else that is read from now on.
   */
  record<T extends { sources: Set<string> }>(reader: Reader, load: () => T): T {
    const read: string[] = [];
    [this.reader, this.collected] = [reader, read];
    let sources = new Set<string>();
    try {
      const loaded = load();
      sources = loaded.sources;
      return loaded;
    } finally {
      this.collected = undefined;
      reader.note({ sources: [...sources], files: read.filter((path) => !sources.has(path)) });
    }
  }

  /** A lookup after the load is for a file that exists only in memory, and would show the run's own output as a change. */
  private has(kind: "file" | "folder", path: string): ReturnType<Lookup> {
    return this.collected ? this.reader.kindOf(path) === kind : useOS;
  }

  private read(path: string): string | typeof useOS {
    const isManifest = basename(path) === "package.json";
    if (this.collected && !isManifest) this.collected.push(path);
    else this.reader.note({ files: [path] });
    const text = isManifest && this.typescript ? sourceText(path) : undefined;
    const rewritten = text && manifestAsSeenBy(this.typescript as string, text);
    if (!rewritten) return useOS;
    this.hasChosenDeclarations = true;
    return rewritten;
  }
}
