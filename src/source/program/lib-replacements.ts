import { readdirSync } from "node:fs";
import { join } from "node:path";
import { type API, ModuleKind, ModuleResolutionKind } from "typescript/sync";
import { foldersUpFrom } from "../../shared/paths.js";
import type { Reader } from "../../shared/reader.js";
import { attempt } from "../../shared/system-error.js";

/**
 * The files that stand in for parts of the standard library under `libReplacement`, by the names that the compiler asks
 * for: `@typescript/lib-dom`, `@typescript/lib-dom/iterable`. Left to itself, the compiler would look for them from the
 * working directory, since a Program that is made through its API has no tsconfig. `dir` is the tsconfig's folder.
 */
export function libReplacements(api: API, dir: string, reader: Reader): Record<string, string> {
  const list = (folder: string): string[] => {
    reader.note({ folders: [folder] });
    return attempt(() => readdirSync(folder).sort()) ?? [];
  };
  const names = foldersUpFrom(dir).flatMap((folder) => {
    const scope = join(folder, "node_modules/@typescript");
    const packages = list(scope).filter((name) => name.startsWith("lib-"));
    return packages.flatMap((name) => [
      `@typescript/${name}`,
      ...list(join(scope, name)).flatMap((entry) =>
        entry.endsWith(".d.ts") || !entry.includes(".") ? `@typescript/${name}/${entry.replace(/\.d\.ts$/, "")}` : [],
      ),
    ]);
  });
  if (names.length === 0) return {};
  // TypeScript resolves these as `node10` does, whatever the project's own `moduleResolution` is.
  const resolver = api.createModuleResolver({
    moduleResolution: ModuleResolutionKind.Bundler,
    resolvePackageJsonExports: false,
  });
  const entries = [...new Set(names)].flatMap((name) => {
    const file = resolver.resolveModuleName(name, dir, ModuleKind.CommonJS).resolvedModule?.resolvedFileName;
    return file ? [[name, file]] : [];
  });
  resolver.dispose();
  return Object.fromEntries(entries);
}
