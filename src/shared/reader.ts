import { readFileSync, statSync } from "node:fs";
import { createRequire } from "node:module";
import { isAbsolute, join } from "node:path";
import { assertReadable, type Decoded, decode } from "./encoding.js";
import { Failure } from "./failure.js";
import type { Found, Inputs } from "./inputs.js";
import { Manifests, packageNameOf } from "./manifests.js";
import { memo } from "./memo.js";
import { kindOf } from "./paths.js";
import { placeAt } from "./problems.js";
import { attempt, codeOf } from "./system-error.js";

type Listed = Exclude<keyof Inputs, "lookups">;

/**
 * Reads files and environment variables for one run, and records each, found or not. The cache and `--watch` run again
 * when one of them changes, so a stage must read through this class, or `note` what a library read for it.
 */
export class Reader {
  readonly manifests = new Manifests((path) => this.text(path));
  private readonly lookups = new Map<string, Found>();
  private readonly read: Record<Listed, Set<string>> = {
    files: new Set(),
    sources: new Set(),
    folders: new Set(),
    variables: new Set(),
    scripts: new Set(),
  };

  constructor(private readonly env: NodeJS.ProcessEnv = process.env) {}

  kindOf(path: string): ReturnType<typeof kindOf> {
    const found = memo(this.lookups, path, () => kindOf(path) ?? "missing");
    return found === "missing" ? undefined : found;
  }

  /** The text with `\n` line ends and no byte-order mark, or undefined if there is no such file. */
  text(path: string): string | undefined {
    return this.decoded(path)?.text;
  }

  /** The same for a text that goes whole into the mocks. Throws a `Failure` if any of it cannot be read. */
  textToCopy(path: string): string | undefined {
    const decoded = this.decoded(path);
    if (decoded) assertReadable(decoded, path);
    return decoded?.text;
  }

  /** The text with its bytes, for a caller that must tell which parts of it could be read. */
  decoded(path: string): Decoded | undefined {
    this.note({ files: [path] });
    try {
      // Most paths that are tried hold nothing, and an exception costs more than a `stat`.
      return statSync(path, { throwIfNoEntry: false }) && decode(readFileSync(path));
    } catch (cause) {
      const code = codeOf(cause) ?? "";
      if (["ENOENT", "ENOTDIR", "EISDIR"].includes(code)) return undefined;
      throw new Failure(placeAt(path), `Cannot read this file (${code})`, "Check its permissions.");
    }
  }

  /** The path of a file, which may be in a package installed for `folder`, among its `exports` or not. */
  resolve(specifier: string, folder: string): string | undefined {
    if (isAbsolute(specifier)) return specifier;
    // Record this lookup: if a file of that name appears, the specifier becomes a path.
    this.kindOf(join(folder, specifier));
    const name = packageNameOf(specifier);
    const home = this.manifests.installed(name, folder)?.dir;
    const exported = attempt(() => createRequire(join(folder, "index.js")).resolve(specifier));
    return exported ?? (home && join(home, specifier.slice(name.length)));
  }

  variable(name: string): string | undefined {
    this.read.variables.add(name);
    return Object.hasOwn(this.env, name) ? this.env[name] : undefined;
  }

  /** Records what something else reads: the compiler, a formatter, a glob. */
  note(inputs: Partial<Record<Listed, readonly string[]>>): void {
    for (const [field, names] of Object.entries(inputs)) for (const name of names) this.read[field as Listed].add(name);
    // Record whether each file exists now, so that the cache notices one that is deleted during the run.
    for (const path of inputs.files ?? []) this.kindOf(path);
  }

  inputs(): Inputs {
    const { files, sources, folders, variables, scripts } = this.read;
    return {
      files: [...files],
      sources: [...sources],
      lookups: Object.fromEntries(this.lookups),
      folders: [...folders],
      variables: [...variables],
      scripts: [...scripts],
    };
  }
}
