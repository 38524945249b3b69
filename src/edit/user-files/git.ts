import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { isDeepStrictEqual } from "node:util";
import { groupBy } from "../../shared/collections.js";
import { decode } from "../../shared/encoding.js";
import { foldersUpFrom, kindOf, realPath } from "../../shared/paths.js";
import { attempt } from "../../shared/system-error.js";

/** The entries that a git command lists. Absent where it fails: there is no repository, or no git. */
function listed(cwd: string, command: string, ...flags: string[]): string[] | undefined {
  return attempt(() =>
    execFileSync("git", [command, "-z", ...flags], { cwd, encoding: "utf8", stdio: "pipe", maxBuffer: 1 << 30 })
      .split("\0")
      .filter(Boolean),
  );
}

/** The files under a folder that git does not ignore. Absent where git knows of none. */
export function unignoredFiles(folder: string): string[] | undefined {
  const names = listed(folder, "ls-files", "--cached", "--others", "--exclude-standard");
  return names?.length ? [...new Set(names)].map((name) => resolve(folder, name)) : undefined;
}

/** Those of the files whose present content git could not bring back, each with the reason. */
export function unrestorable(paths: readonly string[]): { path: string; reason: string }[] {
  const repositoryOf = (path: string): string =>
    foldersUpFrom(dirname(realPath(path))).find((folder) => kindOf(join(folder, ".git"))) ?? "";
  return [...groupBy(paths, repositoryOf)].flatMap(([root, own]) => {
    const [index, modified] = root ? [listed(root, "ls-files", "-v"), listed(root, "diff", "--name-only")] : [];
    if (!index || !modified) return own.map((path) => ({ path, reason: "it is in no git repository" }));
    // Any other letter than H marks a file whose changes git was told not to look for.
    const tracked = new Set(
      index.filter((entry) => entry.startsWith("H ")).map((entry) => resolve(root, entry.slice(2))),
    );
    const changed = new Set(modified.map((name) => resolve(root, name)));
    return own.flatMap((path) => {
      if (!tracked.has(realPath(path))) return [{ path, reason: "git does not track it" }];
      const isChanged = changed.has(realPath(path)) && !onlyAddsMocker(realPath(path));
      return isChanged ? [{ path, reason: "it has changes that are not committed" }] : [];
    });
  });
}

/** `init` comes right after the install, which has changed `package.json`. Installing again would bring that line back. */
function onlyAddsMocker(path: string): boolean {
  if (basename(path) !== "package.json") return false;
  const withoutMocker = (text: string): unknown =>
    JSON.parse(text, (key, value) =>
      key === "mocker-ts" || (key === "devDependencies" && Object.keys(value).length === 0) ? undefined : value,
    );
  const isSo = attempt(() => {
    const staged = decode(execFileSync("git", ["show", ":./package.json"], { stdio: "pipe", cwd: dirname(path) })).text;
    const present = decode(readFileSync(path)).text;
    const isAdded = !isDeepStrictEqual(JSON.parse(staged), JSON.parse(present));
    return isAdded && isDeepStrictEqual(withoutMocker(staged), withoutMocker(present));
  });
  return isSo === true;
}
