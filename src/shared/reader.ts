import { readFileSync, statSync } from "node:fs";
import { createRequire } from "node:module";
import { isAbsolute, join } from "node:path";
import { asWindows1252, type Decoded, decode } from "./encoding.js";
import { Failure } from "./failure.js";
import type { Inputs } from "./inputs.js";
import { Manifests, packageNameOf } from "./manifests.js";
import { kindOf } from "./paths.js";
import { type Problem, placeAt, warning } from "./problems.js";
import { attempt, codeOf } from "./system-error.js";

/**
 * Reads files and environment variables for one run, and records each, found or not. The cache and `--watch` run again
 * when one of them changes, so a stage must read through this class, or `note` what a library read for it.
 */
export class Reader {
  readonly manifests = new Manifests((path) => this.text(path));
  readonly warnings: Problem[] = [];
  private readonly read = { files: new Set<string>(), trees: new Set<string>(), variables: new Set<string>() };

  constructor(private readonly env: NodeJS.ProcessEnv = process.env) {}

  kindOf(path: string): ReturnType<typeof kindOf> {
    this.read.files.add(path);
    return kindOf(path);
  }

  /** The text with `\n` line ends and no byte-order mark, or undefined if there is no such file. */
  text(path: string): string | undefined {
    return this.decoded(path)?.text;
  }

  /** The same for a file whose text goes into the mocks, where every character counts: a template or a licence. */
  textToCopy(path: string): string | undefined {
    const { text, encoding } = this.decoded(path) ?? {};
    if (text?.includes("\0")) throw new Failure(placeAt(path), "This is not a text file.", "Save it as UTF-8.");
    if (text === undefined || encoding !== "latin1") return text;
    const message = "This file is not valid UTF-8, so it was read as Windows-1252.";
    this.warnings.push(warning(placeAt(path, text, text.search(/\P{ASCII}/u)), message, "Save it as UTF-8."));
    return asWindows1252(text);
  }

  /** The path of a file, which may be in a package installed for `folder`, among its `exports` or not. */
  resolve(specifier: string, folder: string): string | undefined {
    if (isAbsolute(specifier)) return specifier;
    const name = packageNameOf(specifier);
    const home = this.manifests.installed(name, folder)?.dir;
    const exported = attempt(() => createRequire(join(folder, "index.js")).resolve(specifier));
    return exported ?? (home && join(home, specifier.slice(name.length)));
  }

  variable(name: string): string | undefined {
    this.read.variables.add(name);
    return Object.hasOwn(this.env, name) ? this.env[name] : undefined;
  }

  /** Records what something else read: the compiler, a formatter, a glob. */
  note({ files = [], trees = [] }: Partial<Pick<Inputs, "files" | "trees">>): void {
    for (const path of files) this.read.files.add(path);
    for (const path of trees) this.read.trees.add(path);
  }

  inputs(): Inputs {
    const { files, trees, variables } = this.read;
    return { files: [...files], trees: [...trees], variables: [...variables] };
  }

  private decoded(path: string): Decoded | undefined {
    this.read.files.add(path);
    try {
      // Most paths that are tried hold nothing, and an exception costs more than a `stat`.
      return statSync(path, { throwIfNoEntry: false }) && decode(readFileSync(path));
    } catch (cause) {
      const code = codeOf(cause) ?? "";
      if (["ENOENT", "ENOTDIR", "EISDIR"].includes(code)) return undefined;
      throw new Failure(placeAt(path), `Cannot read this file (${code})`, "Check its permissions.");
    }
  }
}
