import { build } from "esbuild";

export async function buildGenerator() {
  await build({
    entryPoints: ["src/generator.ts"],
    outdir: "dist/generator",
    bundle: true,
    packages: "external",
    format: "esm",
    platform: "node",
    target: "node20.19",
    logLevel: "warning",
  });
}
