import { existsSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, isAbsolute, join } from "node:path";
import { Failure } from "../shared/failure.js";

/** Reads the files that rendering depends on, and remembers each, found or not, for the cache. */
export class Files {
  readonly touched = new Set<string>();

  /** The text with `\n` line ends and no byte-order mark, or undefined if there is no such file. */
  read(path: string): string | undefined {
    this.touched.add(path);
    try {
      return decode(readFileSync(path)).replace(/\r\n?/g, "\n");
    } catch (cause) {
      const { code = "" } = cause as NodeJS.ErrnoException;
      if (["ENOENT", "ENOTDIR", "EISDIR"].includes(code)) return undefined;
      throw new Failure(
        { file: path, line: 1, column: 1 },
        `Cannot read this file (${code})`,
        "Check its permissions.",
      );
    }
  }

  /** The folder of the package that a specifier is in, as installed for `folder`. */
  findPackage(specifier: string, folder: string): string | undefined {
    return ancestors(folder)
      .map((each) => join(each, "node_modules", packageName(specifier)))
      .find((home) => {
        const manifest = join(home, "package.json");
        this.touched.add(manifest);
        return existsSync(manifest);
      });
  }

  /** The path of a file, which may be in a package installed for `folder`, among its `exports` or not. */
  resolve(specifier: string, folder: string): string | undefined {
    if (isAbsolute(specifier)) return specifier;
    const home = this.findPackage(specifier, folder);
    try {
      return createRequire(join(folder, "index.js")).resolve(specifier);
    } catch {
      return home && join(home, specifier.slice(packageName(specifier).length));
    }
  }
}

function packageName(specifier: string): string {
  return /^(?:@[^/]+\/)?[^/]+/.exec(specifier)?.[0] ?? specifier;
}

/** The folder, then each above it. */
export function ancestors(folder: string): string[] {
  return dirname(folder) === folder ? [folder] : [folder, ...ancestors(dirname(folder))];
}

function decode(bytes: Buffer): string {
  const encoding = { fffe: "utf-16le", feff: "utf-16be" }[bytes.toString("hex", 0, 2)] ?? "utf-8";
  return new TextDecoder(encoding).decode(bytes);
}
