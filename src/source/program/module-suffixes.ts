import { basename, dirname, join } from "node:path";
import { type API, ModuleKind, type RawCompilerOptions } from "typescript/sync";

const EXTENSION = /(\.d)?\.([cm]?)[jt]sx?$/;

/**
 * The file that imports lead to, for each of these that has a variant. Under `moduleSuffixes: [".ios", ""]` every import of
 * `camera.ts`, even one with an extension, gives `camera.ios.ts`. So that is the file whose types a mock must have.
 */
export function variantsOf(api: API, options: RawCompilerOptions, files: ReadonlySet<string>): Map<string, string> {
  const suffixes = options.moduleSuffixes?.filter(Boolean) ?? [];
  const variants = new Map<string, string>();
  if (suffixes.length === 0) return variants;
  const resolver = api.createModuleResolver(options);
  for (const file of files) {
    const name = basename(file);
    const specifier = `./${name.replace(EXTENSION, ".$2js")}`;
    const { resolvedModule } = resolver.resolveModuleName(specifier, dirname(file), ModuleKind.CommonJS);
    const found = basename(resolvedModule?.resolvedFileName ?? "");
    const isVariant = suffixes.some((suffix) => found.replace(EXTENSION, "") === name.replace(EXTENSION, "") + suffix);
    if (isVariant) variants.set(file, join(dirname(file), found));
  }
  resolver.dispose();
  return variants;
}
