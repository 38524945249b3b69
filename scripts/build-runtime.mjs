import { build } from "esbuild";

export async function buildRuntime() {
  await build({ entryPoints: ["src/runtime/index.ts"], outdir: "dist/runtime/esm", bundle: true, format: "esm" });
}
