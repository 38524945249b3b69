import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { posix } from "node:path";
import { fileURLToPath } from "node:url";
import { globSync } from "tinyglobby";
import { expect, test } from "vitest";
import { folderWith } from "./testing/folder.js";

const ROOT = fileURLToPath(new URL("..", import.meta.url));

/** For each folder, its sub-folders from the top down. Those of one row do not import each other. */
const ROWS: Record<string, string[]> = {
  src: ["cli", "edit", "run", "cache", "plan source render output", "config", "model", "shared"],
  "src/cli": ["commands", "terminal"],
  "src/edit": ["migrate", "spelling"],
  "src/source": ["describe uses", "shapes harness", "members", "print", "names", "find", "program", "data"],
  "src/render": ["formatters", "handlebars", "helpers", "code"],
  "src/config": ["yaml schema expressions"],
  "src/runtime": ["builders functions", "styles", "calls", "runners", "lifecycle", "failures", "matching", "core"],
};

const sources = globSync("src/**/*.ts", { cwd: ROOT, ignore: ["**/*.test*.ts", "**/{testing,mocks}/**"] });
const folders = [...new Set(sources.map(posix.dirname))].sort();
const ofGenerator = folders.filter((folder) => folder !== "src" && !folder.startsWith("src/runtime"));
const ofLibrary = folders.filter((folder) => folder.startsWith("src/runtime"));

/** A folder may import its own sub-folders, and what is in a lower row where their paths part. */
function isBelow(from: string, to: string): boolean {
  const [importer, imported] = [from.split("/"), to.split("/")];
  const fork = importer.findIndex((name, index) => name !== imported[index]);
  if (fork === -1) return true;
  const rows = ROWS[importer.slice(0, fork).join("/")];
  const rowOf = (name: string) => rows.findIndex((row) => row.split(" ").includes(name));
  return rowOf(imported[fork]) > rowOf(importer[fork]);
}

/** The planted files, by path, that the project's own Biome config refuses. */
function refusedAmong(planted: Record<string, string>): string[] {
  const root = folderWith({ ...planted, "biome.json": readFileSync(`${ROOT}biome.json`) });
  const flags = [
    "--only=style/noRestrictedImports",
    "--vcs-enabled=false",
    "--reporter=github",
    "--max-diagnostics=none",
  ];
  const biome = `${ROOT}node_modules/@biomejs/biome/bin/biome`;
  const { stdout } = spawnSync(process.execPath, [biome, "lint", ...flags, "src"], { cwd: root, encoding: "utf8" });
  return [...stdout.matchAll(/noRestrictedImports,file=(?:[^,]*\/)?(src\/[^,]+)/g)].map(([, path]) => path).sort();
}

test.each([
  { part: "generator", own: ofGenerator, apart: ["src", "src/runtime"] },
  { part: "library", own: ofLibrary, apart: ["src", "src/shared"] },
])("in the $part, the linter refuses every import that does not run downward, and no other", ({ own, apart }) => {
  const imports = own.flatMap((from) =>
    [...own, ...apart].map((to, index) => {
      const specifier = posix.relative(from, `${to}/index.js`).replace(/^(?!\.)/, "./");
      return { path: `${from}/planted-${index}.ts`, text: `import type { X } from "${specifier}";\n`, from, to };
    }),
  );
  const upward = imports.filter(({ from, to }) => apart.includes(to) || !isBelow(from, to)).map(({ path }) => path);
  expect(refusedAmong(Object.fromEntries(imports.map(({ path, text }) => [path, text])))).toEqual(upward.sort());
});

test("the linter lets only source/ import the compiler", () => {
  const paths = ["src/index.ts", ...ofGenerator.map((folder) => `${folder}/planted.ts`)];
  const planted = Object.fromEntries(paths.map((path) => [path, 'import "typescript/sync";\n']));
  expect(refusedAmong(planted)).toEqual(paths.filter((path) => !path.startsWith("src/source/")).sort());
});

test("no folder is in an import circle", () => {
  const imported = new Map(folders.map((folder) => [folder, new Set<string>()]));
  for (const path of sources) {
    const from = posix.dirname(path);
    for (const [, specifier] of readFileSync(ROOT + path, "utf8").matchAll(/(?:from |import\()"(\.[^"]+)"/g)) {
      const to = posix.dirname(posix.join(from, specifier));
      if (to !== from) imported.get(from)!.add(to);
    }
  }
  const reachesItself = (folder: string) => {
    const reached = new Set(imported.get(folder));
    for (const each of reached) for (const next of imported.get(each) ?? []) reached.add(next);
    return reached.has(folder);
  };
  expect(imported.get("src/run")).toContain("src/plan");
  expect(folders.filter(reachesItself)).toEqual([]);
});
