import { build } from "esbuild";

/** Bundles the command with its dependencies: loading them file by file takes longer than a small run. */
export async function buildCommand() {
  await build({
    entryPoints: ["src/cli/mocker.ts"],
    outdir: "dist/cli",
    bundle: true,
    splitting: true,
    format: "esm",
    platform: "node",
    target: "node20.19",
    external: ["typescript"],
    alias: { "string-width": "./src/cli/plain-width.ts" },
    banner: {
      js: 'import { createRequire as newRequire } from "node:module"; const require = newRequire(import.meta.url);',
    },
    logLevel: "warning",
  });
}
