import { cpSync, renameSync } from "node:fs";
import { build } from "esbuild";
import { AS_COMMONJS, BUNDLE, declare } from "./bundling.mjs";

const OUTPUT = "dist/plugins";

/** The plugins start the command, so they hold none of the generator. Vite's is CommonJS alone, which any config can import. */
export async function buildPlugins() {
  const bundle = (names, options) =>
    build({ ...BUNDLE, ...options, entryPoints: names.map((name) => `src/plugins/${name}.ts`), outdir: OUTPUT });
  const [commonJs, esm] = await Promise.all([
    bundle(["vite", "jest-setup"], { ...AS_COMMONJS, outExtension: { ".js": ".cjs" } }),
    bundle(["vitest-setup", "jest-setup"], { format: "esm" }),
    declare(["plugins/vite", "plugins/jest-setup"], OUTPUT),
  ]);
  renameSync(`${OUTPUT}/vite.d.ts`, `${OUTPUT}/vite.d.cts`);
  cpSync(`${OUTPUT}/jest-setup.d.ts`, `${OUTPUT}/jest-setup.d.cts`);
  return [commonJs.metafile, esm.metafile];
}
