import { isBuiltin } from "node:module";
import { dirname, normalize } from "node:path";
import { type API, ModuleKind } from "typescript/sync";
import { groupBy } from "../../shared/collections.js";
import { memoized } from "../../shared/memo.js";
import type { Reader } from "../../shared/reader.js";
import { possibleSpecifiers } from "../../shared/source-files.js";
import { DEFAULT_OPTIONS, translateOptions } from "./compiler-options.js";
import { Tsconfigs } from "./tsconfigs.js";

/**
 * The files that each text may import, under its own tsconfig. No Program is loaded, so this serves for a whole workspace,
 * and for the files that no tsconfig includes.
 */
export function resolveImports(api: API, reader: Reader, texts: ReadonlyMap<string, string>): Map<string, string[]> {
  const tsconfigs = new Tsconfigs(api, reader);
  const imports = new Map<string, string[]>();
  for (const [tsconfig, files] of groupBy([...texts], ([path]) => tsconfigs.find({ origin: { kind: "file", path } }))) {
    const options = translateOptions(tsconfig?.options ?? DEFAULT_OPTIONS, false, true);
    const resolver = api.createModuleResolver({ ...options, allowJs: true });
    const resolve = memoized((request: string): string[] => {
      const [folder = "", specifier = ""] = request.split("\0");
      // A package's `exports` may have a file for only one of the two.
      for (const mode of [ModuleKind.CommonJS, ModuleKind.ESNext] as const) {
        const { resolvedModule } = resolver.resolveModuleName(specifier, folder, mode);
        if (resolvedModule) return [normalize(resolvedModule.resolvedFileName)];
      }
      return [];
    });
    for (const [path, text] of files) {
      const specifiers = possibleSpecifiers(text).filter((specifier) => !isBuiltin(specifier));
      imports.set(
        path,
        specifiers.flatMap((specifier) => resolve(`${dirname(path)}\0${specifier}`)),
      );
    }
    resolver.dispose();
  }
  return imports;
}
