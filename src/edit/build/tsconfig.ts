// A tsconfig as it is written. The compiler lists only the files that exist, and does not say which config a pattern is from.

import { readdirSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { type ParseError, parse } from "jsonc-parser";
import picomatch from "picomatch";
import { isPlainMap } from "../../shared/collections.js";
import { memo, memoized } from "../../shared/memo.js";
import { isExplicitPath, kindOf, portable, withSlashes } from "../../shared/paths.js";
import type { Reader } from "../../shared/reader.js";
import { attempt } from "../../shared/system-error.js";

type Json = Record<string, unknown>;

/** One file of an `extends` chain. */
interface Layer {
  path: string;
  json: Json;
}

export class Tsconfig {
  readonly dir: string;
  /** What its own file says. */
  readonly json: Json;
  private readonly matchers = new Map<string, (path: string) => boolean>();

  /** `layers` starts with its own file, and each overrides those after it. */
  constructor(
    readonly path: string,
    readonly layers: readonly Layer[],
  ) {
    this.dir = dirname(path);
    this.json = layers[0]?.json ?? {};
  }

  option(name: string): unknown {
    return this.lookUp((json) => optionsIn(json)[name])?.value;
  }

  /** The absolute paths in a compiler option, such as `outDir` or `typeRoots`. */
  optionPaths(name: string): string[] {
    return this.resolved(this.lookUp((json) => optionsIn(json)[name])) ?? [];
  }

  /** The absolute patterns of a list, and the file that it is written in. */
  list(key: "include" | "exclude" | "files"): { patterns: string[]; from: string } | undefined {
    const found = this.lookUp((json) => json[key]);
    return found && { patterns: this.resolved(found) ?? [], from: found.from };
  }

  /** With no `exclude`, the compiler leaves out its own output. */
  excluded(): string[] {
    const byDefault = [
      join(this.dir, "node_modules"),
      ...["outDir", "declarationDir"].flatMap((name) => this.optionPaths(name)),
    ];
    return this.list("exclude")?.patterns ?? [...new Set(byDefault)];
  }

  /** The absolute paths of the projects that it refers to. They are not inherited. */
  references(): string[] {
    return [this.json.references]
      .flat()
      .flatMap((each) =>
        isPlainMap(each) && typeof each.path === "string" ? resolve(this.dir, withSlashes(each.path)) : [],
      );
  }

  /** Whether the compiler would start from this file, which need not exist. */
  holds(file: string): boolean {
    const files = this.list("files")?.patterns;
    const included = this.list("include")?.patterns ?? (files ? [] : [this.dir]);
    const matches = (pattern: string): boolean => memo(this.matchers, pattern, () => matcherOf(pattern))(file);
    return files?.includes(file) || (included.some(matches) && !this.excluded().some(matches));
  }

  private lookUp(pick: (json: Json) => unknown): { value: unknown; from: string } | undefined {
    const layer = this.layers.find(({ json }) => pick(json) !== undefined);
    // `null` takes back an inherited value.
    return layer && pick(layer.json) !== null ? { value: pick(layer.json), from: layer.path } : undefined;
  }

  private resolved(found: { value: unknown; from: string } | undefined): string[] | undefined {
    return (
      found &&
      stringsIn(found.value).map((each) =>
        resolve(
          dirname(found.from),
          withSlashes(each).replace(/^\$\{configDir\}/, () => this.dir),
        ),
      )
    );
  }
}

/** Matches as a tsconfig does: only `*`, `?` and `**` are special, and a folder stands for all that is in it. */
export function matcherOf(pattern: string): (path: string) => boolean {
  const glob = portable(pattern).replace(/[()[\]{}!+@|]/g, "\\$&");
  const matches = picomatch([glob, `${glob}/**`], { dot: true });
  return (path) => matches(portable(path));
}

/** Reads each tsconfig once. One that is missing or broken is `undefined`: the trial of the config reports those. */
export class TsconfigFiles {
  private readonly parsed = memoized((path: string) => {
    const layers = this.layersOf(path, []);
    return layers && new Tsconfig(path, layers);
  });

  constructor(private readonly reader: Reader) {}

  /** `path` is a file or its folder, as after `tsc -p`. */
  at(path: string): Tsconfig | undefined {
    return this.parsed(kindOf(path) === "folder" ? join(path, "tsconfig.json") : path);
  }

  /** Those in a package's folder and in the folders directly in it, such as `test/tsconfig.json`. */
  near(dir: string): Tsconfig[] {
    const pathsIn = (folder: string): string[] =>
      (attempt(() => readdirSync(folder)) ?? [])
        .filter((name) => name !== "node_modules")
        .map((name) => join(folder, name));
    return [dir, ...pathsIn(dir)]
      .flatMap(pathsIn)
      .filter((path) => /[\\/]tsconfig[^\\/]*\.json$/.test(path))
      .flatMap((path) => this.at(path) ?? []);
  }

  private layersOf(path: string, extending: readonly string[]): Layer[] | undefined {
    const text = extending.includes(path) ? undefined : attempt(() => this.reader.text(path));
    const errors: ParseError[] = [];
    const json: unknown =
      text === undefined
        ? undefined
        : (parse(text, errors, { allowTrailingComma: true, allowEmptyContent: true }) ?? {});
    if (errors.length > 0 || !isPlainMap(json)) return undefined;
    const bases = stringsIn(json.extends)
      .reverse()
      .map((name) => this.layersOf(this.baseNamed(withSlashes(name), dirname(path)), [...extending, path]));
    return bases.every((each) => each !== undefined) ? [{ path, json }, ...bases.flat()] : undefined;
  }

  private baseNamed(name: string, dir: string): string {
    const candidates = [name, `${name}.json`, `${name}/tsconfig.json`].map((each) =>
      isExplicitPath(name) ? resolve(dir, each) : (this.reader.resolve(each, dir) ?? ""),
    );
    return candidates.find((path) => /\.jsonc?$/.test(path) && kindOf(path) === "file") ?? "";
  }
}

function optionsIn({ compilerOptions }: Json): Json {
  return isPlainMap(compilerOptions) ? compilerOptions : {};
}

function stringsIn(value: unknown): string[] {
  return [value].flat().filter((each) => typeof each === "string");
}
