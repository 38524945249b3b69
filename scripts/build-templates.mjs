import { rmSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { build } from "esbuild";

/** Compiles the built-in templates, so that a run with no other template never loads Handlebars' compiler. */
export async function buildTemplates() {
  const tool = resolve("dist/tools/built-in.mjs");
  await build({
    entryPoints: ["src/render/built-in.ts"],
    outfile: tool,
    bundle: true,
    packages: "external",
    format: "esm",
    platform: "node",
    logLevel: "warning",
  });
  const { compileBuiltIns } = await import(pathToFileURL(tool));
  writeFileSync("dist/templates.json", JSON.stringify(await compileBuiltIns()));
  rmSync("dist/tools", { recursive: true });
}
