// A module's mock serves only the imports that follow it, and a sorter puts `./app.js` before `./mocks/...`. So each file
// that leads to such a mock gets an import of it ahead of its own.

import { isBuiltin } from "node:module";
import { isAbsolute } from "node:path";
import { readHeader } from "../shared/header.js";
import { memo } from "../shared/memo.js";
import { isInstalled, possibleSpecifiers, SOURCE_FILE, sourceText } from "../shared/source-files.js";

/** Vite's `this.resolve`. */
export type Resolve = (specifier: string, importer: string) => Promise<{ id: string } | null>;

interface StaticImport {
  readonly specifier: string;
  /** It binds no name, so it is there for its effect, and its place matters. */
  readonly isBare: boolean;
  /** Where its statement starts and ends. */
  readonly start: number;
  readonly end: number;
}

const MOCKED_SPECIFIER = /^\s*specifier:\s*(["'])(.*?)\1,?\s*$/gm;

export class ModuleMocks {
  /** For each file that was read, the project's files that it may import, by specifier. */
  private readonly imports = new Map<string, Promise<Map<string, string>>>();
  /** Each file's specifiers as one text, to tell whether an edit changed them. */
  private readonly specifiers = new Map<string, string>();
  private readonly importers = new Map<string, Set<string>>();
  /** The files with an import that did not resolve, and may once a file is added. */
  private readonly unresolved = new Set<string>();
  private readonly mocks = new Set<string>();
  /** The files that lead to no mock. */
  private readonly withoutMocks = new Set<string>();

  /** The new text of a file, with each line where it was. Nothing where it needs no change. */
  async transform(text: string, file: string, resolve: Resolve): Promise<string | undefined> {
    if (!isOwnSource(file)) return undefined;
    if (isModuleMock(text, file)) return withResolvedIds(text, file, resolve);
    if (this.withoutMocks.has(file)) return undefined;
    const imports = await this.importsWithMocks(text, file, resolve, new Set([file]));
    if (!imports.some(({ mocks }) => mocks.length > 0)) return undefined;

    // A helper may set up what the code needs on import, so it moves up too, but not past an `import "./environment.js"`.
    const { start } = imports[0] as StaticImport;
    const added = new Map([[start, [...new Set(imports.flatMap(({ mocks }) => mocks))]]]);
    let place = start;
    for (const { specifier, isBare, end, mocks } of imports) {
      if (mocks.length > 0) memo(added, place, () => []).push(specifier);
      else if (isBare) place = end;
    }
    return [...added].reduceRight((result, [at, specifiers]) => {
      const statements = specifiers.map((each) => `;import ${JSON.stringify(each)};`).join("");
      return result.slice(0, at) + statements + result.slice(at);
    }, text);
  }

  /** Forgets what a file imported, and returns the files that must be transformed again. */
  changed(file: string): string[] {
    const known = this.specifiers.get(file);
    // Most edits change no import, and Vite can then keep its work on the importers.
    if (this.withoutMocks.has(file) && known === possibleSpecifiers(sourceText(file) ?? "", "static").join("\n"))
      return [];
    const stale = new Set(known === undefined ? this.unresolved : [file]);
    for (const each of stale) {
      for (const table of [this.imports, this.mocks, this.withoutMocks, this.unresolved]) table.delete(each);
      for (const importer of this.importers.get(each) ?? []) stale.add(importer);
    }
    return [...stale];
  }

  /** Each of the file's imports, with the mocks that it leads to. None if no import can lead to one. */
  private async importsWithMocks(
    text: string,
    file: string,
    resolve: Resolve,
    seen: Set<string>,
  ): Promise<(StaticImport & { mocks: string[] })[]> {
    const files = new Map<string, string>();
    for (const [specifier, imported] of await this.importsOf(file, resolve))
      if (await this.mayLeadToMock(imported, resolve)) files.set(specifier, imported);
    const found = [];
    for (const each of files.size > 0 ? await staticImportsIn(text, file) : []) {
      const imported = files.get(each.specifier);
      found.push({ ...each, mocks: imported ? await this.mocksBehind(imported, resolve, seen) : [] });
    }
    return found;
  }

  private async mocksBehind(file: string, resolve: Resolve, seen: Set<string>): Promise<string[]> {
    if (this.mocks.has(file)) return [file];
    if (seen.has(file)) return [];
    const imports = await this.importsWithMocks(sourceText(file) ?? "", file, resolve, new Set(seen).add(file));
    return imports.flatMap(({ mocks }) => mocks);
  }

  private async mayLeadToMock(start: string, resolve: Resolve): Promise<boolean> {
    const reached = new Set([start]);
    for (const file of reached) {
      if (this.withoutMocks.has(file)) continue;
      for (const imported of (await this.importsOf(file, resolve)).values()) reached.add(imported);
      if (this.mocks.has(file)) return true;
    }
    for (const file of reached) this.withoutMocks.add(file);
    return false;
  }

  private importsOf(file: string, resolve: Resolve): Promise<Map<string, string>> {
    return memo(this.imports, file, () => this.resolveImports(sourceText(file) ?? "", file, resolve));
  }

  private async resolveImports(text: string, file: string, resolve: Resolve): Promise<Map<string, string>> {
    if (isModuleMock(text, file)) this.mocks.add(file);
    const specifiers = possibleSpecifiers(text, "static");
    this.specifiers.set(file, specifiers.join("\n"));
    // A generated file imports types, and seldom anything else.
    const followed = readHeader(text, file) ? [] : specifiers.filter((each) => !isBuiltin(each));
    const ids = await Promise.all(followed.map((each) => idOf(each, file, resolve)));
    if (ids.includes(undefined)) this.unresolved.add(file);
    const own = followed.flatMap((specifier, index) => {
      const id = ids[index];
      return id && isOwnSource(id) ? [[specifier, id] as const] : [];
    });
    for (const [, id] of own) memo(this.importers, id, () => new Set()).add(file);
    return new Map(own);
  }
}

function isOwnSource(id: string): boolean {
  return SOURCE_FILE.test(id) && isAbsolute(id) && !id.includes("\0") && !isInstalled(id);
}

function isModuleMock(text: string, file: string): boolean {
  return text.includes("defineModuleMock") && readHeader(text, file) !== undefined;
}

/** A specifier that does not resolve is no error here: it may be in a comment, and otherwise Vite reports it. */
async function idOf(specifier: string, importer: string, resolve: Resolve): Promise<string | undefined> {
  return (await resolve(specifier, importer).catch(() => null))?.id;
}

/** The imports and re-exports that are not only of types. None if the file does not parse, which Vite reports. */
async function staticImportsIn(text: string, file: string): Promise<StaticImport[]> {
  const { allowsJsx, parse } = await import("../shared/syntax-tree.js");
  return (parse(text, allowsJsx(file))?.body ?? []).flatMap((node) => {
    if (!("source" in node) || !node.source) return [];
    const names = "specifiers" in node ? node.specifiers : undefined;
    const isType = (each: object): boolean =>
      ["importKind", "exportKind"].some((key) => Reflect.get(each, key) === "type");
    if (isType(node) || (names?.length && names.every(isType))) return [];
    return {
      specifier: node.source.value,
      isBare: names?.length === 0,
      start: node.start as number,
      end: node.end as number,
    };
  });
}

/** Tells the library what the mocked modules resolve to, and that the plugin is there. `modules/vitest.ts` reads it. */
async function withResolvedIds(text: string, file: string, resolve: Resolve): Promise<string> {
  const specifiers = [...text.matchAll(MOCKED_SPECIFIER)].map(([, , specifier]) => specifier as string);
  const ids = await Promise.all(
    specifiers.map(async (each) => [each, (!isBuiltin(each) && (await idOf(each, file, resolve))) || each]),
  );
  const fields = `ids: ${JSON.stringify(Object.fromEntries(ids))}, mock: (api, path, factory) => api.doMock(path, factory)`;
  return `globalThis[Symbol.for("mocker-ts.module-mock")] = { ${fields} };${text}`;
}
