import { writeFileSync } from "node:fs";
import { buildSync } from "esbuild";
import { expect } from "vitest";
import { ENTRIES, type generated } from "./generated.js";

/** Compiles `usage` beside the project's generated files, with no error, and gives what it exports when it runs. */
export async function exportsOf(project: Awaited<ReturnType<typeof generated>>, usage: string) {
  expect(project.errors(usage)).toEqual([]);
  const { outputFiles } = buildSync({
    entryPoints: [project.path("usage.ts")],
    bundle: true,
    format: "esm",
    packages: "external",
    alias: ENTRIES,
    external: Object.values(ENTRIES),
    write: false,
  });
  writeFileSync(project.path("usage.mjs"), outputFiles[0]!.text);
  return import(project.path("usage.mjs"));
}
