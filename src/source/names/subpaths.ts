import { join } from "node:path";
import type { Manifest } from "../../shared/manifests.js";

/** The entries of a package's `exports` that may be `file` itself, as they end a specifier: `/types`. */
export function subpathsOf({ dir, exports }: Manifest, file: string): string[] {
  const isFile = (target: unknown): boolean =>
    typeof target === "string"
      ? stemOf(join(dir, target)) === stemOf(join(file))
      : Object.values(target ?? {}).some(isFile);
  return Object.keys(exports).flatMap((key) => (key.startsWith("./") && isFile(exports[key]) ? key.slice(1) : []));
}

/** A module's declarations may be named by its code, which lies beside them. */
function stemOf(path: string): string {
  return path.replace(/(\.d)?\.[cm]?[jt]sx?$/, "");
}
