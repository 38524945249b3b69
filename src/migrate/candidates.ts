// Picks, by their text alone, the files that the compiler should look at.

import { basename, dirname } from "node:path";
import { globSync } from "tinyglobby";
import { unignoredFiles } from "../edit/user-files/git.js";
import { SOURCE_EXTENSION } from "../plan/keys.js";
import { compareText, groupBy } from "../shared/collections.js";
import { readHeader } from "../shared/header.js";
import { memoized } from "../shared/memo.js";
import { isInNodeModules, realPath } from "../shared/paths.js";
import type { Reader } from "../shared/reader.js";
import { CONSTRUCTORS, LIBRARY_NAMES, type LibraryName, MOCK_TYPES } from "./uses/proxy-libraries.js";

const NOT_SOURCES = ["**/node_modules/**", "**/.git/**", "**/{dist,build,out,coverage}/**"];
const LIBRARY_WORDS = new RegExp(
  `\\.\\s*calledWith\\b|(?<![.\\w])(${[...CONSTRUCTORS, ...MOCK_TYPES].join("|")})\\s*[<(]`,
);
const SPECIFIER = /\b(?:from|import|require)\s*\(?\s*["'`]([^"'`\n]+)["'`]/g;

export function specifiersIn(text: string): { specifier: string; offset: number }[] {
  return [...text.matchAll(SPECIFIER)].map(({ 1: specifier = "", index }) => ({ specifier, offset: index }));
}

export function libraryNamed(specifier: string): LibraryName | undefined {
  return LIBRARY_NAMES.find((name) => specifier === name || specifier.startsWith(`${name}/`));
}

/** The project's source files, with their texts. */
export class ProjectTexts {
  readonly texts = new Map<string, string>();
  /** By the last part of a specifier, the files that have such an import. */
  private readonly importers: Map<string, { path: string }[]>;

  constructor(root: string, reader: Reader) {
    const all = unignoredFiles(root) ?? globSync("**", { cwd: root, dot: true, absolute: true, ignore: NOT_SOURCES });
    const sources = all.filter((path) => SOURCE_EXTENSION.test(path) && !isInNodeModules(path, root)).sort(compareText);
    // A file that links lead to is edited once, under its own name if it has that here.
    for (const [real, names] of groupBy(sources, realPath)) {
      const path = names.find((name) => name === real) ?? names[0];
      const text = reader.text(path);
      if (text !== undefined && !readHeader(text, path)) this.texts.set(path, text);
    }
    const imports = [...this.texts].flatMap(([path, text]) => specifiersIn(text).map((each) => ({ ...each, path })));
    this.importers = groupBy(imports, ({ specifier }) => stemOf(specifier.replace(/^[.\\/]+$/, "index")));
  }

  /** The libraries that a file imports itself. */
  librariesOf(path: string): LibraryName[] {
    return specifiersIn(this.texts.get(path) ?? "").flatMap(({ specifier }) => libraryNamed(specifier) ?? []);
  }

  /** Whether a file changes the library's global settings. */
  readonly configures = memoized((library: LibraryName): boolean =>
    [...this.texts].some(
      ([path, text]) => /MockExtended\s*\.\s*configure\b/.test(text) && this.librariesOf(path).includes(library),
    ),
  );

  /** The files that may use a library: directly, or through a helper that does. */
  candidates(): string[] {
    const direct = [...this.texts.keys()].filter((path) => this.librariesOf(path).length > 0);
    const helpers = direct.filter((path) => /\bexports?\b/.test(this.texts.get(path) ?? ""));
    if (helpers.length === 0) return direct;
    // A path alias can hide which helper a file imports, so a file that uses the library's names counts too.
    const alike = [...this.texts].filter(([, text]) => LIBRARY_WORDS.test(text)).map(([path]) => path);
    return [...new Set([...direct, ...this.importersOf(helpers), ...alike])].sort(compareText);
  }

  /** The files that may import one of these, directly or through files that export it again. */
  importersOf(paths: readonly string[]): string[] {
    const [exporters, found] = [new Set(paths), new Set<string>()];
    for (const exporter of exporters) {
      const stem = stemOf(exporter);
      for (const name of stem === "index" ? [stem, basename(dirname(exporter))] : [stem]) {
        for (const { path } of this.importers.get(name) ?? []) {
          found.add(path);
          const exported = this.texts.get(path)?.match(/\bexport\b[^;"']*\bfrom\s*["'][^"']+/g) ?? [];
          if (exported.some((statement) => stemOf(statement) === name)) exporters.add(path);
        }
      }
    }
    return [...found];
  }
}

function stemOf(path: string): string {
  return basename(path).replace(SOURCE_EXTENSION, "");
}
