import { mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { folderWith } from "../../testing/folder.js";

/** Each file under `root` with its text, and each folder with null. `node_modules` is left out. */
export function contentsOf(root: string): Record<string, string | null> {
  const paths = readdirSync(root, { recursive: true, encoding: "utf8" }).filter(
    (path) => !path.includes("node_modules"),
  );
  const read = (path: string) => (statSync(path).isDirectory() ? null : readFileSync(path, "utf8"));
  return Object.fromEntries(paths.sort().map((path) => [path, read(join(root, path))]));
}

/** A folder that lasts as long as the test. */
export function scratch(files: Record<string, string> = {}) {
  const root = folderWith(files);
  const path = (relative: string) => join(root, relative);
  const write = (more: Record<string, string>) => {
    for (const [relative, text] of Object.entries(more)) {
      mkdirSync(dirname(path(relative)), { recursive: true });
      writeFileSync(path(relative), text);
    }
  };
  return { root, path, write, contents: () => contentsOf(root) };
}
