import { type Dirent, readdirSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { globSync } from "tinyglobby";
import type { PackageEntry } from "../config/config.js";
import { foldersUpFrom, importPath, isExplicitPath, kindOf, resolvePath, withSlashes } from "../shared/paths.js";
import { error } from "../shared/problems.js";
import { code } from "../shared/quote.js";
import { SOURCE_EXTENSION, TYPESCRIPT_GLOB } from "../shared/source-files.js";
import { nearest } from "../shared/suggest.js";
import { attempt } from "../shared/system-error.js";
import type { Planning } from "./planning.js";

/** What a package key stands for. Paths are absolute; a glob's is the folder where its pattern starts. */
export type Key =
  | { kind: "file" | "folder"; path: string }
  | { kind: "glob"; path: string; pattern: string }
  | { kind: "module"; specifier: string }
  | { kind: "global" };

const GLOB_SYNTAX = /[*?[\]{}]|[!+@]\(/;

/** Gives nothing, and a problem, for a key that can name nothing. */
export function resolveKey({ key, place }: Pick<PackageEntry, "key" | "place">, planning: Planning): Key | undefined {
  const result = interpret(withSlashes(key.trim()), planning);
  if ("kind" in result) return result;
  planning.problems.push(error(place, `The package ${code(key)} ${result.message}.`, result.fix));
  return undefined;
}

/** The same for `./src`, `src/` and every other way to write one key. */
export function keyIdentity(key: Key): string {
  return Object.values(key).join("\n");
}

function interpret(written: string, planning: Planning): Key | { message: string; fix: string } {
  if (written === "globalThis") return { kind: "global" };
  if (/\p{Cc}/u.test(written)) {
    return {
      message: "holds a control character",
      fix: "In double quotes `\\` starts an escape, so write a path with `/`.",
    };
  }
  if (written === "" || written.length > 4096) {
    return {
      message: "is not a path or a module",
      fix: "Write a folder such as `./src/ports`, a file, a glob or a module.",
    };
  }
  if (/(^|\/)\.\.\.$/.test(written)) {
    return {
      message: "is a pattern for Go",
      fix: `Write ${code(written.replace(/\/?\.\.\.$/, "") || ".")} with \`recursive: true\`.`,
    };
  }
  const { dir } = planning.config;
  const path = resolvePath(dir, written);
  const kind = planning.reader.kindOf(path);
  const isPath = isExplicitPath(written);
  if (kind === "file" && SOURCE_EXTENSION.test(path)) return { kind, path };
  if (kind === "folder" && (isPath || written.includes("/") || holdsSources(path, planning))) return { kind, path };
  if (kind === "file" && isPath) {
    return { message: "is not a TypeScript or JavaScript file", fix: "Name a source file, or its folder." };
  }
  if (GLOB_SYNTAX.test(written)) return splitGlob(written, planning);
  if (isPath || (/^[^@#~].*\.([cm]?ts|tsx)$/.test(written) && !startsWithPackage(written, dir))) {
    return { message: "does not exist", fix: suggestPath(path, dir) };
  }
  if (
    /^[\w-]+(\.[\w-]+)*\.[a-z]{2,}\/./.test(written) &&
    !written.split("/")[0]?.endsWith(".js") &&
    !startsWithPackage(written, dir)
  ) {
    const fix = "Write a folder relative to the config, such as `./src/ports`, or a module as the project imports it.";
    return { message: "looks like a Go import path", fix };
  }
  return { kind: "module", specifier: written.replace(/\/+$/, "") };
}

/** A folder called `redis` that holds a Dockerfile does not hide the module of that name. */
function holdsSources(folder: string, planning: Planning): boolean {
  const list = (each: string, options: { withFileTypes: true }): Dirent[] => {
    planning.reader.note({ folders: [resolve(each)] });
    return readdirSync(each, options);
  };
  const fs = { readdirSync: list as typeof readdirSync };
  return globSync(`**/${TYPESCRIPT_GLOB}`, { cwd: folder, ignore: ["**/node_modules/**"], fs }).length > 0;
}

/** Whether the first segment is a folder in `node_modules`, as in `socket.io/client`. */
function startsWithPackage(specifier: string, from: string): boolean {
  const name = specifier.split("/")[0] as string;
  return foldersUpFrom(from).some((folder) => kindOf(join(folder, "node_modules", name)) === "folder");
}

/** A folder that exists is taken literally, so `app/[id]/*.ts` works. */
function splitGlob(written: string, { config: { dir }, reader }: Planning): Key {
  const segments = written.split("/");
  const start = (count: number): string =>
    resolvePath(
      dir,
      segments
        .slice(0, count)
        .map((each) => `${each}/`)
        .join(""),
    );
  const first = segments.findIndex(
    (segment, index) =>
      index === segments.length - 1 || (GLOB_SYNTAX.test(segment) && reader.kindOf(start(index + 1)) !== "folder"),
  );
  return {
    kind: "glob",
    path: start(first),
    pattern: segments.slice(first).join("/").replace(/\/$/, `/${TYPESCRIPT_GLOB}`),
  };
}

function suggestPath(path: string, dir: string): string {
  const missing = foldersUpFrom(path).findLast((each) => !kindOf(each)) ?? path;
  const parent = dirname(missing);
  const names = attempt(() => readdirSync(parent).sort()) ?? [];
  const stem = (name: string): string => name.replace(SOURCE_EXTENSION, "");
  const meant = nearest(stem(basename(missing)), names.map(stem));
  const match = names.find((name) => stem(name) === meant);
  if (!match) return `Paths are relative to ${dir}.`;
  return `Did you mean ${code(importPath(dir, join(parent, match) + path.slice(missing.length)))}?`;
}
