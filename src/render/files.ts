import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, isAbsolute, join } from "node:path";

/** Reads the files that rendering depends on, and remembers each, found or not, for the cache. */
export class Files {
  readonly touched = new Set<string>();

  /** The text with `\n` line ends and no byte-order mark, or undefined if there is no such file. */
  read(path: string): string | undefined {
    this.touched.add(path);
    try {
      return decode(readFileSync(path)).replace(/\r\n?/g, "\n");
    } catch (cause) {
      if (["ENOENT", "ENOTDIR", "EISDIR"].includes((cause as NodeJS.ErrnoException).code ?? "")) return undefined;
      throw cause;
    }
  }

  /** The path of a file in a package installed for `folder`. The package need not list it among its `exports`. */
  resolve(specifier: string, folder: string): string | undefined {
    if (isAbsolute(specifier)) return specifier;
    const name = /^(?:@[^/]+\/)?[^/]+/.exec(specifier)?.[0] ?? specifier;
    const modules = ancestors(folder)
      .map((each) => join(each, "node_modules"))
      .find((each) => this.read(join(each, name, "package.json")) !== undefined);
    try {
      return createRequire(join(folder, "index.js")).resolve(specifier);
    } catch {
      return modules && join(modules, specifier);
    }
  }
}

/** The folder, then each above it. */
export function ancestors(folder: string): string[] {
  return dirname(folder) === folder ? [folder] : [folder, ...ancestors(dirname(folder))];
}

function decode(bytes: Buffer): string {
  const encoding = { fffe: "utf-16le", feff: "utf-16be" }[bytes.toString("hex", 0, 2)] ?? "utf-8";
  return new TextDecoder(encoding).decode(bytes);
}
