// A mock serves only the imports that follow it. Jest, Bun and node:test do not say who has imported a module already, so
// that is read from the project's files.

import type { ModuleMock } from "./module-mock.js";

/** The `require` that a file would have. Jest has its own. */
export type RequireFor = (file: string) => Loader;

export interface Loader {
  (specifier: string): unknown;
  resolve(specifier: string): string;
  readonly cache: Record<string, { readonly loaded: boolean } | undefined>;
}

const STATEMENT = /(?:^|;)\s*(?:import|export)\b\s*(?!type\b|\s)(?:[^"';]*?\bfrom\s*)?["']([^"'\n]+)["']/gm;
const REQUIRE = /\brequire\(\s*["']([^"'\n]+)["']\s*\)/g;

/** CommonJS runs each import as it comes to it. ES modules are all linked before any of them runs. */
export function isCommonJs({ file }: ModuleMock, requireFor: RequireFor): boolean {
  return requireFor(file).cache[file]?.loaded === false;
}

/** A file that has run, and holds the real module. It may be that module itself. */
export function loadedImporter(mock: ModuleMock, requireFor: RequireFor): string | undefined {
  const { cache } = requireFor(mock.file);
  const real = resolved(mock.specifier, mock.file, requireFor);
  const isBuiltIn = real.startsWith("node:");
  if (!isBuiltIn && !cache[real]) return undefined;
  if (!isBuiltIn && isInProject(real)) return real;
  // One that is still running may not have come to that import yet.
  const files = Object.keys(cache).filter((file) => isInProject(file) && (!isBuiltIn || cache[file]?.loaded));
  return files.find((file) =>
    specifiersIn(file, [STATEMENT, REQUIRE]).some((each) => resolved(each, file, requireFor) === real),
  );
}

/** The first of the test file's `import` statements that leads to the real module, or that cannot be followed. */
export function linkedImport(mock: ModuleMock, testFile: string, requireFor: RequireFor): string | undefined {
  const real = resolved(mock.specifier, mock.file, requireFor);
  const seen = new Set<string>();
  function leadsThere(specifier: string, importer: string): boolean {
    const file = resolved(specifier, importer, requireFor);
    if (file === real || (file === specifier && /^([.#~]|@\/)/.test(file))) return true;
    if (file === specifier || !isInProject(file) || seen.has(file)) return false;
    seen.add(file);
    return specifiersIn(file, [STATEMENT]).some((each) => leadsThere(each, file));
  }
  return specifiersIn(testFile, [STATEMENT]).find((each) => leadsThere(each, testFile));
}

/** A path, or a built-in's name with `node:`. A specifier that `require` cannot resolve stays as it is. */
export function resolved(specifier: string, importer: string, requireFor: RequireFor): string {
  if (process.getBuiltinModule("node:module").isBuiltin(specifier)) return specifier.replace(/^(node:)?/, "node:");
  for (const each of new Set([specifier, specifier.replace(/js(x?)$/, "ts$1")])) {
    try {
      return requireFor(importer).resolve(each);
    } catch {
      // Only an ES module's loader may know it.
    }
  }
  return specifier;
}

function isInProject(file: string): boolean {
  return /\.[cm]?[jt]sx?$/.test(file) && !/[\\/]node_modules[\\/]/.test(file);
}

function specifiersIn(file: string, patterns: readonly RegExp[]): string[] {
  const text = process.getBuiltinModule("node:fs").readFileSync(file, "utf8");
  return patterns.flatMap((pattern) => [...text.matchAll(pattern)].map(([, specifier]) => specifier as string));
}
