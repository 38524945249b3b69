// A user's file goes back to disk with its own encoding, line endings and formatter.

import { readFileSync } from "node:fs";
import { dirname } from "node:path";
import type { Change } from "../output/changes.js";
import { FORMATTERS } from "../render/formatters/index.js";
import { groupBy } from "../shared/collections.js";
import { decode, encodeLike, unreadableOffsets } from "../shared/encoding.js";
import { placeAt } from "../shared/problems.js";
import type { Reader } from "../shared/reader.js";
import type { ScannedFile } from "./uses/library-uses.js";

export interface UserFile extends ScannedFile {
  bytes: Buffer;
  /** The first line that could not be decoded. Saving such a file would lose bytes, so it must not be edited. */
  unreadableLine: number | undefined;
}

export function readUserFile(file: ScannedFile): UserFile {
  const bytes = readFileSync(file.path);
  if (bytesOf(file.text, bytes).equals(bytes)) return { ...file, bytes, unreadableLine: undefined };
  const decoded = decode(bytes);
  return { ...file, bytes, unreadableLine: placeAt(file.path, decoded.text, unreadableOffsets(decoded)[0]).line };
}

export function updateOf({ path, bytes }: UserFile, text: string): Change {
  return { kind: "update", path, before: bytes, after: bytesOf(text, bytes) };
}

/** The compiler's text has the file's own line endings, and may have its byte-order mark. */
function bytesOf(text: string, original: Buffer): Buffer {
  return encodeLike(text.replace(/^\uFEFF/, ""), original);
}

/** The project's Prettier or Biome, for the files that are formatted as it would have them. */
export class Formatting {
  private constructor(
    private readonly reader: Reader,
    /** By path, the formatter that leaves the file as it is. */
    private readonly formatters: Map<string, keyof typeof FORMATTERS>,
  ) {}

  static async of(files: readonly ScannedFile[], reader: Reader): Promise<Formatting> {
    const formatting = new Formatting(reader, new Map());
    for (const name of Object.keys(FORMATTERS) as (keyof typeof FORMATTERS)[]) {
      const open = files.filter(({ path }) => !formatting.formatters.has(path) && formatting.isDependency(name, path));
      const formatted = await formatting.run(name, new Map(open.map(({ path, text }) => [path, text])));
      for (const { path, text } of open) if (formatted.get(path) === text) formatting.formatters.set(path, name);
    }
    return formatting;
  }

  /** The one that most of these files follow. */
  usual(files: readonly ScannedFile[]): string | undefined {
    return [...groupBy(this.formatters.values(), String)].find(([, own]) => own.length * 2 > files.length)?.[0];
  }

  /** The new texts, formatted where the old ones were. */
  async apply(texts: ReadonlyMap<string, string>): Promise<Map<string, string>> {
    const results = new Map(texts);
    for (const name of new Set(this.formatters.values())) {
      const own = new Map([...texts].filter(([path]) => this.formatters.get(path) === name));
      for (const [path, text] of await this.run(name, own)) results.set(path, text);
    }
    return results;
  }

  /** Of the two, only Prettier formats YAML. */
  async ofNewConfig(path: string, text: string, usual: string | undefined): Promise<string> {
    return (usual === "prettier" && (await this.run(usual, new Map([[path, text]]))).get(path)) || text;
  }

  private isDependency(name: keyof typeof FORMATTERS, path: string): boolean {
    const wanted = FORMATTERS[name].package;
    const home = this.reader.manifests.installed(wanted, dirname(path))?.dir;
    const owners = home ? [dirname(path), home.slice(0, home.lastIndexOf("node_modules"))] : [];
    return owners.some((folder) => this.reader.manifests.nearest(folder)?.dependencies.includes(wanted));
  }

  /** A formatter that fails gives nothing, and the files keep the layout of their edits. */
  private async run(name: keyof typeof FORMATTERS, texts: ReadonlyMap<string, string>): Promise<Map<string, string>> {
    const { reader } = this;
    const homeOf = ([path]: [string, string]): string =>
      reader.manifests.installed(FORMATTERS[name].package, dirname(path))?.dir ?? "";
    const results = new Map<string, string>();
    for (const [home, own] of groupBy(texts, homeOf)) {
      const outputs = own.map(([path, text]) => ({ path, text, mocks: [], forceWrite: false }));
      const formatted = await FORMATTERS[name].format({ home, outputs, reader }).catch(() => []);
      for (const [index, text] of formatted.entries()) results.set(outputs[index]?.path ?? "", text);
    }
    return results;
  }
}
