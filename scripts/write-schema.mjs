// Writes the config's JSON Schema, and the manual's tables of settings and flags.
import { writeFileSync } from "node:fs";
import { build } from "esbuild";

// Node 20 cannot run TypeScript, so the module is bundled in memory first. No command is run, so their code is left out.
const { outputFiles } = await build({
  entryPoints: ["src/reference/files.ts"],
  external: ["./commands/*"],
  bundle: true,
  format: "esm",
  platform: "node",
  write: false,
});
const { referenceFiles } = await import(`data:text/javascript,${encodeURIComponent(outputFiles[0].text)}`);
for (const [path, text] of Object.entries(referenceFiles())) writeFileSync(path, text);
