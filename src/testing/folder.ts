import {
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  realpathSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { onTestFinished } from "vitest";

type Files = Record<string, string | Uint8Array>;

/** A folder with these files, removed when the test ends. */
export function folderWith(files: Files): string {
  const root = realpathSync(mkdtempSync(join(tmpdir(), "mocker-test-")));
  onTestFinished(() => rmSync(root, { recursive: true, force: true }));
  writeInto(root, files);
  return root;
}

/** The same, for a test that goes on to change or read it. */
export function scratch(files: Files = {}) {
  const root = folderWith(files);
  return {
    root,
    path: (relative: string) => join(root, relative),
    write: (more: Files) => writeInto(root, more),
    contents: () => contentsOf(root),
  };
}

/** Each file under `root` with its text, and each folder with null. `node_modules` is left out. */
export function contentsOf(root: string): Record<string, string | null> {
  const paths = readdirSync(root, { recursive: true, encoding: "utf8" }).filter(
    (path) => !path.includes("node_modules"),
  );
  const read = (path: string) => (statSync(path).isDirectory() ? null : readFileSync(path, "utf8"));
  return Object.fromEntries(paths.sort().map((path) => [path, read(join(root, path))]));
}

function writeInto(root: string, files: Files): void {
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(root, name)), { recursive: true });
    writeFileSync(join(root, name), content);
  }
}
