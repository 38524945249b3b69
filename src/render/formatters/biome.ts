import { execFile } from "node:child_process";
import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  realpathSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, relative, resolve } from "node:path";
import { promisify } from "node:util";
import { parse as parseJsonc } from "jsonc-parser";
import { isPlainMap } from "../../shared/collections.js";
import { packageNameOf } from "../../shared/manifests.js";
import { foldersUpFrom } from "../../shared/paths.js";
import type { Reader } from "../../shared/reader.js";
import { attempt } from "../../shared/system-error.js";
import { CONFIG_NAMES } from "./config-names.js";
import type { Formatter } from "./formatter.js";

const FLAGS = ["--write", "--vcs-enabled=false", "--no-errors-on-unmatched", "--colors=off"];
const LONGEST_COMMAND = process.platform === "win32" ? 30_000 : 200_000;

/**
 * Biome has no library, and takes one file a process on standard input. So the files, and the configs above them,
 * are laid out in a temporary folder as they will be in the project, where `includes` and `overrides` match as usual.
 */
export const biome: Formatter = async ({ home, files, reader }) => {
  const mirror = new Mirror(reader);
  try {
    const byConfigFolder = new Map<string, string[]>();
    for (const { path, text } of files) {
      const cwd = mirror.copyConfigs(dirname(path));
      const paths = byConfigFolder.get(cwd) ?? [];
      paths.push(relative(cwd, mirror.write(path, text)));
      byConfigFolder.set(cwd, paths);
    }
    for (const [cwd, paths] of byConfigFolder) {
      for (const batch of batchesOf(paths)) {
        const args = [join(home, "bin", "biome"), "format", ...FLAGS, "--", ...batch];
        await promisify(execFile)(process.execPath, args, { cwd, maxBuffer: Infinity }).catch((cause) => {
          throw new Error(String(cause.stderr || cause.message).replaceAll(mirror.root, ""));
        });
      }
    }
    // Biome does not say which files it passed over, so those are taken to be the ones that it left as they were.
    return files.map(({ path, text }) => {
      const formatted = readFileSync(mirror.pathOf(path), "utf8");
      return formatted === text ? undefined : formatted;
    });
  } finally {
    rmSync(mirror.root, { recursive: true, force: true });
  }
};

function batchesOf(paths: string[]): string[][] {
  if (paths.length === 1 || paths.join(" ").length <= LONGEST_COMMAND) return [paths];
  const half = paths.length >> 1;
  return [...batchesOf(paths.slice(0, half)), ...batchesOf(paths.slice(half))];
}

/** What a config extends, and its plugins. Biome itself reports a config that is wrong. */
function filesNamedIn(text: string): string[] {
  const config: unknown = attempt(() => parseJsonc(text));
  const listAt = (holder: unknown, key: string): unknown[] => (isPlainMap(holder) ? [holder[key]].flat() : []);
  const plugins = [config, ...listAt(config, "overrides")].flatMap((each) => listAt(each, "plugins"));
  const names = [...listAt(config, "extends"), ...plugins.map((each) => (isPlainMap(each) ? each.path : each))];
  // `//` stands for the root config, which is in a folder above.
  return names.filter((name) => typeof name === "string").filter((name) => name !== "//");
}

/** A temporary folder that stands for the root of the file system. */
class Mirror {
  readonly root = realpathSync(mkdtempSync(join(tmpdir(), "mocker-biome-")));
  readonly #hasConfig = new Map<string, boolean>();

  constructor(private readonly reader: Reader) {}

  pathOf(path: string): string {
    return join(this.root, path.replace(/^(\w):/, "$1"));
  }

  write(path: string, text: string): string {
    mkdirSync(dirname(this.pathOf(path)), { recursive: true });
    writeFileSync(this.pathOf(path), text);
    return this.pathOf(path);
  }

  /** Returns the folder to run Biome in for files in `folder`: that of the nearest config. */
  copyConfigs(folder: string): string {
    const [nearest] = foldersUpFrom(folder).filter((each) => this.#copyFolder(each));
    if (nearest !== undefined) return this.pathOf(nearest);
    // Without one, Biome would go on to look above the mirror.
    writeFileSync(join(this.root, "biome.json"), "{}");
    return this.root;
  }

  #copyFolder(folder: string): boolean {
    let hasConfig = this.#hasConfig.get(folder);
    if (hasConfig === undefined) {
      this.#copy(join(folder, ".editorconfig"));
      hasConfig = CONFIG_NAMES.biome.filter((name) => this.#copy(join(folder, name))).length > 0;
      this.#hasConfig.set(folder, hasConfig);
    }
    return hasConfig;
  }

  /** Copies a config with the files and packages that it names: those that it extends, and its plugins. */
  #copy(path: string): boolean {
    if (existsSync(this.pathOf(path))) return true;
    const text = this.reader.text(path);
    if (text === undefined) return false;
    this.write(path, text);
    for (const name of filesNamedIn(text)) {
      if (!this.#copy(resolve(dirname(path), name))) this.#linkPackage(name, dirname(path));
    }
    return true;
  }

  #linkPackage(specifier: string, from: string): void {
    const home = this.reader.manifests.installed(packageNameOf(specifier), from)?.dir;
    if (home === undefined || existsSync(this.pathOf(home))) return;
    this.reader.note({ files: [this.reader.resolve(specifier, from) ?? home] });
    mkdirSync(dirname(this.pathOf(home)), { recursive: true });
    symlinkSync(home, this.pathOf(home), "junction");
  }
}
