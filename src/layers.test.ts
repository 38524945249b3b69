import { join, posix } from "node:path";
import { fileURLToPath } from "node:url";
import { globSync } from "tinyglobby";
import { API } from "typescript/sync";
import { expect, test } from "vitest";
import { folderWith } from "./testing/folder.js";

/**
 * The sub-folders of each folder, from the top down. A folder imports its own sub-folders and those in the rows below
 * its own. The folders of one row do not import each other.
 */
const LAYERS: Record<string, string[]> = {
  src: [
    "reference",
    "cli plugins",
    "migrate",
    "edit",
    "run",
    "incremental",
    "plan source render output",
    "config",
    "model",
    "shared",
  ],
  "src/cli": ["commands", "terminal"],
  "src/migrate": ["tighten", "editing", "uses test-runs"],
  "src/migrate/tighten": ["rewriting", "recording", "syntax"],
  "src/edit": ["runner", "build", "user-files"],
  "src/source": ["describe", "shapes harness modules", "members", "print defaults", "names", "find", "program", "data"],
  "src/render": ["formatters", "handlebars", "helpers", "code"],
  "src/config": ["yaml schema expressions"],
  "src/runtime": [
    "builders functions modules",
    "styles",
    "spies",
    "calls",
    "chains",
    "expectations",
    "answers",
    "runners",
    "lifecycle",
    "failures",
    "matching",
    "core",
  ],
};

/** Packages that only some folders import. */
const RESERVED: Record<string, string[]> = { typescript: ["src/source", "src/migrate"], yargs: ["src/cli"] };

/** All that the library imports, and only in its entries. */
const RUNNERS = ["vitest", "@jest/globals", "node:test", "bun:test", "mocha"];

const isIn = (folder: string, path: string) => `${path}/`.startsWith(`${folder}/`);
const isLibrary = (path: string) => isIn("src/runtime", path);

function mayImportFolder(from: string, to: string): boolean {
  if (isLibrary(from) !== isLibrary(to)) return false;
  // `src/index.ts` is a way in, beside the command.
  if (from === "src") return !isIn("src/cli", to);
  if (isIn(from, to)) return true;
  const [importer, imported] = [from.split("/"), to.split("/")];
  const fork = importer.findIndex((name, index) => name !== imported[index]);
  const rows = LAYERS[importer.slice(0, fork).join("/")] ?? [];
  const rowOf = (name: string) => rows.findIndex((row) => row.split(" ").includes(name));
  return rowOf(importer[fork]) >= 0 && rowOf(imported[fork]) > rowOf(importer[fork]);
}

function mayImport(from: string, specifier: string): boolean {
  if (specifier.startsWith(".")) return mayImportFolder(from, posix.dirname(posix.join(from, specifier)));
  if (isLibrary(from)) return from === "src/runtime" && RUNNERS.includes(specifier);
  return RESERVED[specifier.split("/")[0]]?.some((folder) => isIn(folder, from)) ?? true;
}

/** The imports under `root` that break a rule, as the compiler finds them. */
function forbiddenImports(root: string): string[] {
  const paths = globSync("src/**/*.ts", { cwd: root, ignore: ["**/*.test*.ts", "**/{testing,mocks}/**"] }).sort();
  expect(paths).not.toEqual([]);
  const api = new API({ cwd: root });
  try {
    const rootFiles = paths.map((path) => join(root, path));
    const compilerOptions = { noResolve: true, noLib: true, types: [] };
    const [program] = api.createSnapshot({ createPrograms: [{ rootFiles, compilerOptions }] }).operation
      .createdPrograms;
    return paths.flatMap((path) =>
      program
        .getSourceFile(join(root, path))
        .imports.filter(({ text }) => !mayImport(posix.dirname(path), text))
        .map(({ text }) => `${path} imports ${text}`),
    );
  } finally {
    api.close();
  }
}

test("every import keeps to the layers", () => {
  expect(forbiddenImports(fileURLToPath(new URL("..", import.meta.url)))).toEqual([]);
});

test("an import that breaks a rule is found, however it is written", () => {
  const forbidden = {
    "src/config/upward.ts": 'import { x } from "../run/x.js";',
    "src/config/type.ts": 'import type { X } from "../run/x.js";',
    "src/config/inline-type.ts": 'type X = import("../run/x.js").X;',
    "src/config/lazy.ts": 'await import("../run/x.js");',
    "src/config/export.ts": 'export * from "../run/x.js";',
    "src/config/yaml/parent.ts": 'import "../x.js";',
    "src/plan/same-row.ts": 'import "../render/x.js";',
    "src/unlisted/importer.ts": 'import "../shared/x.js";',
    "src/run/unlisted.ts": 'import "../unlisted/x.js";',
    "src/index.ts": 'import "./cli/x.js";',
    "src/render/compiler.ts": 'import type { Node } from "typescript/ast";',
    "src/render/library.ts": 'import "../runtime/core/x.js";',
    "src/runtime/generator.ts": 'import "../shared/x.js";',
    "src/runtime/package.ts": 'import "node:fs";',
    "src/runtime/core/runner.ts": 'import "vitest";',
    "src/runtime/core/upward.ts": 'import "../calls/x.js";',
  };
  const allowed = {
    "src/source/print/downward.ts": 'import "../names/x.js"; import "../../model/x.js"; import "typescript/ast";',
    "src/runtime/entry.ts": 'import "./core/x.js"; import "vitest"; // import "node:fs";',
  };
  const found = forbiddenImports(folderWith({ ...forbidden, ...allowed }));
  expect(found.map((line) => line.split(" ")[0])).toEqual(Object.keys(forbidden).sort());
});
