// A mock serves only the imports that follow it. The runners do not say who has loaded a module already, so that is read
// from the project's files.

import type { ModuleMock } from "./module-mock.js";
import { type ImportKind, specifiersIn } from "./specifiers.js";

/** The `require` that a file would have. Jest has its own. */
export type RequireFor = (file: string) => Loader;

export interface Loader {
  (specifier: string): unknown;
  readonly resolve: { (specifier: string): string; paths(specifier: string): string[] | null };
  readonly cache: Record<string, { readonly loaded: boolean } | undefined>;
}

/** Stands for an import that `require` cannot resolve, and that may therefore lead anywhere. */
const ANYWHERE = "?";

/** CommonJS runs each import as it comes to it. ES modules are all linked before any of them runs. */
export function isCommonJs({ file }: ModuleMock, requireFor: RequireFor): boolean {
  return requireFor(file).cache[file]?.loaded === false;
}

/** A file of the project that has run, and holds the real module. It may be that module itself. */
export function loadedImporter(mock: ModuleMock, requireFor: RequireFor): string | undefined {
  const { cache } = requireFor(mock.file);
  const real = realModule(mock, requireFor);
  if (!isBuiltIn(real) && !cache[real]) return undefined;
  if (isProjectSource(real)) return real;
  // One that is still running may not have come to that import yet.
  const files = Object.keys(cache).filter((file) => isProjectSource(file) && (!isBuiltIn(real) || cache[file]?.loaded));
  return files.find((file) =>
    importsOf(file, ["statement", "require", "awaited"]).some((each) => resolved(each, file, requireFor) === real),
  );
}

/** The first of the test file's imports that is linked before the mock runs, and may lead to the real module. */
export function linkedImport(mock: ModuleMock, testFile: string, requireFor: RequireFor): string | undefined {
  const statements = importsOf(testFile, ["statement"]);
  const all = [...statements, ...importsOf(testFile, ["awaited"])];
  const untilMock = all.findIndex((each) => mayLeadTo(mock.file, each, testFile, requireFor)) + 1;
  const real = realModule(mock, requireFor);
  return all
    .slice(0, Math.max(statements.length, untilMock))
    .find((each) => mayLeadTo(real, each, testFile, requireFor));
}

/** Whether loading `specifier` may load `target` too. It may wherever an import cannot be followed. */
export function mayLeadTo(target: string, specifier: string, importer: string, requireFor: RequireFor): boolean {
  const reached = reachedFrom(specifier, importer, ["statement", "require"], requireFor);
  return reached.has(target) || reached.has(ANYWHERE);
}

/** The module itself, and all that it leads to through the project's files by imports of these kinds. */
export function reachedFrom(
  specifier: string,
  importer: string,
  kinds: readonly ImportKind[],
  requireFor: RequireFor,
): Set<string> {
  const reached = new Set<string>();
  function visit(each: string, from: string): void {
    const file = tryResolve(each, from, requireFor) ?? (isPackage(each, from, requireFor) ? each : ANYWHERE);
    if (reached.has(file)) return;
    reached.add(file);
    if (isProjectSource(file)) for (const next of importsOf(file, kinds)) visit(next, file);
  }
  visit(specifier, importer);
  return reached;
}

export function realModule({ specifier, file }: ModuleMock, requireFor: RequireFor): string {
  return resolved(specifier, file, requireFor);
}

/** A path, or a built-in's name with `node:`. A specifier that `require` cannot resolve stays as it is. */
export function resolved(specifier: string, importer: string, requireFor: RequireFor): string {
  return tryResolve(specifier, importer, requireFor) ?? specifier;
}

function tryResolve(specifier: string, importer: string, requireFor: RequireFor): string | undefined {
  if (isBuiltIn(specifier)) return specifier.replace(/^(node:)?/, "node:");
  for (const each of new Set([specifier, specifier.replace(/js(x?)$/, "ts$1")])) {
    try {
      return requireFor(importer).resolve(each);
    } catch {
      // Only an ES module's loader may know it.
    }
  }
  return undefined;
}

/** Whether a specifier that `require` cannot resolve is of a package, and no alias or workspace of the project. */
function isPackage(specifier: string, importer: string, requireFor: RequireFor): boolean {
  if (/^(@jest\/globals$|bun(:|$))/.test(specifier)) return true;
  const { existsSync, realpathSync } = process.getBuiltinModule("node:fs");
  const name = /^(@[^/]+\/)?\w[^/]*/.exec(specifier)?.[0];
  const folders = name ? (requireFor(importer).resolve.paths(name) ?? []).map((each) => `${each}/${name}`) : [];
  const folder = folders.find(existsSync);
  return folder !== undefined && isInstalled(realpathSync(folder));
}

export function isBuiltIn(specifier: string): boolean {
  return process.getBuiltinModule("node:module").isBuiltin(specifier);
}

export function isInstalled(path: string): boolean {
  return /[\\/]node_modules[\\/]/.test(path);
}

export function isProjectSource(path: string): boolean {
  const isSource = /\.([cm]?[jt]sx?|vue|svelte)$/.test(path) && !isInstalled(path);
  return isSource && process.getBuiltinModule("node:path").isAbsolute(path);
}

/** None for a module that a plugin makes up, which has no file. */
function importsOf(file: string, kinds: readonly ImportKind[]): string[] {
  const { existsSync, readFileSync } = process.getBuiltinModule("node:fs");
  // Bun runs UTF-16 too, which read as UTF-8 has a zero byte beside each letter.
  const text = existsSync(file) ? readFileSync(file, "utf8").replace(/^\uFFFD+|\0/g, "") : "";
  return specifiersIn(text, kinds);
}
