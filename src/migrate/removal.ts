import { dirname, join } from "node:path";
import { groupBy } from "../shared/collections.js";
import { foldersUpFrom, isAtOrUnder } from "../shared/paths.js";
import type { Reader } from "../shared/reader.js";
import { inFolder } from "./test-runs/command.js";
import { LIBRARY_NAMES, type LibraryName } from "./uses/proxy-libraries.js";

const BY_LOCKFILE = {
  "pnpm-lock.yaml": "pnpm remove",
  "yarn.lock": "yarn remove",
  "bun.lock": "bun remove",
  "bun.lockb": "bun remove",
  "package-lock.json": "npm uninstall",
};

/**
 * The commands that remove a library from each `package.json` that lists it for one of the files, and has no file under
 * it that still uses it. One above `root` is left alone: it serves other packages too, which were not read.
 */
export function removalCommands(
  files: readonly string[],
  staying: readonly { path: string; library: LibraryName }[],
  { cwd, root }: { cwd: string; root: string },
  reader: Reader,
): string[] {
  const folders = new Set([cwd, ...files.map((path) => dirname(path))].flatMap(foldersUpFrom));
  const listings = LIBRARY_NAMES.flatMap((library) =>
    [...folders]
      .filter((folder) => isAtOrUnder(folder, root) && reader.manifests.at(folder)?.dependencies.includes(library))
      .filter((folder) => !staying.some((use) => use.library === library && isAtOrUnder(use.path, folder)))
      .map((folder) => ({ folder, library })),
  );
  return [...groupBy(listings, ({ folder }) => folder)].map(([folder, own]) => {
    const [remove = "npm uninstall"] = foldersUpFrom(folder).flatMap((each) =>
      Object.entries(BY_LOCKFILE).flatMap(([name, command]) => (reader.kindOf(join(each, name)) ? [command] : [])),
    );
    return inFolder(folder, `${remove} ${own.map(({ library }) => library).join(" ")}`, cwd);
  });
}
