import { readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

/** The running code, and the manifest two folders above it, in the source as in the bundle. */
export const OWN_FILES = [import.meta.url, new URL("../../package.json", import.meta.url)].map((url) =>
  fileURLToPath(url),
) as [code: string, manifest: string];

export function ownVersion(): string {
  return JSON.parse(readFileSync(OWN_FILES[1], "utf8")).version;
}

/** A file that the build writes, by its path in `dist/`. */
export function ownBuiltFile(path: string): string {
  return join(dirname(OWN_FILES[1]), "dist", path);
}

/** An entry of the test-time library that belongs to the running code, as a file for the compiler to import. */
export function ownLibrary(entry: string, isCommonJs: boolean): string {
  const folder = OWN_FILES[0].endsWith(".ts") ? "src/runtime" : `dist/runtime/${isCommonJs ? "cjs" : "esm"}`;
  return join(dirname(OWN_FILES[1]), folder, `${entry}.js`);
}
