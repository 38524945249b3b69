import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";

/** The running code, and the manifest two folders above it, in the source as in the bundle. */
export const OWN_FILES = [import.meta.url, new URL("../../package.json", import.meta.url)].map((url) =>
  fileURLToPath(url),
) as [code: string, manifest: string];

export function ownVersion(): string {
  return JSON.parse(readFileSync(OWN_FILES[1], "utf8")).version;
}
