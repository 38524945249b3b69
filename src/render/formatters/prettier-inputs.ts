import { createRequire } from "node:module";
import { basename, dirname, isAbsolute, join, resolve } from "node:path";
import { parse as parseYaml } from "yaml";
import { isPlainMap } from "../../shared/collections.js";
import { isExplicitPath, realPath } from "../../shared/paths.js";
import type { Reader } from "../../shared/reader.js";
import { isInstalled, SOURCE_FILE } from "../../shared/source-files.js";
import { attempt } from "../../shared/system-error.js";
import { CONFIG_NAMES } from "./config-names.js";
import { isPlainConfig } from "./prettier-script.js";

const MANIFESTS = ["package.json", "package.yaml"];

/** Tells the `Reader` what Prettier reads, which Prettier itself does not say. */
export class PrettierInputs {
  private readonly seen = new Set<string>();

  constructor(private readonly reader: Reader) {}

  noteFolder(folder: string): void {
    this.reader.note({ files: [join(folder, ".editorconfig")] });
    for (const name of [...MANIFESTS, ...CONFIG_NAMES.prettier]) this.noteConfig(join(folder, name));
  }

  /** An installed plugin changes only as a whole, with its manifest. */
  notePlugin(path: string): void {
    if (!isAbsolute(path)) this.reader.note({ scripts: [path] });
    else if (!isInstalled(path)) this.noteConfig(path);
    else this.reader.note({ files: [path, this.reader.manifests.owner(dirname(path))?.path ?? path] });
  }

  noteConfig(path: string): void {
    if (this.seen.has(path)) return;
    this.seen.add(path);
    const text = attempt(() => this.reader.text(path));
    if (text === undefined) return;
    // Prettier loads a shared config with `require`, which would give a watch the same one for ever.
    delete createRequire(path).cache[realPath(path)];
    if (SOURCE_FILE.test(path)) {
      if (!isPlainConfig(text)) this.reader.note({ scripts: [path] });
      return;
    }
    // A config that is only a string names a shared one. JSON is YAML too, and TOML cannot be a string.
    const parsed: unknown = attempt(() => parseYaml(text.replace(/^\s*\/\/.*/gm, ""), { logLevel: "silent" }));
    const shared = MANIFESTS.includes(basename(path)) && isPlainMap(parsed) ? parsed.prettier : parsed;
    if (typeof shared === "string" && !path.endsWith(".toml")) this.noteShared(shared, path);
  }

  private noteShared(name: string, config: string): void {
    const folder = dirname(config);
    const path = isExplicitPath(name) ? resolve(folder, name) : this.reader.resolve(name, folder);
    if (path && this.reader.kindOf(path) === "file") this.noteConfig(path);
    else this.reader.note({ scripts: [config] });
  }
}
