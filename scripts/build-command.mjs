import { writeFileSync } from "node:fs";
import { build } from "esbuild";
import { AS_COMMONJS, BUNDLE } from "./bundling.mjs";

const COMMON = { ...BUNDLE, outdir: "dist/cli", format: "cjs" };

/** Bundles the command with its dependencies: loading them file by file takes longer than a small run. */
export async function buildCommand() {
  const launcher = await build({ ...COMMON, entryPoints: ["src/cli/mocker.ts"], external: ["./main.js"] });
  const main = await build({
    ...COMMON,
    ...AS_COMMONJS,
    entryPoints: ["src/cli/main.ts"],
    alias: { ...BUNDLE.alias, "string-width": "./src/cli/plain-width.ts" },
    minifyWhitespace: true,
  });
  writeFileSync("dist/cli/package.json", '{ "type": "commonjs" }\n');
  return [launcher.metafile, main.metafile];
}
