// The compiler takes each folder in one of `typeRoots` for a package of types, and fails on a `mocks` folder there.

import { basename, dirname, join } from "node:path";
import { isAtOrUnder, isInNodeModules, relativePath } from "../../shared/paths.js";
import type { Reader } from "../../shared/reader.js";
import { TsconfigFiles } from "./tsconfig.js";

/** A `dir` for the mocks of the file or folder `source` that is outside the type roots. Absent where the default is. */
export function dirOutsideTypeRoots(
  source: string,
  sourceRoot: string,
  configDir: string,
  reader: Reader,
): string | undefined {
  const roots = new TsconfigFiles(reader)
    .near(configDir)
    .flatMap((tsconfig) => tsconfig.optionPaths("typeRoots"))
    .filter((root) => !isInNodeModules(join(root, "a"), configDir))
    .filter((root) => isAtOrUnder(root, source) || isAtOrUnder(source, root));
  if (roots.length === 0) return undefined;
  // Where a root holds all the sources, a folder outside it may not be compiled with them. So the mocks get no folder at all.
  if (roots.some((root) => isAtOrUnder(sourceRoot, root))) return "{{InterfaceDir}}";

  const branches = [...new Set(roots)].map((root) => {
    const prefix = JSON.stringify(`${relativePath(configDir, root)}/`);
    const dir = relativePath(configDir, join(dirname(root), "mocks", basename(root)));
    return `if hasPrefix ${prefix} (print .InterfaceDirRelative "/")}}${dir}`;
  });
  return `{{${branches.join("{{else ")}{{else}}{{.InterfaceDir}}/mocks{{end}}`;
}
